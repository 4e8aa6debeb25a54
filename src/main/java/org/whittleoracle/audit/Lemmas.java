package org.whittleoracle.audit;

import java.util.List;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;

/**
 * The paper's lemmas and theorems as tests of the solver at one sample; no closed form enters. The
 * audit runs them on a grid, and the build on generated samples.
 */
final class Lemmas {
  /** Wider intervals than this would let a comparison pass for want of precision, so they fail. */
  private static final double SHARP = 1e-7;

  /** A belief this near the fixed point has the same reward, to within SHARP. */
  private static final double SETTLED = 1e-10;

  /** Stands for the limit of the discount. */
  private static final Criterion NEARLY_AVERAGE = Criterion.discounted(0.9999999);

  /**
   * How far values at that discount may be from their limits: 1 - beta, times waits of up to some
   * thousand steps, times values of a few units.
   */
  private static final double LIMIT_ERROR = 1e-3;

  private static final Rational HALF = Rational.of(1, 2);

  private final Arm arm;
  private final Criterion criterion;
  private final Solver solver;
  private final Sample sample;
  private final Belief low;
  private final Belief high;
  private final Rational less;
  private final Rational more;

  Lemmas(Sample sample) {
    this.sample = sample;
    arm = sample.at().arm();
    criterion = sample.at().criterion();
    solver = sample.solver();
    low = new Belief(sample.at().belief().value().min(sample.otherBelief().value()));
    high = new Belief(sample.at().belief().value().max(sample.otherBelief().value()));
    less = sample.subsidy().min(sample.otherSubsidy());
    more = sample.subsidy().max(sample.otherSubsidy());
  }

  static boolean atMost(Interval a, Interval b) {
    return a.lower() <= b.upper() && a.width() + b.width() < SHARP;
  }

  static boolean same(Interval a, Interval b) {
    return atMost(a, b) && atMost(b, a);
  }

  private static Interval mean(Interval a, Interval b) {
    return a.add(b).multiply(Interval.of(HALF));
  }

  private Values<Interval> at(Belief belief) {
    return solver.values(belief, sample.subsidy());
  }

  private Values<Interval> at(Rational subsidy) {
    return solver.values(sample.at().belief(), subsidy);
  }

  private static List<Function<Values<Interval>, Interval>> threeValues() {
    return List.of(Values::play, Values::rest, Values::value);
  }

  /** For average reward, what is said of the values in the subsidy is true of the gain. */
  private List<Function<Values<Interval>, Interval>> growing() {
    return criterion.isAverage() ? List.of(Values::gain) : threeValues();
  }

  /** (rho1 - rho0) times the distance between the two beliefs. */
  private Rational rewardDrop() {
    return arm.reward(low).subtract(arm.reward(high));
  }

  boolean fallsConvexlyInBelief() {
    Values<Interval> left = at(low);
    Values<Interval> right = at(high);
    Values<Interval> middle = at(new Belief(low.value().add(high.value()).multiply(HALF)));
    return same(middle.play(), mean(left.play(), right.play()))
        && threeValues().stream()
            .allMatch(
                f ->
                    atMost(f.apply(right), f.apply(left))
                        && atMost(f.apply(middle), mean(f.apply(left), f.apply(right))));
  }

  boolean risesConvexlyInSubsidy() {
    Values<Interval> left = at(less);
    Values<Interval> right = at(more);
    Values<Interval> middle = at(less.add(more).multiply(HALF));
    return growing().stream()
        .allMatch(
            f ->
                atMost(f.apply(left), f.apply(right))
                    && atMost(f.apply(middle), mean(f.apply(left), f.apply(right))));
  }

  boolean valuesMeetAtTheIndex() {
    Belief belief = sample.at().belief();
    Interval index = solver.index(belief);
    Rational margin = Rational.of(SHARP);
    return solver.advantage(belief, Rational.ofBinary(index.lower()).subtract(margin)).sign() > 0
        && solver.advantage(belief, Rational.ofBinary(index.upper()).add(margin)).sign() < 0
        && Math.abs(solver.advantage(belief, Rational.ofBinary(index.midpoint())).midpoint())
            < SHARP;
  }

  /** Every index lies between those of beliefs 1 and 0, and the latter is rho1. */
  boolean subsidyRangeHoldsEveryIndex() {
    Interval index = solver.index(sample.at().belief());
    return same(solver.index(Belief.ZERO), Interval.of(arm.rho1()))
        && atMost(solver.index(Belief.ONE), index)
        && atMost(index, Interval.of(arm.rho1()));
  }

  /** Lemma 6 prints these for base arms under average reward. */
  boolean lowestAverageSubsidyIsAsPrinted() {
    Rational printed =
        arm.type() == ArmType.A
            ? arm.rho0().add(arm.p01().multiply(arm.rho0().subtract(arm.rho1())))
            : arm.rho1();
    return !PaperFamily.isBase(arm) || same(solver.index(Belief.ONE), Interval.of(printed));
  }

  /** The bound of Lemma 2 less the change in value between the two beliefs. */
  Interval beliefSlack() {
    Interval change = at(low).value().subtract(at(high).value());
    return Interval.of(rewardDrop()).subtract(change.max(Interval.ZERO.subtract(change)));
  }

  /** The bound of Lemma 2 less the largest change between the two subsidies. */
  Interval subsidySlack() {
    Rational rise = more.subtract(less);
    Rational bound = criterion.isAverage() ? rise : rise.divide(criterion.beta().complement());
    return growing().stream()
        .map(f -> Interval.of(bound).subtract(f.apply(at(more)).subtract(f.apply(at(less)))))
        .reduce(Interval::min)
        .orElseThrow();
  }

  boolean isLipschitzInBelief() {
    return atMost(Interval.ZERO, beliefSlack());
  }

  boolean isLipschitzInSubsidy() {
    return atMost(Interval.ZERO, subsidySlack());
  }

  /**
   * The advantage must fall by at least the margin that the proof of Lemma 3 gives, so the fall is
   * strict unless that margin is 0.
   */
  boolean advantageFallsInBelief() {
    Rational margin = rewardDrop().multiply(criterion.beta().multiply(arm.memory()).complement());
    return atMost(
        solver.advantage(high, sample.subsidy()).add(Interval.of(margin.abs())),
        solver.advantage(low, sample.subsidy()));
  }

  /**
   * The advantage must fall by at least 1 - beta for each unit of subsidy, so under a discount the
   * fall is strict.
   */
  boolean advantageFallsInSubsidy() {
    Rational margin = more.subtract(less).multiply(criterion.beta().complement());
    Belief belief = sample.at().belief();
    return atMost(
        solver.advantage(belief, more).add(Interval.of(margin)), solver.advantage(belief, less));
  }

  /** Checks that playing is never certainly best above the threshold, nor resting below it. */
  boolean hasSingleThreshold() {
    Interval threshold = solver.threshold(sample.subsidy());
    return List.of(low, high).stream()
            .allMatch(
                belief -> {
                  int side = Interval.of(belief.value()).subtract(threshold).sign();
                  int action = solver.advantage(belief, sample.subsidy()).sign();
                  return side == 0 || side != action;
                })
        && (solver.advantage(high, sample.subsidy()).sign() <= 0
            || solver.advantage(low, sample.subsidy()).sign() >= 0);
  }

  boolean thresholdFalls() {
    return solver.threshold(more).lower() <= solver.threshold(less).upper();
  }

  /** Rewards lie in [0, 1], so subsidies of -2 and 2 are beyond every index. */
  boolean passiveSetsNest() {
    Belief belief = sample.at().belief();
    return solver.advantage(belief, Rational.of(-2)).sign() > 0
        && solver.advantage(belief, Rational.of(2)).sign() < 0
        && (solver.advantage(belief, less).sign() >= 0
            || solver.advantage(belief, more).sign() < 0);
  }

  /** For average reward: the relative values solve its equation, and are the discounted limit. */
  boolean limitSolvesAverageEquation() {
    Belief belief = sample.at().belief();
    Values<Interval> here = at(belief);
    Interval rest = Interval.of(sample.subsidy()).add(at(arm.afterRest(belief)).value());
    Solver discounted = Solver.of(arm, NEARLY_AVERAGE);
    Values<Interval> reset = discounted.values(arm.afterPlay(), sample.subsidy());
    Interval relative = discounted.values(belief, sample.subsidy()).value().subtract(reset.value());
    return same(here.value().add(here.gain()), rest.max(Interval.of(arm.reward(belief))))
        && same(at(arm.afterPlay()).value(), Interval.ZERO)
        && Math.abs(relative.midpoint() - here.value().midpoint()) < LIMIT_ERROR
        && Math.abs(reset.gain().midpoint() - here.gain().midpoint()) < LIMIT_ERROR;
  }

  /** For average reward: following the larger side of the equation earns its constant. */
  boolean greedyPolicyEarnsGain() {
    Belief start = sample.at().belief();
    Rational earned = greedyCycle(start) == null ? null : greedyCycle(arm.afterPlay());
    double average = (earned == null ? sample.subsidy() : earned).doubleValue();
    return Math.abs(average - at(start).gain().midpoint()) < SHARP;
  }

  /** The mean reward of the greedy policy up to its first play, or null if it rests for ever. */
  private @Nullable Rational greedyCycle(Belief from) {
    Belief belief = from;
    for (int rests = 0; ; rests++) {
      if (solver.advantage(belief, sample.subsidy()).sign() > 0) {
        Rational earned = sample.subsidy().multiply(rests).add(arm.reward(belief));
        return earned.divide(Rational.of(rests + 1));
      }
      Belief next = Belief.of(arm.afterRest(belief).value().doubleValue());
      if (next.value().subtract(belief.value()).abs().doubleValue() < SETTLED) {
        return null;
      }
      belief = next;
    }
  }
}

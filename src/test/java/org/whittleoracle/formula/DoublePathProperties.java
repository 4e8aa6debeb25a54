package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Coverage.allFamilies;
import static org.whittleoracle.testing.Coverage.sometimes;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.OptionalLong;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;

/** The doubles against the fractions, to the accuracy that their Javadoc states. */
class DoublePathProperties implements Generators {
  private static final Rational ACCURACY = Rational.of(WhittleIndex.ACCURACY);

  /** The relative error that {@link WhittleIndex#stretch} states. */
  private static final double STRETCH_ACCURACY = 1e-12;

  private static double error(double actual, Rational expected) {
    return Rational.ofBinary(actual).subtract(expected).abs().doubleValue();
  }

  private static ClosedForm precise(Case c) {
    return ClosedForm.precise(c.arm(), c.criterion());
  }

  @Property(tries = 2000)
  void theIndexMatchesTheExactOne(@ForAll("hardCases") Case c) {
    allFamilies(c);
    ClosedForm form = precise(c);
    sometimes("oscillates", c.arm().oscillates());
    sometimes("huge wait", form.waitSteps(Belief.ONE, c.belief()).orElse(0) > 1e9);
    WhittleIndex index = WhittleIndex.of(c.arm(), c.criterion());
    assertThat(
            new double[] {
              error(index.at(c.belief()), form.index(c.belief())),
              error(index.lowestSubsidy(), form.lowestSubsidy()),
              error(index.highestSubsidy(), form.highestSubsidy())
            })
        .containsOnly(new double[] {0}, within(WhittleIndex.ACCURACY));
  }

  @Property(tries = 1000)
  void theStretchIsTheRatioOfIndexToRewardAboutTheFixedPoint(@ForAll("hardCases") Case c) {
    Belief fixed = c.arm().fixedPoint(c.belief());
    Rational reward = c.arm().reward(c.belief()).subtract(c.arm().reward(fixed));
    Assume.that(reward.signum() != 0);
    double ratio =
        precise(c).index(c.belief()).subtract(precise(c).index(fixed)).divide(reward).doubleValue();
    double logDistance = c.belief().value().subtract(fixed.value()).log();
    double stretch =
        WhittleIndex.of(c.arm(), c.criterion()).stretch(reward.signum() < 0, logDistance);
    double scale = c.arm().oscillates() ? 1 : ratio;
    assertThat(Math.abs(stretch - ratio)).isLessThanOrEqualTo(STRETCH_ACCURACY * scale);
  }

  @Property(tries = 400)
  void theThresholdIsThatOfANearbySubsidy(
      @ForAll("hardCases") Case c, @ForAll("subsidies") Rational subsidy) {
    Rational one = precise(c).threshold(subsidy.subtract(ACCURACY)).value();
    Rational other = precise(c).threshold(subsidy.add(ACCURACY)).value();
    double threshold = FastValues.of(c.arm(), c.criterion()).threshold(subsidy.doubleValue());
    assertThat(Rational.ofBinary(threshold))
        .isBetween(one.min(other).subtract(ACCURACY), one.max(other).add(ACCURACY));
  }

  @Property(tries = 600)
  void theWaitIsThatOfANearbyThreshold(
      @ForAll("hardCases") Case c, @ForAll("shares") Rational from) {
    Rational x = c.belief().value();
    Assume.that(ACCURACY.isLessThan(x.min(x.complement())));
    double one = steps(precise(c).waitSteps(new Belief(from), new Belief(x.subtract(ACCURACY))));
    double other = steps(precise(c).waitSteps(new Belief(from), new Belief(x.add(ACCURACY))));
    FastValues fast = FastValues.of(c.arm(), c.criterion());
    assertThat(fast.waitSteps(from.doubleValue(), x.doubleValue()))
        .isBetween(Math.min(one, other), Math.max(one, other));
  }

  private static double steps(OptionalLong wait) {
    return wait.isEmpty() ? Double.POSITIVE_INFINITY : wait.getAsLong();
  }

  @Property(tries = 1000)
  void theValuesMatchTheExactOnes(
      @ForAll("hardCases") Case c, @ForAll("subsidies") Rational subsidy) {
    allFamilies(c);
    Values<Rational> exact = precise(c).values(c.belief(), subsidy);
    FastValues fast = FastValues.of(c.arm(), c.criterion());
    double x = c.belief().value().doubleValue();
    double s = subsidy.doubleValue();
    double unit = WhittleIndex.ACCURACY * Math.max(1, Math.abs(s));
    boolean average = c.criterion().isAverage();
    double gap = c.criterion().beta().complement().doubleValue();
    double rates = c.arm().totalRate().doubleValue();
    assertThat(error(fast.gain(s), exact.gain())).isLessThan(unit);
    assertThat(error(fast.play(x, s), exact.play())).isLessThan(average ? unit : unit / gap);
    double restError = error(fast.rest(x, s), exact.rest());
    if (average && subsidy.equals(precise(c).index(c.arm().fixedPoint(Belief.ONE)))) {
      // The value may jump here, and the doubles may then give its limit from below.
      Rational below = precise(c).values(c.belief(), subsidy.subtract(ACCURACY.pow(2))).rest();
      restError = Math.min(restError, error(fast.rest(x, s), below));
    }
    assertThat(restError).isLessThan(average ? unit * 40 / (rates == 0 ? 1 : rates) : unit / gap);
  }

  @Example
  void aPreparedArmAllocatesNothing() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.01);
    WhittleIndex index = WhittleIndex.of(arm, Criterion.discounted(0.99));
    FastValues values = FastValues.of(arm, Criterion.discounted(0.99));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int calls = 20_000;
    double sum = 0;
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < calls; call++) {
      sum += index.at((double) call / calls) + values.rest(0.5, (double) call / calls);
    }
    // The smallest object takes 16 bytes; less than one a call is the meter's own.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(calls);
    assertThat(sum).isPositive();
  }
}

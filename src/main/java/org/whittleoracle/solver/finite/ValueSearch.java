package org.whittleoracle.solver.finite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.PathOutcome.Obstacle;
import org.whittleoracle.solver.finite.VanishingDiscount.Attempt;
import org.whittleoracle.solver.finite.VanishingDiscount.Discount;

/** Finds an arm's optimal values at one subsidy, with more digits until their bounds are narrow. */
final class ValueSearch implements VanishingDiscount.Question<PolicyValues, OptimalValues> {
  /**
   * The rounds of policy iteration that work is counted for. More are allowed if they are cheap.
   */
  private static final int USUAL_ROUNDS = 8;

  /** Up to this many states, a tie is settled in fractions if that is brief. */
  private static final int FEW_STATES = 12;

  private final FiniteArm arm;
  private final Criterion criterion;
  private final Rational beta;
  private final Rational subsidy;
  private final boolean average;
  private final Workload workload;
  private final Accuracy aim;
  private final PolicyIteration iteration;

  ValueSearch(FiniteArm arm, Criterion criterion, Rational subsidy) {
    this.arm = arm;
    this.criterion = criterion;
    this.subsidy = subsidy;
    beta = criterion.beta();
    average = beta.equals(Rational.ONE);
    workload = new Workload(arm);
    aim = Accuracy.of(Accuracy.AIM, arm);
    iteration = new PolicyIteration(arm, subsidy);
  }

  /** The best answer that the work limits allow. */
  OptimalValues best() {
    PolicyValues found = withEnoughDigits();
    if (found != null
        && !found.tied().isEmpty()
        && arm.states() <= FEW_STATES
        && ExactPath.isBrief(arm, criterion)) {
      return exact();
    } else if (found != null && (found.meets(aim) || !average)) {
      return result(found, Evidence.CERTIFIED);
    } else if (!average) {
      throw new UndecidedException(
          "the arithmetic leaves too few digits of the values; " + IndexSearch.advice(false));
    }
    try {
      OptimalValues estimate =
          VanishingDiscount.limit(arm, intended -> new ValueSearch(intended, criterion, subsidy));
      // The limit's policy may be unichain, though one on the way to it was not.
      boolean[] resting = new boolean[arm.states()];
      IntStream.range(0, resting.length)
          .forEach(state -> resting[state] = !estimate.plays().get(state));
      iteration.moveTo(resting);
      PolicyValues again = withEnoughDigits();
      return again != null && again.meets(aim) ? result(again, Evidence.CERTIFIED) : estimate;
    } catch (UndecidedException unseen) {
      if (found == null) {
        throw new UndecidedException(unseen.getMessage() + "; " + IndexSearch.advice(true));
      }
      return result(found, Evidence.CERTIFIED);
    }
  }

  /** Solves in fractions, starting from the policy that rounded arithmetic finds. */
  OptimalValues exact() {
    withEnoughDigits();
    PolicyEquations<Rational[]> equations =
        new PolicyEquations<>(new ExactArithmetic(), arm, workload.order(), beta);
    PolicyValues found = iteration.run(equations, Double.POSITIVE_INFINITY, null).answer();
    if (found == null) {
      throw new UndecidedException(
          "a multichain policy or a tie leaves the exact values open under average reward;"
              + " try a beta below 1, or do not ask for fractions");
    }
    return result(found, Evidence.EXACT);
  }

  /** Returns the first result that meets the aim, or else the last one that is of any use. */
  private @Nullable PolicyValues withEnoughDigits() {
    PolicyValues best = null;
    double allowed = Double.POSITIVE_INFINITY;
    for (int bits = Workload.DOUBLES; work(bits) <= allowed; bits = Workload.moreBits(bits)) {
      Attempt<PolicyValues> attempt = attempt(iteration, bits, beta, null);
      PolicyValues found = attempt.answer();
      boolean inDoubles = bits == Workload.DOUBLES;
      if (found != null && found.meets(aim.withShare(Accuracy.LEAST_USEFUL))) {
        best = found;
      }
      if (found != null && found.meets(aim)) {
        if (found.tied().isEmpty() || !inDoubles) {
          break;
        }
        allowed = Workload.BRIEF;
      } else if (found != null || attempt.obstacle() == Obstacle.PRECISION) {
        allowed = Workload.LONG;
      } else if (attempt.obstacle() == Obstacle.MULTICHAIN && !inDoubles) {
        break;
      } else {
        allowed = Workload.BRIEF / 2;
      }
    }
    return best;
  }

  private Attempt<PolicyValues> attempt(
      PolicyIteration from, int bits, Rational discount, @Nullable Rational maxDelay) {
    double rounds =
        Math.min(
            Workload.LONG / workload.evaluation(bits),
            SparsePath.MAX_CHANGES_PER_STATE * arm.states());
    try {
      return from.run(workload.equations(bits, discount), rounds + USUAL_ROUNDS, maxDelay);
    } catch (UndecidedException overflow) {
      return new Attempt<>(null, Obstacle.PRECISION);
    }
  }

  private OptimalValues result(PolicyValues found, Evidence evidence) {
    Function<Range, Bounds> bounds =
        range ->
            evidence == Evidence.EXACT
                ? Bounds.exactly(range.from())
                : range.bounds(range.middle());
    return new OptimalValues(
        evidence,
        IntStream.range(0, arm.states()).mapToObj(found::value).map(bounds).toList(),
        Collections.nCopies(average ? arm.states() : 0, bounds.apply(found.perStep(0))),
        found,
        !found.meets(aim));
  }

  @Override
  public double work(int bits) {
    return USUAL_ROUNDS * workload.evaluation(bits);
  }

  /** The differences between values must be accurate, which is more than their own aim asks. */
  @Override
  public Attempt<PolicyValues> answer(Discount discount) {
    Attempt<PolicyValues> attempt =
        attempt(
            new PolicyIteration(iteration), discount.bits(), discount.beta(), discount.maxDelay());
    PolicyValues found = attempt.answer();
    Rational allowed = discount.vanishing().multiply(aim.unit());
    return found == null || found.surplusBound().multiply(found.horizon()).isLessThan(allowed)
        ? attempt
        : new Attempt<>(null, Obstacle.PRECISION);
  }

  @Override
  public @Nullable OptimalValues limit(PolicyValues far, PolicyValues near, Discount discount) {
    List<Bounds> values = new ArrayList<>();
    List<Bounds> gains = new ArrayList<>();
    for (int state = 0; state < arm.states(); state++) {
      values.add(limit(far.aboveFirst(state), near.aboveFirst(state), discount));
      gains.add(limit(far.perStep(state), near.perStep(state), discount));
    }
    return Stream.concat(values.stream(), gains.stream())
            .anyMatch(bounds -> Double.isNaN(bounds.value()))
        ? null
        : new OptimalValues(
            Evidence.ESTIMATED, List.copyOf(values), List.copyOf(gains), near, false);
  }

  private Bounds limit(Range far, Range near, Discount discount) {
    return Bounds.estimate(VanishingDiscount.limitOf(far.middle(), near.middle(), discount, aim));
  }
}

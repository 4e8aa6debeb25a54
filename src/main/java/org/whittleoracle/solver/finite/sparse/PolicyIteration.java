package org.whittleoracle.solver.finite.sparse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Checkpoint;
import org.whittleoracle.solver.finite.bounds.MixingBound;
import org.whittleoracle.solver.finite.bounds.PolicyValues;
import org.whittleoracle.solver.finite.bounds.Range;
import org.whittleoracle.solver.finite.sparse.PolicyEquations.Point;

/** Howard's policy iteration at one subsidy, in any arithmetic, ending with a certified bound. */
public final class PolicyIteration {
  private final ArmData arm;
  private final Rational subsidy;

  /** The states in which the last policy reached rests. The next run starts from it. */
  private final boolean[] resting;

  /** Starts from the policy that takes the larger reward. */
  public PolicyIteration(ArmData arm, Rational subsidy) {
    this.arm = arm;
    this.subsidy = subsidy;
    resting = new boolean[arm.states()];
    for (int i = 0; i < resting.length; i++) {
      resting[i] =
          arm.rewards[ArmData.PLAY][i] - arm.rewards[ArmData.REST][i] <= subsidy.doubleValue();
    }
  }

  /** The states in which the last policy reached rests. */
  public boolean[] policy() {
    return resting.clone();
  }

  /**
   * Improves the policy until no change is certain to help. Returns null if there are too few
   * digits or rounds, or if under average reward a multichain policy or a tie leaves no bound.
   */
  public <V extends @NonNull Object> @Nullable PolicyValues run(
      PolicyEquations<V> equations, double maxRounds) {
    Point<V> point = equations.moveTo(resting) ? equations.optimalAt(subsidy, maxRounds) : null;
    System.arraycopy(equations.resting, 0, resting, 0, resting.length);
    Rational horizon = point == null ? null : equations.horizon();
    return point == null || horizon == null
        ? null
        : conclude(equations, point.solution(), point.check(), horizon);
  }

  /**
   * If no state is a close call, the policy is optimal and its own horizon bounds the error.
   * Otherwise the other actions add to the residual, and the horizon must hold for all policies.
   */
  private <V extends @NonNull Object> @Nullable PolicyValues conclude(
      PolicyEquations<V> equations, V solution, Checkpoint<V> own, Rational ownHorizon) {
    BitSet close = own.closeCalls(resting, own.error(ownHorizon));
    boolean average = equations.beta.equals(Rational.ONE);
    Rational horizon =
        average && !close.isEmpty() ? MixingBound.horizon(arm, Rational.ONE) : ownHorizon;
    if (horizon == null) {
      return null;
    }
    Checkpoint<V> check =
        close.stream()
            .mapToObj(own::afterChange)
            .max(Comparator.comparing(Checkpoint::residual))
            .orElse(own);
    int n = resting.length;
    // The other action of a close call has a rounding of its own.
    Rational surplus = check.surplusBound().add(check.rounding().multiply(2));
    Rational gain = equations.math.get(solution, n);
    Rational stop = equations.beta.complement();
    Rational first = equations.math.get(solution, 0);
    Rational spread = surplus.multiply(horizon).multiply(2);
    List<Range> values = new ArrayList<>();
    for (int state = 0; state < n; state++) {
      Rational relative = equations.math.get(solution, state);
      values.add(
          average
              ? Range.around(relative.subtract(first), state == 0 ? Rational.ZERO : spread)
              : Range.around(gain.divide(stop).add(relative), surplus.divide(stop)));
    }
    return new PolicyValues(
        resting.clone(),
        check.closeCalls(resting, check.error(horizon)),
        values,
        Collections.nCopies(average ? n : 0, Range.around(gain, surplus)),
        false);
  }
}

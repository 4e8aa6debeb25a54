package org.whittleoracle.solver.finite;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.PathOutcome.Obstacle;
import org.whittleoracle.solver.finite.VanishingDiscount.Attempt;

/** Howard's policy iteration at one subsidy, in any arithmetic, ending with a certified bound. */
final class PolicyIteration {
  private final FiniteArm arm;
  private final Rational subsidy;

  /** The states in which the last policy reached rests. The next run starts from it. */
  private final boolean[] resting;

  /** Starts from the policy that takes the larger reward. */
  PolicyIteration(FiniteArm arm, Rational subsidy) {
    this.arm = arm;
    this.subsidy = subsidy;
    resting = new boolean[arm.states()];
    for (int i = 0; i < resting.length; i++) {
      resting[i] =
          arm.rewards[FiniteArm.PLAY][i] - arm.rewards[FiniteArm.REST][i] <= subsidy.doubleValue();
    }
  }

  /** Starts from the policy that another iteration has reached, and leaves that one as it is. */
  PolicyIteration(PolicyIteration other) {
    arm = other.arm;
    subsidy = other.subsidy;
    resting = other.resting.clone();
  }

  /** Moves to a policy, from which the next run starts. */
  void moveTo(boolean[] policy) {
    System.arraycopy(policy, 0, resting, 0, resting.length);
  }

  /**
   * Improves the policy until no change is certain to help.
   *
   * @param equations new equations, for the policy that always plays
   * @param maxRounds gives up after this many policies
   * @param maxDelay gives up if the last policy has a slower time scale, unless this is null
   */
  <V extends @NonNull Object> Attempt<PolicyValues> run(
      PolicyEquations<V> equations, double maxRounds, @Nullable Rational maxDelay) {
    IntStream.range(0, resting.length).filter(state -> resting[state]).forEach(equations::flip);
    boolean unichain = equations.factor();
    for (int round = 0; round < maxRounds && unichain; round++) {
      Rational horizon = equations.horizon();
      if (horizon == null) {
        break;
      }
      V solution = equations.solveAt(subsidy);
      Checkpoint<V> check = equations.check(solution, subsidy);
      BitSet worse = check.mistakes(resting, check.error(horizon));
      if (worse.isEmpty()) {
        return maxDelay != null && maxDelay.isLessThan(equations.longestDelay())
            ? new Attempt<>(null, Obstacle.DELAY)
            : conclude(equations, solution, check, horizon);
      }
      unichain = equations.changeAll(worse);
      moveTo(equations.resting);
    }
    return new Attempt<>(null, unichain ? Obstacle.PRECISION : Obstacle.MULTICHAIN);
  }

  /**
   * If no state is a close call, the policy is optimal and its own horizon bounds the error.
   * Otherwise the other actions add to the residual, and the horizon must hold for all policies.
   */
  private <V extends @NonNull Object> Attempt<PolicyValues> conclude(
      PolicyEquations<V> equations, V solution, Checkpoint<V> own, Rational ownHorizon) {
    BitSet close = own.closeCalls(resting, own.error(ownHorizon));
    boolean average = equations.beta.equals(Rational.ONE);
    Rational horizon =
        average && !close.isEmpty() ? MixingBound.horizon(arm, Rational.ONE) : ownHorizon;
    if (horizon == null) {
      return new Attempt<>(null, Obstacle.TIE);
    }
    Checkpoint<V> check =
        close.stream()
            .mapToObj(own::afterChange)
            .max(Comparator.comparing(Checkpoint::residual))
            .orElse(own);
    int n = resting.length;
    PolicyValues values =
        new PolicyValues(
            resting.clone(),
            check.closeCalls(resting, check.error(horizon)),
            IntStream.range(0, n).mapToObj(state -> equations.math.get(solution, state)).toList(),
            equations.math.get(solution, n),
            equations.beta,
            // The other action of a close call has a rounding of its own.
            check.surplusBound().add(check.rounding().multiply(2)),
            horizon);
    return new Attempt<>(values, Obstacle.TIE);
  }
}

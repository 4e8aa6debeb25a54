package org.whittleoracle.solver.textbook;

import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.ArmBounds;
import org.whittleoracle.number.Rational;

/**
 * Average reward at a subsidy so high that a revealing arm ends by resting for ever. Sweeps cannot
 * bound the relative values there, since errors add up without end. But once one of the two states
 * has been seen the arm never plays again, and that leaves one unknown in the Bellman equation.
 *
 * <p>The <i>surplus</i> of a belief is its value less that of resting for ever. All that is sought
 * along a row of beliefs is monotone in the belief, so it is greatest at the first, at the second
 * or in the limit.
 */
final class FinalRest {
  private final ArmBounds known;
  private final HiddenArm arm;
  private final Rational restSlope;
  private final Rational subsidy;

  @SideEffectFree
  private FinalRest(ArmBounds known, Rational restSlope, Rational subsidy) {
    this.known = known;
    this.arm = known.arm();
    this.restSlope = restSlope;
    this.subsidy = subsidy;
  }

  /** Returns the exact values, if resting for ever is strictly best after one of the states. */
  @SideEffectFree
  static Optional<Values<Rational>> values(ArmBounds known, Belief belief, Rational subsidy) {
    Optional<Rational> slope = known.restSlope();
    if (slope.isEmpty()) {
      return Optional.empty();
    }
    FinalRest program = new FinalRest(known, slope.get(), subsidy);
    Optional<Values<Rational>> found = program.playingOnlyAfter(0, belief);
    return found.isPresent() ? found : program.playingOnlyAfter(1, belief);
  }

  /** Solves for the surplus after one state, and checks that there is none after the other. */
  @SideEffectFree
  private Optional<Values<Rational>> playingOnlyAfter(int state, Belief belief) {
    Rational surplus = Rational.ZERO;
    for (Belief y : extremes(arm.afterPlayIn(state))) {
      Rational once = play(y, state, Rational.ZERO);
      Rational leaves = chance(y, state).complement();
      if (leaves.signum() > 0) {
        surplus = surplus.max(once.divide(leaves));
      } else if (once.signum() >= 0) {
        return Optional.empty();
      }
    }
    if (bestPlayFrom(arm.afterPlayIn(1 - state), state, surplus).signum() >= 0) {
      return Optional.empty();
    }
    Belief reference = arm.afterPlayIn(0);
    Rational base =
        restSlope
            .multiply(belief.value().subtract(reference.value()))
            .subtract(state == 0 ? surplus : Rational.ZERO);
    Rational play = base.add(play(belief, state, surplus));
    Rational rest =
        base.add(bestPlayFrom(arm.afterRest(belief), state, surplus).max(Rational.ZERO));
    Rational gain = subsidy.add(arm.restReward(arm.fixedPoint(reference)));
    return Optional.of(new Values<>(play, rest, play.max(rest), gain));
  }

  /** The most that a play adds to resting for ever, after any number of rests. */
  @SideEffectFree
  private Rational bestPlayFrom(Belief start, int state, Rational surplus) {
    Rational best = play(start, state, surplus);
    for (Belief y : extremes(start)) {
      best = best.max(play(y, state, surplus));
    }
    return best;
  }

  /** What a play adds to resting for ever, given the surplus after the one state that has any. */
  @SideEffectFree
  private Rational play(Belief belief, int state, Rational surplus) {
    Rational now = known.premium(belief, restSlope).subtract(subsidy);
    return now.add(chance(belief, state).multiply(surplus));
  }

  @SideEffectFree
  private static Rational chance(Belief belief, int state) {
    return state == 0 ? belief.value() : belief.value().complement();
  }

  @SideEffectFree
  private Belief[] extremes(Belief start) {
    return new Belief[] {start, arm.afterRest(start), arm.fixedPoint(start)};
  }
}

package org.whittleoracle.solver.dualspeed;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.number.Rational;

/**
 * A dual-speed arm in doubles. Every chance is rounded once from its exact value, and all later
 * arithmetic adds and multiplies non-negative terms, so errors stay relative.
 *
 * @param rest the move of a rest
 * @param like the move of a play that is liked
 * @param dislike the move of a play that is not
 * @param fixedPoint the belief that rests lead to
 * @param beta the discount factor
 * @param gap 1 - beta
 */
record DualSpeedModel(
    Move rest, Move like, Move dislike, double fixedPoint, double beta, double gap) {
  @SideEffectFree
  DualSpeedModel {}

  /** For each hidden state now and next, the chance of one outcome together with that move. */
  record Move(double from0to0, double from0to1, double from1to0, double from1to1) {
    @SideEffectFree
    Move {}

    @SideEffectFree
    static Move of(Rational in0, Rational in1, Rational from0to0, Rational from1to0) {
      return new Move(
          in0.multiply(from0to0).doubleValue(),
          in0.multiply(from0to0.complement()).doubleValue(),
          in1.multiply(from1to0).doubleValue(),
          in1.multiply(from1to0.complement()).doubleValue());
    }

    /** The chance of the outcome at a belief. */
    @SideEffectFree
    double chance(double belief) {
      return toZero(belief) + (belief * from0to1 + (1 - belief) * from1to1);
    }

    /** The next belief after the outcome, by Bayes' rule; 0 if the outcome cannot happen. */
    @SideEffectFree
    double next(double belief) {
      double chance = chance(belief);
      return chance == 0 ? 0 : toZero(belief) / chance;
    }

    @SideEffectFree
    private double toZero(double belief) {
      return belief * from0to0 + (1 - belief) * from1to0;
    }
  }

  @SideEffectFree
  static DualSpeedModel of(Arm arm, Epsilon epsilon, Criterion criterion) {
    Rational stay = arm.p01().complement();
    Rational reset = epsilon.value().complement().multiply(arm.afterPlay().value());
    Rational from0 = reset.add(epsilon.value().multiply(stay));
    Rational from1 = reset.add(epsilon.value().multiply(arm.p10()));
    return new DualSpeedModel(
        Move.of(Rational.ONE, Rational.ONE, stay, arm.p10()),
        Move.of(arm.rho0(), arm.rho1(), from0, from1),
        Move.of(arm.rho0().complement(), arm.rho1().complement(), from0, from1),
        arm.fixedPoint(Belief.ONE).value().doubleValue(),
        criterion.beta().doubleValue(),
        criterion.beta().complement().doubleValue());
  }
}

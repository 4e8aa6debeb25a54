package org.whittleoracle.solver.grid;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.ArmBounds;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * A hidden arm in doubles, with rewards between -1 and 1. Every chance is rounded once from its
 * exact value, and all later arithmetic on chances adds and multiplies, so errors stay relative.
 *
 * @param rest the move of a rest
 * @param yes the move of a play that shows a yes
 * @param no the move of a play that does not
 * @param earning the move of a play, weighted by its reward in place of a signal's chance
 * @param rest0 the reward of a rest in state 0
 * @param rest1 the reward of a rest in state 1
 * @param fixedPoint the belief that rests lead to
 * @param beta the discount factor
 * @param gap 1 - beta
 * @param steepest a bound on the slope of the value, which may be infinite
 * @param restSlope the slope of the value of resting for ever, or 0 if that is infinite
 * @param playSlope the same for playing for ever
 * @param heldByPlay a certain belief that a play never changes, or -1 if there is none
 */
record GridModel(
    Move rest,
    Move yes,
    Move no,
    Move earning,
    double rest0,
    double rest1,
    double fixedPoint,
    double beta,
    double gap,
    double steepest,
    double restSlope,
    double playSlope,
    int heldByPlay) {
  @SideEffectFree
  GridModel {}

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
  static GridModel of(HiddenArm arm, Criterion criterion) {
    Rational from0 = arm.afterPlayIn(0).value();
    Rational from1 = arm.afterPlayIn(1).value();
    ArmBounds known = new ArmBounds(arm, criterion);
    Optional<Rational> steepest = known.steepestSlope();
    return new GridModel(
        Move.of(Rational.ONE, Rational.ONE, arm.p01().complement(), arm.p10()),
        Move.of(arm.signal0(), arm.signal1(), from0, from1),
        Move.of(arm.signal0().complement(), arm.signal1().complement(), from0, from1),
        Move.of(arm.rho0(), arm.rho1(), from0, from1),
        arm.rest0().doubleValue(),
        arm.rest1().doubleValue(),
        arm.fixedPoint(Belief.ONE).value().doubleValue(),
        criterion.beta().doubleValue(),
        criterion.beta().complement().doubleValue(),
        steepest.isPresent() ? Interval.of(steepest.get()).upper() : Double.POSITIVE_INFINITY,
        known.restSlope().orElse(Rational.ZERO).doubleValue(),
        known.playSlope().orElse(Rational.ZERO).doubleValue(),
        arm.play01().signum() == 0 ? 1 : arm.play10().signum() == 0 ? 0 : -1);
  }

  @Pure
  boolean isAverage() {
    return gap == 0;
  }

  double playReward(double belief) {
    return earning.chance(belief);
  }

  double restReward(double belief) {
    return belief * rest0 + (1 - belief) * rest1;
  }

  /** A belief, and those that rests lead to from it. */
  DoubleStream orbit(double start, int length) {
    return DoubleStream.iterate(start, rest::next).limit(length);
  }
}

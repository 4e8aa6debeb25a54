package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;

/**
 * The Whittle index of one arm, in doubles.
 *
 * <pre>{@code
 * Arm song = Arm.typeA(0.2, 0.8, 0.25);
 * double index = WhittleIndex.of(song, Criterion.discounted(0.9)).at(0.5);
 * }</pre>
 *
 * <p>A call takes constant time and allocates nothing. Its absolute error is at most {@link
 * #ACCURACY} on every input that {@link #of} accepts. That is tested against long fractions, not
 * proved: for {@code 1 - beta} and {@code p01 + p10} down to 1e-290, and for rewards, single rates
 * and beliefs as near as 1e-400 to 0, to 1 or to the fixed point. To get there, the closed form is
 * rearranged about the fixed point x* of resting, as {@code W(x*) + (rho0 - rho1) (x - x*)
 * stretch}, in which nothing cancels.
 */
public final class WhittleIndex {
  /** The largest absolute error of an index. */
  public static final double ACCURACY = 1e-14;

  // These fields name the states so that rho0 <= rho1. Only fixedPoint and side refer to the
  // caller's naming.
  final Discounting discounting;
  final boolean typeA;
  final boolean oscillates;

  /** The fixed point as the caller names the states. */
  final double fixedPoint;

  /** 1, or -1 if the states were renamed. */
  final double side;

  /** rho0 - rho1. */
  final double slope;

  /** The index at the fixed point. */
  final double limit;

  /** How far past the fixed point one rest takes belief 1. It is 0 unless the arm oscillates. */
  final double swing;

  /** The logarithm of the size of 1 - p01 - p10. */
  final double logMemory;

  /**
   * The reciprocal of {@link #logMemory}, which turns the logarithm of a distance into a number of
   * rests.
   */
  private final double stepsPerLog;

  /** The logarithm of the distance from the fixed point to belief 1. */
  private final double logSpan;

  private final double rate;
  private final double highest;

  @SideEffectFree
  private WhittleIndex(RewardOrderedArm ordered, Criterion criterion) {
    Arm arm = ordered.arm();
    discounting = Discounting.of(criterion);
    typeA = arm.type() == ArmType.A;
    side = ordered.mirrored() ? -1 : 1;
    highest = arm.rho1().doubleValue();
    slope = arm.rho0().doubleValue() - highest;
    rate = arm.totalRate().doubleValue();
    Discounting.requireRate("p01 + p10", arm.totalRate(), rate);
    // The index is steepest beside the fixed point, so that point is computed exactly and rounded
    // only once.
    Belief exactFixedPoint = arm.fixedPoint(Belief.ONE);
    fixedPoint = ordered.rename(exactFixedPoint).value().doubleValue();
    double settled = ordered.mirrored() ? 1 - fixedPoint : fixedPoint;
    oscillates = arm.oscillates();
    swing = oscillates ? (1 - settled) * (rate - 1) : 0;
    double beta = discounting.beta();
    limit = highest + slope * (typeA ? settled - beta * beta * swing : settled * discounting.gap());
    logMemory = rate < 0.5 ? Math.log1p(-rate) : arm.memory().log();
    stepsPerLog = 1 / logMemory;
    // The span is p01 / rate. For tiny rates a difference of their logarithms would cancel.
    logSpan = exactFixedPoint.value().complement().log();
  }

  /**
   * Prepares an arm.
   *
   * @throws LimitException if {@code p01 + p10} or {@code 1 - beta} is positive but below 1e-290
   */
  @SideEffectFree
  public static WhittleIndex of(Arm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return new WhittleIndex(RewardOrderedArm.of(arm), criterion);
  }

  /**
   * Returns the index at a belief, the probability of state 0.
   *
   * @param belief the probability of state 0, in [0, 1]
   * @return the least subsidy at which resting is optimal there
   * @throws InputException unless the belief is in [0, 1]
   */
  @SideEffectFree
  public double at(double belief) {
    return atDistance(distance(belief));
  }

  /** Returns the index at an exact belief, to the same accuracy. */
  @SideEffectFree
  public double at(Belief belief) {
    Require.present("belief", belief);
    return at(belief.value().doubleValue());
  }

  /** Returns the least index of any belief: below this subsidy, playing is best everywhere. */
  @SideEffectFree
  public double lowestSubsidy() {
    return at((1 + side) / 2);
  }

  /** Returns the greatest index of any belief: from this subsidy on, resting is best everywhere. */
  @SideEffectFree
  public double highestSubsidy() {
    return highest;
  }

  /**
   * Returns {@code (W(x) - W(x*)) / (r(x) - r(x*))}, where W is the index, r the reward and x* the
   * fixed point, to a relative error of 1e-12. This orders indices that are too near their limit
   * for doubles to tell apart, since x may be nearer to x* than any double. For an arm that {@link
   * Arm#oscillates oscillates} the error is absolute instead. This is tested over the same range as
   * the index; beyond it, the rounding of a logarithm below -1000 can add to the error.
   *
   * @param rewardBelowLimit whether {@code r(x) < r(x*)}
   * @param logDistance the logarithm of {@code |x - x*|}; at most 0
   */
  @SideEffectFree
  public double stretch(boolean rewardBelowLimit, double logDistance) {
    Require.that(logDistance <= 0, "logDistance", "at most 0", logDistance);
    double beta = discounting.beta();
    if (!typeA) {
      return discounting.gap() + (rewardBelowLimit ? beta * rate : 0);
    } else if (oscillates) {
      return oscillatingStretch(rewardBelowLimit, logDistance);
    } else if (!rewardBelowLimit || rate == 0) {
      return 1;
    }
    // Rounding may move K by one where it jumps; the index is continuous there.
    double logShare = Math.min(logDistance - logSpan, 0);
    double wait = Math.floor(logShare * stepsPerLog) + 1;
    if (!(wait < Double.POSITIVE_INFINITY)) {
      return stretchAtFixedPoint(logShare);
    }
    double overshoot = Math.exp(Math.min(wait * logMemory - logShare, 0));
    double discount = discounting.power(wait + 1);
    return 1 + beta * rate * discounting.annuity(wait + 1, discount) - discount * (1 - overshoot);
  }

  /** The stretch of a type A arm so near its fixed point that no double holds the wait. */
  @SideEffectFree
  private double stretchAtFixedPoint(double logShare) {
    double beta = discounting.beta();
    if (logMemory == Double.NEGATIVE_INFINITY) {
      // An arm with no memory waits one rest, however near the belief is.
      return 1 + beta;
    }
    return discounting.gap() == 0
        ? 1 + logShare * (rate * stepsPerLog)
        : 1 + beta * rate * discounting.horizon();
  }

  /** The stretch of an oscillating type A arm, whose wait is one rest or never ends. */
  @SideEffectFree
  private double oscillatingStretch(boolean rewardBelowLimit, double logDistance) {
    double beta = discounting.beta();
    if (rewardBelowLimit) {
      return (1 + beta) * (discounting.gap() + beta * rate);
    }
    double shareBeyondSwing = Math.max(1 - Math.exp(logSpan + logMemory - logDistance), 0);
    return (1 + beta) * discounting.gap() + beta * beta * shareBeyondSwing;
  }

  /** How far a belief lies from the fixed point, positive on the side of lower reward. */
  @SideEffectFree
  double distance(double belief) {
    return side * (Require.probability("belief", belief) - fixedPoint);
  }

  @SideEffectFree
  double atDistance(double distance) {
    boolean above = distance > 0;
    // The logarithm is slow, so it is taken only on the side where the stretch depends on it.
    boolean curved = typeA && above != oscillates;
    return limit + slope * distance * stretch(above, curved ? Math.log(Math.abs(distance)) : 0);
  }
}

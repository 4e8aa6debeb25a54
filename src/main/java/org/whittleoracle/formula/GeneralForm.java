package org.whittleoracle.formula;

import java.util.OptionalLong;
import org.apache.commons.math3.FieldElement;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/** The closed forms that serve every revealing arm. It chooses the numbers to run them in. */
final class GeneralForm implements Form {
  /** Halvings of [0, 1] that estimate a threshold to the precision of doubles. */
  private static final int BISECTIONS = 52;

  private final HiddenArm arm;
  private final Criterion criterion;
  private final Resting resting;

  /** Fractions, unless the formula of the index may divide by 0 at beta 1. */
  private final RevealingKernel<?> forIndex;

  private final Side side;

  @SideEffectFree
  GeneralForm(HiddenArm arm, Criterion criterion, boolean exact) {
    this.arm = arm;
    this.criterion = criterion;
    resting =
        new Resting(arm.memory(), arm.fixedPoint(Belief.ONE).value(), criterion.beta(), exact);
    boolean bothMove =
        arm.p01().add(arm.p10()).signum() > 0 && arm.play01().add(arm.play10()).signum() > 0;
    forIndex =
        !criterion.isAverage() || bothMove
            ? new RevealingKernel<>(arm, resting, new Numbers.AtDiscount(criterion.beta()))
            : nearOne(arm, resting);
    int tilt = forIndex.tilt();
    // A tilt that vanishes at beta 1 may still have a sign at every discount near it.
    int lasting = tilt == 0 && criterion.isAverage() ? nearOne(arm, resting).tilt() : tilt;
    side = lasting > 0 ? Side.ABOVE : Side.BELOW;
  }

  @SideEffectFree
  private static RevealingKernel<Series> nearOne(HiddenArm arm, Resting resting) {
    return new RevealingKernel<>(arm, resting, new Numbers.NearOne());
  }

  @Override
  public Side side() {
    return side;
  }

  @Override
  public ExtendedRational index(Belief belief) {
    return forIndex.reportedIndex(belief.value(), side);
  }

  @Override
  public Belief threshold(Rational subsidy) {
    return new Belief(policy(subsidy).threshold());
  }

  @Override
  public Values<ExtendedRational> values(Belief belief, Rational subsidy) {
    return policy(subsidy).values(belief.value(), criterion);
  }

  @Override
  public Rational rewardPerStep(Belief belief, Rational subsidy) {
    return policy(subsidy).rewardPerStep(belief.value());
  }

  @Override
  public OptionalLong waitSteps(Belief from, Belief threshold) {
    return resting.stepsPast(from.value(), threshold.value(), side);
  }

  @SideEffectFree
  private RevealingPolicy<?> policy(Rational subsidy) {
    return criterion.isAverage()
        ? policy(nearOne(arm, resting), subsidy)
        : policy(forIndex, subsidy);
  }

  @SideEffectFree
  private <T extends FieldElement<T>> RevealingPolicy<T> policy(
      RevealingKernel<T> kernel, Rational subsidy) {
    return new RevealingPolicy<>(
        new RevealingPolicy.Waits<>(kernel, forIndex, side, subsidy, guessThreshold(subsidy)));
  }

  @SideEffectFree
  private double guessThreshold(Rational subsidy) {
    double plays = side.end().doubleValue();
    double rests = 1 - plays;
    double level = subsidy.doubleValue();
    try {
      RevealingDoubles doubles = new RevealingDoubles(arm, criterion, side);
      for (int round = 0; round < BISECTIONS; round++) {
        double middle = (plays + rests) / 2;
        boolean playing = doubles.roughly(middle) > level;
        plays = playing ? middle : plays;
        rests = playing ? rests : middle;
      }
      return rests;
    } catch (LimitException pastDoubles) {
      return Double.NaN;
    }
  }
}

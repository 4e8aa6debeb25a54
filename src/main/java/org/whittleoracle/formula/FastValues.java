package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;

/**
 * The threshold, wait and values of one arm, in doubles: the quantities of {@link ClosedForm} in
 * bounded time, with no allocation.
 *
 * <pre>{@code
 * FastValues song = FastValues.of(Arm.typeA(0.2, 0.8, 0.25), Criterion.discounted(0.9));
 * boolean play = song.play(0.5, 0.3) > song.rest(0.5, 0.3);
 * }</pre>
 *
 * <p>Unlike the index, these can jump or grow without bound, so no double is within a fixed
 * distance of them; each method states its accuracy, which is tested over the same range as that of
 * {@link WhittleIndex}. A value past the largest double is infinite. Beliefs must be in [0, 1] and
 * subsidies finite, or {@link InputException} is thrown.
 */
public final class FastValues {
  private final WhittleIndex index;
  private final Discounting discounting;

  /** The reward at the fixed point. */
  private final double settledReward;

  private final double resetDistance;

  @SideEffectFree
  private FastValues(Arm arm, Criterion criterion) {
    index = WhittleIndex.of(arm, criterion);
    discounting = index.discounting;
    settledReward = arm.reward(Belief.of(index.fixedPoint)).doubleValue();
    resetDistance = index.distance(arm.afterPlay().value().doubleValue());
  }

  /**
   * Prepares an arm.
   *
   * @throws LimitException as {@link WhittleIndex#of} does
   */
  @SideEffectFree
  public static FastValues of(Arm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return new FastValues(arm, criterion);
  }

  /**
   * Returns {@link ClosedForm#threshold}: within 1e-14 of the threshold of a subsidy within 1e-14
   * of the one given.
   *
   * @param subsidy what a rest earns
   * @return a probability of state 0
   */
  @SideEffectFree
  public double threshold(double subsidy) {
    return Math.max(0, Math.min(1, index.fixedPoint + index.side * thresholdDistance(subsidy)));
  }

  /**
   * Returns {@link ClosedForm#waitSteps}, or infinity for never: between the exact waits for
   * thresholds 1e-14 either side of the one given.
   *
   * @param from the belief before the first rest
   * @param threshold the belief to get past
   */
  @SideEffectFree
  public double waitSteps(double from, double threshold) {
    return steps(index.distance(from), index.distance(threshold));
  }

  /** Returns {@link Values#gain}, within {@code 1e-14 max(1, |subsidy|)}. */
  @SideEffectFree
  public double gain(double subsidy) {
    return subsidy - surplus(subsidy, thresholdDistance(subsidy));
  }

  /**
   * Returns {@link Values#play}, within {@code 1e-14 max(1, |subsidy|)} times the horizon: {@code 1
   * / (1 - beta)}, or 1 for average reward.
   *
   * @param belief the probability of state 0, in [0, 1]
   * @param subsidy what a rest earns
   */
  @SideEffectFree
  public double play(double belief, double subsidy) {
    double gain = gain(subsidy);
    return reported(reward(index.distance(belief)) - gain, gain);
  }

  /**
   * Returns {@link Values#rest}, as accurate as {@link #play}. For average reward the horizon is
   * {@code 40 / (p01 + p10)}, and the value may jump at the index of the fixed point, so within
   * 1e-14 of that subsidy it may be the value from either side.
   *
   * @param belief the probability of state 0, in [0, 1]
   * @param subsidy what a rest earns
   */
  @SideEffectFree
  public double rest(double belief, double subsidy) {
    double threshold = thresholdDistance(subsidy);
    double surplus = surplus(subsidy, threshold);
    double gain = subsidy - surplus;
    double distance = index.distance(belief);
    double steps = 1 + steps(afterRests(distance, 1), threshold);
    if (steps == Double.POSITIVE_INFINITY) {
      return discounting.gap() == 0 ? 0 : subsidy / discounting.gap();
    }
    double discount = discounting.power(steps);
    double waiting = surplus * discounting.annuity(steps, discount);
    return reported(waiting + discount * (reward(afterRests(distance, steps)) - gain), gain);
  }

  @SideEffectFree
  private double reported(double relative, double gain) {
    return discounting.gap() == 0 ? relative : relative + gain / discounting.gap();
  }

  /**
   * Returns the subsidy less the gain. It is computed directly, not as a difference, because a long
   * wait multiplies any error in it.
   */
  @SideEffectFree
  private double surplus(double subsidy, double threshold) {
    double steps = steps(resetDistance, threshold);
    if (steps == 0) {
      return subsidy - reward(resetDistance);
    } else if (steps == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double discount = discounting.power(steps);
    double shortfall = subsidy - reward(afterRests(resetDistance, steps));
    return discount * shortfall / (discounting.annuity(steps, discount) + discount);
  }

  @SideEffectFree
  private double reward(double distance) {
    return settledReward + index.slope * distance;
  }

  @SideEffectFree
  private double afterRests(double distance, double steps) {
    double size = distance * Math.exp(steps * index.logMemory);
    return index.oscillates && steps % 2 == 1 ? -size : size;
  }

  @SideEffectFree
  private double steps(double from, double threshold) {
    if (from < threshold) {
      return 0;
    } else if (index.oscillates) {
      return afterRests(from, 1) < threshold ? 1 : Double.POSITIVE_INFINITY;
    } else if (threshold <= 0 || index.logMemory == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.floor((Math.log(threshold) - Math.log(from)) / index.logMemory) + 1;
  }

  /** Playing is best at distances below this; it is infinite if one action is best everywhere. */
  @SideEffectFree
  private double thresholdDistance(double subsidy) {
    if (Require.finite("subsidy", subsidy) >= index.highestSubsidy()) {
      return Double.NEGATIVE_INFINITY;
    } else if (subsidy < index.lowestSubsidy()) {
      return Double.POSITIVE_INFINITY;
    } else if (subsidy >= index.limit) {
      return distanceOnRicherSide(subsidy);
    }
    // Positive doubles are ordered as their bits are, so this takes at most 62 rounds.
    long low = 0;
    long high = Double.doubleToRawLongBits(1);
    while (high - low != 1) {
      long middle = (low + high) / 2;
      if (index.atDistance(Double.longBitsToDouble(middle)) > subsidy) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(high);
  }

  /** Inverts the index on the side of the fixed point that has the higher reward. */
  @SideEffectFree
  private double distanceOnRicherSide(double subsidy) {
    double myopic = (subsidy - settledReward) / index.slope;
    if (index.typeA && (!index.oscillates || discounting.gap() == 0 || myopic <= -index.swing)) {
      return Math.min(myopic, -index.swing);
    }
    double stretch = index.stretch(false, Double.NEGATIVE_INFINITY);
    // The product of the two divisors can be below the least double.
    double distance = (subsidy - index.limit) / index.slope / stretch;
    return index.typeA ? Math.max(distance, -index.swing) : distance;
  }
}

package org.whittleoracle.model;

import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * What is maximised: discounted reward, or long-run average reward.
 *
 * <p>The discount is held exactly, so {@code 1 - beta} loses no digits near 1. Results for average
 * reward are the limits of the discounted ones as beta goes to 1.
 *
 * @param beta the discount factor in [0, 1]; 1 means average reward
 */
public record Criterion(Rational beta) {
  /** Checks the range. */
  @SideEffectFree
  public Criterion {
    Require.exactProbability("beta", beta);
  }

  /**
   * Returns discounted reward for beta in [0, 1), and its limit, average reward, for beta 1.
   *
   * @param beta the weight of the next step against this one
   */
  @SideEffectFree
  public static Criterion discounted(Number beta) {
    return new Criterion(Require.exactProbability("beta", beta));
  }

  /** Returns long-run average reward. */
  @SideEffectFree
  public static Criterion average() {
    return new Criterion(Rational.ONE);
  }

  /** Tells whether this is average reward. */
  @Pure
  public boolean isAverage() {
    return beta.equals(Rational.ONE);
  }
}

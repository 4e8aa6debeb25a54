package org.whittleoracle.model;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * The probability that an arm is in state <b>0</b>.
 *
 * @param value in [0, 1]
 */
public record Belief(Rational value) {
  /** Certainly in state 1. */
  public static final Belief ZERO = new Belief(Rational.ZERO);

  /** Certainly in state 0. */
  public static final Belief ONE = new Belief(Rational.ONE);

  /** Checks the range. */
  @SideEffectFree
  public Belief {
    Require.exactProbability("belief", value);
  }

  /** Returns the belief with a value in [0, 1]. */
  @SideEffectFree
  public static Belief of(Number value) {
    return new Belief(Require.exactProbability("belief", value));
  }

  /** Returns the same belief with the two states renamed: {@code 1 - value}. */
  @SideEffectFree
  public Belief mirror() {
    return new Belief(value.complement());
  }
}

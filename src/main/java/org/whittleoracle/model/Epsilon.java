package org.whittleoracle.model;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * The chance that a play fails to reset an arm, which then moves as if it had rested. An arm with a
 * positive epsilon is a dual-speed arm (Meshram, Gopalan and Manjunath, section 5).
 *
 * @param value at least 0 and below 1
 */
public record Epsilon(Rational value) {
  /** Every play resets the arm. */
  public static final Epsilon ZERO = new Epsilon(Rational.ZERO);

  /** Checks the range. */
  @SideEffectFree
  public Epsilon {
    Require.present("value", value);
    if (value.signum() < 0 || !value.isLessThan(Rational.ONE)) {
      throw new InputException(
          "epsilon: must be at least 0 and below 1, got " + value.toPlainString());
    }
  }

  /** Returns the epsilon with a value in [0, 1). */
  @SideEffectFree
  public static Epsilon of(Number value) {
    return new Epsilon(Require.exactProbability("epsilon", value));
  }

  /** Tells whether this is 0, so that the closed forms apply. */
  @SideEffectFree
  public boolean isZero() {
    return value.signum() == 0;
  }
}

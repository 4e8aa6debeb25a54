package org.whittleoracle.model;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/** The range check that every field of the model shares. */
final class Probabilities {
  private Probabilities() {}

  /** Returns the value as a fraction in [0, 1], or refuses it under the field's name. */
  @SideEffectFree
  static Rational require(String field, Number value) {
    Rational exact;
    try {
      exact = Rational.of(value);
    } catch (InputException unreadable) {
      throw new InputException(field + ": " + unreadable.getMessage());
    }
    if (exact.signum() < 0 || Rational.ONE.isLessThan(exact)) {
      throw new InputException(field + ": must be between 0 and 1, got " + exact.toPlainString());
    }
    return exact;
  }
}

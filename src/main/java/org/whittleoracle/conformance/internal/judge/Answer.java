package org.whittleoracle.conformance.internal.judge;

import java.util.function.DoubleSupplier;

/**
 * One index from an implementation.
 *
 * @param text as it was given
 * @param value its value, or NaN if it is no number
 * @param printing the most by which printing it can have moved it
 */
public record Answer(String text, double value, double printing) {
  /** Returns what a function gives. If it throws, that is its answer, which is no number. */
  public static Answer from(DoubleSupplier function) {
    try {
      return of(function.getAsDouble());
    } catch (RuntimeException thrown) {
      return new Answer(thrown.getClass().getSimpleName(), Double.NaN, 0);
    }
  }

  /** Returns an answer that was never printed. */
  public static Answer of(double value) {
    return new Answer(Double.toString(value), value, 0);
  }
}

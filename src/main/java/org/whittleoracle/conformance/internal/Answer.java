package org.whittleoracle.conformance.internal;

/**
 * One index from an implementation.
 *
 * @param text as it was given
 * @param value its value, or NaN if it is no number
 * @param printing the most by which printing it can have moved it
 */
public record Answer(String text, double value, double printing) {
  /** Returns an answer that was never printed. */
  public static Answer of(double value) {
    return new Answer(Double.toString(value), value, 0);
  }
}

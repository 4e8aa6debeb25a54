package org.whittleoracle.solver.finite;

import java.util.Optional;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;

/**
 * A number with the bounds that are known on it. An estimate has none, so its bounds are the two
 * infinities.
 */
public final class Bounds {
  private final double value;
  private final double lower;
  private final double upper;
  private final Optional<Rational> exact;

  Bounds(double value, double lower, double upper, Optional<Rational> exact) {
    this.value = value;
    this.lower = lower;
    this.upper = upper;
    this.exact = exact;
  }

  static Bounds estimate(double value) {
    return new Bounds(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Optional.empty());
  }

  static Bounds exactly(Rational value) {
    Bounds rounded = new Range(value, value).bounds(value);
    return new Bounds(rounded.value, rounded.lower, rounded.upper, Optional.of(value));
  }

  /** Returns the best estimate, which lies between the bounds. It may be infinite. */
  @Pure
  public double value() {
    return value;
  }

  /** Returns a double that is not above the true number. */
  @Pure
  public double lower() {
    return lower;
  }

  /** Returns a double that is not below the true number. */
  @Pure
  public double upper() {
    return upper;
  }

  /** Returns the fraction, if the number was found exactly and is finite. */
  @Pure
  public Optional<Rational> exact() {
    return exact;
  }

  /** Returns the estimate, followed by its bounds in brackets. */
  @Override
  @SideEffectFree
  public String toString() {
    return value + " [" + lower + ", " + upper + "]";
  }
}

package org.whittleoracle.solver.finite;

import java.util.Optional;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.DoubleArithmetic;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.Range;

/** A number with the bounds that are known on it. Where none is known, the bound is infinite. */
public final class Bounds {
  private final double value;
  private final double lower;
  private final double upper;
  private final Optional<Rational> exact;

  private Bounds(double value, double lower, double upper, Optional<Rational> exact) {
    this.value = value;
    this.lower = lower;
    this.upper = upper;
    this.exact = exact;
  }

  static Bounds exactly(Rational value) {
    Bounds rounded = of(new Range(value, value), value);
    return new Bounds(rounded.value, rounded.lower, rounded.upper, Optional.of(value));
  }

  static Bounds infinite(int sign) {
    double infinity = sign * Double.POSITIVE_INFINITY;
    return new Bounds(infinity, infinity, infinity, Optional.empty());
  }

  /** Rounds the ends of a range outward, and keeps an estimate between them. */
  static Bounds of(Range range, Rational estimate) {
    return new Bounds(
        estimate.max(range.from()).min(range.to()).doubleValue(),
        below(range.from()),
        0 - below(range.to().negate()),
        Optional.empty());
  }

  /** The same for a gap, either end of which may be infinite. */
  static Bounds of(Gap gap, Rational estimate) {
    if (gap.isExact()) {
      return gap.from().isFinite() ? exactly(gap.from().value()) : infinite(gap.from().infinity());
    }
    Bounds finite = of(gap.from().upTo(gap.to()), estimate);
    return new Bounds(
        finite.value,
        gap.from().isFinite() ? finite.lower : Double.NEGATIVE_INFINITY,
        gap.to().isFinite() ? finite.upper : Double.POSITIVE_INFINITY,
        Optional.empty());
  }

  /** The largest double that is not above a fraction. */
  private static double below(Rational value) {
    double nearest = value.doubleValue();
    boolean isAbove =
        Double.isFinite(nearest) ? value.isLessThan(DoubleArithmetic.exact(nearest)) : nearest > 0;
    return isAbove ? Math.nextDown(nearest) : nearest;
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

package org.whittleoracle.number;

import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.internal.Require;

/**
 * A closed interval of reals with finite double ends, and arithmetic that rounds outward.
 *
 * <pre>{@code
 * Interval third = Interval.of(Rational.of(1, 3));
 * third.add(third).contains(Rational.of(2, 3)); // true
 * }</pre>
 *
 * <p>The result of each operation holds the exact result for all reals in the operands: IEEE
 * arithmetic is within half a unit in the last place, and each end is moved out by a whole one. An
 * operation that overflows throws {@link ArithmeticException}.
 *
 * @param lower the lower end
 * @param upper the upper end, at least {@code lower}
 */
public record Interval(double lower, double upper) {
  /** Exactly 0. */
  public static final Interval ZERO = new Interval(0, 0);

  /** Exactly 1. */
  public static final Interval ONE = new Interval(1, 1);

  /**
   * Checks the ends.
   *
   * @throws ArithmeticException unless they are finite and in order
   */
  @SideEffectFree
  public Interval {
    if (!(-Double.MAX_VALUE <= lower && lower <= upper && upper <= Double.MAX_VALUE)) {
      throw new ArithmeticException("not a finite interval: [" + lower + ", " + upper + "]");
    }
  }

  /** Returns the interval that holds only the binary value of a double. */
  @SideEffectFree
  public static Interval point(double value) {
    return new Interval(value, value);
  }

  /** Returns an interval, at most two units in the last place wide, that holds a fraction. */
  @SideEffectFree
  public static Interval of(Rational value) {
    Require.present("value", value);
    double nearest = value.doubleValue();
    boolean exact =
        value.bitLength() <= BinaryConversion.PRECISION && value.denominator().bitCount() == 1;
    return exact ? point(nearest) : outward(nearest, nearest);
  }

  @SideEffectFree
  private static Interval outward(double lower, double upper) {
    return new Interval(Math.nextDown(lower), Math.nextUp(upper));
  }

  /** Returns the sum. */
  @SideEffectFree
  public Interval add(Interval other) {
    Require.present("other", other);
    return outward(lower + other.lower, upper + other.upper);
  }

  /** Returns the difference. */
  @SideEffectFree
  public Interval subtract(Interval other) {
    Require.present("other", other);
    return outward(lower - other.upper, upper - other.lower);
  }

  /** Returns the product. */
  @SideEffectFree
  public Interval multiply(Interval other) {
    Require.present("other", other);
    return spanning(
        lower * other.lower, lower * other.upper, upper * other.lower, upper * other.upper);
  }

  /**
   * Returns the quotient.
   *
   * @throws ArithmeticException if the divisor holds 0
   */
  @SideEffectFree
  public Interval divide(Interval other) {
    Require.present("other", other);
    if (other.sign() == 0) {
      throw new ArithmeticException("division by " + other + ", which holds 0");
    }
    return spanning(
        lower / other.lower, lower / other.upper, upper / other.lower, upper / other.upper);
  }

  @SideEffectFree
  private static Interval spanning(double a, double b, double c, double d) {
    return outward(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  /** Returns the interval that holds the larger of a value from each. */
  @SideEffectFree
  public Interval max(Interval other) {
    Require.present("other", other);
    return new Interval(Math.max(lower, other.lower), Math.max(upper, other.upper));
  }

  /** Returns the interval that holds the smaller of a value from each. */
  @SideEffectFree
  public Interval min(Interval other) {
    Require.present("other", other);
    return new Interval(Math.min(lower, other.lower), Math.min(upper, other.upper));
  }

  /** Returns the smallest interval that holds both. */
  @SideEffectFree
  public Interval hull(Interval other) {
    Require.present("other", other);
    return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /**
   * Returns {@code upper - lower}, rounded to nearest; infinity if that is past the largest double.
   */
  @Pure
  public double width() {
    return upper - lower;
  }

  /** Returns a double in the interval, as near its middle as rounding allows. */
  @Pure
  public double midpoint() {
    return Double.isFinite(width()) ? lower + width() / 2 : lower / 2 + upper / 2;
  }

  /** Returns 1 or -1 if every point has that sign, and 0 if the interval holds 0. */
  @Pure
  public int sign() {
    return lower > 0 ? 1 : upper < 0 ? -1 : 0;
  }

  /** Tells, exactly, whether a fraction lies in the interval. */
  @SideEffectFree
  public boolean contains(Rational value) {
    // Rounding keeps order, so only a value that rounds to an end needs an exact comparison.
    double nearest = Require.present("value", value).doubleValue();
    if (nearest != lower && nearest != upper) {
      return lower < nearest && nearest < upper;
    }
    return !value.isLessThan(Rational.ofBinary(lower))
        && !Rational.ofBinary(upper).isLessThan(value);
  }

  /** Tells whether the two intervals share a point. */
  @Pure
  public boolean overlaps(Interval other) {
    Require.present("other", other);
    return lower <= other.upper && other.lower <= upper;
  }

  /** Returns the ends in brackets. */
  @Override
  @SideEffectFree
  public String toString() {
    return "[" + lower + ", " + upper + "]";
  }
}

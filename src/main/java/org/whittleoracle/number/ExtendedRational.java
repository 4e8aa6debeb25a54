package org.whittleoracle.number;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.internal.Require;

/**
 * A fraction, or an infinity: what a limit as the discount goes to 1 can be.
 *
 * <pre>{@code
 * ExtendedRational index = form.index(belief);
 * String text = index.isFinite() ? index.fraction().toString() : "unbounded";
 * }</pre>
 */
public final class ExtendedRational implements Comparable<ExtendedRational> {
  /** Above every fraction. */
  public static final ExtendedRational POSITIVE_INFINITY = new ExtendedRational(Rational.ZERO, 1);

  /** Below every fraction. */
  public static final ExtendedRational NEGATIVE_INFINITY = new ExtendedRational(Rational.ZERO, -1);

  private final Rational fraction;

  /** The sign of an infinity, and 0 for a fraction. */
  private final int infinity;

  @SideEffectFree
  private ExtendedRational(Rational fraction, int infinity) {
    this.fraction = fraction;
    this.infinity = infinity;
  }

  /** Returns a finite value. */
  @SideEffectFree
  public static ExtendedRational of(Rational fraction) {
    return new ExtendedRational(Require.present("fraction", fraction), 0);
  }

  /** Tells whether this is a fraction. */
  @Pure
  public boolean isFinite() {
    return infinity == 0;
  }

  /**
   * Returns the fraction.
   *
   * @throws ArithmeticException if this is infinite
   */
  @SideEffectFree
  public Rational fraction() {
    if (!isFinite()) {
      throw new ArithmeticException("the value is infinite");
    }
    return fraction;
  }

  /** Returns the nearest double, or an infinity. */
  @SideEffectFree
  public double doubleValue() {
    return isFinite() ? fraction.doubleValue() : infinity * Double.POSITIVE_INFINITY;
  }

  @Override
  @Pure
  public int compareTo(ExtendedRational other) {
    return infinity != other.infinity
        ? Integer.compare(infinity, other.infinity)
        : fraction.compareTo(other.fraction);
  }

  @Override
  @Pure
  public boolean equals(@Nullable Object other) {
    return other instanceof ExtendedRational that
        && infinity == that.infinity
        && fraction.equals(that.fraction);
  }

  @Override
  @Pure
  public int hashCode() {
    return fraction.hashCode() + infinity;
  }

  /** Returns the fraction as {@link Rational#toString} does, or Infinity or -Infinity. */
  @Override
  @SideEffectFree
  public String toString() {
    return isFinite() ? fraction.toString() : infinity > 0 ? "Infinity" : "-Infinity";
  }
}

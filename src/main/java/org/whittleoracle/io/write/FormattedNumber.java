package org.whittleoracle.io.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * A number ready to print, the same on every Java version and in every locale.
 *
 * @param text the digits, in a form that JSON accepts
 */
public record FormattedNumber(String text) {
  private static final int INDEX_PLACES = 15;
  private static final double INDEX_SCALE = 1e15;

  /** The shortest decimal that reads back as the same finite double. */
  public static FormattedNumber of(double value) {
    return of(new BigDecimal(NumberOutput.toString(value, true)));
  }

  private static FormattedNumber of(BigDecimal value) {
    BigDecimal digits = value.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale();
    boolean plain = exponent > -5 && exponent <= INDEX_PLACES;
    return new FormattedNumber(
        plain ? digits.toPlainString() : digits.toString().replace('E', 'e'));
  }

  /** A fraction, rounded to the nearest double. */
  public static FormattedNumber of(Rational value) {
    return of(value.doubleValue());
  }

  /** A value rounded to some significant digits. */
  public static FormattedNumber rounded(double value, int digits) {
    return of(new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN)));
  }

  /** A value rounded to some decimal places, which may be fewer than none. */
  public static FormattedNumber toPlaces(double value, int places) {
    return of(new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN));
  }

  /** An index from the fast path, without the digits that are below its accuracy. */
  public static FormattedNumber index(double value) {
    return of(BigDecimal.valueOf(Math.round(value * INDEX_SCALE), INDEX_PLACES));
  }

  /** A decimal that is not above the interval. */
  public static FormattedNumber lower(Interval interval) {
    return bound(new BigDecimal(interval.lower()), RoundingMode.FLOOR);
  }

  /** A decimal that is not below the interval. */
  public static FormattedNumber upper(Interval interval) {
    return bound(new BigDecimal(interval.upper()), RoundingMode.CEILING);
  }

  /** The middle of an interval, without the digits that its width leaves open. */
  public static FormattedNumber middle(Interval interval) {
    if (interval.width() == 0) {
      return of(interval.lower());
    }
    // Rounding moves it by at most half the width, so it stays inside.
    int places = (int) Math.ceil(-Math.log10(interval.width()));
    BigDecimal sum = new BigDecimal(interval.lower()).add(new BigDecimal(interval.upper()));
    return of(sum.multiply(new BigDecimal("0.5")).setScale(places, RoundingMode.HALF_EVEN));
  }

  /** The least decimal of some significant digits that is not below a value. */
  public static FormattedNumber roundedUp(double value, int digits) {
    return of(new BigDecimal(value).round(new MathContext(digits, RoundingMode.CEILING)));
  }

  /** A bound rounded in one direction, to the digits that tell doubles apart. */
  public static FormattedNumber bound(BigDecimal value, RoundingMode direction) {
    return of(value.round(new MathContext(17, direction)));
  }

  @Override
  public String toString() {
    return text;
  }
}

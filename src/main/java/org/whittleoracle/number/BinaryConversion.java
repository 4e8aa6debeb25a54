package org.whittleoracle.number;

import java.math.BigInteger;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;

/** Exact and correctly rounded conversions between fractions and doubles. */
final class BinaryConversion {
  /** Bits in the significand of a double. */
  static final int PRECISION = 53;

  /** The exponent of the smallest positive double. */
  private static final int LOWEST_BIT = Double.MIN_EXPONENT - PRECISION + 1;

  /**
   * Long division finds the quotient in two parts of this many bits: more than the 55 that rounding
   * needs.
   */
  private static final int DIGIT_BITS = 28;

  private BinaryConversion() {}

  @SideEffectFree
  static Rational exact(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("'" + value + "' is not a finite number");
    }
    int lastBit = Math.getExponent(value) - PRECISION + 1;
    BigInteger significand = BigInteger.valueOf((long) Math.scalb(value, -lastBit));
    return Rational.of(
        significand.shiftLeft(Math.max(lastBit, 0)),
        BigInteger.ONE.shiftLeft(Math.max(-lastBit, 0)));
  }

  /** The double nearest to a fraction whose parts fit a word, without big integers. */
  @Pure
  static double nearest(long numerator, long denominator) {
    long size = Math.abs(numerator);
    if ((size | denominator) >> PRECISION == 0) {
      // Both convert exactly, and IEEE division rounds correctly.
      return (double) numerator / denominator;
    }
    int topShift = Long.numberOfLeadingZeros(size) - 2;
    int bottomShift = Long.numberOfLeadingZeros(denominator) - 2;
    long divisor = denominator << bottomShift;
    long remainder = size << topShift;
    long quotient = 0;
    // Long division in two digits. Each is estimated within 1, so the true remainder fits a long.
    for (int digit = 0; digit < 2; digit++) {
      long estimate = (long) Math.scalb((double) remainder / divisor, DIGIT_BITS);
      remainder = (remainder << DIGIT_BITS) - estimate * divisor;
      quotient = (quotient << DIGIT_BITS) + estimate + Math.floorDiv(remainder, divisor);
      remainder = Math.floorMod(remainder, divisor);
    }
    // Set the last bit if anything remains, so that a quotient just above a tie is not rounded as a
    // tie.
    double rounded = quotient | Long.signum(remainder);
    return Long.signum(numerator) * Math.scalb(rounded, bottomShift - topShift - 2 * DIGIT_BITS);
  }

  /** The double nearest to a fraction with a positive denominator, ties to even. */
  @Pure
  static double nearest(BigInteger numerator, BigInteger denominator) {
    BigInteger top = numerator.abs();
    int exponent = top.bitLength() - denominator.bitLength();
    if (denominator.bitCount() == 1
        && top.bitLength() < Double.MAX_EXPONENT
        && exponent > Double.MIN_EXPONENT) {
      // Java rounds a whole number correctly, and scaling within the normal range is exact.
      return Math.scalb(numerator.doubleValue(), -denominator.getLowestSetBit());
    }
    if (scaled(top, -exponent).compareTo(scaled(denominator, exponent)) < 0) {
      exponent--;
    }
    int lastBit = Math.max(exponent - PRECISION + 1, LOWEST_BIT);
    BigInteger dividend = scaled(top, -lastBit);
    BigInteger divisor = scaled(denominator, lastBit);
    BigInteger quotient = dividend.divide(divisor);
    int half = dividend.subtract(quotient.multiply(divisor)).shiftLeft(1).compareTo(divisor);
    boolean up = half > 0 || half == 0 && quotient.testBit(0);
    double rounded = quotient.longValue() + (up ? 1 : 0);
    return numerator.signum() * Math.scalb(rounded, lastBit);
  }

  /** The logarithm of a fraction that is not negative. */
  @SideEffectFree
  static double log(Rational value) {
    BigInteger top = value.numerator();
    BigInteger bottom = value.denominator();
    int exponent = top.bitLength() - bottom.bitLength();
    double nearest = value.doubleValue();
    if (Math.abs(nearest - 1) < 0.5) {
      return Math.log1p(-value.complement().doubleValue());
    } else if (Math.abs(exponent) < -Double.MIN_EXPONENT) {
      return Math.log(nearest);
    }
    double significand = nearest(scaled(top, -exponent), scaled(bottom, exponent));
    return Math.log(significand) + exponent * Math.log(2);
  }

  /**
   * Multiplies by 2^bits if bits is positive. A negative shift is applied to the other part of the
   * fraction instead.
   */
  @Pure
  private static BigInteger scaled(BigInteger value, int bits) {
    return value.shiftLeft(Math.max(bits, 0));
  }
}

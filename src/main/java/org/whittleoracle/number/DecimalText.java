package org.whittleoracle.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.checkerframework.dataflow.qual.SideEffectFree;

/** Conversions between fractions and decimal text. */
final class DecimalText {
  private static final int MAX_LENGTH = 1000;

  /** Covers every double, yet keeps the power of ten small. */
  private static final int MAX_EXPONENT = 400;

  /** Distinct decimals of up to this many digits round to distinct normal doubles. */
  private static final int SAFE_DIGITS = 15;

  /** Integers of this many digits fit a long, and powers of ten this large are exact doubles. */
  private static final int LONG_DIGITS = 18;

  private static final long SAFE_SCALE = 1_000_000_000_000_000L;

  /** How much of a refused text an error message repeats. */
  private static final int SHOWN_LENGTH = 40;

  private DecimalText() {}

  @SideEffectFree
  static Rational parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new LimitException(shown(text) + " is longer than " + MAX_LENGTH + " characters");
    }
    int slash = text.indexOf('/');
    if (slash < 0) {
      return decimal(text, text);
    }
    Rational top = decimal(text.substring(0, slash), text);
    Rational bottom = decimal(text.substring(slash + 1), text);
    if (bottom.signum() == 0) {
      throw new InputException(shown(text) + " divides by zero");
    }
    return top.divide(bottom);
  }

  @SideEffectFree
  private static Rational decimal(String part, String whole) {
    String text = part.strip().replace('E', 'e');
    int mark = text.indexOf('e');
    BigDecimal digits;
    BigInteger exponent;
    try {
      digits = new BigDecimal(mark < 0 ? text : text.substring(0, mark));
      exponent = mark < 0 ? BigInteger.ZERO : new BigInteger(text.substring(mark + 1));
    } catch (NumberFormatException notDecimal) {
      throw new InputException(shown(whole) + " is not a number");
    }
    if (exponent.abs().compareTo(BigInteger.valueOf(MAX_EXPONENT)) > 0) {
      throw new LimitException(shown(whole) + " has an exponent beyond " + MAX_EXPONENT);
    }
    return exact(digits.scaleByPowerOfTen(exponent.intValue()));
  }

  @SideEffectFree
  private static Rational exact(BigDecimal value) {
    BigDecimal scaled = value.setScale(Math.max(value.scale(), 0));
    if (Math.max(scaled.precision(), scaled.scale()) <= LONG_DIGITS) {
      long power = (long) Math.pow(10, scaled.scale());
      return Rational.of(scaled.unscaledValue().longValue(), power);
    }
    return Rational.of(
        scaled.unscaledValue(), BigDecimal.ONE.movePointRight(scaled.scale()).toBigInteger());
  }

  /** Does not use {@link Double#toString}, whose digits differ between Java versions. */
  @SideEffectFree
  static Rational shortest(double value) {
    double scaled = Math.rint(value * SAFE_SCALE);
    if (Math.abs(value) <= 1 && scaled / SAFE_SCALE == value) {
      return Rational.of((long) scaled, SAFE_SCALE);
    }
    return shortest(
        BinaryConversion.exact(value),
        Math.abs(value) < Double.MIN_NORMAL ? 1 : SAFE_DIGITS,
        false);
  }

  @SideEffectFree
  static Rational shortest(float value) {
    return shortest(BinaryConversion.exact(value), 1, true);
  }

  /**
   * Tries ever more digits. Just above a power of two the binary numbers are twice as far apart as
   * just below it, so there a decimal that is rounded up may read back when the nearest does not.
   */
  @SideEffectFree
  private static Rational shortest(Rational binary, int fewestDigits, boolean single) {
    for (int digits = fewestDigits; ; digits++) {
      BigDecimal nearest = binary.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (readsBack(nearest, binary, single)) {
        return exact(nearest);
      }
      BigDecimal further = binary.round(new MathContext(digits, RoundingMode.UP));
      if (readsBack(further, binary, single)) {
        return exact(further);
      }
    }
  }

  @SideEffectFree
  private static boolean readsBack(BigDecimal decimal, Rational binary, boolean single) {
    String text = decimal.toString();
    return (single ? Float.parseFloat(text) : Double.parseDouble(text)) == binary.doubleValue();
  }

  @SideEffectFree
  static String plain(Rational value) {
    BigInteger denominator = value.denominator();
    BigInteger powerOfTen = BigInteger.TEN.pow(denominator.bitLength());
    return powerOfTen.mod(denominator).signum() == 0
        ? value.round(MathContext.UNLIMITED).toPlainString()
        : value.toString();
  }

  @SideEffectFree
  private static String shown(String text) {
    String start = text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text;
    return "'" + start.replaceAll("\\p{Cntrl}", " ") + "'";
  }
}

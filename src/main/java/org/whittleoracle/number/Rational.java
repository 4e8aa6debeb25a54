package org.whittleoracle.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Objects;
import org.apache.commons.math3.Field;
import org.apache.commons.math3.FieldElement;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.util.LocalizedFormats;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.util.MathUtils;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.internal.Require;

/**
 * An exact fraction in lowest terms.
 *
 * <pre>{@code
 * Rational sum = Rational.parse("0.1").add(Rational.of(1, 3)); // 13/30
 * double nearest = sum.doubleValue();
 * }</pre>
 *
 * <p>This stands in for Commons Math's {@code BigFraction}, whose conversion to double misrounds
 * and overflows, and which takes a full-size greatest common divisor after every operation. Sums
 * and products here cancel first (Knuth, <i>Seminumerical Algorithms</i>, section 4.5.1).
 *
 * <p>The operations of {@link FieldElement} throw what that interface specifies: {@link
 * MathArithmeticException}, an {@link ArithmeticException}, for a division by zero, and {@code
 * NullArgumentException} for null.
 */
public final class Rational extends Number implements FieldElement<Rational>, Comparable<Rational> {
  /** The number 0. */
  public static final Rational ZERO = new Rational(0, 1);

  /** The number 1. */
  public static final Rational ONE = new Rational(1, 1);

  private static final long serialVersionUID = 1L;

  /** The numerator, with the sign, when both parts fit a word: catalogues hold millions. */
  private final long top;

  /** The denominator when both parts fit a word, else 0. */
  private final long bottom;

  /** The numerator when the parts do not both fit a word. */
  private final @Nullable BigInteger bigTop;

  /** The denominator when the parts do not both fit a word. */
  private final @Nullable BigInteger bigBottom;

  @SideEffectFree
  private Rational(long numerator, long denominator) {
    top = numerator;
    bottom = denominator;
    bigTop = null;
    bigBottom = null;
  }

  @SideEffectFree
  private Rational(BigInteger numerator, BigInteger denominator) {
    boolean fits =
        GreatestCommonDivisor.fitsWord(numerator) && GreatestCommonDivisor.fitsWord(denominator);
    top = fits ? numerator.longValue() : 0;
    bottom = fits ? denominator.longValue() : 0;
    bigTop = fits ? null : numerator;
    bigBottom = fits ? null : denominator;
  }

  /**
   * Returns the value of an integer, decimal, fraction or finite double.
   *
   * <p>A double or a float stands for the shortest decimal that rounds to it, so {@code 0.1} is
   * 1/10. Use {@link #ofBinary} for its exact binary value.
   *
   * @throws InputException for NaN, an infinity or an unknown kind of number
   * @throws LimitException for a decimal past the limits of {@link #parse}
   */
  @SideEffectFree
  public static Rational of(Number value) {
    Require.present("value", value);
    if (value instanceof Rational same) {
      return same;
    } else if (value instanceof Double) {
      return DecimalText.shortest(value.doubleValue());
    } else if (value instanceof Float) {
      return DecimalText.shortest(value.floatValue());
    } else if (value instanceof Integer || value instanceof Long) {
      return of(value.longValue(), 1);
    } else if (value instanceof BigInteger whole) {
      return new Rational(whole, BigInteger.ONE);
    } else if (value instanceof BigFraction fraction) {
      return of(fraction.getNumerator(), fraction.getDenominator());
    } else if (value instanceof Fraction fraction) {
      return of(fraction.getNumerator(), fraction.getDenominator());
    }
    // A kind of number that prints as a double does would get digits that vary with Java's version.
    String text = value.toString();
    boolean wrapsDouble =
        !(value instanceof BigDecimal) && text.equals(Double.toString(value.doubleValue()));
    return wrapsDouble ? DecimalText.shortest(value.doubleValue()) : parse(text);
  }

  /**
   * Returns {@code numerator / denominator}.
   *
   * @throws ArithmeticException if the denominator is 0
   */
  @SideEffectFree
  public static Rational of(long numerator, long denominator) {
    if (denominator > 0
        && GreatestCommonDivisor.fitsWord(numerator)
        && GreatestCommonDivisor.fitsWord(denominator)) {
      long common = GreatestCommonDivisor.gcd(Math.abs(numerator), denominator);
      return common == 1
          ? new Rational(numerator, denominator)
          : new Rational(numerator / common, denominator / common);
    }
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /**
   * Returns {@code numerator / denominator}.
   *
   * @throws ArithmeticException if the denominator is 0
   */
  @SideEffectFree
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    Require.present("numerator", numerator);
    Require.present("denominator", denominator);
    if (denominator.signum() == 0) {
      throw divisionByZero();
    }
    BigInteger common = GreatestCommonDivisor.gcd(numerator, denominator);
    Rational reduced = new Rational(without(numerator, common), without(denominator.abs(), common));
    return denominator.signum() > 0 ? reduced : reduced.negate();
  }

  /**
   * Returns the exact binary value of a double: {@code 0.1} is 3602879701896397 / 2^55.
   *
   * @throws InputException for NaN or an infinity
   */
  @SideEffectFree
  public static Rational ofBinary(double value) {
    return BinaryConversion.exact(value);
  }

  /**
   * Reads a number exactly as typed: {@code 3}, {@code -0.25}, {@code 1e-12} or {@code 1/3}.
   *
   * @throws InputException if the text is not such a number
   * @throws LimitException past 1,000 characters, or for an exponent beyond 400 either way
   */
  @SideEffectFree
  public static Rational parse(String text) {
    Require.present("text", text);
    return DecimalText.parse(text);
  }

  /** Returns the numerator, which carries the sign. */
  @Pure
  public BigInteger numerator() {
    return bigTop == null ? BigInteger.valueOf(top) : bigTop;
  }

  /** Returns the denominator, which is positive. */
  @Pure
  public BigInteger denominator() {
    return bigBottom == null ? BigInteger.valueOf(bottom) : bigBottom;
  }

  /**
   * Tells whether both fractions are small enough for their cross products, and the sum of those,
   * to fit a long.
   */
  @Pure
  private boolean shortWith(Rational other) {
    return bitLength() + other.bitLength() < Long.SIZE - 2;
  }

  @Override
  @SideEffectFree
  public Rational add(Rational other) {
    MathUtils.checkNotNull(other);
    if (shortWith(other)) {
      return of(top * other.bottom + other.top * bottom, bottom * other.bottom);
    }
    BigInteger common = GreatestCommonDivisor.gcd(denominator(), other.denominator());
    BigInteger mine = without(denominator(), common);
    BigInteger theirs = without(other.denominator(), common);
    BigInteger sum = numerator().multiply(theirs).add(other.numerator().multiply(mine));
    BigInteger left = GreatestCommonDivisor.gcd(sum, common);
    return new Rational(without(sum, left), mine.multiply(without(other.denominator(), left)));
  }

  @Override
  @SideEffectFree
  public Rational subtract(Rational other) {
    MathUtils.checkNotNull(other);
    return add(other.negate());
  }

  @Override
  @SideEffectFree
  public Rational negate() {
    return bigTop == null
        ? new Rational(-top, bottom)
        : new Rational(bigTop.negate(), denominator());
  }

  /** Returns {@code 1 - this}. */
  @SideEffectFree
  public Rational complement() {
    return bigTop == null && top >= 0
        ? new Rational(bottom - top, bottom)
        : new Rational(denominator().subtract(numerator()), denominator());
  }

  @Override
  @SideEffectFree
  public Rational multiply(int factor) {
    return multiply(of(factor, 1));
  }

  @Override
  @SideEffectFree
  public Rational multiply(Rational other) {
    MathUtils.checkNotNull(other);
    if (shortWith(other)) {
      return of(top * other.top, bottom * other.bottom);
    }
    BigInteger down = GreatestCommonDivisor.gcd(numerator(), other.denominator());
    BigInteger up = GreatestCommonDivisor.gcd(other.numerator(), denominator());
    return new Rational(
        without(numerator(), down).multiply(without(other.numerator(), up)),
        without(denominator(), up).multiply(without(other.denominator(), down)));
  }

  /** Divides out a positive factor. Most are 1 or another power of two, which need no division. */
  @SideEffectFree
  private static BigInteger without(BigInteger value, BigInteger factor) {
    return factor.bitCount() == 1
        ? value.shiftRight(factor.getLowestSetBit())
        : value.divide(factor);
  }

  @Override
  @SideEffectFree
  public Rational divide(Rational other) {
    MathUtils.checkNotNull(other);
    return multiply(other.reciprocal());
  }

  @Override
  @SideEffectFree
  public Rational reciprocal() {
    return switch (signum()) {
      case 0 -> throw divisionByZero();
      case 1 -> new Rational(denominator(), numerator());
      default -> new Rational(denominator().negate(), numerator().negate());
    };
  }

  @SideEffectFree
  private static MathArithmeticException divisionByZero() {
    return new MathArithmeticException(LocalizedFormats.SIMPLE_MESSAGE, "division by zero");
  }

  /**
   * Returns this to a power; 0 to the power 0 is 1.
   *
   * @param exponent not negative
   */
  @SideEffectFree
  public Rational pow(int exponent) {
    Require.count("exponent", exponent);
    return new Rational(numerator().pow(exponent), denominator().pow(exponent));
  }

  /** Returns the absolute value. */
  @SideEffectFree
  public Rational abs() {
    return signum() == -1 ? negate() : this;
  }

  /**
   * Returns the natural logarithm of the absolute value to a relative error of 1e-15, even near 1
   * and beyond the range of doubles; negative infinity for 0.
   */
  @SideEffectFree
  public double log() {
    return BinaryConversion.log(abs());
  }

  /** Returns the smaller of this and another. */
  @Pure
  public Rational min(Rational other) {
    Require.present("other", other);
    return other.isLessThan(this) ? other : this;
  }

  /** Returns the larger of this and another. */
  @Pure
  public Rational max(Rational other) {
    Require.present("other", other);
    return isLessThan(other) ? other : this;
  }

  /** Returns -1, 0 or 1 as this is negative, zero or positive. */
  @Pure
  public int signum() {
    return bigTop == null ? Long.signum(top) : bigTop.signum();
  }

  /** Tells whether this is strictly less than another. */
  @Pure
  public boolean isLessThan(Rational other) {
    Require.present("other", other);
    return compareTo(other) < 0;
  }

  /** Returns the size of this fraction: the bits in the longer of its two parts. */
  @Pure
  public int bitLength() {
    return bigTop == null
        ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(top) | bottom)
        : Math.max(bigTop.abs().bitLength(), denominator().bitLength());
  }

  /** Returns the nearest double, ties to even; an infinity past the range of doubles. */
  @Override
  @Pure
  public double doubleValue() {
    return bigTop == null
        ? BinaryConversion.nearest(top, bottom)
        : BinaryConversion.nearest(bigTop, denominator());
  }

  /** Returns {@link #doubleValue} narrowed to a float. */
  @Override
  @Pure
  public float floatValue() {
    return (float) doubleValue();
  }

  /** Returns the whole part, narrowed as by {@link BigInteger#longValue}. */
  @Override
  @Pure
  public long longValue() {
    return numerator().divide(denominator()).longValue();
  }

  /** Returns the whole part, narrowed as by {@link BigInteger#intValue}. */
  @Override
  @Pure
  public int intValue() {
    return (int) longValue();
  }

  /** Returns this as a decimal, correctly rounded as the context says. */
  @SideEffectFree
  public BigDecimal round(MathContext context) {
    Require.present("context", context);
    return new BigDecimal(numerator()).divide(new BigDecimal(denominator()), context);
  }

  /** Returns the exact value as people type it: a decimal where one ends, else a fraction. */
  @SideEffectFree
  public String toPlainString() {
    return DecimalText.plain(this);
  }

  @Override
  @Pure
  public Field<Rational> getField() {
    return Rationals.FIELD;
  }

  @Override
  @Pure
  public int compareTo(Rational other) {
    if (shortWith(other)) {
      return Long.compare(top * other.bottom, other.top * bottom);
    }
    return numerator()
        .multiply(other.denominator())
        .compareTo(other.numerator().multiply(denominator()));
  }

  @Override
  @Pure
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && top == that.top
        && bottom == that.bottom
        && Objects.equals(bigTop, that.bigTop)
        && Objects.equals(bigBottom, that.bigBottom);
  }

  @Override
  @Pure
  public int hashCode() {
    return 31 * numerator().hashCode() + denominator().hashCode();
  }

  /** Returns the fraction in lowest terms, such as {@code 79/320}, or {@code 3} when whole. */
  @Override
  @SideEffectFree
  public String toString() {
    return denominator().equals(BigInteger.ONE)
        ? numerator().toString()
        : numerator() + "/" + denominator();
  }

  private enum Rationals implements Field<Rational> {
    FIELD;

    @Override
    @Pure
    public Rational getZero() {
      return ZERO;
    }

    @Override
    @Pure
    public Rational getOne() {
      return ONE;
    }

    @Override
    @Pure
    public Class<Rational> getRuntimeClass() {
      return Rational.class;
    }
  }
}

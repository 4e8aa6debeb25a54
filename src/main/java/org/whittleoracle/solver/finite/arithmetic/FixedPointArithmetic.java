package org.whittleoracle.solver.finite.arithmetic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/** Numbers of any size with a fixed count of bits after the point. Their sums are exact. */
public final class FixedPointArithmetic implements Arithmetic<BigInteger[]> {
  /** Long division is the faster way to a quotient of fewer bits. */
  private static final int SHORT_QUOTIENT = 192;

  /** Extra bits that keep the roundings of a step of Newton's method out of its result. */
  private static final int GUARD_BITS = 8;

  /** The most bits of a factor that Java multiplies in the plain way. */
  private static final int SHORT_FACTOR = 2496;

  private final int bits;
  private final BigInteger one;

  public FixedPointArithmetic(int bits) {
    this.bits = bits;
    one = BigInteger.ONE.shiftLeft(bits);
  }

  @Override
  public BigInteger[] zeros(int length) {
    BigInteger[] zeros = new BigInteger[length];
    Arrays.fill(zeros, BigInteger.ZERO);
    return zeros;
  }

  /** Each rounding is at most one last bit, which a later product may multiply by the size. */
  @Override
  public Rational rounding(int roundings, Rational size) {
    BigInteger whole = size.numerator().divide(size.denominator()).add(BigInteger.TWO);
    return Rational.of(whole.multiply(BigInteger.valueOf(roundings)), one);
  }

  private BigInteger rounded(Rational value) {
    return keptPositive(
        value.numerator().shiftLeft(bits).divide(value.denominator()), value.signum());
  }

  /** A chance that was rounded to 0 would cut the chain in two. */
  private static BigInteger keptPositive(BigInteger rounded, int trueSign) {
    return rounded.signum() == 0 && trueSign > 0 ? BigInteger.ONE : rounded;
  }

  @Override
  public BigInteger[] copy(BigInteger[] vector) {
    return vector.clone();
  }

  @Override
  public Rational get(BigInteger[] vector, int i) {
    return Rational.of(vector[i], one);
  }

  @Override
  public void set(BigInteger[] vector, int i, Rational value) {
    vector[i] = rounded(value);
  }

  @Override
  public void move(BigInteger[] target, int i, BigInteger[] source, int j) {
    target[i] = source[j];
  }

  @Override
  public void clear(BigInteger[] vector, int i) {
    vector[i] = BigInteger.ZERO;
  }

  @Override
  public void add(BigInteger[] target, int i, BigInteger[] source, int j) {
    target[i] = target[i].add(source[j]);
  }

  @Override
  public void subtract(BigInteger[] target, int i, BigInteger[] source, int j) {
    target[i] = target[i].subtract(source[j]);
  }

  @Override
  public void multiply(BigInteger[] target, int i, BigInteger[] source, int j) {
    target[i] = product(target[i], source[j]);
  }

  @Override
  public void invert(BigInteger[] vector, int i) {
    vector[i] = reciprocal(vector[i]);
  }

  @Override
  public void addRow(
      BigInteger[] target,
      Pattern rows,
      BigInteger[] entries,
      int row,
      BigInteger[] factors,
      int j) {
    int[] columns = rows.columns();
    for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
      target[columns[k]] = target[columns[k]].add(product(entries[k], factors[j]));
    }
  }

  @Override
  public void addVector(BigInteger[] target, BigInteger[] vector, BigInteger[] factors, int j) {
    for (int i = 0; i < vector.length; i++) {
      target[i] = target[i].add(product(vector[i], factors[j]));
    }
  }

  /** Returns the product. That of two positive numbers is positive, however small it is. */
  private BigInteger product(BigInteger a, BigInteger b) {
    if (a.signum() == 0 || b.signum() == 0) {
      return BigInteger.ZERO;
    }
    return a.equals(one) ? b : keptPositive(times(a, b).shiftRight(bits), a.signum() * b.signum());
  }

  /**
   * The full product. Java multiplies two long factors by Karatsuba's method, which at these sizes
   * is slower than its machine code for a short one, so the first factor is taken in pieces.
   */
  private static BigInteger times(BigInteger a, BigInteger b) {
    if (a.bitLength() <= SHORT_FACTOR || b.bitLength() <= SHORT_FACTOR) {
      return a.multiply(b);
    }
    BigInteger high = a.shiftRight(SHORT_FACTOR);
    BigInteger low = a.subtract(high.shiftLeft(SHORT_FACTOR));
    return times(high, b).shiftLeft(SHORT_FACTOR).add(low.multiply(b));
  }

  /** The products are summed in full and rounded once, which is both faster and more accurate. */
  @Override
  public void addProducts(
      BigInteger[] target,
      Pattern rows,
      BigInteger[] entries,
      int from,
      int to,
      BigInteger[] vector) {
    for (int row = from; row < to; row++) {
      BigInteger total = BigInteger.ZERO;
      for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
        total = total.add(times(entries[k], vector[rows.columns()[k]]));
      }
      int i = rows.owners()[row];
      target[i] = target[i].add(keptPositive(total.shiftRight(bits), total.signum()));
    }
  }

  private BigInteger reciprocal(BigInteger value) {
    if (value.equals(one)) {
      return one;
    }
    int length = 2 * bits - value.bitLength();
    return value.signum() < 0 || length < SHORT_QUOTIENT
        ? one.shiftLeft(bits).divide(value)
        : scaledReciprocal(value, length);
  }

  /**
   * Returns 2^length / x to within a few units, where x is the value scaled into [1/2, 1). Each
   * step of Newton's method doubles the good bits, and its products are much faster than long
   * division.
   */
  private static BigInteger scaledReciprocal(BigInteger value, int length) {
    BigInteger x = value.shiftRight(value.bitLength() - length - GUARD_BITS);
    if (length < SHORT_QUOTIENT) {
      return BigInteger.ONE.shiftLeft(2 * length + GUARD_BITS).divide(x);
    }
    int half = length / 2 + GUARD_BITS;
    BigInteger rough = scaledReciprocal(value, half);
    BigInteger shortfall =
        BigInteger.ONE.shiftLeft(length + GUARD_BITS + half).subtract(x.multiply(rough));
    return rough
        .shiftLeft(length - half)
        .add(rough.multiply(shortfall.shiftRight(half)).shiftRight(half + GUARD_BITS));
  }

  @Override
  public int sign(BigInteger[] vector, int i) {
    return vector[i].signum();
  }

  @Override
  public int signBeyond(BigInteger[] vector, int i, BigInteger[] limit) {
    return vector[i].abs().compareTo(limit[0]) > 0 ? vector[i].signum() : 0;
  }

  @Override
  public Rational largest(BigInteger[] vector, int length) {
    return Rational.of(
        Arrays.stream(vector, 0, length)
            .map(BigInteger::abs)
            .reduce(BigInteger.ZERO, BigInteger::max),
        one);
  }

  @Override
  public void setChances(BigInteger[] target, int first, TransitionRow row, Rational beta) {
    Rational[] weights = row.fractions();
    Rational scale = beta.divide(Arrays.stream(weights).reduce(Rational.ZERO, Rational::add));
    for (int k = 0; k < weights.length; k++) {
      target[first + k] = rounded(weights[k].multiply(scale));
    }
  }

  @Override
  public BigInteger[] rewards(ArmData arm, int action) {
    return IntStream.range(0, arm.states())
        .mapToObj(state -> rounded(arm.exactReward(action, state)))
        .toArray(BigInteger[]::new);
  }

  @Override
  public boolean isRatioLess(BigInteger[] tops, BigInteger[] bottoms, int i, int j) {
    BigInteger a = bottoms[i].signum() < 0 ? tops[i].negate() : tops[i];
    BigInteger b = bottoms[i].abs();
    BigInteger c = bottoms[j].signum() < 0 ? tops[j].negate() : tops[j];
    BigInteger d = bottoms[j].abs();
    if (a.signum() != c.signum()) {
      return a.signum() < c.signum();
    }
    // The length of a product is within two bits of the sum of its factors' lengths.
    int longer = a.bitLength() + d.bitLength() - c.bitLength() - b.bitLength();
    return Math.abs(longer) > 2
        ? longer * a.signum() < 0
        : a.multiply(d).compareTo(c.multiply(b)) < 0;
  }
}

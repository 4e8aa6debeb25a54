package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;

/**
 * Solves equations in whole numbers by Dixon's lifting: one factorisation modulo a prime gives each
 * solution digit by digit, in the base of that prime.
 *
 * <p>The digits of a fraction never end, but enough of them show its denominator. The right side is
 * then multiplied by that, and the lifting starts again. It ends only when the residual, which is
 * kept exactly, is 0. So a wrong guess of a denominator or of a digit costs time and never truth,
 * and a solution in short fractions is found quickly, however large the determinant is.
 */
final class Lifting implements IntegerSystem {
  /** The least prime above 2^49. */
  static final BigInteger FIRST_PRIME = BigInteger.valueOf((1L << 49) + 69);

  private static final int DIGIT_BITS = 49;

  /** A quotient of this many bits is very unlikely to turn up in Euclid's algorithm by chance. */
  private static final int TELLING_BITS = 32;

  /** Euclid's algorithm runs on this many leading bits, until just over half of them are used. */
  private static final int LEADING_BITS = 62;

  /** The first 64 bits of the fractional part of the golden ratio. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final BigInteger[] diagonal;
  private final BigInteger multiple;
  private final IntegerRow[] rows;
  private final Budget budget;
  private final BigInteger prime;
  private final ModularFactors factors;

  /** The denominator that earlier solutions needed, which the next is likely to need too. */
  private BigInteger denominator = BigInteger.ONE;

  Lifting(
      BigInteger[] diagonal, BigInteger multiple, IntegerRow[] rows, int[] order, Budget budget) {
    this.diagonal = diagonal;
    this.multiple = multiple;
    this.rows = rows;
    this.budget = budget;
    BigInteger tried = FIRST_PRIME;
    ModularFactors found = new ModularFactors(tried.longValue(), order);
    while (!found.factor(diagonal, multiple, rows, budget)) {
      tried = tried.nextProbablePrime();
      found = new ModularFactors(tried.longValue(), order);
    }
    prime = tried;
    factors = found;
  }

  @Override
  public Fractions solve(Fractions right) {
    BigInteger[] whole = null;
    while (whole == null) {
      whole = lift(right.times(Rational.of(denominator)).tops());
    }
    BigInteger bottom = right.bottom().multiply(denominator);
    budget.multiply(4.0 * whole.length, bottom.bitLength(), bottom.bitLength());
    return new Fractions(whole, bottom).reduced();
  }

  /** Returns a solution in whole numbers, or null once a further denominator has been found. */
  private BigInteger @Nullable [] lift(BigInteger[] residual) {
    int n = residual.length;
    List<long[]> digits = new ArrayList<>();
    int nextTry =
        3 + Arrays.stream(residual).mapToInt(BigInteger::bitLength).max().orElse(0) / DIGIT_BITS;
    while (Arrays.stream(residual).anyMatch(entry -> entry.signum() != 0)) {
      digits.add(nextDigits(residual));
      if (digits.size() == nextTry) {
        BigInteger further = denominatorShown(digits);
        if (!further.equals(BigInteger.ONE)) {
          denominator = denominator.multiply(further);
          return null;
        }
        nextTry += 1 + nextTry / 3;
      }
    }
    budget.multiply(n, digits.size() * DIGIT_BITS, digits.size() * DIGIT_BITS);
    return Fractions.of(
            n,
            i -> number(digits.size(), k -> BigInteger.valueOf(digits.get(k)[i])),
            BigInteger.ONE)
        .tops();
  }

  /**
   * Finds one more digit of each unknown, takes it out of the residual, and divides by the base.
   */
  private long[] nextDigits(BigInteger[] residual) {
    int n = residual.length;
    long[] residues = new long[n];
    for (int i = 0; i < n; i++) {
      budget.multiply(4, residual[i].bitLength(), Long.SIZE);
      BigInteger[] parts = residual[i].divideAndRemainder(prime);
      residual[i] = parts[0];
      residues[i] = parts[1].longValue();
    }
    long[] digits = factors.solve(residues, budget);
    BigInteger[] big =
        Arrays.stream(digits).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
    for (int i = 0; i < n; i++) {
      budget.multiply(2 * rows[i].columns().length + 8, diagonal[i].bitLength(), 0);
      BigInteger[] carry =
          BigInteger.valueOf(residues[i])
              .subtract(diagonal[i].multiply(big[i]))
              .add(multiple.multiply(rows[i].dot(big)))
              .divideAndRemainder(prime);
      if (carry[1].signum() != 0) {
        throw new IllegalStateException(
            "the factors do not solve the equations modulo their prime");
      }
      residual[i] = residual[i].add(carry[0]);
    }
    return digits;
  }

  /** The number with some digits in the base of the prime, the lowest first. */
  private BigInteger number(int count, IntFunction<BigInteger> digit) {
    BigInteger number = BigInteger.ZERO;
    for (int k = count - 1; k >= 0; k--) {
      number = number.multiply(prime).add(digit.apply(k));
    }
    return number;
  }

  /**
   * The denominator of one weighted sum of the unknowns, or 1 if the digits show none yet. The
   * weights change with the count of digits, so that no denominator can cancel at every try.
   */
  private BigInteger denominatorShown(List<long[]> digits) {
    int count = digits.size();
    budget.multiply(Long.SIZE, count * DIGIT_BITS, count * DIGIT_BITS / 8.0);
    budget.multiply(3.0 * count * rows.length, 0, 0);
    BigInteger[] weights =
        Fractions.of(rows.length, i -> scrambled((long) count * rows.length + i), BigInteger.ONE)
            .tops();
    BigInteger sum =
        number(
            count,
            k ->
                IntStream.range(0, rows.length)
                    .mapToObj(i -> weights[i].multiply(BigInteger.valueOf(digits.get(k)[i])))
                    .reduce(BigInteger.ZERO, BigInteger::add));
    BigInteger modulus = prime.pow(count);
    return shortDenominator(sum.mod(modulus), modulus);
  }

  /** A number of 32 bits with no simple relation to its neighbours', by Fibonacci hashing twice. */
  private static BigInteger scrambled(long key) {
    long once = (key + 1) * GOLDEN_RATIO;
    return BigInteger.valueOf((once ^ once >>> Integer.SIZE) * GOLDEN_RATIO >>> Integer.SIZE);
  }

  /**
   * Finds a fraction far shorter than a modulus that equals a residue, by Euclid's algorithm with
   * Lehmer's steps on the leading bits. Each remainder is the residue times its cofactor.
   */
  private static BigInteger shortDenominator(BigInteger residue, BigInteger modulus) {
    Remainder larger = new Remainder(modulus, BigInteger.ZERO);
    Remainder smaller = new Remainder(residue, BigInteger.ONE);
    while (larger.value.bitLength() - smaller.value.bitLength() < TELLING_BITS) {
      if (larger.value.bitLength() < LEADING_BITS) {
        return BigInteger.ONE;
      }
      int shift = larger.value.bitLength() - LEADING_BITS;
      long[] x = {larger.value.shiftRight(shift).longValue(), 1, 0};
      long[] y = {smaller.value.shiftRight(shift).longValue(), 0, 1};
      do {
        long quotient = x[0] / y[0];
        long[] rest = {x[0] - quotient * y[0], x[1] - quotient * y[1], x[2] - quotient * y[2]};
        x = y;
        y = rest;
      } while (y[0] >> TELLING_BITS + 2 > 0);
      Remainder first = larger.mixed(x[1], smaller, x[2]);
      Remainder second = larger.mixed(y[1], smaller, y[2]);
      larger = first.value.compareTo(second.value) < 0 ? second : first;
      smaller = larger == first ? second : first;
    }
    return smaller.cofactor.abs();
  }

  private record Remainder(BigInteger value, BigInteger cofactor) {
    /** A multiple of this and one of another, with the sign that makes the value positive. */
    Remainder mixed(long times, Remainder other, long otherTimes) {
      BigInteger a = BigInteger.valueOf(times);
      BigInteger b = BigInteger.valueOf(otherTimes);
      BigInteger sum = value.multiply(a).add(other.value.multiply(b));
      BigInteger mixed = cofactor.multiply(a).add(other.cofactor.multiply(b));
      return new Remainder(sum.abs(), sum.signum() < 0 ? mixed.negate() : mixed);
    }
  }
}

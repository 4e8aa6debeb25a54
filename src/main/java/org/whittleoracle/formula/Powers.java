package org.whittleoracle.formula;

import java.math.BigInteger;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;

/** Powers of a fraction in [0, 1], for exponents far too large to expand. */
final class Powers {
  /** Outlasts the 2^61 units in the last place that the longest power can lose. */
  private static final int GUARD_BITS = 128;

  private Powers() {}

  /** About the bits in either part of the exact power. */
  @SideEffectFree
  static double size(Rational base, long exponent) {
    return -exponent * Rational.of(base.denominator()).reciprocal().log() / Math.log(2);
  }

  /** The exact power, for an exponent whose {@link #size} is modest. */
  @SideEffectFree
  static Rational exact(Rational base, long exponent) {
    // Only the bases 0 and 1 have a modest size past the range of int, and they ignore the excess.
    return base.pow((int) Math.min(exponent, Integer.MAX_VALUE));
  }

  /** The power, short by at most {@code 2 exponent} units of 2^-bits. */
  @SideEffectFree
  static Rational roundedDown(Rational base, long exponent, int bits) {
    BigInteger one = BigInteger.ONE.shiftLeft(bits);
    BigInteger square = base.numerator().shiftLeft(bits).divide(base.denominator());
    BigInteger power = one;
    for (long rest = exponent; rest != 0; rest /= 2) {
      if (rest % 2 == 1) {
        power = power.multiply(square).shiftRight(bits);
      }
      square = square.multiply(square).shiftRight(bits);
    }
    return Rational.of(power, one);
  }

  /** Exactly the least k with {@code base^k < bound}, for base in [0, 1) and bound in (0, 1]. */
  @SideEffectFree
  static long firstBelow(Rational base, Rational bound) {
    return WaitSearch.first(k -> isBelow(base, k, bound), bound.log() / base.log() + 1);
  }

  /** Raises the precision until it settles the comparison, or the exact power costs no more. */
  @SideEffectFree
  private static boolean isBelow(Rational base, long exponent, Rational bound) {
    for (int bits = GUARD_BITS + bound.bitLength(); bits < size(base, exponent); bits *= 2) {
      Rational low = roundedDown(base, exponent, bits);
      Rational loss = Rational.of(BigInteger.valueOf(exponent), BigInteger.ONE.shiftLeft(bits - 1));
      if (low.isLessThan(bound) == low.add(loss).isLessThan(bound)) {
        return low.isLessThan(bound);
      }
    }
    return exact(base, exponent).isLessThan(bound);
  }
}

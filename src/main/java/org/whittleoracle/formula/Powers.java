package org.whittleoracle.formula;

import java.math.BigInteger;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;

/** Powers of a fraction in [0, 1], for exponents far too large to expand. */
final class Powers {
  /**
   * Extra bits for a comparison. The longest power can lose the last 61 bits of its precision, and
   * this leaves room to spare.
   */
  private static final int GUARD_BITS = 128;

  private Powers() {}

  /** Estimates how many bits the denominator of the exact power has. */
  @SideEffectFree
  static double size(Rational base, long exponent) {
    BigInteger bottom = base.denominator();
    // Past the range of doubles, the length in bits is as good as the logarithm.
    double bits =
        bottom.bitLength() > Double.MAX_EXPONENT
            ? bottom.bitLength()
            : Math.log(bottom.doubleValue()) / Math.log(2);
    return exponent * bits;
  }

  /** The exact power, for an exponent whose {@link #size} is modest. */
  @SideEffectFree
  static Rational exact(Rational base, long exponent) {
    // Only the bases 0 and 1 get here with an exponent past the range of int, and any positive
    // power of them is the same.
    return base.pow((int) Math.min(exponent, Integer.MAX_VALUE));
  }

  /**
   * Returns the power rounded down to a multiple of 2^-bits. It is too small by at most {@code 2
   * exponent} such units.
   */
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

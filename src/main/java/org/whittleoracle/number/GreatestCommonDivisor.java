package org.whittleoracle.number;

import java.math.BigInteger;
import org.checkerframework.dataflow.qual.SideEffectFree;

/** Greatest common divisors, in machine words where the operands allow. */
final class GreatestCommonDivisor {
  /** Half the range of a long, so that a negation or one sum cannot overflow. */
  private static final long WORD = 1L << (Long.SIZE - 2);

  private GreatestCommonDivisor() {}

  @SideEffectFree
  static BigInteger gcd(BigInteger a, BigInteger b) {
    if (fitsWord(a) && fitsWord(b)) {
      return BigInteger.valueOf(gcd(Math.abs(a.longValue()), Math.abs(b.longValue())));
    }
    if (a.signum() == 0 || b.signum() == 0) {
      return a.add(b).abs();
    }
    // Rounded powers have a power of two for a denominator, so little is left once the twos are
    // out.
    int twosOfA = a.getLowestSetBit();
    int twosOfB = b.getLowestSetBit();
    if (a.bitLength() == twosOfA + 1 && a.signum() > 0
        || b.bitLength() == twosOfB + 1 && b.signum() > 0) {
      return BigInteger.ONE.shiftLeft(Math.min(twosOfA, twosOfB));
    }
    BigInteger u = a.abs().shiftRight(twosOfA);
    BigInteger v = b.abs().shiftRight(twosOfB);
    return lehmer(u.max(v), u.min(v)).shiftLeft(Math.min(twosOfA, twosOfB));
  }

  /** Stein's binary algorithm, for operands that are not negative. It needs no slow division. */
  @SideEffectFree
  static long gcd(long x, long y) {
    if (x == 0 || y == 0) {
      return x | y;
    }
    int sharedTwos = Long.numberOfTrailingZeros(x | y);
    long u = x >> Long.numberOfTrailingZeros(x);
    long v = y >> Long.numberOfTrailingZeros(y);
    while (u != v && u != 1 && v != 1) {
      long difference = Math.abs(u - v);
      u = Math.min(u, v);
      v = difference >> Long.numberOfTrailingZeros(difference);
    }
    return Math.min(u, v) << sharedTwos;
  }

  /**
   * Lehmer's algorithm (Knuth, <i>Seminumerical Algorithms</i>, Algorithm 4.5.2L) for u at least v:
   * Euclid's steps are run on the leading bits, and applied to the whole numbers many at a time.
   * {@link BigInteger#gcd} removes about one bit a pass, which dominates exact results.
   */
  @SideEffectFree
  private static BigInteger lehmer(BigInteger u, BigInteger v) {
    while (!fitsWord(v)) {
      int shift = u.bitLength() - (Long.SIZE - 3);
      long x = u.shiftRight(shift).longValue();
      long y = v.shiftRight(shift).longValue();
      long a = 1;
      long b = 0;
      long c = 0;
      long d = 1;
      while (y + c != 0 && y + d != 0 && (x + a) / (y + c) == (x + b) / (y + d)) {
        long quotient = (x + a) / (y + c);
        long nextC = a - quotient * c;
        long nextD = b - quotient * d;
        long nextY = x - quotient * y;
        a = c;
        b = d;
        x = y;
        c = nextC;
        d = nextD;
        y = nextY;
      }
      BigInteger next = b == 0 ? u.mod(v) : combine(c, u, d, v);
      u = b == 0 ? v : combine(a, u, b, v);
      v = next;
    }
    if (v.equals(BigInteger.ONE)) {
      return v;
    }
    return v.signum() == 0 ? u : BigInteger.valueOf(gcd(v.longValue(), u.mod(v).longValue()));
  }

  @SideEffectFree
  private static BigInteger combine(long a, BigInteger u, long b, BigInteger v) {
    return u.multiply(BigInteger.valueOf(a)).add(v.multiply(BigInteger.valueOf(b)));
  }

  @SideEffectFree
  static boolean fitsWord(BigInteger value) {
    return value.bitLength() < Long.SIZE && fitsWord(value.longValue());
  }

  @SideEffectFree
  static boolean fitsWord(long value) {
    return -WORD < value && value < WORD;
  }
}

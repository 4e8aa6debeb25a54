package org.whittleoracle.playlist.ranking;

import java.util.OptionalInt;
import org.whittleoracle.number.Rational;

/**
 * A real number that may be far too small for a double.
 *
 * @param sign -1, 0 or 1
 * @param log the logarithm of the size
 */
record SignedLog(int sign, double log) {
  static final SignedLog ZERO = new SignedLog(0, Double.NEGATIVE_INFINITY);

  /** Ten times the relative error of {@code WhittleIndex.stretch}. */
  private static final double FIXED_ERROR = 1e-11;

  /** Ten times the relative error of a logarithm. */
  private static final double RELATIVE_ERROR = 1e-14;

  static SignedLog of(Rational value) {
    return new SignedLog(value.signum(), value.log());
  }

  SignedLog negate() {
    return new SignedLog(-sign, log);
  }

  /** The sign of a sum, or empty if rounding could hide it. */
  static OptionalInt signOfSum(SignedLog... terms) {
    double positive = Double.NEGATIVE_INFINITY;
    double negative = Double.NEGATIVE_INFINITY;
    for (SignedLog term : terms) {
      positive = term.sign > 0 ? logSum(positive, term.log) : positive;
      negative = term.sign < 0 ? logSum(negative, term.log) : negative;
    }
    boolean oneSided = Math.min(positive, negative) == Double.NEGATIVE_INFINITY;
    return oneSided || exceeds(positive, negative) || exceeds(negative, positive)
        ? OptionalInt.of(Integer.signum(Double.compare(positive, negative)))
        : OptionalInt.empty();
  }

  /** Whether one finite logarithm is above another by more than their errors. */
  static boolean exceeds(double a, double b) {
    return a - b > FIXED_ERROR + RELATIVE_ERROR * (Math.abs(a) + Math.abs(b));
  }

  private static double logSum(double a, double b) {
    double larger = Math.max(a, b);
    return a == Double.NEGATIVE_INFINITY ? b : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}

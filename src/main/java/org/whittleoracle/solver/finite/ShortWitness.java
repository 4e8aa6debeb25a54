package org.whittleoracle.solver.finite;

import java.math.BigInteger;
import org.whittleoracle.number.Rational;

/** Short decimals for witnesses, so that a user can type them into another program. */
final class ShortWitness {
  private ShortWitness() {}

  /**
   * Returns a number strictly between two different ones, with few digits either side of the point.
   */
  static Rational between(Rational low, Rational high) {
    Rational margin = high.subtract(low).divide(Rational.of(2, 1)).min(Rational.ONE);
    Rational middle = Rational.ZERO.max(low.add(margin)).min(high.subtract(margin));
    for (BigInteger scale = BigInteger.ONE; ; scale = scale.multiply(BigInteger.TEN)) {
      Rational cut =
          Rational.of(middle.numerator().multiply(scale).divide(middle.denominator()), scale);
      if (low.isLessThan(cut) && cut.isLessThan(high)) {
        return cut;
      }
    }
  }
}

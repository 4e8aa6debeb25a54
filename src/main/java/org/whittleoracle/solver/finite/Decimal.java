package org.whittleoracle.solver.finite;

import java.math.BigInteger;
import org.whittleoracle.number.Rational;

/** Short decimals for witnesses, so that a user can type them into another program. */
final class Decimal {
  private Decimal() {}

  /** Returns the midpoint of two different numbers, with the fewest places that keep it inside. */
  static Rational between(Rational low, Rational high) {
    Rational middle = low.add(high).divide(Rational.of(2, 1));
    for (BigInteger scale = BigInteger.ONE; ; scale = scale.multiply(BigInteger.TEN)) {
      Rational cut =
          Rational.of(middle.numerator().multiply(scale).divide(middle.denominator()), scale);
      if (low.isLessThan(cut) && cut.isLessThan(high)) {
        return cut;
      }
    }
  }
}

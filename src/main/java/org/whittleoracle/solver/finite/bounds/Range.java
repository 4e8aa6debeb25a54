package org.whittleoracle.solver.finite.bounds;

import java.math.BigInteger;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;

/**
 * A range of subsidies or of values.
 *
 * @param from its lower end
 * @param to its upper end
 */
public record Range(Rational from, Rational to) {
  public static Range around(Rational middle, Rational radius) {
    return new Range(middle.subtract(radius), middle.add(radius));
  }

  public Rational middle() {
    return from.add(to).multiply(Rational.of(1, 2));
  }

  @SideEffectFree
  public Rational width() {
    return to.subtract(from);
  }

  /**
   * A number with few digits either side of the point, so that a user can type it into another
   * program. It is strictly inside the range, unless that is a single number.
   */
  public Rational shortNumber() {
    Rational margin = width().divide(Rational.of(2, 1)).min(Rational.ONE);
    Rational aim = Rational.ZERO.max(from.add(margin)).min(to.subtract(margin));
    for (BigInteger scale = BigInteger.ONE;
        margin.signum() > 0;
        scale = scale.multiply(BigInteger.TEN)) {
      Rational cut = Rational.of(aim.numerator().multiply(scale).divide(aim.denominator()), scale);
      if (from.isLessThan(cut) && cut.isLessThan(to)) {
        return cut;
      }
    }
    return from;
  }

  /** The least size of a number in the range. */
  Rational leastSize() {
    return from.max(to.negate()).max(Rational.ZERO);
  }
}

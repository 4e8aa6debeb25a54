package org.whittleoracle.solver.finite;

import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;

/**
 * A range of subsidies or of values.
 *
 * @param from its lower end
 * @param to its upper end
 */
record Range(Rational from, Rational to) {
  static Range around(Rational middle, Rational radius) {
    return new Range(middle.subtract(radius), middle.add(radius));
  }

  Rational middle() {
    return from.add(to).multiply(Rational.of(1, 2));
  }

  /** The part that two ranges share. Its width is negative if there is none. */
  Range overlap(Range other) {
    return new Range(from.max(other.from), to.min(other.to));
  }

  @SideEffectFree
  Rational width() {
    return to.subtract(from);
  }

  /** The least size of a number in the range. */
  Rational leastSize() {
    return from.max(to.negate()).max(Rational.ZERO);
  }

  /** Rounds the ends outward, and keeps an estimate between them. */
  Bounds bounds(Rational estimate) {
    return new Bounds(
        estimate.max(from).min(to).doubleValue(),
        below(from),
        0 - below(to.negate()),
        Optional.empty());
  }

  /** The largest double that is not above a fraction. */
  private static double below(Rational value) {
    double nearest = value.doubleValue();
    boolean isAbove =
        Double.isFinite(nearest) ? value.isLessThan(DoubleArithmetic.exact(nearest)) : nearest > 0;
    return isAbove ? Math.nextDown(nearest) : nearest;
  }
}

package org.whittleoracle.solver.finite;

import org.whittleoracle.number.Rational;

/**
 * How narrow a range should be: a share of the size of its numbers, or of a unit if they are
 * smaller. The unit is 1, or the arm's largest reward if that is less.
 *
 * @param share the share
 * @param unit the unit
 */
record Accuracy(Rational share, Rational unit) {
  /** The aim of 1e-9, with room for rounding the ends outward and printing them. */
  static final Rational AIM = Rational.of(99, 100_000_000_000L);

  /** What {@link FiniteSolver#inDoubles} accepts. */
  static final Rational QUICK = Rational.of(1, 10_000_000);

  /** A wider range holds too few digits to be called an answer. */
  static final Rational LEAST_USEFUL = Rational.of(1, 100);

  static Accuracy of(Rational share, FiniteArm arm) {
    double largest = 0;
    for (double[] rewards : arm.rewards) {
      largest = Math.max(largest, DoubleArithmetic.largestSize(rewards, rewards.length));
    }
    return new Accuracy(
        share, largest > 0 && largest < 1 ? Rational.ofBinary(largest) : Rational.ONE);
  }

  Accuracy withShare(Rational other) {
    return new Accuracy(other, unit);
  }

  boolean isMetBy(Range range) {
    return !share.multiply(range.leastSize().max(unit)).isLessThan(range.width());
  }
}

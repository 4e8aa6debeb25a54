package org.whittleoracle.solver.finite.bounds;

import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.DoubleArithmetic;
import org.whittleoracle.solver.finite.arm.ArmData;

/**
 * How narrow a range should be: a share of the size of its numbers, or of a unit if they are
 * smaller. The unit is 1, or the arm's largest reward if that is less.
 *
 * @param share the share
 * @param unit the unit
 */
public record Accuracy(Rational share, Rational unit) {
  /** The aim of 1e-9, with room for rounding the ends outward and printing them. */
  public static final Rational AIM = Rational.of(99, 100_000_000_000L);

  /** What a pass in doubles alone accepts. */
  public static final Rational QUICK = Rational.of(1, 10_000_000);

  /** A wider range holds too few digits to be called an answer. */
  public static final Rational LEAST_USEFUL = Rational.of(1, 100);

  public static Accuracy of(Rational share, ArmData arm) {
    double largest = 0;
    for (double[] rewards : arm.rewards) {
      largest = Math.max(largest, DoubleArithmetic.largestSize(rewards, rewards.length));
    }
    return new Accuracy(
        share, largest > 0 && largest < 1 ? Rational.ofBinary(largest) : Rational.ONE);
  }

  public Accuracy withShare(Rational other) {
    return new Accuracy(other, unit);
  }

  boolean isMetBy(Range range) {
    return !widest(range).isLessThan(range.width());
  }

  /** The most width that a range may have where this one is. */
  Rational widest(Range range) {
    return share.multiply(range.leastSize().max(unit));
  }
}

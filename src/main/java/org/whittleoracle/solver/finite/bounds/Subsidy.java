package org.whittleoracle.solver.finite.bounds;

import org.whittleoracle.number.Rational;

/**
 * A subsidy, or one of the two infinities.
 *
 * @param infinity the sign of the infinity, or 0 for a finite subsidy
 * @param value the subsidy if it is finite, and otherwise 0
 */
public record Subsidy(int infinity, Rational value) {
  public static final Subsidy LEAST = new Subsidy(-1, Rational.ZERO);
  public static final Subsidy GREATEST = new Subsidy(1, Rational.ZERO);

  public static Subsidy of(Rational value) {
    return new Subsidy(0, value);
  }

  public boolean isFinite() {
    return infinity == 0;
  }

  public boolean isBefore(Subsidy other) {
    return infinity == other.infinity ? value.isLessThan(other.value) : infinity < other.infinity;
  }

  /**
   * A range of finite subsidies from this one to a later one, which may be far short of either
   * infinity.
   */
  public Range upTo(Subsidy later) {
    Rational reach = value.abs().add(later.value.abs()).add(Rational.of(2, 1));
    return new Range(isFinite() ? value : reach.negate(), later.isFinite() ? later.value : reach);
  }
}

package org.whittleoracle.solver.grid;

import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.whittleoracle.number.Interval;

/**
 * Finds where the best action changes at one belief. Estimates only say where to look: the bracket
 * moves on certified signs alone.
 */
final class CrossingSearch {
  /** The search first certifies signs this far either side of its estimate. */
  private static final double FIRST_REACH = 0.002;

  /** At the end it does so this share of the width sought either side. */
  private static final double LAST_REACH = 0.45;

  /** Under average reward the advantage has no least slope, so this one sets the accuracy. */
  private static final double GENTLE_SLOPE = 0.01;

  private static final double NARROWING = 16;
  private static final int MAX_ROUNDS = 80;
  private static final int MAX_EVALUATIONS = 1000;

  /** Grids tried for the sign at one subsidy. */
  private static final int ATTEMPTS = 5;

  private final double belief;
  private final ConvexBounds bounds;
  private double low;
  private double high;

  /**
   * The outcome of a search.
   *
   * @param bracket playing is certainly optimal at its lower end, and resting at its upper end
   * @param estimate where in it the interpolated program changes its action
   */
  record Crossing(Interval bracket, double estimate) {}

  CrossingSearch(ConvexBounds bounds, double belief) {
    this.belief = belief;
    this.bounds = bounds;
  }

  /** The certified sign of the advantage, or 0 if a few grids leave it open. */
  int certainSign(double subsidy, double scale) {
    int sign = 0;
    double accuracy = FIRST_REACH * scale;
    for (int attempt = 0; sign == 0 && attempt < ATTEMPTS; attempt++) {
      sign = sign(subsidy, accuracy);
      accuracy /= NARROWING;
    }
    return sign;
  }

  /** The certified sign, or 0 after refining the grid for the next attempt. */
  private int sign(double subsidy, double accuracy) {
    bounds.solve(subsidy, accuracy);
    Optional<Enclosure> found = bounds.enclosure();
    int sign =
        found.isEmpty() ? 0 : found.get().play(belief).subtract(found.get().rest(belief)).sign();
    if (sign == 0) {
      bounds.refine();
    }
    return sign;
  }

  /** Narrows a range at whose ends playing, and then resting, is known to be optimal. */
  Crossing narrow(Interval range, double width) {
    low = range.lower();
    high = range.upper();
    double reach = FIRST_REACH;
    double guess = Double.NaN;
    // The advantage can fall as slowly as this for each unit of subsidy.
    double gentlest = bounds.model.isAverage() ? GENTLE_SLOPE : bounds.model.gap();
    double slope = gentlest;
    for (int round = 0; round < MAX_ROUNDS && high - low > width && !bounds.exhausted(); round++) {
      double accuracy = reach * slope / 16;
      if (!(low <= guess && guess <= high)) {
        guess = estimate(bounds, belief, new Interval(low, high), reach / 8, accuracy);
      }
      if (round == 0) {
        reach *= Math.max(1, Math.abs(guess));
      }
      double before = probe(guess - reach, accuracy);
      double after = probe(guess + reach, accuracy);
      slope = Math.max(gentlest, (before - after) / (2 * reach));
      guess += reach * (before + after) / (before - after);
      if (high - low <= 4 * reach) {
        reach = Math.max(reach / NARROWING, LAST_REACH * width);
      }
    }
    Interval bracket = new Interval(low, high);
    boolean guessServes = bracket.width() > width && low <= guess && guess <= high;
    return new Crossing(bracket, guessServes ? guess : bracket.midpoint());
  }

  /** Moves the bracket if the sign at a subsidy is certain, and returns the estimated advantage. */
  private double probe(double subsidy, double accuracy) {
    if (subsidy <= low || subsidy >= high) {
      bounds.estimate(subsidy, accuracy);
    } else {
      int sign = sign(subsidy, accuracy);
      low = sign == 1 ? subsidy : low;
      high = sign == -1 ? subsidy : high;
    }
    return bounds.estimatedAdvantage(belief);
  }

  /** Where the estimated advantage is 0, or the end of the bracket that is nearer to that. */
  static double estimate(
      ConvexBounds bounds, double belief, Interval bracket, double tolerance, double accuracy) {
    UnivariateFunction advantage =
        subsidy -> {
          bounds.estimate(subsidy, accuracy);
          return bounds.estimatedAdvantage(belief);
        };
    try {
      return new BrentSolver(tolerance)
          .solve(MAX_EVALUATIONS, advantage, bracket.lower(), bracket.upper());
    } catch (NoBracketingException sameSign) {
      return sameSign.getFLo() > 0 ? bracket.upper() : bracket.lower();
    }
  }
}

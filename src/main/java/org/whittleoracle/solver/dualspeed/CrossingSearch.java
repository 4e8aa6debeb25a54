package org.whittleoracle.solver.dualspeed;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.whittleoracle.number.Interval;

/**
 * Finds where the best action of a dual-speed arm changes at one belief. Estimates only say where
 * to look: the bracket moves on certified signs alone.
 */
final class CrossingSearch {
  /**
   * The search certifies signs this far either side of its estimate: at first, and then at the end.
   */
  private static final double FIRST_REACH = 0.002;

  private static final double LAST_REACH = 0.45 * GridProgram.WIDTH;
  private static final double NARROWING = 16;
  private static final int MAX_ROUNDS = 80;
  private static final int MAX_EVALUATIONS = 1000;

  /** Grids tried for the sign at one subsidy. */
  private static final int ATTEMPTS = 5;

  private final double belief;
  private final double gap;
  private final ConvexBounds bounds;
  private double low;
  private double high;

  CrossingSearch(DualSpeedModel model, double belief) {
    this.belief = belief;
    gap = model.gap();
    bounds = new ConvexBounds(model, belief, model.fixedPoint());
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
    bounds.certify(subsidy, accuracy);
    int sign = bounds.play(belief).subtract(bounds.rest(belief)).sign();
    if (sign == 0) {
      bounds.refine();
    }
    return sign;
  }

  /** Narrows a range at whose ends playing, and then resting, is known to be optimal. */
  Interval bracket(Interval range) {
    low = range.lower();
    high = range.upper();
    double reach = FIRST_REACH;
    double guess = Double.NaN;
    // The advantage can fall as slowly as this for each unit of subsidy.
    double slope = gap;
    for (int round = 0;
        round < MAX_ROUNDS && high - low > GridProgram.WIDTH && !bounds.exhausted();
        round++) {
      double accuracy = reach * slope / 16;
      if (!(low <= guess && guess <= high)) {
        guess = estimate(bounds, belief, new Interval(low, high), reach / 8, accuracy);
      }
      double before = probe(guess - reach, accuracy);
      double after = probe(guess + reach, accuracy);
      slope = Math.max(gap, (before - after) / (2 * reach));
      guess += reach * (before + after) / (before - after);
      if (high - low <= 4 * reach) {
        reach = Math.max(reach / NARROWING, LAST_REACH);
      }
    }
    return new Interval(low, high);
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

package org.whittleoracle.solver.finite.bounds;

import java.util.Arrays;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.DoubleArithmetic;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/**
 * A horizon, as {@link Checkpoint#error} defines it, that holds for all policies of an arm at once.
 * It is small when the arm soon forgets where it started, however near 1 the discount is.
 */
public final class MixingBound {
  /** Far more than the rounding of the sums here, relative to 1, for any arm within the limits. */
  private static final double SLACK = 1e-9;

  /** The most steps over which the chance of reaching one state is followed. */
  private static final int MAX_STEPS = 24;

  /** A horizon this short is not worth the passes over the arm that might shorten it. */
  private static final Rational SHORT = Rational.of(1000);

  private MixingBound() {}

  /** Returns the horizon, or null if none is found, which needs average reward. */
  public static @Nullable Rational horizon(ArmData arm, Rational beta) {
    double[][] meanRows = {meanRow(arm.rows[ArmData.REST]), meanRow(arm.rows[ArmData.PLAY])};
    // Any two rows share this much of their mass, so each step shrinks the range of an error.
    Rational shared = DoubleArithmetic.exact(leastOverlap(arm, meanRows));
    Rational shrinking = beta.multiply(shared.complement()).complement();
    Rational horizon = shrinking.signum() == 0 ? null : shrinking.reciprocal();
    if (horizon == null || SHORT.isLessThan(horizon)) {
      double steps = mostStepsToOneState(arm, meanRows);
      if (steps < 1 / SLACK) {
        Rational byHitting = Rational.of(2 * (long) steps + 2);
        return horizon == null ? byHitting : horizon.min(byHitting);
      }
    }
    return horizon;
  }

  private static double[] meanRow(TransitionRow[] rows) {
    double[] mean = new double[rows.length];
    for (TransitionRow row : rows) {
      for (int k = 0; k < row.columns.length; k++) {
        mean[row.columns[k]] += row.weights[k];
      }
    }
    Arrays.setAll(mean, j -> mean[j] / rows.length);
    return mean;
  }

  /** Two rows share at least what each shares with a third, less the third's own mass. */
  private static double leastOverlap(ArmData arm, double[][] meanRows) {
    double[] third = new double[arm.states()];
    Arrays.setAll(third, j -> (meanRows[0][j] + meanRows[1][j]) / 2);
    double least = 1;
    for (TransitionRow[] rows : arm.rows) {
      for (TransitionRow row : rows) {
        double scale = 1 / row.total;
        double overlap = 0;
        for (int k = 0; k < row.columns.length; k++) {
          overlap += Math.min(row.weights[k] * scale, third[row.columns[k]]);
        }
        least = Math.min(least, overlap);
      }
    }
    return Math.max(2 * least - Arrays.stream(third).sum() - SLACK, 0);
  }

  /**
   * Bounds the expected steps to one much-visited state, from anywhere and under any policy. If m
   * steps reach it with a chance of at least q, the bound is m / q.
   */
  private static double mostStepsToOneState(ArmData arm, double[][] meanRows) {
    int n = arm.states();
    int target = 0;
    for (int j = 0; j < n; j++) {
      if (Math.min(meanRows[0][j], meanRows[1][j])
          > Math.min(meanRows[0][target], meanRows[1][target])) {
        target = j;
      }
    }
    double[] reached = new double[n];
    reached[target] = 1;
    double best = Double.POSITIVE_INFINITY;
    for (int steps = 1; steps <= MAX_STEPS; steps++) {
      double[] before = reached.clone();
      Arrays.setAll(
          reached,
          state ->
              Math.min(
                  arm.rows[ArmData.REST][state].mean(before),
                  arm.rows[ArmData.PLAY][state].mean(before)));
      reached[target] = 1;
      double chance = Arrays.stream(reached).min().orElse(0) - SLACK;
      best = chance > 0 ? Math.min(best, steps / chance) : best;
    }
    return best;
  }
}

package org.whittleoracle.solver.grid;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularMatrixException;

/**
 * Drives a contraction to its fixed point, with reduced-rank extrapolation between runs of sweeps.
 * It promises nothing: callers bound the error of what it leaves by the residual.
 */
final class ExtrapolatedIteration {
  /**
   * The sweeps between two extrapolations. Each extrapolation can remove one fewer than this many
   * slowly decaying parts of the error.
   */
  private static final int DEPTH = 5;

  /** Sweeps before each run, which damp the fast modes that an extrapolation stirs up. */
  private static final int SETTLING = 3;

  /** Keeps the small least-squares system solvable when the steps are nearly parallel. */
  private static final double RIDGE = 1e-13;

  private ExtrapolatedIteration() {}

  /** One pass of a contraction, in place. */
  interface Sweep {
    /** Returns the largest change. */
    double over(double[] values);
  }

  /** Sweeps until a pass changes little or the sweeps are spent; returns how many it took. */
  static int solve(Sweep sweep, double[] values, double tolerance, int maxSweeps) {
    double[][] iterates = new double[DEPTH + 1][values.length];
    int sweeps = 0;
    while (sweeps < maxSweeps) {
      double change = 0;
      for (int k = -SETTLING; k <= DEPTH; k++) {
        change = sweep.over(values);
        sweeps++;
        if (change <= tolerance) {
          return sweeps;
        } else if (k >= 0) {
          System.arraycopy(values, 0, iterates[k], 0, values.length);
        }
      }
      extrapolate(iterates, values);
      sweeps++;
      if (!(sweep.over(values) < 2 * change)) {
        System.arraycopy(iterates[DEPTH], 0, values, 0, values.length);
      }
    }
    return sweeps;
  }

  /** Takes the mean of the iterates, with weights summing to 1, whose step is the shortest. */
  private static void extrapolate(double[][] iterates, double[] values) {
    double[][] gram = new double[DEPTH][DEPTH];
    for (int a = 0; a < DEPTH; a++) {
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
          sum += (iterates[a + 1][i] - iterates[a][i]) * (iterates[b + 1][i] - iterates[b][i]);
        }
        gram[b][a] = sum;
        gram[a][b] = a == b ? sum * (1 + RIDGE) : sum;
      }
    }
    double[] weights;
    try {
      var solver =
          new LUDecomposition(new Array2DRowRealMatrix(gram), Double.MIN_NORMAL).getSolver();
      weights = solver.solve(new ArrayRealVector(DEPTH, 1)).toArray();
    } catch (SingularMatrixException noNewDirection) {
      return;
    }
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    if (total == 0 || !Double.isFinite(total)) {
      return;
    }
    for (int k = 0; k < DEPTH - 1; k++) {
      double share = weights[k] / total;
      for (int i = 0; i < values.length; i++) {
        values[i] += share * (iterates[k + 1][i] - iterates[DEPTH][i]);
      }
    }
  }
}

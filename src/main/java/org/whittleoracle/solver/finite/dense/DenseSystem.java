package org.whittleoracle.solver.finite.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.arithmetic.DenseLoops;
import org.whittleoracle.solver.finite.arm.ArmData;

/**
 * The linear system of one policy of a dense arm, eliminated once.
 *
 * <p>Its unknowns are the values less a constant, chosen so that the gain is their product with the
 * policy's mean row. So it serves both criteria, and is near the identity if the arm mixes fast.
 * With A its matrix and D the change that resting makes to each row, Gauss-Jordan elimination on
 * the columns of D stacked on A leaves D A^-1, up to a scale for each column: how a change of
 * reward in one state moves the advantage of playing in each.
 */
final class DenseSystem {
  /** A smaller pivot is rounding noise, or leaves too few digits to be worth going on. */
  static final double SMALLEST_PIVOT = 1e-11;

  /** Rows that {@link #solveAll} finishes together, and the rows of them that one task takes. */
  private static final int BLOCK = 64;

  private static final int TASK = 16;

  /** Dividing column s of this by {@code pivots[s]} gives column s of D A^-1. */
  final Tableau tableau;

  final double[] pivots;

  /** The states in which the policy rests. */
  final boolean[] resting;

  /** The mean of the policy's rows, with the discount. */
  final double[] meanRow;

  private final int n;

  /** For each step of a solution, the multiples of the other entries that it subtracts. */
  private final double[][] multiples;

  /** For each unknown, the entry in which those steps leave it. */
  private final int[] places;

  /**
   * Eliminates the system.
   *
   * @throws UndecidedException if the policy is multichain, or too nearly so
   */
  DenseSystem(DenseArm arm, boolean[] resting, int block) {
    this.resting = resting.clone();
    n = arm.states;
    meanRow = new double[n];
    for (int i = 0; i < n; i++) {
      int action = resting[i] ? ArmData.REST : ArmData.PLAY;
      DenseLoops.subtract(meanRow, arm.weights[action][i], -arm.scales[action][i] / n, 0, n);
    }
    tableau = new Tableau(stack(arm, resting, meanRow), block);
    pivots = new double[n];
    multiples = new double[n][];
    int[] swaps = new int[n];
    // Last row first, so that the rows still needed stay at the front of each column.
    for (int s = n - 1; s >= 0; s--) {
      double[] row = tableau.row(n + s, n);
      int largest = s;
      for (int j = 0; j < s; j++) {
        largest = Math.abs(row[j]) > Math.abs(row[largest]) ? j : largest;
      }
      double pivot = row[largest];
      if (!(Math.abs(pivot) >= SMALLEST_PIVOT)) {
        throw new UndecidedException("singular");
      }
      tableau.swap(s, largest);
      row[largest] = row[s];
      row[s] = 0;
      for (int j = 0; j < n; j++) {
        row[j] /= pivot;
      }
      tableau.update(tableau.column(s, n + s), n + s, row, n);
      pivots[s] = pivot;
      swaps[s] = largest;
      multiples[s] = row;
    }
    places = undoSwaps(multiples, swaps);
  }

  /**
   * Reorders the multiples so that a solution needs no swaps, and returns where its entries end.
   */
  private static int[] undoSwaps(double[][] multiples, int[] swaps) {
    int[] places = IntStream.range(0, swaps.length).toArray();
    for (int s = 0; s < swaps.length; s++) {
      double[] swapped = Arrays.copyOf(multiples[s], s);
      for (int j = 0; j < s; j++) {
        multiples[s][places[j]] = swapped[j];
      }
      places[s] = places[swaps[s]];
      places[swaps[s]] = s;
    }
    return places;
  }

  private static double[][] stack(DenseArm arm, boolean[] resting, double[] meanRow) {
    int n = arm.states;
    double[][] columns = new double[n][2 * n];
    // Eight rows at a time fill whole cache lines of the columns.
    DenseLoops.tasks((n + 7) / 8, n)
        .forEach(
            tile -> {
              for (int j = 0; j < n; j++) {
                for (int i = 8 * tile; i < Math.min(8 * tile + 8, n); i++) {
                  double rest = arm.scales[ArmData.REST][i] * arm.weights[ArmData.REST][i][j];
                  double play = arm.scales[ArmData.PLAY][i] * arm.weights[ArmData.PLAY][i][j];
                  columns[j][i] = play - rest;
                  columns[j][n + i] = (i == j ? 1 : 0) + (meanRow[j] - (resting[i] ? rest : play));
                }
              }
            });

    return columns;
  }

  /**
   * For some rewards of the policy, how much more the next state is worth after a rest than after a
   * play.
   */
  double[] leadsOfResting(double[] rewards) {
    return tableau.negatedProduct(
        IntStream.range(0, n).mapToDouble(s -> rewards[s] / pivots[s]).toArray(), n);
  }

  /**
   * Solves for many vectors of rewards together, mostly by products of matrices.
   *
   * @param rewards by vector, then state
   * @return by unknown, then vector
   */
  double[][] solveAll(double[][] rewards) {
    double[][] entries = new double[n][rewards.length];
    DenseLoops.tasks(n, n).forEach(s -> Arrays.setAll(entries[s], k -> rewards[k][s] / pivots[s]));
    for (int start = 0; start < n; start += BLOCK) {
      int from = start;
      int to = Math.min(start + BLOCK, n);
      // Each step reads the later entries as they were, and the earlier ones as they are now.
      for (int s = from; s < to; s++) {
        subtractRange(entries, s, s + 1, s + 1, to);
      }
      DenseLoops.tasks((to - from + TASK - 1) / TASK, n)
          .forEach(
              task -> {
                int first = from + task * TASK;
                subtractRange(entries, first, Math.min(first + TASK, to), 0, from);
                subtractRange(entries, first, Math.min(first + TASK, to), to, n);
              });
      for (int s = from; s < to; s++) {
        subtractRange(entries, s, s + 1, from, s);
      }
    }
    return Arrays.stream(places).mapToObj(place -> entries[place]).toArray(double[][]::new);
  }

  /** Does for a range of the steps the part that reads another range of the entries. */
  private void subtractRange(double[][] entries, int firstStep, int endStep, int from, int to) {
    DenseLoops.subtractProduct(
        Arrays.stream(entries, firstStep, endStep).toArray(double[][]::new),
        Arrays.stream(multiples, firstStep, endStep).toArray(double[][]::new),
        entries,
        from,
        to);
  }
}

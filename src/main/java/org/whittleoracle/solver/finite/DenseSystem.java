package org.whittleoracle.solver.finite;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.whittleoracle.number.UndecidedException;

/**
 * The linear system of one policy of a dense arm, eliminated once.
 *
 * <p>Its unknowns are the gain, in place 0, and the values of the other states relative to state 0,
 * so it serves both criteria. With A its matrix and D the change that resting makes to each row,
 * Gauss-Jordan elimination on the columns of D stacked on A leaves D A^-1, up to a scale for each
 * column: how a change of reward in one state moves the advantage of playing in each.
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
    tableau = new Tableau(stack(arm, resting), block);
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

  private static double[][] stack(DenseArm arm, boolean[] resting) {
    int n = arm.states;
    double[][] columns = new double[n][2 * n];
    // Eight rows at a time fill whole cache lines of the columns.
    DenseLoops.tasks((n + 7) / 8, n)
        .forEach(
            tile -> {
              for (int j = 1; j < n; j++) {
                for (int i = 8 * tile; i < Math.min(8 * tile + 8, n); i++) {
                  double rest = arm.scales[FiniteArm.REST][i] * arm.weights[FiniteArm.REST][i][j];
                  double play = arm.scales[FiniteArm.PLAY][i] * arm.weights[FiniteArm.PLAY][i][j];
                  columns[j][i] = play - rest;
                  columns[j][n + i] = (i == j ? 1 : 0) - (resting[i] ? rest : play);
                }
              }
            });
    Arrays.fill(columns[0], n, 2 * n, 1);
    return columns;
  }

  /** Returns the relative values of the policy for some rewards, in O(n^2) time. */
  double[] relativeValues(double[] rewards) {
    double[] entries = new double[n];
    Arrays.setAll(entries, s -> rewards[s] / pivots[s]);
    for (int s = 0; s < n; s++) {
      entries[s] -= DenseLoops.dot(multiples[s], entries);
    }
    double[] values = new double[n];
    Arrays.setAll(values, j -> j == 0 ? 0 : entries[places[j]]);
    return values;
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

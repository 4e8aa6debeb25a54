package org.whittleoracle.solver.finite;

import org.whittleoracle.number.UndecidedException;

/**
 * The linear system of the policy that always plays, eliminated once.
 *
 * <p>Its unknowns are the gain, in place 0, and the values of the other states relative to state 0,
 * so it serves both criteria. With A its matrix and D the change that resting makes to each row,
 * Gauss-Jordan elimination on the columns of D stacked on A leaves D A^-1, up to a scale for each
 * column: how a change of reward in one state moves the advantage of playing in each.
 */
final class AlwaysPlay {
  /** A smaller pivot is rounding noise, or leaves too few digits to be worth going on. */
  static final double SMALLEST_PIVOT = 1e-11;

  static final String SINGULAR = "a policy is multichain, or too nearly so for doubles";

  /** Dividing column s of this by {@code pivots[s]} gives column s of D A^-1. */
  final Tableau tableau;

  final double[] pivots;

  private final FiniteArm arm;
  private final double beta;
  private final int n;

  /** For each step: the column swapped into place, and the multiples of it that were subtracted. */
  private final int[] swaps;

  private final double[][] multiples;

  AlwaysPlay(FiniteArm arm, double beta, int block) {
    this.arm = arm;
    this.beta = beta;
    n = arm.states();
    tableau = new Tableau(stack(arm, beta), block);
    pivots = new double[n];
    swaps = new int[n];
    multiples = new double[n][];
    // Last row first, so that the rows still needed stay at the front of each column.
    for (int s = n - 1; s >= 0; s--) {
      double[] row = tableau.row(n + s, n);
      int largest = s;
      for (int j = 0; j < s; j++) {
        largest = Math.abs(row[j]) > Math.abs(row[largest]) ? j : largest;
      }
      double pivot = row[largest];
      if (Math.abs(pivot) < SMALLEST_PIVOT) {
        throw new UndecidedException(SINGULAR);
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
  }

  private static double[][] stack(FiniteArm arm, double beta) {
    int n = arm.states();
    double[][] rest = arm.transitions[0];
    double[][] play = arm.transitions[1];
    double[][] columns = new double[n][2 * n];
    // Eight rows at a time fill whole cache lines of the columns.
    Tableau.tasks((n + 7) / 8, n)
        .forEach(
            tile -> {
              for (int j = 0; j < n; j++) {
                for (int i = 8 * tile; i < Math.min(8 * tile + 8, n); i++) {
                  columns[j][i] = j == 0 ? 0 : beta * (play[i][j] - rest[i][j]);
                  columns[j][n + i] = j == 0 ? 1 : (i == j ? 1 : 0) - beta * play[i][j];
                }
              }
            });
    return columns;
  }

  /** Returns the gain and relative values of always playing for some rewards, in O(n^2) time. */
  double[] solve(double[] rewards) {
    double[] solution = new double[n];
    for (int s = 0; s < n; s++) {
      solution[s] = rewards[s] / pivots[s];
    }
    for (int s = 0; s < n; s++) {
      double entry = solution[s] - Tableau.dot(multiples[s], solution);
      solution[s] = solution[swaps[s]];
      solution[swaps[s]] = entry;
    }
    return solution;
  }

  /**
   * Returns, for resting and for playing in each state, the reward and what follows less the
   * state's own value, from the arm as given. Rest earns no subsidy here.
   */
  double[][] surpluses(double[] solution) {
    double[] relative = solution.clone();
    relative[0] = 0;
    double[][] surpluses = new double[2][n];
    Tableau.tasks(2 * n, n)
        .forEach(
            k -> {
              int i = k % n;
              double ahead = beta * Tableau.dot(arm.transitions[k / n][i], relative);
              surpluses[k / n][i] = arm.rewards[k / n][i] + ahead - relative[i] - solution[0];
            });
    return surpluses;
  }
}

package org.whittleoracle.solver.finite;

import java.util.Arrays;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * An arm with finitely many observed states, numbered from 0.
 *
 * <pre>{@code
 * double[][] rest = {{1, 0}, {0.5, 0.5}};
 * double[][] play = {{0, 1}, {0, 1}};
 * FiniteArm arm = FiniteArm.of(rest, play, new double[] {0, 0}, new double[] {-1, 2});
 * }</pre>
 *
 * <p>The arrays are copied. Each row of a matrix must sum to 1 within 1e-9, and is then scaled to
 * sum to exactly 1. Rewards may be negative, and at most 1e100 in size. Factories throw {@link
 * InputException} otherwise, and {@link LimitException} past {@link #MAX_STATES}.
 */
@SuppressWarnings("purity") // Only new arrays are filled, and none of them escapes.
public final class FiniteArm {
  /** The most states of an arm. Solving one takes about 56 bytes times the square of its states. */
  public static final int MAX_STATES = 5000;

  /** The most states for which fractions are kept, and so the most for an exact solution. */
  public static final int MAX_EXACT_STATES = 60;

  /** Far above the rounding of a sum of doubles, and far below any slip of the keyboard. */
  private static final double ROW_SUM_TOLERANCE = 1e-9;

  /** Keeps values, at most a reward over 1 - beta, inside the range of doubles. */
  private static final double MAX_REWARD = 1e100;

  /** By action (rest, play), then state, then next state. */
  final double[][][] transitions;

  /** By action, then state. */
  final double[][] rewards;

  /** The arm as given, for a small one. */
  final @Nullable Fractions fractions;

  /** Laid out as the doubles are; rows are not yet scaled. */
  record Fractions(Rational[][][] transitions, Rational[][] rewards) {}

  private FiniteArm(double[][][] matrices, double[][] earned, @Nullable Fractions exact) {
    int n = matrices[1].length;
    requireSize(n);
    transitions = new double[][][] {scaled("P0", matrices[0], n), scaled("P1", matrices[1], n)};
    rewards = new double[][] {checked("R0", earned[0], n), checked("R1", earned[1], n)};
    if (n > MAX_EXACT_STATES) {
      fractions = null;
    } else if (exact == null) {
      Rational[][][] both = {toFractions(matrices[0]), toFractions(matrices[1])};
      fractions = new Fractions(both, toFractions(earned));
    } else {
      fractions = exact;
    }
  }

  /**
   * Returns the arm with rest transitions P0 and rewards R0, and play transitions P1 and R1.
   *
   * @param p0 the chance of each next state under a rest, by state and then next state
   * @param p1 the same under a play
   * @param r0 the reward of a rest in each state, without any subsidy
   * @param r1 the reward of a play in each state
   */
  @SideEffectFree
  public static FiniteArm of(double[][] p0, double[][] p1, double[] r0, double[] r1) {
    Require.present("r0", r0);
    Require.present("r1", r1);
    requireSize(Require.present("p1", p1).length);
    Require.noNullIn("p0", p0);
    Require.noNullIn("p1", p1);
    return new FiniteArm(new double[][][] {p0, p1}, new double[][] {r0, r1}, null);
  }

  /** Returns the same for exact entries. */
  @SideEffectFree
  public static FiniteArm of(Rational[][] p0, Rational[][] p1, Rational[] r0, Rational[] r1) {
    Require.present("r0", r0);
    Require.present("r1", r1);
    requireSize(Require.present("p1", p1).length);
    Require.noNullIn("p0", p0);
    Require.noNullIn("p1", p1);
    Require.noNullIn("r0", r0);
    Require.noNullIn("r1", r1);
    Rational[][] earned = {r0, r1};
    return new FiniteArm(
        new double[][][] {toDoubles(p0), toDoubles(p1)},
        toDoubles(earned),
        new Fractions(new Rational[][][] {copy(p0), copy(p1)}, copy(earned)));
  }

  /**
   * Returns an arm that neither moves nor earns while it rests. Its Whittle indices are its Gittins
   * indices, as a reward per step.
   *
   * @param p1 the chance of each next state under a play, by state and then next state
   * @param r1 the reward of a play in each state
   */
  @SideEffectFree
  public static FiniteArm rested(double[][] p1, double[] r1) {
    Require.present("r1", r1);
    requireSize(Require.present("p1", p1).length);
    double[][] stay = new double[p1.length][p1.length];
    for (int state = 0; state < p1.length; state++) {
      stay[state][state] = 1;
    }
    return of(stay, p1, new double[p1.length], r1);
  }

  /** Returns the number of states. */
  @SideEffectFree
  public int states() {
    return rewards[0].length;
  }

  private static void requireSize(int n) {
    if (n == 0) {
      throw new InputException("P1: has no states");
    } else if (n > MAX_STATES) {
      throw new LimitException("P1: has more than the limit of " + MAX_STATES + " states");
    }
  }

  private static double[][] scaled(String name, double[][] matrix, int n) {
    requireLength(name, matrix.length, n, "rows");
    double[][] copy = new double[n][];
    for (int i = 0; i < n; i++) {
      String where = name + " row " + i;
      requireLength(where, matrix[i].length, n, "entries");
      double[] row = matrix[i].clone();
      double sum = 0;
      for (int j = 0; j < n; j++) {
        if (!(row[j] >= 0)) {
          throw new InputException(where + ", entry " + j + ": not a probability, got " + row[j]);
        }
        sum += row[j];
      }
      if (Math.abs(sum - 1) > ROW_SUM_TOLERANCE) {
        throw new InputException(where + ": must sum to 1, got " + sum);
      }
      for (int j = 0; j < n; j++) {
        row[j] /= sum;
      }
      copy[i] = row;
    }
    return copy;
  }

  private static double[] checked(String name, double[] rewards, int n) {
    requireLength(name, rewards.length, n, "entries");
    for (int i = 0; i < n; i++) {
      if (!(Math.abs(rewards[i]) <= MAX_REWARD)) {
        throw new InputException(
            name + " entry " + i + ": must be between -1e100 and 1e100, got " + rewards[i]);
      }
    }
    return rewards.clone();
  }

  private static void requireLength(String where, int length, int n, String what) {
    if (length != n) {
      throw new InputException(
          where + ": has " + length + " " + what + ", but P1 has " + n + " rows");
    }
  }

  private static Rational[][] toFractions(double[][] rows) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).mapToObj(Rational::of).toArray(Rational[]::new))
        .toArray(Rational[][]::new);
  }

  private static double[][] toDoubles(Rational[][] rows) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).mapToDouble(Rational::doubleValue).toArray())
        .toArray(double[][]::new);
  }

  private static Rational[][] copy(Rational[][] rows) {
    return Arrays.stream(rows)
        .map(row -> List.of(row).toArray(new Rational[0]))
        .toArray(Rational[][]::new);
  }
}

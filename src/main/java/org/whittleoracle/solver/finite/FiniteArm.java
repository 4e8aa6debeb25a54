package org.whittleoracle.solver.finite;

import static org.whittleoracle.solver.finite.arm.ArmData.PLAY;
import static org.whittleoracle.solver.finite.arm.ArmData.REST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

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
  /**
   * The most states of an arm that is given as full matrices. Solving a dense one takes about 64
   * bytes times the square of its states.
   */
  public static final int MAX_STATES = ArmData.MAX_FULL_STATES;

  /** The most states of an arm that is given as sparse rows. */
  public static final int MAX_SPARSE_STATES = 100_000;

  /** The most states for an exact solution. */
  public static final int MAX_EXACT_STATES = ArmData.MAX_EXACT_STATES;

  /** Keeps values, at most a reward over 1 - beta, inside the range of doubles. */
  static final double MAX_REWARD = 1e100;

  final ArmData data;

  private FiniteArm(TransitionRow[][] rows, double[][] earned, Rational @Nullable [][] exact) {
    int n = rows[PLAY].length;
    double[][] rewards = {checked("R0", earned[REST], n), checked("R1", earned[PLAY], n)};
    data = new ArmData(rows, rewards, exact);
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
    requireSize(Require.present("p1", p1).length, MAX_STATES);
    Require.noNullIn("p0", p0);
    Require.noNullIn("p1", p1);
    TransitionRow[][] rows = {fullRows("P0", p0, p1.length), fullRows("P1", p1, p1.length)};
    return new FiniteArm(rows, new double[][] {r0, r1}, null);
  }

  /** Returns the same for exact entries. */
  @SideEffectFree
  public static FiniteArm of(Rational[][] p0, Rational[][] p1, Rational[] r0, Rational[] r1) {
    Require.present("r0", r0);
    Require.present("r1", r1);
    requireSize(Require.present("p1", p1).length, MAX_STATES);
    Require.noNullIn("p0", p0);
    Require.noNullIn("p1", p1);
    Require.noNullIn("r0", r0);
    Require.noNullIn("r1", r1);
    return sparse(
        asMaps("P0", p0, p1.length), asMaps("P1", p1, p1.length), List.of(r0), List.of(r1));
  }

  /**
   * Returns the same from rows that list only the next states that can follow.
   *
   * <pre>{@code
   * List<Map<Integer, Double>> rest = List.of(Map.of(0, 1.0), Map.of(0, 0.5, 1, 0.5));
   * List<Map<Integer, Double>> play = List.of(Map.of(1, 1.0), Map.of(1, 1.0));
   * FiniteArm arm = FiniteArm.sparse(rest, play, List.of(0, 0), List.of(-1, 2));
   * }</pre>
   *
   * @param p0 for each state, a map from next states to their chances under a rest
   * @param p1 the same under a play
   * @param r0 the reward of a rest in each state, without any subsidy
   * @param r1 the reward of a play in each state
   * @throws LimitException past {@link #MAX_SPARSE_STATES}
   */
  @SideEffectFree
  public static FiniteArm sparse(
      List<? extends Map<Integer, ? extends Number>> p0,
      List<? extends Map<Integer, ? extends Number>> p1,
      List<? extends Number> r0,
      List<? extends Number> r1) {
    int n = Require.present("p1", p1).size();
    requireSize(n, MAX_SPARSE_STATES);
    TransitionRow[][] rows = {
      sparseRows("P0", Require.copyOf("p0", p0), n), sparseRows("P1", Require.copyOf("p1", p1), n)
    };
    Rational[][] exact = {
      fractions("R0", Require.copyOf("r0", r0)), fractions("R1", Require.copyOf("r1", r1))
    };
    return new FiniteArm(rows, new double[][] {nearest(exact[REST]), nearest(exact[PLAY])}, exact);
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
    int n = Require.present("p1", p1).length;
    requireSize(n, MAX_STATES);
    Require.noNullIn("p1", p1);
    List<Map<Integer, Double>> stay = IntStream.range(0, n).mapToObj(i -> Map.of(i, 1.0)).toList();
    TransitionRow[][] rows = {sparseRows("P0", stay, n), fullRows("P1", p1, n)};
    return new FiniteArm(rows, new double[][] {new double[n], r1}, null);
  }

  /** Returns the number of states. */
  @SideEffectFree
  public int states() {
    return data.states();
  }

  /**
   * Returns the chance of each state that can follow an action, scaled to sum to exactly 1.
   *
   * @param played true for a play, and false for a rest
   */
  @SideEffectFree
  public Map<Integer, Rational> chances(int state, boolean played) {
    TransitionRow row = data.rows[played ? PLAY : REST][requireState(state)];
    Rational[] weights = row.fractions();
    Rational total = Arrays.stream(weights).reduce(Rational.ZERO, Rational::add);
    Map<Integer, Rational> chances = new TreeMap<>();
    for (int k = 0; k < weights.length; k++) {
      if (weights[k].signum() > 0) {
        chances.put(row.columns[k], weights[k].divide(total));
      }
    }
    return Collections.unmodifiableMap(chances);
  }

  /**
   * Returns the reward of an action, without any subsidy.
   *
   * @param played true for a play, and false for a rest
   */
  @SideEffectFree
  public Rational reward(int state, boolean played) {
    return data.exactReward(played ? PLAY : REST, requireState(state));
  }

  /** Returns the number of states. The matrices may be too large to print. */
  @Override
  @SideEffectFree
  public String toString() {
    return "FiniteArm[states=" + states() + "]";
  }

  private int requireState(int state) {
    Require.within("state", state, 0, states() - 1);
    return state;
  }

  private static void requireSize(int n, int limit) {
    if (n == 0) {
      throw new InputException("P1: has no states");
    } else if (n > limit) {
      throw new LimitException("P1: has more than the limit of " + limit + " states");
    }
  }

  private static TransitionRow[] fullRows(String name, double[][] matrix, int n) {
    requireLength(name, matrix.length, n, "rows");
    int[] allStates = IntStream.range(0, n).toArray();
    TransitionRow[] rows = new TransitionRow[n];
    for (int i = 0; i < n; i++) {
      requireLength(name + " row " + i, matrix[i].length, n, "entries");
      rows[i] = TransitionRow.of(name + " row " + i, matrix[i], allStates);
    }
    return rows;
  }

  private static TransitionRow[] sparseRows(
      String name, List<? extends Map<Integer, ? extends Number>> matrix, int n) {
    requireLength(name, matrix.size(), n, "rows");
    return IntStream.range(0, n)
        .mapToObj(i -> TransitionRow.of(name + " row " + i, matrix.get(i), n))
        .toArray(TransitionRow[]::new);
  }

  private static List<Map<Integer, Rational>> asMaps(String name, Rational[][] matrix, int n) {
    List<Map<Integer, Rational>> rows = new ArrayList<>();
    for (Rational[] row : matrix) {
      requireLength(name + " row " + rows.size(), row.length, n, "entries");
      Map<Integer, Rational> entries = new HashMap<>();
      for (int j = 0; j < n; j++) {
        if (row[j].signum() != 0) {
          entries.put(j, row[j]);
        }
      }
      rows.add(entries);
    }
    return rows;
  }

  private static Rational[] fractions(String name, List<? extends Number> values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> TransitionRow.exact(name + " entry " + i, values.get(i)))
        .toArray(Rational[]::new);
  }

  private static double[] nearest(Rational[] values) {
    return Arrays.stream(values).mapToDouble(Rational::doubleValue).toArray();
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
}

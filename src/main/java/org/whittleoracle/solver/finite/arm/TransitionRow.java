package org.whittleoracle.solver.finite.arm;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.number.internal.Require;

/**
 * The chances of the next states after one action in one state, as weights that are not yet divided
 * by their total. A row that is mostly zeros lists only its other entries, however it was given.
 */
public final class TransitionRow {
  /** Far above the rounding of a sum of doubles, and far below any slip of the keyboard. */
  private static final double SUM_TOLERANCE = 1e-9;

  /** The next states, in increasing order. */
  public final int[] columns;

  public final double[] weights;

  /** The sum of the weights, within two roundings. */
  public final double total;

  /** The weights as given, or null if each double stands for its shortest decimal. */
  private final Rational @Nullable [] fractions;

  private TransitionRow(
      String where, int[] columns, double[] weights, Rational @Nullable [] fractions) {
    double sum = 0;
    double lost = 0;
    for (int k = 0; k < weights.length; k++) {
      if (!(weights[k] >= 0) || fractions != null && fractions[k].signum() < 0) {
        throw new InputException(
            where + ", entry " + columns[k] + ": not a probability, got " + weights[k]);
      }
      // Compensated summation, so that the error of the total does not grow with the row.
      double next = sum + weights[k];
      lost += Math.max(sum, weights[k]) - next + Math.min(sum, weights[k]);
      sum = next;
    }
    if (!(Math.abs(sum - 1) <= SUM_TOLERANCE)) {
      throw new InputException(where + ": must sum to 1, got " + sum);
    }
    this.columns = columns;
    this.weights = weights;
    this.fractions = fractions;
    total = sum + lost;
  }

  /** Copies a row with an entry for every state. Full rows share the one array of all states. */
  public static TransitionRow of(String where, double[] row, int[] allStates) {
    int[] used = new int[row.length];
    int count = 0;
    for (int j = 0; j < row.length; j++) {
      if (row[j] != 0) {
        used[count++] = j;
      }
    }
    if (2 * count > row.length) {
      return new TransitionRow(where, allStates, row.clone(), null);
    }
    int[] columns = Arrays.copyOf(used, count);
    return new TransitionRow(
        where, columns, Arrays.stream(columns).mapToDouble(j -> row[j]).toArray(), null);
  }

  /** Copies a row that maps next states to their chances. */
  public static TransitionRow of(String where, Map<Integer, ? extends Number> row, int states) {
    TreeMap<Integer, Number> sorted = new TreeMap<>();
    boolean allDoubles = true;
    for (Map.Entry<Integer, ? extends Number> entry : row.entrySet()) {
      int state = Require.present(where, entry.getKey());
      Number chance = Require.present(where + ", entry " + state, entry.getValue());
      if (state < 0 || state >= states) {
        throw new InputException(
            where + ": there is no state " + state + "; they run from 0 to " + (states - 1));
      }
      allDoubles &= chance instanceof Double;
      if (chance instanceof Double
          ? chance.doubleValue() != 0
          : exact(where, chance).signum() != 0) {
        sorted.put(state, chance);
      }
    }
    int[] columns = sorted.keySet().stream().mapToInt(Integer::intValue).toArray();
    if (allDoubles) {
      double[] weights = sorted.values().stream().mapToDouble(Number::doubleValue).toArray();
      return new TransitionRow(where, columns, weights, null);
    }
    Rational[] fractions =
        sorted.values().stream().map(chance -> exact(where, chance)).toArray(Rational[]::new);
    double[] weights = Arrays.stream(fractions).mapToDouble(Rational::doubleValue).toArray();
    return new TransitionRow(where, columns, weights, fractions);
  }

  /** Returns any number as a fraction, and names its place if it has none. */
  public static Rational exact(String where, Number value) {
    try {
      return Rational.of(value);
    } catch (InputException unreadable) {
      throw ErrorContext.add(where, unreadable);
    }
  }

  /** The exact weights, beside {@link #columns}. */
  public Rational[] fractions() {
    return fractions != null
        ? fractions
        : Arrays.stream(weights).mapToObj(Rational::of).toArray(Rational[]::new);
  }

  /** The expected value of the next state. */
  @SideEffectFree
  public double mean(double[] values) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += weights[k] * values[columns[k]];
    }
    return sum / total;
  }

  /** The weight of every state, in an array that must not be changed. */
  public double[] fullWeights(int states) {
    if (columns.length == states) {
      return weights;
    }
    double[] full = new double[states];
    for (int k = 0; k < columns.length; k++) {
      full[columns[k]] = weights[k];
    }
    return full;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TransitionRow row
        && Arrays.equals(columns, row.columns)
        && Arrays.equals(weights, row.weights)
        && Arrays.equals(fractions, row.fractions);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(columns) + Arrays.hashCode(weights);
  }
}

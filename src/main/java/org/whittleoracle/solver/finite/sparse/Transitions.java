package org.whittleoracle.solver.finite.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.Arithmetic;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/**
 * The discounted transition matrices of an arm in one arithmetic. A long row that many states
 * share, as when each of them restarts the arm, is converted once, and multiplied once for each
 * vector.
 *
 * @param <V> a vector of the arithmetic
 */
public final class Transitions<V extends @NonNull Object> {
  /** Shorter rows are not worth comparing. */
  private static final int LONG_ROW = 8;

  final int longestRow;

  private final Arithmetic<V> math;
  private final int n;
  private final V one;

  /** The rows of resting, and after them those of playing. */
  private final List<TransitionRow> rows;

  private final List<V> chances = new ArrayList<>();

  /** For each row, the place of the first row that equals it. */
  private final int[] originals;

  Transitions(Arithmetic<V> math, ArmData arm, Rational beta) {
    this.math = math;
    n = arm.states();
    one = math.scalar(Rational.ONE);
    rows = Arrays.stream(arm.rows).flatMap(Arrays::stream).toList();
    originals = new int[2 * n];
    Map<TransitionRow, Integer> seen = new HashMap<>();
    int longest = 0;
    for (int place = 0; place < 2 * n; place++) {
      TransitionRow row = rows.get(place);
      Integer first = row.columns.length < LONG_ROW ? null : seen.putIfAbsent(row, place);
      originals[place] = first == null ? place : first;
      chances.add(first == null ? math.discountedChances(row, beta) : chances.get(first));
      longest = Math.max(longest, row.columns.length);
    }
    longestRow = longest;
  }

  /** How many entries the different rows of an arm hold. */
  public static long distinctEntries(ArmData arm) {
    Set<TransitionRow> seen = new HashSet<>();
    return Arrays.stream(arm.rows)
        .flatMap(Arrays::stream)
        .filter(row -> row.columns.length < LONG_ROW || seen.add(row))
        .mapToLong(row -> row.columns.length)
        .sum();
  }

  /** The place of a state's row among those of both actions. */
  int place(int action, int state) {
    return action * n + state;
  }

  /** Adds one row to a vector. */
  void addRow(V target, int action, int state) {
    int place = place(action, state);
    math.addRow(target, rows.get(place).columns, chances.get(place), one, 0);
  }

  /** Adds to one entry of the target the discounted value of the state that follows an action. */
  void addAhead(V target, int i, int action, int state, V values) {
    int place = place(action, state);
    math.addDot(target, i, rows.get(place).columns, chances.get(place), values);
  }

  /** Returns that value for every action and state, each in its {@link #place}. */
  V ahead(V values) {
    V ahead = math.zeros(2 * n);
    for (int place = 0; place < 2 * n; place++) {
      if (originals[place] == place) {
        math.addDot(ahead, place, rows.get(place).columns, chances.get(place), values);
      } else {
        math.move(ahead, place, ahead, originals[place]);
      }
    }
    return ahead;
  }

  /** Returns the same for the actions of one policy alone, by state. */
  V ahead(V values, IntUnaryOperator policy) {
    V ahead = math.zeros(n);
    int[] firstUser = new int[2 * n];
    Arrays.fill(firstUser, -1);
    for (int state = 0; state < n; state++) {
      int original = originals[place(policy.applyAsInt(state), state)];
      if (firstUser[original] < 0) {
        firstUser[original] = state;
        math.addDot(ahead, state, rows.get(original).columns, chances.get(original), values);
      } else {
        math.move(ahead, state, ahead, firstUser[original]);
      }
    }
    return ahead;
  }
}

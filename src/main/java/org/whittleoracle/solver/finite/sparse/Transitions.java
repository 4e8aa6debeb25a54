package org.whittleoracle.solver.finite.sparse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.Arithmetic;
import org.whittleoracle.solver.finite.arithmetic.Pattern;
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

  /** The different rows. Each is owned by the first {@link #place} at which it stands. */
  private final Pattern pattern;

  private final V chances;

  /** For each place, its row in the pattern. */
  private final int[] rowAt;

  /** The places whose rows another place owns. */
  private final int[] repeats;

  Transitions(Arithmetic<V> math, ArmData arm, Rational beta) {
    this.math = math;
    n = arm.states();
    one = math.scalar(Rational.ONE);
    List<TransitionRow> rows = Arrays.stream(arm.rows).flatMap(Arrays::stream).toList();
    int[] firsts = firstPlaces(arm);
    int[] owners = IntStream.range(0, 2 * n).filter(place -> firsts[place] == place).toArray();
    repeats = IntStream.range(0, 2 * n).filter(place -> firsts[place] != place).toArray();
    rowAt = Arrays.stream(firsts).map(first -> Arrays.binarySearch(owners, first)).toArray();
    pattern = Pattern.of(owners, place -> rows.get(place).columns);
    chances = math.zeros(pattern.columns().length);
    for (int row = 0; row < owners.length; row++) {
      math.setChances(chances, pattern.starts()[row], rows.get(owners[row]), beta);
    }
    longestRow = rows.stream().mapToInt(row -> row.columns.length).max().orElse(0);
  }

  /** For each place, the first that has the same row. */
  private static int[] firstPlaces(ArmData arm) {
    int n = arm.states();
    Map<TransitionRow, Integer> seen = new HashMap<>();
    int[] firsts = new int[2 * n];
    for (int place = 0; place < 2 * n; place++) {
      TransitionRow row = arm.rows[place / n][place % n];
      Integer first = row.columns.length < LONG_ROW ? null : seen.putIfAbsent(row, place);
      firsts[place] = first == null ? place : first;
    }
    return firsts;
  }

  /** How many entries the different rows of an arm hold. */
  public static long distinctEntries(ArmData arm) {
    int n = arm.states();
    return Arrays.stream(firstPlaces(arm))
        .distinct()
        .mapToLong(place -> arm.rows[place / n][place % n].columns.length)
        .sum();
  }

  /** The place of a state's row among those of both actions. */
  int place(int action, int state) {
    return action * n + state;
  }

  /** Adds one row to a vector. */
  void addRow(V target, int action, int state) {
    math.addRow(target, pattern, chances, rowAt[place(action, state)], one, 0);
  }

  /**
   * How much more the next state is worth, with the discount, after an action than after the other.
   */
  V lead(int action, int state, V values) {
    V both = math.zeros(2);
    for (int side = 0; side < 2; side++) {
      math.addProducts(
          both, pattern.only(rowAt[place(action ^ side, state)], side), chances, 0, 1, values);
    }
    math.subtract(both, 0, both, 1);
    return both;
  }

  /** The discounted value of the next state for every action and state, each in its place. */
  V ahead(V values) {
    V ahead = math.zeros(2 * n);
    math.addProducts(ahead, pattern, chances, 0, pattern.owners().length, values);
    for (int place : repeats) {
      math.move(ahead, place, ahead, pattern.owners()[rowAt[place]]);
    }
    return ahead;
  }
}

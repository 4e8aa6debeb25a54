package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.arms.ArmArrays.Part;
import org.whittleoracle.io.read.arms.Layout.Axis;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.solver.finite.FiniteArm;

/** Checks the rows of one arm among some arrays, and makes the arm. */
final class ArmAssembly {
  /**
   * An arm with more entries than this goes to the solver in full matrices, if they can hold it.
   */
  private static final long MANY_ENTRIES = 500_000;

  private final ArmArrays arrays;
  private final int arm;
  private final int n;

  /** The line of the row that is being checked, or 0. */
  private long line;

  ArmAssembly(ArmArrays arrays, int arm) {
    this.arrays = arrays;
    this.arm = arm;
    n = arrays.states();
  }

  /** The line to name in a message about a failure of {@link #assemble}, or 0. */
  long line() {
    return line;
  }

  StoredArm assemble(@Nullable NumberRow discounts) {
    if (n > FiniteArm.MAX_SPARSE_STATES) {
      throw new LimitException(
          "P1: has more than the limit of " + FiniteArm.MAX_SPARSE_STATES + " states");
    }
    List<ChanceRow> play = chances(1);
    List<ChanceRow> rest = chances(0);
    List<List<Number>> earned = List.of(earnings(0), earnings(1));
    Optional<Rational> beta =
        discounts == null
            ? Optional.empty()
            : Optional.of(Rational.of(entry("beta", discounts, discounts.size == 1 ? 0 : arm)));
    line = 0;
    beta.ifPresent(Criterion::new);
    List<ChanceRow> all = Stream.concat(rest.stream(), play.stream()).toList();
    double miss = all.stream().mapToDouble(ChanceRow::miss).max().orElse(0);
    long entries = all.stream().mapToLong(row -> row.row().values.length).sum();
    FiniteArm made;
    if (entries > MANY_ENTRIES
        && all.stream().allMatch(ChanceRow::suitsDoubles)
        && n <= FiniteArm.MAX_STATES) {
      made =
          arrays.isRested()
              ? FiniteArm.rested(matrix(play), doubles(earned.get(1)))
              : FiniteArm.of(
                  matrix(rest), matrix(play), doubles(earned.get(0)), doubles(earned.get(1)));
    } else {
      Map<String, Integer> named = statesByKey(all);
      made =
          FiniteArm.sparse(
              arrays.isRested()
                  ? IntStream.range(0, n).mapToObj(i -> Map.of(i, (Number) 1.0)).toList()
                  : maps("P0", rest, named),
              maps("P1", play, named),
              earned.get(0),
              earned.get(1));
    }
    boolean single = arrays.isSinglePrecision() || miss > 0 && miss <= ChanceRow.SINGLE_NOISE;
    return new StoredArm(made, arrays.isRested(), miss, single, arrays.names(), beta);
  }

  private List<ChanceRow> chances(int action) {
    Part part = arrays.chances.get(action);
    List<ChanceRow> rows = new ArrayList<>();
    for (int state = 0; part != null && state < n; state++) {
      NumberRow row = part.layout().row(part.array(), Axis.NEXT, arm, action, state);
      Supplier<String> where = () -> part.name(action) + " row " + rows.size();
      line = row.line;
      if (row.size != NumberRow.SPARSE) {
        requireLength(where, row);
      }
      rows.add(ChanceRow.of(where, row));
    }
    return rows;
  }

  private void requireLength(Supplier<String> where, NumberRow row) {
    if (row.size == NumberRow.SPARSE) {
      throw new InputException(where.get() + ": expected a list of numbers");
    } else if (row.size != n) {
      throw new InputException(
          where.get() + ": has " + row.size + " entries, but P1 has " + n + " rows");
    }
  }

  /** The rewards of an action, less its costs. */
  private List<Number> earnings(int action) {
    List<Number> earned = byState(arrays.rewards.get(action), action);
    if (arrays.costs.containsKey(action)) {
      List<Number> costs = byState(arrays.costs.get(action), action);
      for (int state = 0; state < n; state++) {
        earned.set(state, Rational.of(earned.get(state)).subtract(Rational.of(costs.get(state))));
      }
    }
    return earned;
  }

  private List<Number> byState(@Nullable Part part, int action) {
    List<Number> values = new ArrayList<>(Collections.nCopies(n, 0.0));
    if (part != null) {
      NumberRow row = part.layout().row(part.array(), Axis.STATE, arm, action, 0);
      line = row.line;
      requireLength(() -> part.name(action), row);
      for (int place : row.places) {
        values.set(place, entry(part.name(action), row, place));
      }
    }
    return values;
  }

  private Number entry(String name, NumberRow row, int place) {
    int k = Arrays.binarySearch(row.places, place);
    line = row.line;
    if (k >= 0 && !Double.isFinite(row.values[k])) {
      throw new InputException(
          name + (row.size == 1 ? "" : ", " + row.entry(k)) + ": " + row.fault(k));
    }
    return k < 0 ? (Number) 0.0 : row.number(k);
  }

  /** The keys of sparse rows are the numbers of states, or else all are their names. */
  private Map<String, Integer> statesByKey(List<ChanceRow> rows) {
    Set<String> keys = new HashSet<>();
    rows.forEach(row -> keys.addAll(row.row().keys));
    Map<String, Integer> byNumber = new HashMap<>();
    Map<String, Integer> byName = new HashMap<>();
    for (int state = 0; state < n && !keys.isEmpty(); state++) {
      byNumber.put(String.valueOf(state), state);
      if (!arrays.names().isEmpty() && byName.put(arrays.names().get(state), state) != null) {
        return numbersAlone();
      }
    }
    byNumber.keySet().retainAll(keys);
    byName.keySet().retainAll(keys);
    if (byNumber.size() == keys.size()
        && byName.size() == keys.size()
        && !byName.equals(byNumber)) {
      throw new InputException(
          "states: the keys of the sparse rows could be these names or numbers from 0; rename the states");
    }
    return byName.size() > byNumber.size() ? byName : byNumber;
  }

  /** Names that repeat cannot serve as keys. */
  private Map<String, Integer> numbersAlone() {
    return IntStream.range(0, n).boxed().collect(Collectors.toMap(String::valueOf, state -> state));
  }

  private List<Map<Integer, Number>> maps(
      String name, List<ChanceRow> rows, Map<String, Integer> named) {
    List<Map<Integer, Number>> maps = new ArrayList<>();
    for (ChanceRow chances : rows) {
      NumberRow row = chances.row();
      line = row.line;
      try {
        maps.add(
            chances.byState(
                k ->
                    row.size == NumberRow.SPARSE
                        ? state(row.keys.get(row.places[k]), named)
                        : row.places[k]));
      } catch (InputException e) {
        throw ErrorContext.add(name + " row " + maps.size(), e);
      }
    }
    line = 0;
    return maps;
  }

  private int state(String key, Map<String, Integer> named) {
    Integer state = named.get(key);
    if (state == null) {
      throw new InputException("there is no state '" + key + "'; they run from 0 to " + (n - 1));
    }
    return state;
  }

  private static double[][] matrix(List<ChanceRow> rows) {
    return rows.stream().map(ChanceRow::doubles).toArray(double[][]::new);
  }

  private static double[] doubles(List<Number> values) {
    return values.stream().mapToDouble(Number::doubleValue).toArray();
  }
}

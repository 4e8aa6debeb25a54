package org.whittleoracle.io.read.arms;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.arms.ArmArrays.Part;
import org.whittleoracle.io.read.arms.Layout.Axis;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.solver.finite.FiniteArm;

/** Checks the rows of one arm among some arrays, and makes the arm. */
final class ArmAssembly {
  private final ArmArrays arrays;
  private final int arm;
  private final int n;

  /** The file and the line of the row that is being checked. */
  private Source source;

  private long line;

  ArmAssembly(ArmArrays arrays, int arm) {
    this.arrays = arrays;
    this.arm = arm;
    n = arrays.states();
    source = arrays.source();
  }

  /** Returns a failure of {@link #assemble} with its place and some context before it. */
  InputException placed(String context, InputException error) {
    return source.placed(source.place(line) + context, error);
  }

  private NumberRow reach(Part part, NumberRow row) {
    source = part.array().source();
    line = row.line;
    return row;
  }

  StoredArm assemble(Consumer<String> notes) {
    List<ChanceRow> play = chances(1);
    List<ChanceRow> rest = chances(0);
    List<ChanceRow> all = Stream.concat(rest.stream(), play.stream()).toList();
    Map<String, Integer> named = statesByKey(all);
    List<List<Number>> earned = List.of(earnings(0, rest, named), earnings(1, play, named));
    line = 0;
    Optional<Rational> beta = arrays.discount(arm);
    beta.ifPresent(Criterion::new);
    double miss = all.stream().mapToDouble(ChanceRow::miss).max().orElse(0);
    FiniteArm made;
    if (all.stream().mapToLong(row -> row.row().values.length).sum() > ChanceRow.MANY_ENTRIES
        && all.stream().allMatch(row -> row.row().size == n && (row.isLong() || row.fitsDoubles()))
        && n <= FiniteArm.MAX_STATES) {
      if (!all.stream().allMatch(ChanceRow::fitsDoubles)) {
        notes.accept(
            "the arm is too large to hold in fractions, so the results are for its scaled rows as doubles round them");
      }
      made =
          arrays.isRested()
              ? FiniteArm.rested(matrix(play), doubles(earned.get(1)))
              : FiniteArm.of(
                  matrix(rest), matrix(play), doubles(earned.get(0)), doubles(earned.get(1)));
    } else {
      made =
          FiniteArm.sparse(
              IntStream.range(0, n)
                  .mapToObj(
                      i -> arrays.isRested() ? Map.of(i, (Number) 1.0) : byState(0, rest, i, named))
                  .toList(),
              IntStream.range(0, n).mapToObj(i -> byState(1, play, i, named)).toList(),
              earned.get(0),
              earned.get(1));
    }
    boolean single = arrays.isSinglePrecision() || miss > 0 && miss <= ChanceRow.SINGLE_NOISE;
    return new StoredArm(made, arrays.isRested(), miss, single, arrays.names(), beta);
  }

  private List<ChanceRow> chances(int action) {
    Part part = arrays.chances.get(action);
    List<ChanceRow> rows = new ArrayList<>();
    long entries = 0;
    for (int state = 0; part != null && state < n; state++) {
      NumberRow row = reach(part, part.layout().row(part.array(), arm, action, state));
      Supplier<String> where = () -> part.name(action) + " row " + rows.size();
      if (row.size != NumberRow.SPARSE) {
        requireLength(where, row);
      }
      entries += row.values.length;
      ChanceRow.requireMemory(source, state + 1, entries, n);
      ChanceRow checked = ChanceRow.of(where, row);
      if (!checked.sumsToOne()) {
        throw new InputException(
            where.get()
                + ": sums to "
                + new BigDecimal(checked.sum())
                    .round(new MathContext(12))
                    .stripTrailingZeros()
                    .toPlainString()
                + ", not 1"
                + otherReading(part));
      }
      rows.add(checked);
    }
    return rows;
  }

  /** What else an array whose rows do not sum to 1 may be. */
  private String otherReading(Part part) {
    Layout layout = part.layout();
    NumberArray array = part.array();
    if (layout.length(array, Axis.NEXT) != n || LayoutChoice.sumsToOne(layout, array)) {
      return ", by more than rounding its digits explains";
    } else if (LayoutChoice.sumsToOne(layout.transposed(), array)) {
      return ", but the columns sum to 1; if each is the state that is left, give --layout "
          + layout.transposed().text();
    }
    return ", by more than rounding its digits explains"
        + (n == 2 ? "; if each entry is the chance of state 1, end --layout with good" : "");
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
  private List<Number> earnings(int action, List<ChanceRow> chances, Map<String, Integer> named) {
    List<Number> earned = expected(arrays.rewards.get(action), action, chances, named);
    if (arrays.costs.containsKey(action)) {
      List<Number> costs = expected(arrays.costs.get(action), action, chances, named);
      for (int state = 0; state < n; state++) {
        earned.set(state, Rational.of(earned.get(state)).subtract(Rational.of(costs.get(state))));
      }
    }
    return earned;
  }

  /** What is earned in each state. If it depends on the next state too, that is its exact mean. */
  private List<Number> expected(
      @Nullable Part part, int action, List<ChanceRow> chances, Map<String, Integer> named) {
    List<Number> values = new ArrayList<>(Collections.nCopies(n, 0.0));
    if (part == null) {
      return values;
    }
    Layout layout = part.layout();
    if (layout.has(Axis.NEXT)) {
      for (int state = 0; state < n; state++) {
        String where = part.name(action) + " row " + state;
        Map<Integer, Number> weights = byState(action, chances, state, named);
        NumberRow row = reach(part, layout.row(part.array(), arm, action, state));
        requireLength(() -> where, row);
        Rational sum = Rational.ZERO;
        Rational total = Rational.ZERO;
        for (Map.Entry<Integer, Number> next : weights.entrySet()) {
          Rational weight = Rational.of(next.getValue());
          sum = sum.add(weight.multiply(Rational.of(entry(where, row, next.getKey()))));
          total = total.add(weight);
        }
        values.set(state, sum.divide(total));
      }
    } else if (layout.has(Axis.STATE)) {
      NumberRow row =
          reach(
              part,
              part.array()
                  .along(layout.axes().indexOf(Axis.STATE), layout.index(arm, action, 0, 0)));
      requireLength(() -> part.name(action), row);
      Arrays.stream(row.places)
          .forEach(state -> values.set(state, entry(part.name(action), row, state)));
    } else {
      Collections.fill(
          values,
          entry(
              part.name(action), reach(part, part.array().at(layout.index(arm, action, 0, 0))), 0));
    }
    return values;
  }

  static Number entry(String name, NumberRow row, int place) {
    try {
      return row.numberAt(place);
    } catch (InputException e) {
      throw ErrorContext.add(name + (row.size == 1 ? "" : ", entry " + place), e);
    }
  }

  /** The keys of sparse rows are the numbers of states, or else all are their names. */
  private Map<String, Integer> statesByKey(List<ChanceRow> rows) {
    Set<String> keys = new HashSet<>();
    rows.forEach(row -> keys.addAll(row.row().keys));
    Map<String, Integer> byNumber = new HashMap<>();
    Map<String, Integer> byName = new HashMap<>();
    // Names that repeat cannot serve as keys.
    boolean distinct = !keys.isEmpty() && Set.copyOf(arrays.names()).size() == n;
    for (int state = 0; state < n && !keys.isEmpty(); state++) {
      byNumber.put(String.valueOf(state), state);
      if (distinct) {
        byName.put(arrays.names().get(state), state);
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

  private Map<Integer, Number> byState(
      int action, List<ChanceRow> rows, int state, Map<String, Integer> named) {
    NumberRow row = rows.get(state).row();
    try {
      return rows.get(state)
          .byState(
              k ->
                  row.size == NumberRow.SPARSE
                      ? state(row.keys.get(row.places[k]), named)
                      : row.places[k]);
    } catch (InputException e) {
      line = row.line;
      throw ErrorContext.add("P" + action + " row " + state, e);
    }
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

package org.whittleoracle.cli;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/** Flags for the belief that give a range, written as start:end:step. */
final class Sweep {
  private static final int MAX_POINTS = 1_000_001;

  private Sweep() {}

  /**
   * Returns each combination of the values of the flags that are sweeps; none if no flag is.
   *
   * @param applies whether the flag for a column is used
   */
  static List<Map<Column, Rational>> points(Map<Column, String> flags, Predicate<Column> applies) {
    List<Map<Column, Rational>> points = List.of(Map.of());
    for (Column column : CaseReader.BELIEFS) {
      String flag = flags.getOrDefault(column, "");
      if (flag.contains(":") && applies.test(column)) {
        List<Rational> values = values(column, flag, MAX_POINTS / points.size());
        points =
            points.stream()
                .flatMap(point -> values.stream().map(value -> with(point, column, value)))
                .toList();
      }
    }
    return points.get(0).isEmpty() ? List.of() : points;
  }

  private static Map<Column, Rational> with(
      Map<Column, Rational> point, Column column, Rational value) {
    if (point.isEmpty()) {
      return Map.of(column, value);
    }
    Map<Column, Rational> longer = new EnumMap<>(point);
    longer.put(column, value);
    return longer;
  }

  private static List<Rational> values(Column column, String flag, int most) {
    String name = column.label();
    boolean counts = column == Column.SEEN || column == Column.RESTS;
    List<Rational> parts =
        Arrays.stream((counts && flag.matches("[^:]*:[^:]*") ? flag + ":1" : flag).split(":", -1))
            .filter(part -> !part.isBlank())
            .map(part -> Row.of(Map.of(column, part.strip())).number(column))
            .toList();
    if (parts.size() != 3 || parts.get(2).signum() == 0) {
      throw new InputException(
          name
              + ": a sweep is start:end:step, such as 0:1:"
              + (counts ? "1" : "0.05")
              + ", got '"
              + flag
              + "'");
    } else if (!counts) {
      parts.subList(0, 2).forEach(end -> Require.exactProbability(name, end));
    }
    Rational start = parts.get(0);
    Rational steps = parts.get(1).subtract(start).divide(parts.get(2));
    if (steps.signum() < 0 || steps.signum() > 0 && steps.isLessThan(Rational.ONE)) {
      throw new InputException(
          name
              + ": the step of '"
              + flag
              + "' does not lead from its start to its end; a sweep is start:end:step");
    } else if (!steps.isLessThan(Rational.of(most))) {
      throw new LimitException(name + ": a sweep is limited to a million steps");
    }
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToObj(k -> start.add(parts.get(2).multiply(k)))
        .toList();
  }
}

package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.number.InputException;

/**
 * Puts the plays of a log in the order of their times, if every reading of those gives the same.
 */
final class TimeOrder {
  private final Table log;
  private final TimeColumns columns;

  /** By position, the time of each play. One with none takes that of its neighbour in the file. */
  private final Map<Integer, List<PlayTime>> times = new LinkedHashMap<>();

  private int plays;
  private long untimed;
  private boolean moved;

  TimeOrder(Table log, TimeColumns columns) {
    this.log = log;
    this.columns = columns;
    for (int position : columns.all()) {
      times.put(position, new ArrayList<>());
    }
  }

  /** Whether the log has times; if not, it keeps the order of its file. */
  boolean isTimed() {
    return !times.isEmpty();
  }

  void add(Row row) {
    plays++;
    times.forEach((position, earlier) -> add(columns.text(row, position, log), position, earlier));
  }

  private void add(String text, int position, List<PlayTime> earlier) {
    if (text.isEmpty()) {
      untimed += position == columns.rivals().get(0) ? 1 : 0;
      if (!earlier.isEmpty()) {
        earlier.add(earlier.get(earlier.size() - 1));
      }
      return;
    }
    PlayTime time = PlayTime.parse(text);
    if (time.form() == PlayTime.Form.NONE
        || !earlier.isEmpty()
            && !(time.isLike(earlier.get(0)) && time.isLike(earlier.get(earlier.size() - 1)))) {
      throw new InputException(
          heading(position)
              + ": '"
              + text
              + "' is not a time like the others, such as 2024-03-31 22:10");
    }
    while (earlier.size() < plays) {
      earlier.add(time);
    }
  }

  private String heading(int position) {
    return ListeningLog.heading(log, position);
  }

  /** Returns the places of the plays in the file, oldest first. */
  int[] sorted() {
    List<double[]> readings = new ArrayList<>();
    double[] within = readings(columns.within()).stream().findFirst().orElse(new double[plays]);
    for (int position : columns.rivals()) {
      List<double[]> own = readings(position);
      if (own.isEmpty() || agreed(own, within).isEmpty()) {
        throw log.source()
            .error(
                heading(position)
                    + ": the dates do not show whether the day or the month comes first; write them as 2024-03-31");
      }
      readings.add(own.get(0));
    }
    int[] order =
        agreed(readings, within)
            .orElseThrow(
                () ->
                    log.source()
                        .error(
                            columns.rivals().stream()
                                    .map(this::heading)
                                    .collect(Collectors.joining(" and "))
                                + " order the plays differently; choose one with --column time=HEADING"));
    moved = IntStream.range(0, plays).anyMatch(k -> order[k] != k);
    return order;
  }

  /** The different readings of a column under which all of its dates exist. */
  private List<double[]> readings(int position) {
    List<PlayTime> column = times.getOrDefault(position, List.of());
    if (column.stream().anyMatch(time -> time.form() == PlayTime.Form.NUMBER)) {
      return List.<double[]>of(column.stream().mapToDouble(PlayTime::number).toArray());
    }
    double[] dayFirst =
        Arrays.copyOf(column.stream().mapToDouble(PlayTime::dayFirst).toArray(), plays);
    double[] monthFirst =
        Arrays.copyOf(column.stream().mapToDouble(PlayTime::monthFirst).toArray(), plays);
    return (Arrays.equals(dayFirst, monthFirst)
            ? Stream.of(dayFirst)
            : Stream.of(dayFirst, monthFirst))
        .filter(seconds -> Arrays.stream(seconds).noneMatch(Double::isNaN))
        .toList();
  }

  /** The order of some reading, if no other has any play before one that comes earlier in it. */
  private Optional<int[]> agreed(List<double[]> readings, double[] within) {
    for (double[] seconds : readings) {
      int[] order = order(seconds, within);
      if (readings.stream()
          .allMatch(
              other ->
                  IntStream.range(1, plays)
                      .allMatch(k -> other[order[k - 1]] <= other[order[k]]))) {
        return Optional.of(order);
      }
    }
    return Optional.empty();
  }

  /** Plays at the same time keep the direction of the file, which may run from the newest back. */
  private int[] order(double[] seconds, double[] within) {
    Comparator<Integer> time =
        Comparator.<Integer>comparingDouble(k -> seconds[k]).thenComparingDouble(k -> within[k]);
    int trend = IntStream.range(1, plays).map(k -> time.compare(k, k - 1)).sum();
    return IntStream.range(0, plays)
        .mapToObj(k -> trend < 0 ? plays - 1 - k : k)
        .sorted(time)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The order that was taken, in words. */
  String description() {
    if (!isTimed()) {
      return "plays are in the order of the file, oldest first";
    }
    return "plays are in the order of "
        + columns.used().stream().map(this::heading).collect(Collectors.joining(" and "))
        + ", oldest first"
        + (moved ? ", which is not that of the file" : "")
        + (untimed > 0 ? ", and " + untimed + " with no time stay beside their neighbours" : "");
  }
}

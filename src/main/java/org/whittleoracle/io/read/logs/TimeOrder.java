package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;

/**
 * Puts the plays of a log in the order of their times.
 *
 * @param <T> a play
 */
final class TimeOrder<T extends @NonNull Object> {
  /** A log that must be sorted is held in memory, at about 100 bytes a play. */
  private static final int MAX_PLAYS = 10_000_000;

  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d{1,2}:\\d\\d.*");

  private final Table log;
  private final List<T> plays = new ArrayList<>();

  /** The time of each play. One with none takes that of its neighbour in the file. */
  private final List<PlayTime> times = new ArrayList<>();

  private long untimed;

  private TimeOrder(Table log) {
    this.log = log;
  }

  /**
   * Returns an order for a log whose first time can be read; nothing if it keeps the order of its
   * file.
   */
  static <T extends @NonNull Object> Optional<TimeOrder<T>> of(Table log) {
    String[] first = {""};
    if (log.has(Column.TIME) || log.has(Column.DATE)) {
      log.until(
          row -> {
            first[0] = text(row);
            return !first[0].isEmpty();
          });
    }
    if (PlayTime.parse(first[0]).isPresent()) {
      return Optional.of(new TimeOrder<>(log));
    } else if (!first[0].isEmpty()) {
      log.source()
          .note(
              "'"
                  + first[0]
                  + "' under "
                  + heading(log)
                  + " is no date, so the plays are taken in the order of the file, oldest first");
    }
    return Optional.empty();
  }

  private static String heading(Table log) {
    return log.heading(log.has(Column.TIME) ? Column.TIME : Column.DATE);
  }

  /** The date and the time of day may stand in two columns. */
  private static String text(Row row) {
    String time = row.has(Column.TIME) ? row.text(Column.TIME) : "";
    String date = row.has(Column.DATE) ? row.text(Column.DATE) : "";
    return time.isEmpty()
        ? date
        : !date.isEmpty() && TIME_OF_DAY.matcher(time).matches() ? date + " " + time : time;
  }

  void add(Row row, T play) {
    if (plays.size() == MAX_PLAYS) {
      throw new LimitException("more than the limit of " + MAX_PLAYS + " plays with times");
    }
    plays.add(play);
    String text = text(row);
    if (text.isEmpty()) {
      untimed++;
      if (!times.isEmpty()) {
        times.add(times.get(times.size() - 1));
      }
      return;
    }
    PlayTime time =
        PlayTime.parse(text)
            .orElseThrow(
                () ->
                    new InputException(
                        heading(log) + ": '" + text + "' is not a time such as 2024-03-31 22:10"));
    while (times.size() < plays.size()) {
      times.add(time);
    }
  }

  /** Returns the plays, oldest first, and notes how they were ordered. */
  List<T> sorted() {
    if (times.isEmpty()) {
      return plays;
    }
    List<int[]> orders =
        Stream.<ToDoubleFunction<PlayTime>>of(PlayTime::dayFirst, PlayTime::monthFirst)
            .map(reading -> times.stream().mapToDouble(reading).toArray())
            .filter(seconds -> Arrays.stream(seconds).noneMatch(Double::isNaN))
            .map(TimeOrder::order)
            .toList();
    if (orders.isEmpty() || !Arrays.equals(orders.get(0), orders.get(orders.size() - 1))) {
      throw log.source()
          .error(
              heading(log)
                  + ": the dates do not show whether the day or the month comes first; write them as 2024-03-31");
    }
    int[] order = orders.get(0);
    boolean moved = IntStream.range(0, order.length).anyMatch(k -> order[k] != k);
    log.source()
        .note(
            "plays are in the order of the time column "
                + heading(log)
                + (moved ? ", oldest first, which is not that of the file" : "")
                + (untimed > 0
                    ? "; " + untimed + " with no time stay beside their neighbours"
                    : ""));
    return Arrays.stream(order).mapToObj(plays::get).toList();
  }

  /** Plays at the same time keep the direction of the file, which may run from the newest back. */
  private static int[] order(double[] seconds) {
    int trend =
        IntStream.range(1, seconds.length)
            .map(k -> (int) Math.signum(seconds[k] - seconds[k - 1]))
            .sum();
    return IntStream.range(0, seconds.length)
        .mapToObj(k -> trend < 0 ? seconds.length - 1 - k : k)
        .sorted(Comparator.comparingDouble(k -> seconds[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}

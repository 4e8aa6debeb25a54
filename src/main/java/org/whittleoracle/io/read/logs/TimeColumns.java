package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.whittleoracle.io.read.Cell;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Header;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.logs.PlayTime.Form;

/**
 * Where a log keeps its times, as found from its headings and from what its columns hold.
 *
 * @param rivals the positions that may each hold the time of a play; none if the log has no times
 * @param within the position that orders the plays of one day, or -1
 * @param calendar the positions of the year, the month, the day and so on, if a date is kept in
 *     parts
 */
record TimeColumns(List<Integer> rivals, int within, List<Integer> calendar) {
  /** Headings of dates that are not those of plays, and of numbers that only look like times. */
  private static final Pattern OTHER =
      Pattern.compile(
          ".*(releas|publish|birth|added|join|signup|regist|expir|durat|length|phone|size|bytes|isrc|upc).*|.*id|dob");

  private static final List<String> CALENDAR =
      List.of("year", "month", "day", "hour", "minute", "second");
  private static final int DAY = CALENDAR.indexOf("day");

  static TimeColumns of(Table log) {
    Header header = log.header();
    int time = header.position(Column.TIME);
    Form timeForm = firstForm(log, Column.TIME);
    boolean given = header.isGiven(Column.TIME);
    if (timeForm == Form.MOMENT || given && time < 0) {
      return new TimeColumns(time < 0 ? List.of() : List.of(time), -1, List.of());
    }
    TimeColumns columns = search(log, timeForm, given);
    if (columns.rivals.isEmpty()) {
      requireReadable(log, Column.TIME);
      requireReadable(log, Column.DATE);
    }
    return columns;
  }

  /** Finds the times of a log whose column of times, if it has one, does not hold whole moments. */
  private static TimeColumns search(Table log, Form timeForm, boolean given) {
    Header header = log.header();
    int time = header.position(Column.TIME);
    int date = header.position(Column.DATE);
    Form dateForm = firstForm(log, Column.DATE);
    List<String> keys = header.headings().stream().map(Column::key).toList();
    // A day of the month orders nothing without its month and its year.
    boolean inParts =
        dateForm == Form.NUMBER && keys.get(date).equals("day") && keys.contains("month");
    List<Integer> calendar =
        inParts
            ? CALENDAR.stream().map(keys::indexOf).takeWhile(position -> position >= 0).toList()
            : List.of();
    boolean dated =
        dateForm != Form.NONE && dateForm != Form.CLOCK && !(inParts && calendar.isEmpty());
    boolean chosen = given && timeForm != Form.CLOCK || dated && header.isGiven(Column.DATE);
    List<Integer> rivals =
        new ArrayList<>(chosen || dateForm == Form.MOMENT ? List.of() : found(log, Form.MOMENT));
    if (dated) {
      rivals.add(date);
      // Small numbers may be the days of the week, beside a time that runs on through the log.
      if (timeForm == Form.NUMBER
          && !inParts
          && header.firstCells(date).stream().allMatch(cell -> cell.length() < 3)) {
        rivals.add(time);
      }
    } else if (timeForm == Form.NUMBER || timeForm == Form.DAY) {
      rivals.add(time);
      return new TimeColumns(
          rivals, timeForm == Form.DAY && rivals.size() == 1 ? finer(log) : -1, calendar);
    } else if (rivals.isEmpty()) {
      rivals.addAll(found(log, Form.DAY));
    } else {
      return new TimeColumns(rivals, -1, calendar);
    }
    int within =
        timeForm == Form.CLOCK || timeForm == Form.NUMBER
            ? time
            : dateForm == Form.MOMENT ? -1 : finer(log);
    return new TimeColumns(rivals, rivals.isEmpty() ? -1 : within, calendar);
  }

  private static String firstText(Table log, Column column) {
    Row first = log.has(column) ? log.first(row -> row.has(column) && !isMissing(row.text(column))).orElse(null) : null;
    return first == null ? "" : first.text(column);
  }

  private static Form firstForm(Table log, Column column) {
    return PlayTime.parse(firstText(log, column)).form();
  }

  /** Times in an unknown spelling must not leave the plays in the order of the file. */
  private static void requireReadable(Table log, Column column) {
    String text = firstText(log, column);
    if (text.matches(".*\\d.*") && PlayTime.parse(text).form() == Form.NONE) {
      throw log.source()
          .error(
              log.heading(column)
                  + ": '"
                  + text
                  + "' is not a time such as 2024-03-31 22:10; for the order of the file, give --column time=none");
    }
  }

  /** The time at a position; nothing if it holds no value. */
  String text(Row row, int position, Table log) {
    Column column = log.header().columnAt(position);
    String text =
        column == Column.TIME || column == Column.DATE
            ? row.text(column)
            : row.cells().get(position).value();
    return isMissing(text) ? "" : calendar.indexOf(position) == DAY ? joined(row) : text;
  }

  /** Puts the parts of a date together. Its month may be a number or a name. */
  private String joined(Row row) {
    List<String> parts = new ArrayList<>(Collections.nCopies(CALENDAR.size(), "00"));
    for (int k = 0; k < calendar.size(); k++) {
      String part = row.cells().get(calendar.get(k)).value().replaceFirst("\\.0+$", "");
      parts.set(k, part.length() == 1 ? "0" + part : part);
    }
    return (Cells.isNumber(parts.get(1)) ? "%s-%s-%s %s:%s:%s" : "%3$s %2$s %1$s %4$s:%5$s:%6$s")
        .formatted(parts.toArray());
  }

  private static boolean isMissing(String text) {
    return text.isEmpty() || text.equals("NA") || text.equals("NaN") || text.equals("NaT");
  }

  private static int finer(Table log) {
    List<Integer> finer =
        Stream.of(Form.MOMENT, Form.CLOCK).flatMap(form -> found(log, form).stream()).toList();
    return finer.size() == 1 ? finer.get(0) : -1;
  }

  /**
   * The columns with no known heading whose first cells are times, the finest of which has a form.
   */
  private static List<Integer> found(Table log, Form form) {
    Header header = log.header();
    List<Integer> found = new ArrayList<>();
    for (int position = 0; position < header.headings().size(); position++) {
      Set<Form> forms = EnumSet.noneOf(Form.class);
      header.firstCells(position).stream()
          .filter(text -> !isMissing(text))
          .forEach(text -> forms.add(PlayTime.parse(text).form()));
      if (forms.remove(form)
          && (forms.isEmpty() || form == Form.MOMENT && forms.equals(Set.of(Form.DAY)))
          && (header.columnAt(position) == null || header.columnAt(position) == Column.PLAYED)
          && !OTHER.matcher(Column.key(header.headings().get(position))).matches()
          && !describesItems(log, position)) {
        found.add(position);
      }
    }
    return found;
  }

  /** Whether items come again, but never with another value, as with the day of their release. */
  private static boolean describesItems(Table log, int position) {
    Map<String, Cell> byItem = new HashMap<>();
    AtomicLong rows = new AtomicLong();
    return log.first(
                row -> {
                  Cell cell = row.cells().get(position);
                  rows.incrementAndGet();
                  return !cell.equals(byItem.computeIfAbsent(row.text(Column.NAME), item -> cell));
                })
            .isEmpty()
        && byItem.size() < rows.get();
  }

  /** Every position that the order rests on. */
  List<Integer> used() {
    return Stream.concat(calendar.stream(), all().stream()).distinct().toList();
  }

  /** Every position that gives each play a time. */
  List<Integer> all() {
    return Stream.concat(rivals.stream(), Stream.of(within))
        .filter(position -> position >= 0)
        .distinct()
        .toList();
  }
}

package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.whittleoracle.io.read.Cell;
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
 */
record TimeColumns(List<Integer> rivals, int within) {
  /** Headings of dates that are not those of plays, and of numbers that only look like times. */
  private static final Pattern OTHER =
      Pattern.compile(
          ".*(releas|publish|birth|added|join|signup|regist|expir|durat|length|phone|size|bytes|isrc|upc).*|.*id|dob");

  static TimeColumns of(Table log) {
    Header header = log.header();
    int time = header.position(Column.TIME);
    int date = header.position(Column.DATE);
    Form timeForm = firstForm(log, Column.TIME);
    Form dateForm = firstForm(log, Column.DATE);
    boolean given = header.isGiven(Column.TIME);
    if (timeForm == Form.MOMENT || given && time < 0) {
      return new TimeColumns(time < 0 ? List.of() : List.of(time), -1);
    }
    int within = timeForm == Form.CLOCK || timeForm == Form.NUMBER ? time : -1;
    List<Integer> rivals = new ArrayList<>();
    if (dateForm == Form.NONE || dateForm == Form.CLOCK) {
      rivals.addAll(given && timeForm != Form.CLOCK ? List.of() : found(log, Form.MOMENT));
      if (timeForm == Form.NUMBER || timeForm == Form.DAY) {
        rivals.add(time);
        return new TimeColumns(
            rivals, timeForm == Form.DAY && rivals.size() == 1 ? finer(log) : -1);
      } else if (!rivals.isEmpty()) {
        return new TimeColumns(rivals, -1);
      }
      rivals.addAll(found(log, Form.DAY));
    } else {
      rivals.add(date);
      // Small numbers may be the days of the week, beside a time that runs on through the log.
      if (timeForm == Form.NUMBER
          && header.firstCells(date).stream().allMatch(cell -> cell.length() < 3)) {
        rivals.add(time);
      }
    }
    return new TimeColumns(
        rivals,
        rivals.isEmpty() ? -1 : within >= 0 || dateForm == Form.MOMENT ? within : finer(log));
  }

  private static Form firstForm(Table log, Column column) {
    return log.has(column)
        ? log.first(row -> row.has(column))
            .map(row -> PlayTime.parse(text(row, log.header().position(column), log)).form())
            .orElse(Form.NONE)
        : Form.NONE;
  }

  /** The text at a position; nothing if it holds no value. */
  static String text(Row row, int position, Table log) {
    Column column = log.header().columnAt(position);
    String text =
        column == Column.TIME || column == Column.DATE
            ? row.text(column)
            : row.cells().get(position).value();
    return isMissing(text) ? "" : text;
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

  /** Every position that is read. */
  List<Integer> all() {
    return Stream.concat(rivals.stream(), Stream.of(within))
        .filter(position -> position >= 0)
        .distinct()
        .toList();
  }
}

package org.whittleoracle.io.read;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.InputException;

/**
 * What a user has said about the tables of one command.
 *
 * @param columns for some columns, the heading under which each stands
 * @param header the headings of a file that has none, or nothing
 */
public record TableHints(Map<Column, String> columns, List<String> header) {
  /** No hints. */
  public static final TableHints NONE = new TableHints(Map.of(), List.of());

  /**
   * Reads the flags.
   *
   * @param columns each as NAME=HEADING
   */
  public static TableHints parse(List<String> columns, @Nullable String header) {
    Map<Column, String> headings = new EnumMap<>(Column.class);
    for (String pair : columns) {
      String[] parts = pair.split("=", 2);
      Column column = parts.length < 2 ? null : Column.named(parts[0]).orElse(null);
      if (column == null) {
        throw new InputException(
            "column: expected NAME=HEADING, where NAME is one of "
                + Arrays.stream(Column.values())
                    .map(Column::label)
                    .collect(Collectors.joining(", "))
                + "; got '"
                + pair
                + "'");
      } else if (headings.put(column, Cells.trim(parts[1])) != null) {
        throw new InputException("column: " + column.label() + " is given twice");
      }
    }
    return new TableHints(
        headings,
        header == null
            ? List.of()
            : Arrays.stream(header.split(",", -1)).map(Cells::trim).toList());
  }

  /** The column, if any, that the user has put under a heading. */
  Optional<Column> chosen(String heading) {
    return columns.keySet().stream().filter(column -> isChosen(column, heading)).findFirst();
  }

  /** Tells whether the user has put a column under a heading. */
  public boolean isChosen(Column column, String heading) {
    String chosen = columns.get(column);
    return chosen != null
        && (chosen.equals(heading)
            || !Column.key(heading).isEmpty() && Column.key(chosen).equals(Column.key(heading)));
  }

  /** How many different columns some headings name. */
  public long known(Collection<? extends String> headings) {
    return known(headings, EnumSet.allOf(Column.class));
  }

  /** The same among some columns. */
  public long known(Collection<? extends String> headings, Set<Column> among) {
    return headings.stream()
        .flatMap(
            heading ->
                chosen(heading)
                    .filter(among::contains)
                    .or(() -> Column.named(heading, among))
                    .stream())
        .distinct()
        .count();
  }

  /** Tells whether the user has said that a column is not to be read. */
  public boolean isOff(Column column) {
    return "none".equals(columns.get(column));
  }
}

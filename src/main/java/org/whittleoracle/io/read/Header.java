package org.whittleoracle.io.read;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The headings of a table, and where the columns that a command reads are among them. */
public final class Header {
  private final List<String> headings;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);

  Header(Source source, List<String> headings, Set<Column> wanted) {
    this.headings = List.copyOf(headings);
    for (int i = 0; i < headings.size(); i++) {
      String heading = headings.get(i);
      Column column = Column.named(heading).orElse(null);
      if (column == null || !wanted.contains(column)) {
        continue;
      }
      Integer earlier = positions.get(column);
      if (earlier != null && column.isUsual(headings.get(earlier)) == column.isUsual(heading)) {
        throw source.error(
            "columns '%s' and '%s' both mean %s; remove or rename one"
                .formatted(headings.get(earlier), heading, column.label()));
      } else if (earlier == null || column.isUsual(heading)) {
        positions.put(column, i);
      }
    }
  }

  /** Returns the headings as they were written. */
  public List<String> headings() {
    return headings;
  }

  @Nullable Integer position(Column column) {
    return positions.get(column);
  }

  /** The column that is read from a position, or null for an extra one. */
  public @Nullable Column columnAt(int position) {
    for (Map.Entry<Column, Integer> entry : positions.entrySet()) {
      if (entry.getValue() == position) {
        return entry.getKey();
      }
    }
    return null;
  }
}

package org.whittleoracle.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.index.qual.NonNegative;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Repeats a table's own columns in a result: known ones in standard form, extra ones as given. */
public final class Echo {
  private record Kept(String key, @NonNegative int position, @Nullable Column column) {}

  private final List<Kept> kept = new ArrayList<>();

  /** Keeps every column that has a heading; the row numbers of pandas and R have none. */
  public Echo(Table table) {
    Header header = table.header();
    Set<String> keys = new HashSet<>();
    for (int i = 0; i < header.headings().size(); i++) {
      Column column = header.columnAt(i);
      String heading = column == null ? Cells.unprotect(header.headings().get(i)) : column.label();
      if (!heading.isEmpty()) {
        String key = heading;
        for (int copy = 2; !keys.add(key); copy++) {
          key = heading + "." + copy;
        }
        kept.add(new Kept(key, i, column));
      }
    }
  }

  /** Returns the kept cells of a row that has been read without error. */
  public Fields of(Row row) {
    Fields fields = new Fields();
    for (Kept cell : kept) {
      Column column = cell.column();
      fields.put(
          cell.key(),
          column == null ? Cells.unprotect(row.cells().get(cell.position())) : value(row, column));
    }
    return fields;
  }

  private static @Nullable Object value(Row row, Column column) {
    String text = row.text(column);
    if (!row.has(column)) {
      return null;
    } else if (column == Column.TYPE) {
      return CaseReader.type(text);
    } else if (Cells.isPlainDecimal(text)) {
      return new Numeral(text);
    }
    String plain = row.number(column).toPlainString();
    return plain.contains("/") ? plain : new Numeral(plain);
  }
}

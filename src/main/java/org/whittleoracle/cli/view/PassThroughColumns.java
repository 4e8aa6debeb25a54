package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Header;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;

/** Repeats a table's own columns in a result: known ones in standard form, extra ones as given. */
public final class PassThroughColumns {
  private record Kept(String key, int position, @Nullable Column column) {}

  private final List<Kept> kept = new ArrayList<>();

  /** Keeps every column that has a heading, and the names of rows; mere row numbers are dropped. */
  public PassThroughColumns(Table table) {
    Header header = table.header();
    Set<String> keys = new HashSet<>();
    for (int i = 0; i < header.headings().size(); i++) {
      Column column = header.columnAt(i);
      String heading = column == null ? Cells.unprotect(header.headings().get(i)) : column.label();
      if (heading.isEmpty() && header.holdsRowNames(i)) {
        heading = Column.NAME.label();
      }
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
      return CaseReader.family(row).name();
    } else if (CaseReader.BELIEFS.contains(column)
        && column != Column.BELIEF
        && row.has(Column.BELIEF)) {
      // It was not read, so it need not be a number.
      return Cells.unprotect(text);
    } else if (Cells.isPlainDecimal(text)) {
      return new FormattedNumber(text);
    }
    String plain = row.number(column).toPlainString();
    return plain.contains("/") ? plain : new FormattedNumber(plain);
  }
}

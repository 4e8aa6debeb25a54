package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Cell;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Header;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.number.InputException;

/** Repeats a table's own columns in a result: known ones in standard form, extra ones as given. */
public final class PassThroughColumns {
  private record Kept(String key, int position, @Nullable Column column) {}

  /** The columns of no table. */
  public static final PassThroughColumns NONE = new PassThroughColumns(false, note -> {});

  private final List<Kept> kept = new ArrayList<>();
  private final List<Integer> dropped = new ArrayList<>();
  private final boolean inPlace;
  private final Consumer<String> notes;

  private PassThroughColumns(boolean inPlace, Consumer<String> notes) {
    this.inPlace = inPlace;
    this.notes = notes;
  }

  /**
   * Keeps every column that has a heading, and the names of rows; mere row numbers are dropped.
   *
   * @param inPlace whether the results will replace the table, so that no cell may be lost
   */
  public static PassThroughColumns of(Table table, boolean inPlace, Consumer<String> notes) {
    PassThroughColumns columns = new PassThroughColumns(inPlace, notes);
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
        columns.kept.add(new Kept(key, i, column));
      } else {
        columns.dropped.add(i);
      }
    }
    return columns;
  }

  /** Returns the kept cells of a row that has been read without error, and then its results. */
  public Fields before(Row row, Fields results) {
    Fields fields = new Fields();
    for (Kept cell : kept) {
      Column column = cell.column();
      fields.put(
          cell.key(),
          column == null
              ? extra(cell.key(), row.cells().get(cell.position()))
              : value(row, column));
    }
    for (String key : inPlace ? results.keys() : List.<String>of()) {
      String old = Fields.text(fields.get(key));
      if (!old.isEmpty() && !old.equals(Fields.text(results.get(key)))) {
        throw new InputException(
            key + ": -o would erase its " + old + " with a result; name another file");
      }
    }
    if (inPlace && dropped.stream().anyMatch(position -> !row.cells().get(position).isBlank())) {
      throw new InputException("-o would erase a column that has no heading; name another file");
    }
    return fields.putAll(results);
  }

  private @Nullable Object extra(String key, Cell cell) {
    if (cell.kind() == Cell.Kind.UNCOMPUTED) {
      notes.accept("under " + key + ", formulas that were never computed are left blank");
      return "";
    } else if (inPlace && cell.kind() != Cell.Kind.TEXT) {
      return cell.isBlank() ? null : new FormattedNumber(cell.text());
    }
    return Cells.unprotect(cell.text());
  }

  private static @Nullable Object value(Row row, Column column) {
    String text = row.text(column);
    if (!row.has(column)) {
      return null;
    } else if (column == Column.NAME) {
      return Cells.unprotect(text);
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

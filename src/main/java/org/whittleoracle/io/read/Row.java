package org.whittleoracle.io.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;

/** One row of a table, with flags standing in for the columns that the table lacks. */
public final class Row {
  private final @Nullable Header header;
  private final List<String> cells;
  private final Map<Column, String> flags;
  private final long line;

  Row(@Nullable Header header, List<String> cells, Map<Column, String> flags, long line) {
    this.header = header;
    this.cells = cells;
    this.flags = flags;
    this.line = line;
  }

  /** Returns the row that flags alone make. */
  public static Row of(Map<Column, String> flags) {
    return new Row(null, List.of(), flags, 0);
  }

  /** Returns this row with another value for one flag. */
  public Row withFlag(Column column, String text) {
    Map<Column, String> changed = new HashMap<>(flags);
    changed.put(column, text);
    return new Row(header, cells, changed, line);
  }

  /** Returns the line of the file on which the row starts, or else the number of the row. */
  public long line() {
    return Math.abs(line);
  }

  /** Returns that in words. */
  public String place() {
    return Source.lineOrRow(line);
  }

  /** Returns the text of every cell, in the order of the headings. */
  public List<String> cells() {
    return cells;
  }

  /** Returns the text under a column; empty if it is blank or missing. */
  public String text(Column column) {
    Header columns = header;
    Integer position = columns == null ? null : columns.position(column);
    if (columns == null || position == null) {
      return flags.getOrDefault(column, "");
    }
    String cell = cells.get(position);
    boolean percent = columns.headings().get(position).contains("%");
    return percent && !cell.isEmpty() && !cell.endsWith("%") ? cell + "%" : cell;
  }

  /** Tells whether there is a value under a column; R and pandas write NA and NaN for none. */
  public boolean has(Column column) {
    String text = text(column);
    return !text.isEmpty() && (header == null || !text.equals("NA") && !text.equals("NaN"));
  }

  /** Returns the text under a column, which must be there. */
  public String required(Column column) {
    String text = text(column);
    if (text.isEmpty()) {
      Header columns = header;
      String flag = "--" + column.label();
      String cause =
          columns == null
              ? "missing; give " + flag
              : columns.position(column) == null ? "no such column" : "is blank";
      throw new InputException(column.label() + ": " + cause);
    }
    return text;
  }

  /** Returns the number under a column, exactly as typed. */
  public Rational number(Column column) {
    String text = required(column);
    try {
      return Rational.parse(Cells.number(text));
    } catch (InputException e) {
      throw ErrorContext.add(column.label(), e);
    }
  }

  /** Returns the item's name, in the form of {@link Cells#name}. */
  public String name() {
    return Cells.name(required(Column.NAME));
  }
}

package org.whittleoracle.io.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;

/** One row of a table, with flags standing in for the columns that the table lacks. */
public final class Row {
  private final @Nullable Table table;
  private final List<Cell> cells;
  private final Map<Column, String> flags;
  private final long line;

  Row(@Nullable Table table, List<Cell> cells, Map<Column, String> flags, long line) {
    this.table = table;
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
    return new Row(table, cells, changed, line);
  }

  /** Returns the line of the file on which the row starts, or else the number of the row. */
  public long line() {
    return Math.abs(line);
  }

  /** Returns that in words. */
  public String place() {
    return Source.lineOrRow(line);
  }

  /** Returns every cell, in the order of the headings. */
  public List<Cell> cells() {
    return cells;
  }

  private int position(Column column) {
    return table == null ? -1 : table.header().position(column);
  }

  /**
   * Returns the text under a column; empty if it is blank or missing. A number has the meaning that
   * its heading and its column give it.
   */
  public String text(Column column) {
    Table from = table;
    int position = position(column);
    try {
      if (from == null || position < 0) {
        String flag = flags.getOrDefault(column, "");
        return column.mayBeLarge() && flag.contains(",")
            ? new DecimalMark().settle(flag, false, new DecimalMark())
            : flag;
      }
      Cell cell = cells.get(position);
      return column.isNumeric() ? from.number(position, column, cell) : cell.value();
    } catch (InputException e) {
      throw ErrorContext.add(column.label(), e);
    }
  }

  /** Tells whether there is a value under a column; R and pandas write NA and NaN for none. */
  public boolean has(Column column) {
    int position = position(column);
    String text = position < 0 ? flags.getOrDefault(column, "") : cells.get(position).text();
    return !text.isEmpty() && (position < 0 || !text.equals("NA") && !text.equals("NaN"));
  }

  /** Returns the text under a column, which must be there. */
  public String required(Column column) {
    String text = text(column);
    if (text.isEmpty()) {
      String cause =
          table == null
              ? "missing; give --" + column.label()
              : position(column) < 0 ? "no such column" : "is blank";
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
      Cell.Kind kind = position(column) < 0 ? Cell.Kind.TEXT : cells.get(position(column)).kind();
      throw kind == Cell.Kind.DATE || kind == Cell.Kind.TIME
          ? new InputException(
              column.label()
                  + ": the cell holds the "
                  + EnumNames.of(kind)
                  + " "
                  + text
                  + ", not a number")
          : ErrorContext.add(column.label(), e);
    }
  }

  /** Returns the item's name, in the form of {@link Cells#name}. */
  public String name() {
    return Cells.name(required(Column.NAME));
  }
}

package org.whittleoracle.io.read;

import java.util.List;
import org.whittleoracle.number.InputException;

/**
 * One value of a file, with the type that the file gives it.
 *
 * @param kind the type
 * @param text the value: a plain decimal for a number or a percentage, and ISO 8601 for a date or a
 *     time
 */
public record Cell(Kind kind, String text) {
  /** A cell with nothing in it. */
  public static final Cell BLANK = new Cell(Kind.BLANK, "");

  /** The types of cells. */
  public enum Kind {
    BLANK,
    /** What a person may have typed. It may spell a number or a date, in any country's way. */
    TEXT,
    NUMBER,
    /** A number that is shown as a percentage. Its text is 0.25 for 25%. */
    PERCENT,
    /** A day, perhaps with its time. */
    DATE,
    /** A time of day, or a length of time. */
    TIME,
    /** A formula with no result. Its text is the address of the cell. */
    UNCOMPUTED
  }

  /** Returns a cell of text, without the spaces around it. */
  public static Cell of(String text) {
    String trimmed = Cells.trim(text);
    return trimmed.isEmpty() ? BLANK : new Cell(Kind.TEXT, trimmed);
  }

  /** Returns the text of each cell. */
  public static List<String> texts(List<Cell> cells) {
    return cells.stream().map(Cell::text).toList();
  }

  /** Tells whether there is nothing in the cell. */
  public boolean isBlank() {
    return kind == Kind.BLANK;
  }

  /** Tells whether the cell is a number, or spells one. */
  public boolean isNumber() {
    return kind == Kind.NUMBER || kind == Kind.PERCENT || kind == Kind.TEXT && Cells.isNumber(text);
  }

  /** Returns the text, and refuses a formula that has none. */
  public String value() {
    if (kind == Kind.UNCOMPUTED) {
      throw new InputException(
          "cell "
              + text
              + " has a formula that was never computed; recalculate the workbook in a spreadsheet program and save it");
    }
    return text;
  }
}

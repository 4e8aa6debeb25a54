package org.whittleoracle.io.read;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.Lines.Line;

/** Rows of numbers in text or in a sheet, whose labels, if they have any, name no known columns. */
public final class Grid {
  /** What programs and spreadsheets show for a number that they could not compute. */
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)|[-+]?(nan|inf|infinity)|na|none|null|#(n/a|[a-z/0]+[!?])");

  /** A comma comes late, since between any of the others it is a decimal comma. */
  private static final char[] DELIMITERS = {';', '\t', '|', ',', ' '};

  private static final Pattern CORNER =
      Pattern.compile("|unnamed0|level0|arms?|states?|index|from\\w*");

  private Grid() {}

  /**
   * Hands on each row that has numbers.
   *
   * @return the row of labels above them, or nothing
   */
  public static List<String> read(Source source, Consumer<Line> rows) {
    List<String> header = List.of();
    int width = 0;
    // The bars at the ends of a line of Markdown separate nothing.
    int edge = !source.isZip() && source.start().strip().startsWith("| ") ? 1 : 0;
    try (Lines lines = new ReadAhead(open(source))) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        List<Cell> cells =
            line.cells()
                .subList(
                    Math.min(edge, line.cells().size()),
                    Math.max(line.cells().size() - edge, Math.min(edge, line.cells().size())));
        if (cells.stream().allMatch(Cell::isBlank) || isRemark(cells.get(0))) {
          continue;
        } else if (width == 0 && isHeader(cells)) {
          if (!HeadedLines.holdsOnlyUnits(cells)) {
            header = Cell.texts(cells);
          } else if (Cell.texts(cells).stream().anyMatch(unit -> unit.contains("%"))) {
            throw source.error(
                line.number(), "a row of units is not read here; put the % after each number");
          }
        } else {
          width = Math.max(width, cells.size());
          rows.accept(new Line(line.number(), cells));
        }
      }
    }
    // One cell is a title, unless it is a word such as "state" over a single column.
    boolean headsOneColumn =
        width == 1 && header.size() == 1 && CORNER.matcher(Column.key(header.get(0))).matches();
    boolean headsSeveral =
        header.stream().filter(text -> !text.isEmpty()).count() > 1 || header.indexOf("") == 0;
    return headsOneColumn || headsSeveral ? header : List.of();
  }

  /** A comment, or the last line of a series as pandas prints it. */
  private static boolean isRemark(Cell first) {
    return first.text().startsWith("#") && isLabel(first) || first.text().startsWith("dtype:");
  }

  /** Above numbered columns the corner is blank, or is a word such as "state". */
  private static boolean isHeader(List<Cell> cells) {
    List<String> values =
        Cell.texts(cells.stream().filter(cell -> !cell.isBlank() && !isLabel(cell)).toList());
    return values.isEmpty()
        || counts(values)
            && CORNER.matcher(Column.key(cells.get(0).text())).matches()
            && !cells.get(0).isNumber();
  }

  /** Nothing in a grid says what it is for, so there is no choosing between two of them. */
  private static Sheet sheet(Source source) {
    Workbook book = Workbook.open(source);
    List<String> grids =
        book.best(cells -> Math.min(cells.stream().filter(Cell::isNumber).count(), 2));
    if (grids.size() > 1) {
      throw source.error(
          "the sheets "
              + String.join(", ", grids)
              + " could each be meant; save the one that is as a file of its own");
    }
    return book.sheet(grids.get(0));
  }

  private static Lines open(Source source) {
    if (source.isZip()) {
      return sheet(source).open(0);
    }
    List<String> lines = source.start().lines().limit(Dialect.MAX_TITLE_LINES + 2).toList();
    for (char delimiter : DELIMITERS) {
      if (lines.stream()
          .filter(line -> line.indexOf(delimiter) >= 0 && !line.startsWith("#"))
          .map(
              line ->
                  DelimitedLines.split(line, delimiter).stream()
                      .filter(text -> !text.isEmpty())
                      .toList())
          .anyMatch(
              texts ->
                  texts.size() > 1
                      && (isValue(texts.get(1)) || isValue(texts.get(texts.size() - 1))))) {
        return new DelimitedLines(source, DelimitedLines.format(source, delimiter, ""), "");
      }
    }
    return new DelimitedLines(source, DelimitedLines.format(source, ',', ""), "");
  }

  /** Tells whether text is a number, or a word that stands for none. */
  public static boolean isValue(String text) {
    return Cells.isNumber(text) || NO_NUMBER.matcher(text).matches();
  }

  /** Tells whether a cell is other text than that. */
  public static boolean isLabel(Cell cell) {
    return cell.kind() == Cell.Kind.TEXT && !isValue(cell.text());
  }

  /** Tells whether some texts count up from 0 or from 1, as the numbers of rows do. */
  public static boolean counts(List<String> texts) {
    int first = !texts.isEmpty() && whole(texts.get(0)) == 1 ? 1 : 0;
    return IntStream.range(0, texts.size()).allMatch(k -> whole(texts.get(k)) == first + k);
  }

  /** Returns the count that some text spells, or -1. NumPy writes 2 as 2.0 or 2.000e+00. */
  public static int whole(String text) {
    String plain = Cells.number(text);
    double value = Cells.isNumber(text) && !plain.contains("/") ? Double.parseDouble(plain) : -1;
    return value >= 0 && value == (int) value ? (int) value : -1;
  }
}

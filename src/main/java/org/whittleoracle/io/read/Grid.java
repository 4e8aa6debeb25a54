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

  private Grid() {}

  /**
   * Hands on each row that has numbers.
   *
   * @return the row of labels above them, or nothing
   */
  public static List<String> read(Source source, Consumer<Line> rows) {
    List<String> header = List.of();
    boolean started = false;
    // The bars at the ends of a line of Markdown separate nothing.
    int edge = !source.isZip() && source.start().strip().startsWith("| ") ? 1 : 0;
    try (Lines lines = new ReadAhead(open(source))) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        List<Cell> cells =
            line.cells()
                .subList(
                    Math.min(edge, line.cells().size()),
                    Math.max(line.cells().size() - edge, Math.min(edge, line.cells().size())));
        if (cells.stream().allMatch(Cell::isBlank)
            || cells.get(0).text().startsWith("#") && isLabel(cells.get(0))) {
          continue;
        } else if (!started && isHeader(cells)) {
          header = Cell.texts(cells);
        } else {
          started = true;
          rows.accept(new Line(line.number(), cells));
        }
      }
    }
    // A title has one cell, and so has the heading of a single column, which tells nothing.
    return header.stream().filter(text -> !text.isEmpty()).count() > 1 || header.indexOf("") == 0
        ? header
        : List.of();
  }

  /** Above numbered columns the corner is blank, or is a word such as "state". */
  private static boolean isHeader(List<Cell> cells) {
    List<String> texts = Cell.texts(cells);
    int labels = 0;
    while (labels < cells.size() && (cells.get(labels).isBlank() || isLabel(cells.get(labels)))) {
      labels++;
    }
    return labels == cells.size()
        || isLabel(cells.get(cells.size() - 1))
        || labels > 0
            && counts(texts.subList(labels, texts.size()))
            && (labels > 1
                || Column.key(texts.get(0)).matches("|unnamed0|arms?|states?|index|from\\w*"));
  }

  private static Lines open(Source source) {
    if (source.isZip()) {
      return Workbook.open(source)
          .choose(cells -> cells.stream().anyMatch(Cell::isNumber) ? 1 : 0)
          .open(0);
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
    int first = !texts.isEmpty() && texts.get(0).equals("1") ? 1 : 0;
    return IntStream.range(0, texts.size())
        .allMatch(k -> texts.get(k).equals(String.valueOf(first + k)));
  }
}

package org.whittleoracle.io.read;

import static org.whittleoracle.io.read.DelimitedLines.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a delimited file is laid out, as found from its start.
 *
 * @param delimiter what separates the cells of the rows
 * @param headings the headings, with an empty one first if the rows have names and the header has
 *     no cell for them
 * @param written the cells of the header line, or nothing if the user gave the headings
 * @param title what stands before the rows, the header included
 */
record Dialect(char delimiter, List<String> headings, List<String> written, String title) {
  /** The delimiter of a sheet, whose cells need none. */
  private static final char NONE = 0;

  private static final int MAX_SHEET_ROWS = 1 << 20;

  static final int MAX_TITLE_LINES = 30;

  /** The rows that are looked at to settle the layout. */
  private static final int SAMPLED_ROWS = 20;

  /** Takes as header the first line, under any delimiter, that names the most known columns. */
  static Dialect detect(Source source, String start, TableHints hints) {
    List<String> lines =
        List.of(start.split("(?<=\n)|(?<=\r)(?!\n)", MAX_TITLE_LINES + SAMPLED_ROWS + 2));
    Dialect best = null;
    int rowsFrom = 0;
    long mostKnown = 0;
    for (int number = 0; number < Math.min(lines.size(), MAX_TITLE_LINES + 1); number++) {
      for (char delimiter : DelimitedLines.DELIMITERS) {
        List<String> cells = split(lines.get(number), delimiter);
        long known = score(cells, delimiter, hints);
        if (known > mostKnown) {
          mostKnown = known;
          rowsFrom = number + 1;
          best = new Dialect(delimiter, cells, cells, String.join("", lines.subList(0, rowsFrom)));
        }
      }
    }
    boolean commented = best != null && best.isCommented();
    List<String> rows =
        lines.stream()
            .skip(rowsFrom)
            .limit(SAMPLED_ROWS)
            .filter(line -> !line.isBlank() && !(commented && line.startsWith("#")))
            .toList();
    if (best != null) {
      return best.fittedTo(rows);
    }
    Dialect given =
        new Dialect(',', givenHeader(source, hints), List.of(), "").withDelimiterOf(rows);
    if (!rows.isEmpty() && split(rows.get(0), given.delimiter).size() < given.headings.size()) {
      throw source.error(
          "header: names " + given.headings.size() + " columns, but the first row has fewer");
    }
    return given;
  }

  /** Does the same for the top rows of a sheet. The title then has a line for each row above. */
  static Dialect ofSheet(Source source, List<Lines.Line> top, TableHints hints) {
    Dialect best = null;
    long mostKnown = 0;
    StringBuilder title = new StringBuilder();
    long lines = 0;
    List<Cell> header = List.of();
    for (Lines.Line line : top) {
      List<Cell> cells = line.cells();
      List<String> written = Cell.texts(cells);
      title.append(
          "\n".repeat((int) Math.max(Math.min(line.number(), MAX_SHEET_ROWS) - lines - 1, 0)));
      title.append(Cells.oneLine(String.join(",", written))).append('\n');
      lines = line.number();
      // A heading that is merged over several columns names the first of them.
      List<String> headings =
          IntStream.range(0, cells.size())
              .mapToObj(k -> k > 0 && cells.get(k) == cells.get(k - 1) ? "" : written.get(k))
              .toList();
      if (score(headings, NONE, hints) > mostKnown) {
        mostKnown = score(headings, NONE, hints);
        header = cells;
        best = new Dialect(NONE, headings, written, title.toString());
      }
    }
    if (top.isEmpty()) {
      throw source.error("the sheet is empty");
    }
    for (Cell heading : header) {
      // A heading that was never computed could be that of any column, so it is refused.
      source.naming(heading::value);
    }
    return best != null ? best : new Dialect(NONE, givenHeader(source, hints), List.of(), "");
  }

  /** Prose, or a row of a file with no header, may hold a known word by chance. */
  private static long score(List<String> cells, char delimiter, TableHints hints) {
    long known = hints.known(cells);
    boolean chance =
        (delimiter == ' ' || !hints.header().isEmpty())
            && 2 * known <= cells.stream().filter(cell -> !cell.equals("#")).count();
    return chance && !cells.equals(hints.header()) ? 0 : known;
  }

  private static List<String> givenHeader(Source source, TableHints hints) {
    if (hints.header().isEmpty()) {
      throw source.error(
          "no header row that names the columns, such as type,rho0,rho1,p,belief; give --header a,b,c if the file has none, or --column NAME=HEADING if it has other names");
    }
    return hints.header();
  }

  /**
   * NumPy's savetxt marks the header as a comment, and need not separate it as it does the rows.
   */
  private Dialect fittedTo(List<String> rows) {
    if (rows.isEmpty()) {
      return this;
    }
    if (isCommented()) {
      List<String> unmarked = new ArrayList<>(headings);
      unmarked.set(0, Cells.trim(headings.get(0).replaceFirst("^#+", "")));
      // A heading "#" may also stand over the numbers of the rows.
      if (unmarked.get(0).isEmpty()
          && !(fits(rows, delimiter, headings.size())
              && (delimiter != ' ' || startWithRowNames(rows, true)))) {
        unmarked.remove(0);
      }
      return new Dialect(delimiter, unmarked, written, title).withDelimiterOf(rows);
    } else if (fits(rows, delimiter, headings.size() + 1)
        && startWithRowNames(
            rows, headings.stream().anyMatch(heading -> Column.NAME.rank(heading) >= 0))) {
      // R's write.table and pandas' to_string give the column of row names no heading.
      return new Dialect(
          delimiter, Stream.concat(Stream.of(""), headings.stream()).toList(), written, title);
    }
    return this;
  }

  private Dialect withDelimiterOf(List<String> rows) {
    for (char other : DelimitedLines.DELIMITERS) {
      if (!fits(rows, delimiter, headings.size()) && fits(rows, other, headings.size())) {
        return new Dialect(other, headings, written, title);
      }
    }
    return this;
  }

  /** Whether most rows have some count of cells, the last of which is not always blank. */
  private static boolean fits(List<String> rows, char delimiter, int width) {
    List<List<String>> fitting =
        rows.stream()
            .map(row -> split(row, delimiter))
            .filter(cells -> cells.size() == width)
            .toList();
    return 2 * fitting.size() > rows.size()
        && fitting.stream().anyMatch(cells -> !cells.get(width - 1).isEmpty());
  }

  /**
   * Row names differ from each other. They are whole numbers, or quoted as the header is, or else
   * text that can be neither a number, a type, nor a piece of a name that holds the separator.
   */
  private boolean startWithRowNames(List<String> rows, boolean hasNameColumn) {
    List<String> firsts =
        rows.stream().flatMap(row -> split(row, delimiter).stream().limit(1)).toList();
    boolean quoted =
        Stream.concat(title.lines().skip(title.lines().count() - 1), rows.stream())
            .allMatch(line -> line.startsWith("\""));
    // Between commas, a leading 0 is more likely the start of a number with a decimal comma.
    String whole = delimiter == ',' ? "[1-9]\\d*" : "\\d+";
    return Set.copyOf(firsts).size() == firsts.size()
        && (quoted
            || firsts.stream()
                .allMatch(
                    first ->
                        first.matches(whole)
                            || !hasNameColumn
                                && !first.matches("(?i)[-+]?[.,]?\\d[-+\\d.,e%/]*|[ab]")));
  }

  boolean isCommented() {
    return !written.isEmpty() && written.get(0).startsWith("#");
  }
}

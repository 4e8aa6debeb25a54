package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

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
  private static final char[] DELIMITERS = {',', ';', '\t', '|', ' '};
  private static final Pattern EMPHASIS = Pattern.compile("^(\\*\\*|`)(.+)\\1$");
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
      for (char delimiter : DELIMITERS) {
        List<String> cells = split(lines.get(number), delimiter);
        long known = hints.known(cells);
        // Prose, or a row of a file with no header, may hold a known word by chance.
        boolean chance =
            (delimiter == ' ' || !hints.header().isEmpty())
                && 2 * known <= cells.stream().filter(cell -> !cell.equals("#")).count();
        boolean isGiven = !cells.isEmpty() && cells.equals(hints.header());
        if (known > mostKnown && (!chance || isGiven)) {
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
    } else if (hints.header().isEmpty()) {
      throw source.error(
          "no header row that names the columns, such as type,rho0,rho1,p,belief; give --header a,b,c if the file has none, or --column NAME=HEADING if it has other names");
    }
    Dialect given = new Dialect(',', hints.header(), List.of(), "").withDelimiterOf(rows);
    if (!rows.isEmpty() && split(rows.get(0), given.delimiter).size() < given.headings.size()) {
      throw source.error(
          "header: names " + given.headings.size() + " columns, but the first row has fewer");
    }
    return given;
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
    for (char other : DELIMITERS) {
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
        Stream.concat(title.lines().skip(firstLine() - 2), rows.stream())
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

  /** The line on which the rows start. */
  long firstLine() {
    return title.lines().count() + 1;
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(delimiter != ' ')
        .setTrailingData(true)
        .get();
  }

  private static List<String> split(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      Iterator<CSVRecord> records = parser.iterator();
      return records.hasNext() ? cells(records.next(), delimiter) : List.of();
    } catch (IOException | UncheckedIOException unbalancedQuote) {
      return List.of();
    }
  }

  /** The cells of a record, trimmed. Between bars they also lose the marks of Markdown. */
  static List<String> cells(CSVRecord record, char delimiter) {
    List<String> cells = new ArrayList<>();
    String escaped = "";
    for (String cell : record.values()) {
      if (delimiter == '|' && cell.endsWith("\\")) {
        escaped += cell.substring(0, cell.length() - 1) + (cell.endsWith(" \\") ? "| " : "|");
      } else if (delimiter == '|') {
        cells.add(EMPHASIS.matcher(Cells.trim(escaped + cell)).replaceFirst("$2"));
        escaped = "";
      } else if (delimiter != ' ' || !cell.isEmpty()) {
        cells.add(Cells.trim(cell));
      }
    }
    return cells;
  }
}

package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;

/** Text with commas, semicolons, tabs, bars or spaces between cells, and perhaps a title above. */
final class DelimitedRecords implements Records {
  private static final char[] DELIMITERS = {',', ';', '\t', '|', ' '};
  private static final int MAX_TITLE_LINES = 30;

  private final Source source;
  private final char delimiter;
  private final List<String> headings;
  private final int headerLine;

  /** Characters before the header. */
  private final int titleLength;

  private DelimitedRecords(
      Source source, char delimiter, List<String> headings, int headerLine, int titleLength) {
    this.source = source;
    this.delimiter = delimiter;
    this.headings = headings;
    this.headerLine = headerLine;
    this.titleLength = titleLength;
  }

  /** Takes as header the first line, under any delimiter, that names the most known columns. */
  static DelimitedRecords detect(Source source, String start) {
    DelimitedRecords best = null;
    long mostKnown = 0;
    int offset = 0;
    int number = 0;
    for (String line : start.split("(?<=\n)|(?<=\r)(?!\n)", MAX_TITLE_LINES + 2)) {
      if (++number > MAX_TITLE_LINES + 1) {
        break;
      }
      for (char delimiter : DELIMITERS) {
        List<String> cells = split(line, delimiter);
        long known = cells.stream().flatMap(cell -> Column.named(cell).stream()).distinct().count();
        boolean prose = delimiter == ' ' && 2 * known <= cells.size();
        if (known > mostKnown && !prose) {
          mostKnown = known;
          best = new DelimitedRecords(source, delimiter, cells, number, offset);
        }
      }
      offset += line.length();
    }
    if (best == null) {
      throw source.error("no header row that names the columns, such as type,rho0,rho1,p,belief");
    }
    return best;
  }

  private static CSVFormat format(char delimiter) {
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

  private static List<String> cells(CSVRecord record, char delimiter) {
    List<String> cells = new ArrayList<>();
    for (String cell : record.values()) {
      if (delimiter != ' ' || !cell.isEmpty()) {
        cells.add(Cells.trim(cell));
      }
    }
    return cells;
  }

  @Override
  public List<String> headings() {
    return headings;
  }

  @Override
  public void read(Visitor visitor) throws IOException {
    try (Meter reader = new Meter(source.open())) {
      reader.skip(titleLength);
      CSVParser parser = CSVParser.parse(reader, format(delimiter));
      Iterator<CSVRecord> records = parser.iterator();
      long rows = 0;
      for (long line = headerLine; hasNext(records, line); ) {
        List<String> cells = cells(records.next(), delimiter);
        reader.sinceRow = 0;
        // Skips blank rows, and the header wherever it recurs, as in files that were joined.
        if (!cells.equals(headings) && !isBlank(cells)) {
          visitor.row(line, fit(cells, ++rows, line));
        }
        line = headerLine + parser.getCurrentLineNumber();
      }
    }
  }

  private static boolean isBlank(List<String> cells) {
    for (String cell : cells) {
      // DOS programs end a file with control-Z, and Markdown ends a block with a fence.
      if (!cell.isEmpty() && !cell.equals("\u001a") && !cell.equals("```")) {
        return false;
      }
    }
    return true;
  }

  private boolean hasNext(Iterator<CSVRecord> records, long line) {
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw source.error(line, "a quote is never closed, or the row is past the limit of 1 MiB");
    }
  }

  /** Gives a row one cell for each heading, or says why it has too many. */
  private List<String> fit(List<String> cells, long rowNumber, long line) {
    int width = headings.size();
    if (cells.size() == width + 1 && cells.get(0).equals(Long.toString(rowNumber))) {
      // R's write.table numbers the rows and gives that column no heading.
      return cells.get(width).isEmpty() ? cells.subList(0, width) : cells.subList(1, width + 1);
    } else if (cells.size() > width && !isBlank(cells.subList(width, cells.size()))) {
      throw source.error(
          line,
          cells.size()
              + " cells under "
              + width
              + " headings; quote any name or decimal comma that holds the separator");
    }
    while (cells.size() < width) {
      cells.add("");
    }
    return cells.subList(0, width);
  }

  /** Stops a row that runs on past the limit. */
  private static final class Meter extends ProxyReader {
    private long sinceRow;

    Meter(Reader in) {
      super(in);
    }

    @Override
    protected void afterRead(int count) throws IOException {
      sinceRow += count;
      if (sinceRow > MAX_ROW_LENGTH) {
        throw new IOException("row too long");
      }
    }
  }
}

package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;

/** Text with commas, semicolons, tabs, bars or spaces between cells, and perhaps a title above. */
final class DelimitedRecords implements Records {
  private final Source source;
  private final Dialect dialect;

  DelimitedRecords(Source source, Dialect dialect) {
    this.source = source;
    this.dialect = dialect;
  }

  @Override
  public List<String> headings() {
    return dialect.headings();
  }

  @Override
  public void read(Visitor visitor) throws IOException {
    try (Meter reader = new Meter(source.open())) {
      reader.skip(dialect.title().length());
      CSVParser parser = CSVParser.parse(reader, Dialect.format(dialect.delimiter()));
      Iterator<CSVRecord> records = parser.iterator();
      long firstLine = dialect.firstLine();
      for (long line = firstLine; hasNext(records, line); ) {
        List<String> cells = Dialect.cells(records.next(), dialect.delimiter());
        reader.sinceRow = 0;
        if (!isBlank(cells) && !isDecoration(cells)) {
          visitor.row(line, fit(cells, line));
        }
        line = firstLine + parser.getCurrentLineNumber();
      }
    }
  }

  /**
   * The header where it recurs in joined files, the rule of a Markdown table, or NumPy's footer.
   */
  private boolean isDecoration(List<String> cells) {
    return cells.equals(dialect.written())
        || dialect.delimiter() == '|'
            && cells.stream().allMatch(cell -> cell.matches("(:?-[-+]*:?)?"))
        || dialect.isCommented() && (cells.get(0).equals("#") || cells.get(0).startsWith("# "));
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

  /** Gives a row one cell for each heading, or says why it cannot. */
  private List<String> fit(List<String> cells, long line) {
    int width = dialect.headings().size();
    if (cells.size() < width && dialect.delimiter() == ' ') {
      throw source.error(
          line,
          cells.size()
              + " cells under "
              + width
              + " headings, and spaces do not show which are missing; write NA for a blank, or quote a heading of two words");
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

package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyReader;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Lines.Line;

/** Text with commas, semicolons, tabs, bars or spaces between its cells. */
final class DelimitedLines implements Lines {
  static final char[] DELIMITERS = {',', ';', '\t', '|', ' '};
  private static final Pattern EMPHASIS = Pattern.compile("^(\\*\\*|`)(.+)\\1$");

  private final Source source;
  private final CSVFormat format;
  private final Meter text;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final String title;
  private final long titleLines;

  /** Whether the whole file is known to close every quote at the end of a cell. */
  private boolean wellQuoted;

  /**
   * Starts to read.
   *
   * @param title the text before the rows
   */
  DelimitedLines(Source source, CSVFormat format, String title) {
    Meter meter = new Meter(source.open());
    this.source = source;
    this.format = format;
    this.title = title;
    titleLines = title.lines().count();
    text = meter;
    source.reading(() -> meter.skip(title.length()));
    parser = source.reading(() -> CSVParser.parse(meter, format));
    records = parser.iterator();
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

  /** Many programs join cells with tabs and quote nothing, so that a quote is only a character. */
  @SuppressWarnings(
      "nullness:argument") // Commons CSV documents null as the way to turn quoting off.
  static CSVFormat format(Source source, char delimiter, String title) {
    CSVFormat quoted = format(delimiter);
    return delimiter == '\t' && source.contains('"') && !isWellQuoted(source, quoted, title)
        ? quoted.builder().setQuote(null).get()
        : quoted;
  }

  /** Two stray quotes may pass for a pair, but then one cell holds the separators of whole rows. */
  private static boolean holdsRows(String cell, char delimiter, int width) {
    return cell.indexOf(delimiter) >= 0
        && cell.chars().filter(c -> c == delimiter).count()
            == (cell.lines().filter(line -> !line.isEmpty()).count() - 1) * (width - 1);
  }

  private static boolean isWellQuoted(Source source, CSVFormat format, String title) {
    try (DelimitedLines strict =
        new DelimitedLines(source, format.builder().setTrailingData(false).get(), title)) {
      for (CSVRecord record : strict.parser) {
        strict.text.sinceRow = 0;
        for (String cell : record) {
          if (format.getDelimiterString().equals("\t") && holdsRows(cell, '\t', record.size())) {
            return false;
          }
        }
      }
      return true;
    } catch (UncheckedIOException strayQuote) {
      return false;
    }
  }

  @Override
  public @Nullable Line next() {
    long before = parser.getCurrentLineNumber();
    long line = titleLines + before + 1;
    try {
      if (!records.hasNext()) {
        return null;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CharacterCodingException wrong
          ? Source.failure(source.name(), wrong)
          : source.error(line, "a quote is never closed, or the row is past the limit of 1 MiB");
    }
    char delimiter = format.getDelimiterString().charAt(0);
    List<Cell> cells = cells(records.next(), delimiter);
    text.sinceRow = 0;
    if (parser.getCurrentLineNumber() > before + 1) {
      wellQuoted = wellQuoted || isWellQuoted(source, format, title);
      if (!wellQuoted) {
        throw source.error(
            line,
            "a quote opens here and takes in the next line; if it is part of a cell, write it twice and quote the cell");
      } else if (cells.stream().anyMatch(cell -> holdsRows(cell.text(), delimiter, cells.size()))) {
        source.note(
            "a quote on line "
                + line
                + " makes one cell of what look like several rows; if it is part of a cell, write it twice and quote the cell");
      }
    }
    return new Line(line, cells);
  }

  /** The cells of one line; none if it leaves a quote open. */
  static List<String> split(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      Iterator<CSVRecord> records = parser.iterator();
      return records.hasNext() ? Cell.texts(cells(records.next(), delimiter)) : List.of();
    } catch (IOException | UncheckedIOException unbalancedQuote) {
      return List.of();
    }
  }

  /** Between bars, cells lose the marks of Markdown. */
  private static List<Cell> cells(CSVRecord record, char delimiter) {
    List<Cell> cells = new ArrayList<>(record.size());
    String escaped = "";
    for (String cell : record.values()) {
      if (delimiter == '|' && cell.endsWith("\\")) {
        escaped += cell.substring(0, cell.length() - 1) + (cell.endsWith(" \\") ? "| " : "|");
      } else if (delimiter == '|') {
        cells.add(Cell.of(EMPHASIS.matcher(Cells.trim(escaped + cell)).replaceFirst("$2")));
        escaped = "";
      } else if (delimiter != ' ' || !cell.isEmpty()) {
        // DOS programs end a file with control-Z, and Markdown ends a block with a fence.
        cells.add(cell.equals("\u001a") || cell.equals("```") ? Cell.BLANK : Cell.of(cell));
      }
    }
    boolean rule =
        delimiter == '|' && cells.stream().allMatch(cell -> cell.text().matches("(:?-[-+]*:?)?"));
    return rule ? new ArrayList<>() : cells;
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(parser);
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
      if (sinceRow > MAX_LENGTH) {
        throw new IOException("row too long");
      }
    }
  }
}

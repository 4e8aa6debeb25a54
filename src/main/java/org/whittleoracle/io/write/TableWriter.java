package org.whittleoracle.io.write;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Cells;

/** Streams rows as aligned text, CSV, TSV or a JSON list. The first row's keys are the columns. */
public final class TableWriter {
  /** Text columns are sized to this many rows; later rows stream past. */
  private static final int SIZING_ROWS = 10_000;

  /** A longer cell overflows its column instead of widening it. */
  private static final int MAX_WIDTH = 44;

  private final PrintWriter out;
  private final Format format;
  private final CSVFormat delimited;
  private final @Nullable NpyWriter array;
  private final List<Fields> held = new ArrayList<>();
  private final Map<String, Integer> widths = new HashMap<>();
  private List<String> columns = List.of();
  private long rows;

  /**
   * Starts a table.
   *
   * @param array takes the rows in place of the text, if there is one
   */
  TableWriter(PrintWriter out, Format format, char delimiter, @Nullable NpyWriter array) {
    this.out = out;
    this.format = format;
    this.array = array;
    delimited = CSVFormat.DEFAULT.builder().setDelimiter(delimiter).get();
  }

  /** Adds a row. */
  public void add(Fields row) {
    if (array != null) {
      array.add(row);
      return;
    } else if (rows++ == 0) {
      columns = row.keys();
      if (format != Format.JSON) {
        Fields headings = new Fields();
        columns.forEach(column -> headings.put(column, column));
        write(headings);
      }
    }
    write(row);
  }

  /** Ends the table. In text, a short one loses the columns that are blank in every row. */
  public void finish() {
    if (format == Format.TEXT && rows <= SIZING_ROWS) {
      columns =
          columns.stream()
              .filter(
                  column ->
                      held.stream().skip(1).anyMatch(row -> !shown(row.get(column)).isEmpty()))
              .toList();
    }
    if (format == Format.JSON) {
      out.write(rows == 0 ? "[]\n" : "\n]\n");
    }
    release();
  }

  private void write(Fields row) {
    switch (format) {
      case JSON -> out.write((rows == 1 ? "[\n  " : ",\n  ") + JsonWriter.line(row));
      case CSV -> out.write(csv(row));
      case TEXT -> {
        held.add(row);
        if (rows <= SIZING_ROWS) {
          for (String column : columns) {
            widths.merge(column, Math.min(shown(row.get(column)).length(), MAX_WIDTH), Math::max);
          }
        } else {
          release();
        }
      }
    }
  }

  private String csv(Fields row) {
    StringBuilder line = new StringBuilder();
    boolean first = true;
    for (String column : columns) {
      Object value = row.get(column);
      String text = Fields.text(value);
      if (value instanceof FormattedNumber || value instanceof Number || text.isEmpty()) {
        line.append(first ? "" : delimited.getDelimiterString()).append(text);
      } else {
        try {
          delimited.print(Cells.protect(text), line, first);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      first = false;
    }
    return line.append('\n').toString();
  }

  private void release() {
    for (Fields row : held) {
      StringBuilder line = new StringBuilder();
      for (String column : columns) {
        String text = shown(row.get(column));
        int padding = Math.max(widths.getOrDefault(column, 0) - text.length(), 0);
        line.append(text).append(" ".repeat(padding + 2));
      }
      out.write(line.toString().stripTrailing() + "\n");
    }
    held.clear();
  }

  private static String shown(@Nullable Object value) {
    return value instanceof FormattedNumber number
        ? number.text()
        : Cells.oneLine(Fields.text(value));
  }
}

package org.whittleoracle.io.write;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.whittleoracle.io.read.Cells;

/**
 * A command's results, held back until it has succeeded, so that an error never leaves half of
 * them. Large results wait in a temporary file.
 */
public final class Output implements AutoCloseable {
  private final HeldBytes held = new HeldBytes();
  private final PrintWriter writer =
      new PrintWriter(new BufferedWriter(new OutputStreamWriter(held, StandardCharsets.UTF_8)));
  private final Format format;

  /** Starts empty results in a format. */
  public Output(Format format) {
    this.format = format;
  }

  /** Returns the format. */
  public Format format() {
    return format;
  }

  /** Adds text as it is. */
  public void text(String text) {
    writer.write(text);
  }

  /** Adds one line of text, with any control characters made harmless. */
  public void line(String text) {
    writer.write(Cells.oneLine(text) + "\n");
  }

  /** Starts a table in the format. */
  public TableWriter table() {
    return new TableWriter(writer, format);
  }

  /** Adds a whole table in the format. */
  public void table(List<Fields> rows) {
    TableWriter.write(writer, format, rows);
  }

  /** Adds one result: a JSON object, a CSV row, or a line of text for each value. */
  public void single(Fields fields) {
    switch (format) {
      case JSON -> text(JsonWriter.document(fields));
      case CSV -> table(List.of(fields));
      case TEXT -> {
        List<String> keys = fields.keys().stream().filter(k -> fields.get(k) != null).toList();
        int width = keys.stream().mapToInt(String::length).max().orElse(0);
        for (String key : keys) {
          line(key + " ".repeat(width - key.length() + 2) + Fields.text(fields.get(key)));
        }
      }
    }
  }

  /**
   * Adds a result with rows: the whole as JSON, the rows as CSV, or the rows and a closing text.
   */
  public void report(Fields whole, List<Fields> rows, String... closing) {
    if (format == Format.JSON) {
      single(whole);
      return;
    }
    table(rows);
    if (format == Format.TEXT && closing.length > 0) {
      line("");
      List.of(closing).forEach(this::line);
    }
  }

  /** Sends the results to a stream. */
  public void commit(OutputStream target) throws IOException {
    writer.close();
    if (writer.checkError()) {
      throw new IOException("cannot hold the results in the temporary directory");
    }
    held.copyTo(target);
    target.flush();
  }

  @Override
  public void close() {
    writer.close();
    held.discard();
  }
}

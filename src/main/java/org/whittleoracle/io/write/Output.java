package org.whittleoracle.io.write;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.InputException;

/**
 * A command's results, held back until it has succeeded, so that an error never leaves half of
 * them. Large results wait in a temporary file.
 */
public final class Output implements AutoCloseable {
  private final HeldBytes held = new HeldBytes();
  private final PrintWriter writer;
  private final Format format;
  private final FileName name;
  private final @Nullable NpyWriter array;
  private boolean started;
  private byte[] header = new byte[0];

  /** Starts empty results in a format. */
  public Output(Format format) {
    this(format, FileName.of(""), "", false);
  }

  /**
   * Starts empty results for a file. TSV and .npy are made of the rows that CSV would have.
   *
   * @param arrayColumn the column that a .npy file holds
   * @param onScreen whether the results go to a terminal
   */
  public Output(Format format, FileName name, String arrayColumn, boolean onScreen) {
    Writer text =
        name.isPicture()
            ? Writer.nullWriter()
            : new OutputStreamWriter(held, StandardCharsets.UTF_8);
    writer = new PrintWriter(new BufferedWriter(onScreen ? new VisibleControls(text) : text));
    this.format = format;
    this.name = name;
    array = name.format().equals("npy") ? new NpyWriter(arrayColumn, held) : null;
  }

  /** Tells whether the results are in a format, named as a file ends, and in gzip or not. */
  public boolean isIn(String ending, boolean gzip) {
    boolean ofRows = name.format().equals("tsv") || array != null;
    return gzip == name.gzip() && ending.equals(ofRows ? name.format() : EnumNames.of(format));
  }

  /** Returns the format. */
  public Format format() {
    return format;
  }

  /** Tells whether the file is to hold a picture, in which case text and rows are dropped. */
  public boolean isPicture() {
    return name.isPicture();
  }

  /** Tells whether that picture is to be a PNG. */
  public boolean isPng() {
    return name.format().equals("png");
  }

  /** Adds the bytes of a picture, as all of the results. */
  public void picture(byte[] bytes) {
    try {
      held.write(bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds text as it is. A page of prose is refused under the name of another format. */
  public void text(String text) {
    if (format == Format.CSV
        || format == Format.JSON && !started && !text.startsWith("{") && !text.startsWith("[")) {
      throw new InputException(
          "format: this result is text, and cannot be written as " + EnumNames.of(format));
    }
    started = true;
    writer.write(text);
  }

  /** Adds one line of text, with any control characters made harmless. */
  public void line(String text) {
    writer.write(Cells.oneLine(text) + "\n");
  }

  /** Starts a table in the format. */
  public TableWriter table() {
    return new TableWriter(writer, format, name.format().equals("tsv") ? '\t' : ',', array);
  }

  /** Adds a whole table in the format. */
  public void table(List<Fields> rows) {
    TableWriter table = table();
    rows.forEach(table::add);
    table.finish();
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

  /**
   * Ends the results, and refuses any that cannot be written. Nothing has been sent anywhere yet.
   */
  public void finish() throws IOException {
    header = array == null ? header : array.finish();
    writer.close();
    if (writer.checkError()) {
      throw new IOException("cannot hold the results in the temporary directory");
    }
  }

  /** Sends the results to a stream. */
  public void commit(OutputStream target) throws IOException {
    finish();
    OutputStream kept = CloseShieldOutputStream.wrap(target);
    try (OutputStream out = name.gzip() ? new GZIPOutputStream(kept, 1 << 16) : kept) {
      out.write(header);
      held.copyTo(out);
    }
    target.flush();
  }

  @Override
  public void close() {
    writer.close();
    held.discard();
  }
}

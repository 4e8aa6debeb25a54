package org.whittleoracle.io.write;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.commons.io.output.DeferredFileOutputStream;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Source;

/**
 * A command's results, held back until it has succeeded, so that an error never leaves half of
 * them. Large results wait in a temporary file.
 */
public final class Output implements AutoCloseable {
  private static final int MEMORY_BYTES = 1 << 20;

  private final DeferredFileOutputStream held =
      DeferredFileOutputStream.builder().setThreshold(MEMORY_BYTES).setPrefix("whittle").get();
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
    held.writeTo(target);
    target.flush();
  }

  /** Puts the results in a file, all at once. */
  public void commit(String file) {
    try {
      Path target = Files.exists(Path.of(file)) ? Path.of(file).toRealPath() : Path.of(file);
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        // A device or pipe must be written to, not replaced; a directory fails here.
        copyTo(target);
        return;
      }
      Path partial = target.resolveSibling(".whittle-" + ProcessHandle.current().pid() + ".tmp");
      try {
        copyTo(partial);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException | InvalidPathException e) {
      throw Source.failure(file, e);
    }
  }

  private void copyTo(Path path) throws IOException {
    try (OutputStream out = Files.newOutputStream(path)) {
      commit(out);
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
    if (!held.isInMemory()) {
      Files.deleteIfExists(held.getPath());
    }
  }
}

package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.ErrorContext;

/** The one reader of tables: delimited text, JSON or JSON Lines. Rows stream through it. */
public final class Table {
  /** Enough for a title and a header. */
  private static final int SAMPLE_LENGTH = 1 << 16;

  private static final Pattern JSON =
      Pattern.compile("\\s*(//[^\\n]*\\s+){0,30}(\\[\\s*[\\[{\\]]|\\{\\s*[\"'}/])");

  private final Source source;
  private final Records records;
  private final Header header;
  private final Map<Column, String> flags;

  private Table(Source source, Records records, Set<Column> wanted, Map<Column, String> flags) {
    this.source = source;
    this.records = records;
    this.header = new Header(source, records.headings(), wanted);
    this.flags = flags;
  }

  /**
   * Finds the format and the header of a file.
   *
   * @param wanted the columns to read; all others are extra
   * @param flags values for columns that the file may lack
   */
  public static Table open(Source source, Set<Column> wanted, Map<Column, String> flags) {
    try (Reader reader = source.open()) {
      char[] sample = new char[SAMPLE_LENGTH];
      String start = CharBuffer.wrap(sample).limit(IOUtils.read(reader, sample)).toString();
      if (start.isBlank() && start.length() < SAMPLE_LENGTH) {
        throw source.error("the file is empty");
      }
      boolean json = JSON.matcher(start).lookingAt();
      Records records = json ? JsonRecords.scan(source) : DelimitedRecords.detect(source, start);
      return new Table(source, records, wanted, flags);
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
  }

  /** Tells whether the file itself has a column. */
  public boolean has(Column column) {
    return header.position(column) != null;
  }

  /** Refuses a file that lacks a column. */
  public void require(Column column) {
    if (!has(column)) {
      throw source.error(
          column.label() + ": no such column among " + String.join(", ", header.headings()));
    }
  }

  /** Returns the headings, and which of them are read. */
  public Header header() {
    return header;
  }

  /** Passes on each row, of which there must be some. Errors gain the file's name and the line. */
  public void forEach(Consumer<Row> action) {
    if (forEachIfAny(action) == 0) {
      throw source.error("the file has no rows");
    }
  }

  /** Passes on rows until the action has seen enough, which it says by returning true. */
  public void until(Predicate<Row> action) {
    try {
      forEachIfAny(
          row -> {
            if (action.test(row)) {
              throw new CancellationException();
            }
          });
    } catch (CancellationException enough) {
      return;
    }
  }

  /** Like {@link #forEach} for a table that may be empty; returns the number of rows. */
  public long forEachIfAny(Consumer<Row> action) {
    AtomicLong rows = new AtomicLong();
    try {
      ReadAhead.read(
          records,
          (line, cells) -> {
            try {
              action.accept(new Row(header, cells, flags, line));
            } catch (InputException e) {
              throw ErrorContext.add(source.place(line), e);
            } catch (UndecidedException e) {
              throw ErrorContext.add(source.place(line), e);
            }
            rows.setPlain(rows.getPlain() + 1);
          });
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
    return rows.get();
  }
}

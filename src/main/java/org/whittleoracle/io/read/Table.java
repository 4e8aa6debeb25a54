package org.whittleoracle.io.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.ErrorContext;

/**
 * The one reader of tables: delimited text, JSON, JSON Lines or a workbook. Rows stream through it.
 */
public final class Table {
  /** The rows from which the kind of a column is judged. */
  private static final int SAMPLED_ROWS = 50;

  /** Something like {@code beta = 0.9} in a title. */
  private static final Pattern SETTING =
      Pattern.compile("(\\p{L}[\\p{L}\\d_]{0,20}) ?[=:] ?\\.?\\d[\\d.]*");

  private static final Pattern JSON =
      Pattern.compile("\\s*(//[^\\n]*\\s+){0,30}(\\[\\s*[\\[{\\]]|\\{\\s*[\"'}/])");

  private final Source source;
  private final Records records;
  private final Header header;
  private final Map<Column, String> flags;

  private Table(
      Source source,
      Records records,
      Set<Column> wanted,
      Map<Column, String> flags,
      TableHints hints)
      throws IOException {
    this.source = source;
    this.records = records;
    this.header = new Header(source, records.headings(), firstRows(records), wanted, hints);
    this.flags = flags;
  }

  /**
   * Finds the format and the header of a file.
   *
   * @param wanted the columns to read; all others are extra
   * @param flags values for columns that the file may lack
   */
  public static Table open(
      Source file, Set<Column> wanted, Map<Column, String> flags, TableHints hints) {
    Source source = file.startsWith(Source.ZIP_SIGNATURE) ? Workbook.toCsv(file, hints) : file;
    try {
      String start = source.start();
      if (start.isBlank() && start.length() < Source.START_LENGTH) {
        throw source.error("the file is empty");
      } else if (JSON.matcher(start).lookingAt()) {
        return new Table(source, JsonRecords.scan(source, hints), wanted, flags, hints);
      }
      Dialect dialect = Dialect.detect(source, start, hints);
      Matcher setting = SETTING.matcher(dialect.title());
      while (setting.find()) {
        if (Column.named(String.valueOf(setting.group(1)))
            .filter(
                column ->
                    column.isParameter() && wanted.contains(column) && !flags.containsKey(column))
            .isPresent()) {
          source.note(
              "'"
                  + setting.group()
                  + "' stands above the header, and is not read; give it as a flag or a column");
        }
      }
      return new Table(source, new DelimitedRecords(source, dialect), wanted, flags, hints);
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
  }

  /** A bad row ends the sample. It is reported in its turn, after any earlier fault. */
  private static List<List<String>> firstRows(Records records) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try {
      records.read(
          (line, cells) -> {
            if (rows.add(cells) && rows.size() == SAMPLED_ROWS) {
              throw new CancellationException();
            }
          });
    } catch (CancellationException | InputException enough) {
      return rows;
    }
    return rows;
  }

  /** Returns the file. */
  public Source source() {
    return source;
  }

  /** Returns the heading under which a column stands, or its label if it is not there. */
  public String heading(Column column) {
    Integer position = header.position(column);
    return position == null ? column.label() : header.headings().get(position);
  }

  /** Tells whether a column holds what look like the numbers of rows, in at least two of them. */
  public boolean holdsRowNumbers(Column column) {
    Integer position = header.position(column);
    return position != null && header.hasSeveralRows() && header.holdsRowNumbers(position);
  }

  /** Tells whether the file itself has a column. */
  public boolean has(Column column) {
    return header.position(column) != null;
  }

  /** Refuses a file that lacks a column. */
  public void require(Column column) {
    if (!has(column)) {
      throw missing(List.of(column), "");
    }
  }

  /**
   * Returns the error for columns that the file lacks.
   *
   * @param flagged how flags could give them, or nothing
   */
  InputException missing(List<Column> columns, String flagged) {
    return source.error(
        columns.stream().map(Column::label).collect(Collectors.joining(", "))
            + (columns.size() == 1 ? ": no such column; give " : ": no such columns; give ")
            + (flagged.isEmpty() ? "" : flagged + ", or ")
            + "--column "
            + columns.get(0).label()
            + "=HEADING, or --header a,b,c if the file has no header. Its headings are "
            + String.join(", ", header.headings()));
  }

  /** Tells whether the file or a flag gives a column. */
  public boolean gives(Column column) {
    return has(column) || flags.containsKey(column);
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

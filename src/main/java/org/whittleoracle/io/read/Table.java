package org.whittleoracle.io.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.whittleoracle.io.read.Lines.Line;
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
      Pattern.compile("(\\p{L}[\\p{L}\\d_]{0,20}) ?[=:,;\t] ?\\.?\\d[\\d.]*");

  private static final Pattern JSON =
      Pattern.compile("\\s*(//[^\\n]*\\s+){0,30}(\\[\\s*[\\[{\\]]|\\{\\s*[\"'}/])");

  private final Source source;
  private final Records records;
  private final Header header;
  private final Map<Column, String> flags;

  /** How the numbers with two readings are read, by their position and their mark. */
  private final Map<String, UnaryOperator<String>> readings = new HashMap<>();

  private Table(Source source, Records records, Header header, Map<Column, String> flags) {
    this.source = source;
    this.records = records;
    this.header = header;
    this.flags = flags;
  }

  /**
   * Finds the format and the header of a file.
   *
   * @param wanted the columns to read; all others are extra
   * @param flags values for columns that the file may lack
   */
  public static Table open(
      Source source, Set<Column> wanted, Map<Column, String> flags, TableHints hints) {
    Records records;
    String start = source.isZip() ? "" : source.start();
    if (JSON.matcher(start).lookingAt()) {
      records = JsonRecords.scan(source, hints);
    } else if (source.isZip()) {
      Workbook book = Workbook.open(source);
      Sheet sheet =
          book.sheet(
              book.best(cells -> Math.min(hints.known(Cell.texts(cells), wanted), 2)).get(0));
      Dialect dialect =
          Dialect.ofSheet(source, sample(() -> sheet.open(0), Dialect.MAX_TITLE_LINES + 1), hints);
      noteSettings(source, dialect.title(), wanted, flags);
      records = new HeadedLines(source, dialect, () -> sheet.open(dialect.title().lines().count()));
    } else if (start.isBlank() && start.length() < Source.START_LENGTH) {
      throw source.error("the file is empty");
    } else {
      Dialect dialect = Dialect.detect(source, start, hints);
      CSVFormat format = DelimitedLines.format(source, dialect.delimiter(), dialect.title());
      noteSettings(source, dialect.title(), wanted, flags);
      records =
          new HeadedLines(
              source, dialect, () -> new DelimitedLines(source, format, dialect.title()));
    }
    List<List<Cell>> sample =
        sample(records::open, SAMPLED_ROWS).stream().map(Line::cells).toList();
    return new Table(
        source, records, new Header(source, records.headings(), sample, wanted, hints), flags);
  }

  private static void noteSettings(
      Source source, String title, Set<Column> wanted, Map<Column, String> flags) {
    for (Matcher setting = SETTING.matcher(title); setting.find(); ) {
      if (Column.named(String.valueOf(setting.group(1)), wanted)
          .filter(column -> column.isParameter() && !flags.containsKey(column))
          .isPresent()) {
        source.note(
            "'"
                + setting.group()
                + "' stands above the header, and is not read; give it as a flag or a column");
      }
    }
  }

  /** Returns the first rows of a file. */
  static List<Line> sample(Supplier<Lines> file, int count) {
    List<Line> rows = new ArrayList<>();
    glance(file, line -> rows.add(line) && rows.size() == count);
    return rows;
  }

  /** Looks at rows until it has seen enough. A bad row ends that, and is reported in its turn. */
  private static void glance(Supplier<Lines> file, Predicate<Line> enough) {
    try (Lines lines = file.get()) {
      Line line = lines.next();
      while (line != null && !enough.test(line)) {
        line = lines.next();
      }
    } catch (InputException reportedLater) {
      return;
    }
  }

  /** The text of a number, with the percent sign of its heading, and with only one reading. */
  String number(int position, Column column, Cell cell) {
    String text = cell.value();
    if (header.isPercent(position) && cell.kind() != Cell.Kind.PERCENT) {
      return cell.isNumber() && !text.endsWith("%") && !text.endsWith("\uFF05") ? text + "%" : text;
    }
    char mark =
        cell.kind() == Cell.Kind.TEXT && column.mayBeLarge() ? DecimalMark.inDoubt(text) : 0;
    return mark == 0
        ? text
        : readings
            .computeIfAbsent(position + " " + mark, key -> reading(position, column, text))
            .apply(text);
  }

  private UnaryOperator<String> reading(int position, Column column, String first) {
    DecimalMark own = new DecimalMark();
    DecimalMark others = new DecimalMark();
    glance(
        records::open,
        line -> {
          for (int k = 0; k < line.cells().size(); k++) {
            Column read = header.columnAt(k);
            if (read != null && read.isNumeric() && line.cells().get(k).kind() == Cell.Kind.TEXT) {
              (k == position ? own : others).survey(line.cells().get(k).text());
            }
          }
          // Most files have decimal points, and need not be read through for that.
          return own.isOnly('.') && DecimalMark.inDoubt(first) == '.';
        });
    boolean whole = column == Column.PLAYED && Column.isInMilliseconds(heading(column));
    String settled = own.settle(first, whole, others);
    if (!settled.equals(first)) {
      source.note(
          "under " + heading(column) + ", " + first + " is read as " + settled + ", and so on");
    }
    return text -> own.settle(text, whole, others);
  }

  /** Returns the file. */
  public Source source() {
    return source;
  }

  /**
   * Returns csv, tsv or json if the file is UTF-8 and holds nothing but the table in that format;
   * else nothing. This is final only once every row has been read.
   */
  public String plainFormat() {
    return source.isReadAsUtf8() ? records.plainFormat() : "";
  }

  /** Returns the heading under which a column stands, or its label if it is not there. */
  public String heading(Column column) {
    return has(column) ? header.headings().get(header.position(column)) : column.label();
  }

  /** Tells whether the file itself has a column. */
  public boolean has(Column column) {
    return header.position(column) >= 0;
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

  /** Takes rows until one passes a test. Errors of the test gain the file's name and the line. */
  public Optional<Row> first(Predicate<Row> test) {
    try (Lines lines = new ReadAhead(records.open())) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        Row row = new Row(this, line.cells(), flags, line.number());
        try {
          if (test.test(row)) {
            return Optional.of(row);
          }
        } catch (InputException e) {
          throw source.placed(source.place(line.number()), e);
        } catch (UndecidedException e) {
          throw ErrorContext.add(source.place(line.number()), e);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Counts the rows that a caller means to hold, and refuses more than a limit or the memory
   * allows.
   *
   * @param what the name of such rows, for a message
   * @param bytesEach the least memory that one takes
   */
  public void requireRoom(Predicate<Row> held, int limit, String what, long bytesEach) {
    AtomicLong count = new AtomicLong();
    if (first(row -> held.test(row) && count.incrementAndGet() > limit).isPresent()) {
      throw source.limit(limit + " " + what);
    }
    source.needs(count.get() * bytesEach);
  }

  /** Takes each row, of which there must be some. */
  public void forEach(Consumer<Row> action) {
    forEachIfAny(action);
    if (header.isEmpty()) {
      throw source.error("the file has no rows");
    }
  }

  /** Takes each row of a table that may be empty. */
  public void forEachIfAny(Consumer<Row> action) {
    first(
        row -> {
          action.accept(row);
          return false;
        });
  }
}

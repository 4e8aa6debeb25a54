package org.whittleoracle.io.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Json.Token;
import org.whittleoracle.io.read.Lines.Line;
import org.whittleoracle.number.InputException;

/**
 * Rows as JSON: objects in a list, one to a line, or in lists that outer objects hold, all of which
 * stream; or one of the {@link JsonFrames}. A nested value has its dotted path as its heading.
 */
final class JsonRecords implements Records {
  private static final int MAX_KEYS = 10_000;

  /** The keys under which an outer object may hold the rows. */
  private static final Set<String> LISTS =
      Set.of("cases", "rows", "data", "arms", "items", "records", "results", "plays");

  /** More such keys, from music services. A row may have a list of its own under one of these. */
  private static final Set<String> EXPORTED_LISTS =
      Set.of("track", "tracks", "listens", "scrobbles", "history");

  /** An object that names this many columns is a row, unless it clearly holds others. */
  private static final int COLUMNS_OF_A_ROW = 3;

  private final Source source;
  private final TableHints hints;
  private final Set<String> keys = new LinkedHashSet<>();

  /** The parameters that an outer object gives for all of its rows. */
  private final Map<String, Cell> shared = new LinkedHashMap<>();

  private JsonRecords(Source source, TableHints hints) {
    this.source = source;
    this.hints = hints;
  }

  /** Reads the file once to collect the keys, since objects need not all have the same. */
  static JsonRecords scan(Source source, TableHints hints) {
    JsonRecords records = new JsonRecords(source, hints);
    try (Pass pass = records.new Pass()) {
      for (Keyed row = pass.nextKeyed(); row != null; row = pass.nextKeyed()) {
        records.keys.addAll(row.cells.keySet());
        if (records.keys.size() > MAX_KEYS) {
          throw source.limit(MAX_KEYS + " different keys");
        }
      }
    }
    records.keys.addAll(records.shared.keySet());
    return records;
  }

  @Override
  public List<String> headings() {
    return List.copyOf(keys);
  }

  @Override
  public Lines open() {
    return new Pass();
  }

  @Override
  public String plainFormat() {
    return Json.isFlatList(source) ? "json" : "";
  }

  private record Keyed(long line, Map<String, Cell> cells) {}

  /**
   * An object, or a list of rows, whose end has not been reached.
   *
   * @param object what has been read of an object, or null for a list
   * @param line where it starts
   * @param lists how many lists of rows came before it
   * @param filledLists how many of those had rows
   */
  private record Open(
      @Nullable Map<String, Object> object, long line, long lists, long filledLists) {}

  /** One reading of the file. */
  private final class Pass implements Lines {
    private final Json json = new Json(source);
    private final JsonFrames frames = new JsonFrames(source, hints);
    private final Deque<Open> open = new ArrayDeque<>();
    private final Deque<Keyed> ready = new ArrayDeque<>();

    /** The headings for rows that are lists. */
    private List<String> listHeadings = hints.header();

    private long lists;
    private long filledLists;

    @Override
    public @Nullable Line next() {
      Keyed row = nextKeyed();
      if (row == null) {
        return null;
      }
      List<Cell> cells = new ArrayList<>(keys.size());
      for (String heading : keys) {
        cells.add(row.cells.getOrDefault(heading, shared.getOrDefault(heading, Cell.BLANK)));
      }
      return new Line(row.line, cells);
    }

    @Nullable Keyed nextKeyed() {
      while (ready.isEmpty() && (json.next() != Token.END || !open.isEmpty())) {
        Map<String, Object> object = innermostObject();
        if (json.current() == Token.END) {
          finish(open.pop());
        } else if (object == null) {
          startRow();
        } else {
          addMember(object, json.key());
        }
      }
      return ready.poll();
    }

    private @Nullable Map<String, Object> innermostObject() {
      Open innermost = open.peek();
      return innermost == null ? null : innermost.object;
    }

    private void enter(@Nullable Map<String, Object> object) {
      open.push(new Open(object, json.line(), lists, filledLists));
    }

    private void startRow() {
      json.release();
      long line = json.line();
      if (json.current() == Token.CELL) {
        throw notRows(line);
      } else if (json.current() == Token.OBJECT) {
        enter(new LinkedHashMap<>());
      } else if (json.peek() != Token.CELL) {
        enter(null);
      } else {
        List<Object> cells = json.rest();
        List<String> texts = JsonFrames.texts(cells);
        if (listHeadings.isEmpty() && hints.known(texts) > 0 || texts.equals(listHeadings)) {
          listHeadings = texts;
        } else if (listHeadings.isEmpty()) {
          throw notRows(line);
        } else {
          ready.add(new Keyed(line, frames.zipped(line, listHeadings, cells)));
        }
      }
    }

    private void addMember(Map<String, Object> object, String key) {
      if (json.current() == Token.OBJECT) {
        Map<String, Object> inner = new LinkedHashMap<>();
        object.put(key, inner);
        enter(inner);
      } else if (json.current() == Token.LIST
          && (json.peek() == Token.OBJECT || json.peek() == Token.END)
          && (LISTS.contains(key) || EXPORTED_LISTS.contains(key) && !isRow(object))) {
        lists++;
        filledLists += json.peek() == Token.END ? 0 : 1;
        enter(null);
      } else {
        object.put(key, json.value());
      }
    }

    /** An object that is no member of another is a row, a whole table, or a holder of rows. */
    private void finish(Open ended) {
      Map<String, Object> object = ended.object;
      if (object == null || innermostObject() != null) {
        return;
      } else if (filledLists > ended.filledLists || lists > ended.lists && !isRow(object)) {
        frames.flattened(object).forEach((key, cell) -> share(ended.line, key, cell));
        return;
      }
      for (Map<String, Cell> row :
          open.isEmpty() ? frames.rows(object) : List.<Map<String, Cell>>of()) {
        ready.add(new Keyed(-1L - ready.size(), row));
      }
      if (ready.isEmpty()) {
        ready.add(new Keyed(ended.line, frames.row(ended.line, object)));
      }
    }

    private boolean isRow(Map<String, Object> object) {
      return hints.known(object.keySet(), EnumSet.<Column>complementOf(EnumSet.of(Column.ID)))
          >= COLUMNS_OF_A_ROW;
    }

    private InputException notRows(long line) {
      return source.error(
          line, "expected one JSON object for each row; for lists of cells, give --header a,b,c");
    }

    private void share(long line, String key, Cell cell) {
      Column column = hints.chosen(key).or(() -> Column.named(key)).orElse(null);
      if (column != null
          && (column.isParameter() || column == Column.TYPE && cell.text().matches("[ABab]"))
          && !cell.equals(shared.computeIfAbsent(key, absent -> cell))) {
        throw source.error(line, key + ": differs between the outer objects; give it in each row");
      }
    }

    @Override
    public void close() {
      json.close();
    }
  }
}

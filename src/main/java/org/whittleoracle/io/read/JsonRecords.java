package org.whittleoracle.io.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;

/**
 * Rows as JSON: objects in a list, one to a line, or in lists that outer objects hold, all of which
 * stream; or one of the {@link JsonFrames}. A nested value has its dotted path as its heading.
 */
final class JsonRecords implements Records {
  private static final int MAX_KEYS = 10_000;

  /** The most values that are held at once, as all are in a table that is stored by column. */
  private static final int MAX_HELD = 4_000_000;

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
  private final Map<String, String> shared = new LinkedHashMap<>();

  private JsonRecords(Source source, TableHints hints) {
    this.source = source;
    this.hints = hints;
  }

  /** Reads the file once to collect the keys, since objects need not all have the same. */
  static JsonRecords scan(Source source, TableHints hints) throws IOException {
    JsonRecords records = new JsonRecords(source, hints);
    records.objects(
        (line, fields) -> {
          records.keys.addAll(fields.keySet());
          if (records.keys.size() > MAX_KEYS) {
            throw source.error(line, "more than the limit of " + MAX_KEYS + " different keys");
          }
        });
    records.keys.addAll(records.shared.keySet());
    return records;
  }

  @Override
  public List<String> headings() {
    return List.copyOf(keys);
  }

  @Override
  public void read(Visitor visitor) throws IOException {
    objects(
        (line, fields) -> {
          List<String> cells = new ArrayList<>(keys.size());
          for (String heading : keys) {
            cells.add(fields.getOrDefault(heading, shared.getOrDefault(heading, "")));
          }
          visitor.row(line, cells);
        });
  }

  private void objects(BiConsumer<Long, Map<String, String>> rows) throws IOException {
    Json.read(
        source,
        parser -> {
          Pass pass = new Pass(parser, rows);
          while (parser.nextToken() != null) {
            pass.value(true);
          }
        });
  }

  /** One reading of the file. A value that is held is text, a list, or a map by key. */
  private final class Pass {
    private final JsonParser parser;
    private final BiConsumer<Long, Map<String, String>> rows;
    private final JsonFrames frames = new JsonFrames(source, hints);

    /** The headings for rows that are lists. */
    private List<String> listHeadings = hints.header();

    private int held;
    private long listsOfRows;
    private long filledLists;

    Pass(JsonParser parser, BiConsumer<Long, Map<String, String>> rows) {
      this.parser = parser;
      this.rows = rows;
    }

    void value(boolean outermost) throws IOException {
      long line = Json.line(parser);
      held = 0;
      if (parser.currentToken() == JsonToken.START_OBJECT) {
        long before = listsOfRows;
        long filledBefore = filledLists;
        Map<String, Object> object = object();
        if (filledLists > filledBefore || listsOfRows > before && !isRow(object)) {
          share(line, frames.flattened(object));
        } else if (!outermost || !frames.forEachRow(object, rows)) {
          rows.accept(line, frames.row(line, object));
        }
      } else if (parser.currentToken() != JsonToken.START_ARRAY) {
        throw notRows(line);
      } else if (parser.nextToken().isScalarValue()) {
        listedRow(line, restOfList().stream().map(String::valueOf).toList());
      } else {
        rowsToEndOfList();
      }
    }

    private boolean isRow(Map<String, Object> object) {
      return hints.known(object.keySet()) >= COLUMNS_OF_A_ROW;
    }

    private InputException notRows(long line) {
      return source.error(
          line, "expected one JSON object for each row; for lists of cells, give --header a,b,c");
    }

    private void rowsToEndOfList() throws IOException {
      for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
        value(false);
      }
    }

    private void listedRow(long line, List<String> cells) {
      if (listHeadings.isEmpty() && hints.known(cells) > 0 || cells.equals(listHeadings)) {
        listHeadings = cells;
      } else if (listHeadings.isEmpty()) {
        throw notRows(line);
      } else {
        rows.accept(line, frames.zipped(line, listHeadings, cells));
      }
    }

    private void share(long line, Map<String, String> outer) {
      outer.forEach(
          (key, text) -> {
            Column column = hints.chosen(key).or(() -> Column.named(key)).orElse(null);
            if (column != null
                && (column.isParameter() || column == Column.TYPE && text.matches("[ABab]"))
                && !text.equals(shared.computeIfAbsent(key, absent -> text))) {
              throw source.error(
                  line, key + ": differs between the outer objects; give it in each row");
            }
          });
    }

    /** Reads an object, but hands on the rows of any list of them that it has. */
    private Map<String, Object> object() throws IOException {
      Map<String, Object> object = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = Cells.trim(parser.currentName());
        if (parser.nextToken() != JsonToken.START_ARRAY) {
          object.put(key, heldValue());
        } else if (parser.nextToken() != JsonToken.START_ARRAY
            && !parser.currentToken().isScalarValue()
            && (LISTS.contains(key) || EXPORTED_LISTS.contains(key) && !isRow(object))) {
          listsOfRows++;
          filledLists += parser.currentToken() == JsonToken.END_ARRAY ? 0 : 1;
          rowsToEndOfList();
        } else {
          object.put(key, restOfList());
        }
      }
      return object;
    }

    private List<Object> restOfList() throws IOException {
      List<Object> list = new ArrayList<>();
      for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
        list.add(heldValue());
      }
      return list;
    }

    private Object heldValue() throws IOException {
      if (++held > MAX_HELD) {
        throw new LimitException(
            source.name()
                + ": more than the limit of "
                + MAX_HELD
                + " values in one JSON object; save it as CSV, or as a list of rows");
      } else if (parser.currentToken() == JsonToken.START_OBJECT) {
        return object();
      } else if (parser.currentToken() == JsonToken.START_ARRAY) {
        parser.nextToken();
        return restOfList();
      }
      return parser.currentToken() == JsonToken.VALUE_NULL ? "" : Cells.trim(parser.getText());
    }
  }
}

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

/** Rows as JSON objects: in a list, one to a line, or in a list that an outer object holds. */
final class JsonRecords implements Records {
  private static final int MAX_KEYS = 10_000;

  /** The keys under which an outer object may hold the rows. */
  private static final Set<String> LISTS =
      Set.of("cases", "rows", "data", "arms", "items", "records", "results", "plays");

  private final Source source;
  private final List<String> headings;

  private JsonRecords(Source source, List<String> headings) {
    this.source = source;
    this.headings = headings;
  }

  /** Reads the file once to collect the keys, since objects need not all have the same. */
  static JsonRecords scan(Source source) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    objects(
        source,
        (line, fields) -> {
          keys.addAll(fields.keySet());
          requireFewKeys(source, line, keys);
        });
    return new JsonRecords(source, List.copyOf(keys));
  }

  private static void requireFewKeys(Source source, long line, Set<? extends String> keys) {
    if (keys.size() > MAX_KEYS) {
      throw source.error(line, "more than the limit of " + MAX_KEYS + " different keys");
    }
  }

  @Override
  public List<String> headings() {
    return headings;
  }

  @Override
  public void read(Visitor visitor) throws IOException {
    objects(
        source,
        (line, fields) -> {
          List<String> cells = new ArrayList<>(headings.size());
          for (String heading : headings) {
            cells.add(fields.getOrDefault(heading, ""));
          }
          visitor.row(line, cells);
        });
  }

  private static void objects(Source source, BiConsumer<Long, Map<String, String>> rows)
      throws IOException {
    Json.read(
        source,
        parser -> {
          while (parser.nextToken() != null) {
            value(source, parser, rows);
          }
        });
  }

  private static void value(
      Source source, JsonParser parser, BiConsumer<Long, Map<String, String>> rows)
      throws IOException {
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        value(source, parser, rows);
      }
      return;
    }
    long line = Json.line(parser);
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw source.error(line, "expected one JSON object for each row");
    }
    Map<String, String> fields = new LinkedHashMap<>();
    boolean outer = false;
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = Cells.trim(parser.currentName());
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_ARRAY && LISTS.contains(key)) {
        outer = true;
        value(source, parser, rows);
      } else if (token.isScalarValue()) {
        fields.put(key, token == JsonToken.VALUE_NULL ? "" : Cells.trim(parser.getText()));
        requireFewKeys(source, line, fields.keySet());
      } else if (Column.named(key).isPresent()) {
        throw source.error(
            line,
            key + ": expected one value; write an object a row (in pandas, orient='records')");
      } else {
        parser.skipChildren();
      }
    }
    if (!outer) {
      rows.accept(line, fields);
    }
  }
}

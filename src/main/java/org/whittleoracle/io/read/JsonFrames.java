package org.whittleoracle.io.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Makes rows of JSON values that are in memory. A whole table may be one object: pandas' orients
 * {@code columns}, {@code index} and {@code split}, or an object of lists.
 */
final class JsonFrames {
  /** The heading of the names of rows. */
  private static final String ROW_NAME = "";

  private final Source source;
  private final TableHints hints;
  private final Map<String, Boolean> knownKeys = new HashMap<>();

  JsonFrames(Source source, TableHints hints) {
    this.source = source;
    this.hints = hints;
  }

  private boolean isKnown(String key) {
    return knownKeys.computeIfAbsent(key, heading -> hints.known(List.of(heading)) > 0);
  }

  /** The rows of an object that is a whole table; none if it is a single row. */
  List<Map<String, Cell>> rows(Map<String, Object> object) {
    if (object.get("columns") instanceof List<?> columns
        && object.get("data") instanceof List<?> data) {
      List<String> names = object.get("index") instanceof List<?> index ? texts(index) : List.of();
      List<Map<String, Cell>> rows = new ArrayList<>();
      for (Object cells : data) {
        Map<String, Cell> row = named(rows.size() < names.size() ? names.get(rows.size()) : "");
        row.putAll(
            zipped(
                -1L - rows.size(),
                texts(columns),
                cells instanceof List<?> list ? list : List.of()));
        rows.add(row);
      }
      return rows;
    } else if (!object.isEmpty() && object.values().stream().allMatch(Map.class::isInstance)) {
      return fromMaps(object);
    } else if (object.entrySet().stream()
        .anyMatch(entry -> isColumn(entry.getKey(), entry.getValue()))) {
      return fromLists(object);
    }
    // An object that is no row itself may hold the rows under any key, if it has one list of
    // objects.
    List<List<?>> lists = new ArrayList<>();
    for (Map.Entry<String, Object> member : object.entrySet()) {
      if (member.getValue() instanceof List<?> list
          && !list.isEmpty()
          && list.get(0) instanceof Map) {
        lists.add(list);
      } else if (member.getValue() instanceof Cell
          && isKnown(member.getKey())
          && !member.getKey().matches("name|title|date|id|uri")) {
        return List.of();
      }
    }
    return lists.size() == 1 ? lists.get(0).stream().map(this::flattened).toList() : List.of();
  }

  private static Map<String, Cell> named(String name) {
    return new LinkedHashMap<>(Map.of(ROW_NAME, Cell.of(name)));
  }

  private static Cell cell(@Nullable Object value) {
    return value instanceof Cell cell ? cell : Cell.of(value instanceof List ? "[...]" : "{...}");
  }

  static List<String> texts(List<?> values) {
    return values.stream().map(value -> cell(value).text()).toList();
  }

  private boolean isColumn(String key, Object value) {
    return value instanceof List<?> list
        && list.stream().allMatch(Cell.class::isInstance)
        && isKnown(key)
        && Column.ARTIST.rank(key) < 0;
  }

  /** Whichever of the outer and the inner keys name more columns are the headings. */
  private List<Map<String, Cell>> fromMaps(Map<String, Object> object) {
    Map<String, Map<String, Cell>> parts = new LinkedHashMap<>();
    object.forEach((key, value) -> parts.put(key, flattened(value)));
    List<Map<String, Cell>> inner = List.copyOf(parts.values());
    Set<String> common = new HashSet<>(inner.get(0).keySet());
    common.retainAll(inner.get(inner.size() - 1).keySet());
    long byRow = hints.known(common.stream().limit(Column.values().length * 2L).toList());
    long byColumn = parts.size() > common.size() && byRow > 1 ? 0 : hints.known(parts.keySet());
    Map<String, Map<String, Cell>> rows = new LinkedHashMap<>();
    if (byColumn > 0 && byColumn >= byRow && !common.isEmpty()) {
      parts.forEach(
          (column, cells) ->
              cells.forEach(
                  (name, cell) -> rows.computeIfAbsent(name, JsonFrames::named).put(column, cell)));
    } else if (byRow > 0) {
      parts.forEach((name, cells) -> rows.computeIfAbsent(name, JsonFrames::named).putAll(cells));
    }
    return List.copyOf(rows.values());
  }

  /** A single value beside the lists holds for every row. */
  private List<Map<String, Cell>> fromLists(Map<String, Object> object) {
    List<Map<String, Cell>> rows = new ArrayList<>();
    object.forEach(
        (key, value) -> {
          if (value instanceof List<?> list && isColumn(key, list)) {
            IntStream.range(rows.size(), list.size()).forEach(k -> rows.add(new LinkedHashMap<>()));
          }
        });
    object.forEach(
        (key, value) -> {
          List<?> cells = value instanceof List<?> list ? list : List.of(value);
          boolean fits = cells.size() == rows.size() || cells.size() == 1;
          if (!fits && isKnown(key)) {
            throw source.error(
                key + ": has " + cells.size() + " entries, but another column has " + rows.size());
          }
          for (int k = 0; fits && k < rows.size(); k++) {
            if (cells.get(k % cells.size()) instanceof Cell cell) {
              rows.get(k).put(key, cell);
            }
          }
        });
    return rows;
  }

  /** The cells of an object that is one row. */
  Map<String, Cell> row(long line, Map<String, Object> object) {
    object.forEach(
        (key, value) -> {
          if (isColumn(key, value)) {
            throw source.error(line, key + ": expected one value, not a list");
          }
        });
    return flattened(object);
  }

  /** The cells of a row that is a list. */
  Map<String, Cell> zipped(long line, List<String> headings, List<?> cells) {
    if (cells.size() != headings.size()) {
      throw source.error(line, cells.size() + " cells under " + headings.size() + " headings");
    }
    Map<String, Cell> row = new LinkedHashMap<>();
    for (int k = 0; k < cells.size(); k++) {
      if (row.put(headings.get(k), cell(cells.get(k))) != null) {
        throw source.error("the heading '" + headings.get(k) + "' is there twice");
      }
    }
    return row;
  }

  /** The cells in a value by their dotted paths. Of lists only those of known columns are kept. */
  Map<String, Cell> flattened(@Nullable Object value) {
    Map<String, Cell> cells = new LinkedHashMap<>();
    flatten("", value, false, cells);
    return cells;
  }

  private void flatten(
      String path, @Nullable Object value, boolean listed, Map<String, Cell> cells) {
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, inner) ->
              flatten(
                  path.isEmpty() ? String.valueOf(key) : path + "." + key, inner, listed, cells));
    } else if (value instanceof List<?> list) {
      list.forEach(inner -> flatten(path, inner, true, cells));
    } else if (!listed || isKnown(path)) {
      cells.merge(path, cell(value), (first, next) -> Cell.of(first.text() + ", " + next.text()));
    }
  }
}

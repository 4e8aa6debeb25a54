package org.whittleoracle.io.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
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

  /** Hands on the rows of an object that is a whole table; returns false if it is a single row. */
  boolean forEachRow(Map<String, Object> object, BiConsumer<Long, Map<String, String>> rows) {
    List<Map<String, String>> found = new ArrayList<>();
    if (object.get("columns") instanceof List<?> columns
        && object.get("data") instanceof List<?> data) {
      List<?> names = object.get("index") instanceof List<?> index ? index : List.of();
      for (Object cells : data) {
        Map<String, String> row =
            named(found.size() < names.size() ? String.valueOf(names.get(found.size())) : "");
        row.putAll(
            zipped(
                -1L - found.size(),
                texts(columns),
                texts(cells instanceof List<?> list ? list : List.of())));
        found.add(row);
      }
    } else if (object.values().stream().allMatch(Map.class::isInstance) && !object.isEmpty()) {
      addFromMaps(object, found);
    } else if (object.entrySet().stream()
        .anyMatch(entry -> isColumn(entry.getKey(), entry.getValue()))) {
      addFromLists(object, found);
    } else if (object.entrySet().stream()
        .noneMatch(
            entry ->
                isKnown(entry.getKey())
                    && entry.getValue() instanceof String
                    && !entry.getKey().matches("name|title|date"))) {
      addFromOnlyList(object, found);
    }
    for (int k = 0; k < found.size(); k++) {
      rows.accept(-1L - k, found.get(k));
    }
    return !found.isEmpty();
  }

  private static Map<String, String> named(String name) {
    return new LinkedHashMap<>(Map.of(ROW_NAME, name));
  }

  private static List<String> texts(List<?> values) {
    return values.stream().map(String::valueOf).toList();
  }

  private boolean isColumn(String key, Object value) {
    return value instanceof List<?> list
        && list.stream().allMatch(String.class::isInstance)
        && isKnown(key)
        && Column.ARTIST.rank(key) < 0;
  }

  /** Whichever of the outer and the inner keys name more columns are the headings. */
  private void addFromMaps(Map<String, Object> object, List<Map<String, String>> found) {
    Map<String, Map<String, String>> parts = new LinkedHashMap<>();
    object.forEach((key, value) -> parts.put(key, flattened(value)));
    List<Map<String, String>> inner = List.copyOf(parts.values());
    Set<String> common = new HashSet<>(inner.get(0).keySet());
    common.retainAll(inner.get(inner.size() - 1).keySet());
    long byRow = hints.known(common.stream().limit(Column.values().length * 2L).toList());
    long byColumn = parts.size() > common.size() && byRow > 1 ? 0 : hints.known(parts.keySet());
    Map<String, Map<String, String>> rows = new LinkedHashMap<>();
    if (byColumn > 0 && byColumn >= byRow && !common.isEmpty()) {
      parts.forEach(
          (column, cells) ->
              cells.forEach(
                  (name, cell) -> rows.computeIfAbsent(name, JsonFrames::named).put(column, cell)));
    } else if (byRow > 0) {
      parts.forEach((name, cells) -> rows.computeIfAbsent(name, JsonFrames::named).putAll(cells));
    }
    found.addAll(rows.values());
  }

  /** A single value beside the lists holds for every row. */
  private void addFromLists(Map<String, Object> object, List<Map<String, String>> found) {
    int length =
        object.entrySet().stream()
            .filter(entry -> isColumn(entry.getKey(), entry.getValue()))
            .mapToInt(entry -> ((List<?>) entry.getValue()).size())
            .max()
            .orElse(0);
    IntStream.range(0, length).forEach(k -> found.add(new LinkedHashMap<>()));
    object.forEach(
        (key, value) -> {
          List<?> cells = value instanceof List<?> list ? list : List.of(value);
          if (cells.size() != length && cells.size() != 1 && isKnown(key)) {
            throw source.error(
                key + ": has " + cells.size() + " entries, but another column has " + length);
          }
          for (int k = 0; k < length && (cells.size() == length || cells.size() == 1); k++) {
            if (cells.get(k % cells.size()) instanceof String cell) {
              found.get(k).put(key, cell);
            }
          }
        });
  }

  /**
   * An object that is no row itself may hold the rows under any key, if it has one list of objects.
   */
  private void addFromOnlyList(Map<String, Object> object, List<Map<String, String>> found) {
    List<Object> lists =
        object.values().stream()
            .filter(
                value ->
                    value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Map)
            .toList();
    if (lists.size() == 1) {
      ((List<?>) lists.get(0)).forEach(row -> found.add(flattened(row)));
    }
  }

  /** The cells of an object that is one row. */
  Map<String, String> row(long line, Map<String, Object> object) {
    object.forEach(
        (key, value) -> {
          if (value instanceof List && isColumn(key, value)) {
            throw source.error(line, key + ": expected one value, not a list");
          }
        });
    return flattened(object);
  }

  /** The cells of a row that is a list. */
  Map<String, String> zipped(long line, List<String> headings, List<String> cells) {
    if (cells.size() != headings.size()) {
      throw source.error(line, cells.size() + " cells under " + headings.size() + " headings");
    }
    Map<String, String> row = new LinkedHashMap<>();
    for (int k = 0; k < cells.size(); k++) {
      if (row.put(headings.get(k), cells.get(k)) != null) {
        throw source.error("the heading '" + headings.get(k) + "' is there twice");
      }
    }
    return row;
  }

  /** The texts in a value by their dotted paths. Of lists only those of known columns are kept. */
  Map<String, String> flattened(@Nullable Object value) {
    Map<String, String> cells = new LinkedHashMap<>();
    flatten("", value, false, cells);
    return cells;
  }

  private void flatten(
      String path, @Nullable Object value, boolean listed, Map<String, String> cells) {
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, inner) ->
              flatten(
                  path.isEmpty() ? String.valueOf(key) : path + "." + key, inner, listed, cells));
    } else if (value instanceof List<?> list) {
      list.forEach(inner -> flatten(path, inner, true, cells));
    } else if (!listed || isKnown(path)) {
      cells.merge(path, String.valueOf(value), (first, next) -> first + ", " + next);
    }
  }
}

package org.whittleoracle.io.read.arms;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.NumberLists;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.TableHints;
import org.whittleoracle.number.InputException;

/** The indices that an implementation gave for the arms of a file, as text by arm and state. */
public final class StoredAnswers {
  /** The columns of a table of answers. */
  public static final Set<Column> COLUMNS = Set.of(Column.ARM, Column.STATE, Column.INDEX);

  private final Source source;

  /** For each arm, its answers in the order of the states; or all in one row. */
  private final List<List<String>> rows;

  /** For a table, the answers of each arm by the number or name of the state. */
  private final Map<Integer, Map<String, String>> named;

  private final int arms;
  private int used;

  private StoredAnswers(
      Source source, int arms, List<List<String>> rows, Map<Integer, Map<String, String>> named) {
    this.source = source;
    this.arms = arms;
    this.rows = rows;
    this.named = named;
  }

  /**
   * Reads a table, or an array by arm and state.
   *
   * @param arms how many arms there are
   * @param tables opens a source as a table
   */
  public static StoredAnswers read(
      Source source, int arms, TableHints hints, Function<Source, Table> tables) {
    List<List<String>> rows = source.naming(() -> binaryRows(source));
    if (rows.isEmpty() && NumberLists.isTable(source, hints)) {
      return new StoredAnswers(source, arms, List.of(), byArm(tables.apply(source), arms));
    }
    rows = rows.isEmpty() ? NumberLists.read(source, false) : rows;
    if (rows.size() != arms
        && (rows.size() == 1 || rows.stream().allMatch(row -> row.size() == 1))) {
      rows = List.of(rows.stream().flatMap(List::stream).toList());
    } else if (rows.size() != arms) {
      throw source.error(
          "has "
              + rows.size()
              + " rows for "
              + arms
              + " arms; give a row for each arm, or a table arm,state,index");
    }
    return new StoredAnswers(source, arms, rows, Map.of());
  }

  /** The rows of a .npy file or of the one array in a .npz file; none for any other file. */
  private static List<List<String>> binaryRows(Source source) {
    try {
      if (source.startsWith(NpyArray.SIGNATURE)) {
        try (InputStream in = Files.newInputStream(source.path())) {
          return NpyArray.read(in, Files.size(source.path())).textRows();
        }
      } else if (!source.startsWith(Source.ZIP_SIGNATURE)) {
        return List.of();
      }
      try (ZipFile zip = new ZipFile(source.path().toFile())) {
        List<? extends ZipEntry> arrays =
            zip.stream().filter(entry -> entry.getName().endsWith(".npy")).toList();
        for (ZipEntry entry : arrays) {
          if (arrays.size() == 1
              || Column.named(entry.getName().replaceFirst("\\.npy$", ""))
                  .equals(Optional.of(Column.INDEX))) {
            return NpyArray.read(zip, entry).textRows();
          }
        }
        if (!arrays.isEmpty()) {
          throw new InputException("has several arrays, and none is named indices");
        }
        return List.of();
      }
    } catch (IOException e) {
      throw new InputException(Objects.requireNonNullElse(e.getMessage(), Source.DAMAGED));
    }
  }

  private static Map<Integer, Map<String, String>> byArm(Table table, int arms) {
    table.require(Column.INDEX);
    table.require(Column.STATE);
    if (arms > 1) {
      table.require(Column.ARM);
    }
    Map<Integer, Map<String, String>> named = new HashMap<>();
    table.forEach(
        row -> {
          String arm = table.has(Column.ARM) ? whole(row.required(Column.ARM)) : "0";
          if (!arm.matches("\\d{1,9}") || Integer.parseInt(arm) >= arms) {
            throw new InputException(
                "arm: there is no arm '" + arm + "'; they run from 0 to " + (arms - 1));
          }
          String state = row.required(Column.STATE);
          if (named
                  .computeIfAbsent(Integer.parseInt(arm), key -> new TreeMap<>())
                  .put(state, row.text(Column.INDEX))
              != null) {
            throw new InputException("state: " + state + " of arm " + arm + " is there twice");
          }
        });
    return named;
  }

  /** NumPy writes whole numbers as 2.0 or 2.000e+00. */
  private static String whole(String text) {
    return text.matches("\\d+(\\.\\d*)?([eE]\\+?\\d{1,2})?")
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text;
  }

  /** Hands the text of every answer to an action. */
  public void forEach(Consumer<String> action) {
    rows.forEach(row -> row.forEach(action));
    named.values().forEach(byState -> byState.values().forEach(action));
  }

  /** Returns the answers for the next arm by state. A table may leave states out. */
  public Map<Integer, String> of(int arm, StoredArm stored) {
    int n = stored.arm().states();
    Map<Integer, String> answers = new TreeMap<>();
    if (rows.isEmpty()) {
      Map<String, String> given = named.getOrDefault(arm, Map.of());
      Map<String, Integer> byName = new HashMap<>();
      IntStream.range(0, stored.names().size())
          .forEach(state -> byName.put(stored.names().get(state), state));
      // Names may be numbers too, so they are taken as names only if the answers use no others.
      boolean usesNames = byName.keySet().containsAll(given.keySet());
      given.forEach(
          (state, text) ->
              answers.put(usesNames ? byName.getOrDefault(state, 0) : state(arm, n, state), text));
      return answers;
    }
    List<String> row = rows.get(rows.size() == arms ? arm : 0);
    if (rows.size() != arms) {
      if (arm == arms - 1 ? used + n != row.size() : used + n >= row.size()) {
        throw source.error(
            "has " + row.size() + " answers, which is not one for each state of " + arms + " arms");
      }
      row = row.subList(used, used + n);
      used += n;
    } else if (row.size() == 1
        && !Character.isDigit(row.get(0).charAt(row.get(0).length() - 1))
        && !row.get(0).endsWith(".")) {
      row = Collections.nCopies(n, row.get(0));
    } else if (row.size() != n) {
      throw source.error("arm " + arm + ": has " + row.size() + " answers for " + n + " states");
    }
    row.forEach(text -> answers.put(answers.size(), text));
    return answers;
  }

  private int state(int arm, int states, String text) {
    String number = whole(text);
    if (!number.matches("\\d{1,9}") || Integer.parseInt(number) >= states) {
      throw source.error(
          "arm " + arm + ": there is no state '" + text + "'; they run from 0 to " + (states - 1));
    }
    return Integer.parseInt(number);
  }
}

package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Cell;
import org.whittleoracle.io.read.Json;
import org.whittleoracle.io.read.Json.Token;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;

/** What one JSON object or one file of arrays holds, sorted by key but not yet checked. */
final class ArmParts {
  /** The keys of our own files that describe an arm and do not define it. */
  private static final Set<String> DESCRIPTIVE =
      Set.of("about", "id", "formatVersion", "indices", "exact");

  /** Far more arrays than an arm has, and few enough to list in a message. */
  private static final int MAX_KEYS = 1000;

  /** R prints a matrix with brackets too, but with a comma after the first. */
  private static final Pattern JSON = Pattern.compile("\\s*([{/]|\\[(?!,))");

  final Map<ArmKey, NumberArray> arrays = new EnumMap<>(ArmKey.class);

  /** The names of the states, if there are any. */
  final List<String> names = new ArrayList<>();

  /** The keys that were not understood, and whether each may hold transition chances. */
  final Map<String, Boolean> unknown = new LinkedHashMap<>();

  /** What the file calls the arm, or nothing. */
  String id = "";

  /** How many arms are listed under the key "arms", or -1 if there is no such list. */
  int listed = -1;

  static boolean isJson(Source source) {
    return !source.isZip()
        && !source.startsWith(NpyArray.SIGNATURE)
        && JSON.matcher(source.start()).lookingAt();
  }

  /**
   * Adds a file that is one array of chances: JSON lists, a grid, or an array of NumPy or SciPy.
   */
  void addArray(ArmKey key, Source source) {
    List<String> inside = NpyArray.namesIn(source);
    if (isJson(source)) {
      try (Json json = new Json(source)) {
        json.next();
        put(key, json.placing("", () -> RowArray.read(source, key.label(), true, json)));
        if (json.next() != Token.END) {
          throw source.error(json.line(), "there is more after the array");
        }
      }
    } else if (SparseMatrix.isOne(inside)) {
      put(key, source.naming(() -> SparseMatrix.read(source)));
    } else if (inside.size() > 1) {
      throw source.error("has several arrays, where one matrix is needed");
    } else if (!inside.isEmpty() || source.startsWith(NpyArray.SIGNATURE)) {
      put(key, source.naming(() -> NpyArray.read(source, String.join("", inside))));
    } else {
      GridMatrix grid = GridMatrix.read(source);
      put(key, grid.array());
      if (names.isEmpty()) {
        names.addAll(grid.names());
      } else if (!grid.names().isEmpty() && !names.equals(grid.names())) {
        throw source.error("its states are not those of the other files, in the same order");
      }
    }
  }

  /** Reads a file that is not JSON. An array with no name is the chances. */
  static ArmParts read(Source source) {
    ArmParts parts = new ArmParts();
    List<String> inside = NpyArray.namesIn(source);
    if (inside.isEmpty() || inside.equals(List.of("arr_0")) || SparseMatrix.isOne(inside)) {
      parts.addArray(ArmKey.P, source);
      return parts;
    }
    return source.naming(
        () -> {
          inside.stream()
              .filter(name -> !DESCRIPTIVE.contains(name))
              .forEach(name -> parts.addNamed(source, name));
          return parts;
        });
  }

  private void addNamed(Source source, String name) {
    ArmKey key = ArmKey.named(name).orElse(ArmKey.ARMS);
    if (key == ArmKey.ARMS) {
      addUnknown(name, mayBeChances(source, name));
      return;
    }
    NpyArray array = NpyArray.read(source, name);
    if (key != ArmKey.STATES) {
      put(key, array);
    } else if (array.shape().length == 1) {
      names.addAll(array.texts());
    } else {
      addUnknown(name, false);
    }
  }

  private static boolean mayBeChances(Source source, String name) {
    try {
      return NpyArray.read(source, name).shape().length > 1;
    } catch (InputException unreadable) {
      // SciPy's reader of MATLAB files adds keys such as __globals__.
      return !name.startsWith("__");
    }
  }

  /**
   * Reads the object that has been reached.
   *
   * @param known remembers what each key was found to name, for a file of many arms
   */
  static ArmParts read(Source source, Json json, Map<String, Optional<ArmKey>> known) {
    if (json.current() != Token.OBJECT) {
      throw new InputException("expected a JSON object with P0, P1, R0 and R1");
    }
    ArmParts parts = new ArmParts();
    for (Token value = json.next(); value != Token.END; value = json.next()) {
      String name = json.key();
      ArmKey key = known.computeIfAbsent(name, ArmKey::named).orElse(null);
      if (key == ArmKey.ARMS && value == Token.LIST) {
        parts.listed = json.skipRest();
      } else if (key == ArmKey.STATES && value == Token.LIST) {
        json.release();
        json.rest().forEach(state -> parts.names.add(joined(state)));
      } else if (DESCRIPTIVE.contains(name)) {
        parts.id = name.equals("id") && value == Token.CELL ? json.cell().text() : parts.id;
        json.skip();
      } else if (key == null || key == ArmKey.ARMS || key == ArmKey.STATES) {
        parts.addUnknown(
            name,
            value == Token.LIST && json.peek() != Token.CELL
                ? skipsChances(json)
                : skipsOther(json));
      } else if (value != Token.CELL || !json.cell().isBlank()) {
        parts.put(key, RowArray.read(source, key.label(), key.holdsChances(), json));
      }
    }
    return parts;
  }

  private static boolean skipsOther(Json json) {
    json.skip();
    return false;
  }

  /** Skips a list or an object, and tells whether its innermost ones each sum to 1. */
  private static boolean skipsChances(Json json) {
    boolean rows = false;
    boolean chances = true;
    double sum = 0;
    while (json.next() != Token.END) {
      if (json.current() != Token.CELL) {
        rows = true;
        chances &= skipsChances(json);
      } else if (json.cell().kind() == Cell.Kind.NUMBER) {
        sum += Double.parseDouble(json.cell().text());
      }
    }
    return rows ? chances : Math.abs(sum - 1) <= LayoutChoice.FAR_FROM_ONE;
  }

  /** A name may be a list, such as the pair of counts of a Bernoulli arm. */
  private static String joined(@Nullable Object name) {
    return name instanceof Cell cell
        ? cell.text()
        : (name instanceof Map<?, ?> map
                ? map.values()
                : name instanceof List<?> list ? list : List.of())
            .stream().map(ArmParts::joined).collect(Collectors.joining(","));
  }

  private void put(ArmKey key, NumberArray array) {
    if (arrays.put(key, array) != null) {
      throw new InputException(key.label() + ": is given twice");
    }
  }

  private void addUnknown(String name, boolean mayBeChances) {
    unknown.put(name, mayBeChances);
    if (unknown.size() > MAX_KEYS) {
      throw new LimitException("has more than " + MAX_KEYS + " keys that are not understood");
    }
  }

  /** Takes from the parts of the whole file those that this arm does not give itself. */
  void inherit(ArmParts shared) {
    shared.arrays.forEach(arrays::putIfAbsent);
    unknown.putAll(shared.unknown);
    if (names.isEmpty()) {
      names.addAll(shared.names);
    }
  }
}

package org.whittleoracle.io.read.arms;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.solver.finite.FiniteArm;

/** What one JSON object or one NumPy file holds, sorted by key but not yet checked. */
final class ArmParts {
  final Map<ArmKey, NumberArray> arrays = new EnumMap<>(ArmKey.class);

  /** The names of the states, if there are any. */
  final List<String> names = new ArrayList<>();

  /** The keys that were not understood, and whether each may hold transition chances. */
  final Map<String, Boolean> unknown = new LinkedHashMap<>();

  /** How many arms are listed under the key "arms", or -1 if there is no such list. */
  int listed = -1;

  /** The keys of our own files that describe an arm and do not define it. */
  private static final Set<String> DESCRIPTIVE =
      Set.of("about", "id", "formatVersion", "indices", "exact");

  /** Far more arrays than an arm has, and few enough to list in a message. */
  private static final int MAX_KEYS = 1000;

  static ArmParts ofChances(NumberArray chances) {
    ArmParts parts = new ArmParts();
    parts.arrays.put(ArmKey.P, chances);
    return parts;
  }

  /**
   * Reads the object at which a parser stands.
   *
   * @param known remembers what each key was found to name, for a file of many arms
   */
  static ArmParts read(JsonParser parser, Map<String, Optional<ArmKey>> known) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw new InputException("expected a JSON object with P0, P1, R0 and R1");
    }
    ArmParts parts = new ArmParts();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      ArmKey key = known.computeIfAbsent(name, ArmKey::named).orElse(null);
      JsonToken value = parser.nextToken();
      if (key == ArmKey.ARMS && value == JsonToken.START_ARRAY) {
        for (parts.listed = 0; parser.nextToken() != JsonToken.END_ARRAY; parts.listed++) {
          parser.skipChildren();
        }
      } else if (key == ArmKey.STATES && value == JsonToken.START_ARRAY) {
        parts.readNames(parser);
      } else if (DESCRIPTIVE.contains(name)) {
        parser.skipChildren();
      } else if (key == null || key == ArmKey.ARMS || key == ArmKey.STATES) {
        parts.addUnknown(name, skipsChances(parser));
      } else if (value != JsonToken.VALUE_NULL) {
        parts.put(key, JsonArray.read(key.label(), key.holdsChances(), parser));
      }
    }
    return parts;
  }

  /** Skips a value, and tells whether it is a list of rows of numbers, each of which sums to 1. */
  private static boolean skipsChances(JsonParser parser) throws IOException {
    boolean isList = parser.currentToken() == JsonToken.START_ARRAY;
    boolean chances = true;
    int rows = 0;
    double sum = 0;
    for (int depth = parser.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken previous = parser.currentToken();
      JsonToken token = parser.nextToken();
      if (token.isStructStart()) {
        depth++;
        sum = 0;
      } else if (token.isNumeric()) {
        sum += parser.getDoubleValue();
      } else if (token.isStructEnd() && --depth > 0 && previous.isNumeric()) {
        rows++;
        chances &= Math.abs(sum - 1) <= LayoutChoice.FAR_FROM_ONE;
      }
    }
    return isList && rows > 0 && chances;
  }

  /** A name may be a list, such as the pair of counts of a Bernoulli arm. */
  private void readNames(JsonParser parser) throws IOException {
    List<String> pieces = new ArrayList<>();
    int depth = 0;
    for (JsonToken token = parser.nextToken();
        depth > 0 || !token.isStructEnd();
        token = parser.nextToken()) {
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isScalarValue()) {
        pieces.add(Cells.trim(parser.getText()));
      }
      if (depth == 0) {
        names.add(String.join(",", pieces));
        pieces.clear();
      }
      if (names.size() > FiniteArm.MAX_SPARSE_STATES) {
        throw new LimitException("states: more than the limit of " + FiniteArm.MAX_SPARSE_STATES);
      }
    }
  }

  /** Reads a .npz file, which is a zip of .npy files. An array with no name is the chances. */
  static ArmParts readZip(Path path) throws IOException {
    ArmParts parts = new ArmParts();
    try (ZipFile zip = new ZipFile(path.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().replaceFirst("\\.npy$", "");
        ArmKey key =
            zip.size() == 1 && name.equals("arr_0") ? ArmKey.P : ArmKey.named(name).orElse(null);
        if (key == null || key == ArmKey.ARMS) {
          parts.addUnknown(name, true);
          continue;
        }
        try {
          NpyArray array = NpyArray.read(zip, entry);
          if (key != ArmKey.STATES) {
            parts.put(key, array);
          } else if (array.shape().length == 1) {
            parts.names.addAll(array.texts());
          } else {
            parts.addUnknown(name, false);
          }
        } catch (InputException e) {
          throw ErrorContext.add(name, e);
        }
      }
    }
    return parts;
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

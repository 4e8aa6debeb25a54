package org.whittleoracle.io.read.arms;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Json;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.ErrorContext;

/**
 * A file of one or many finite arms: JSON, .npy or .npz. Many arms are handed out one at a time, so
 * that they are never all in memory.
 */
public final class FiniteArmFile {

  private static final Pattern MATRIX = Pattern.compile("\"P[01]\"\\s*:\\s*\\[");

  private final Source source;
  private final @Nullable Layout layout;
  private final @Nullable NumberArray rewards;
  private final Consumer<String> notes;
  private final Map<String, Optional<ArmKey>> knownKeys = new HashMap<>();

  /** The parts of the whole file: all that it has, or what a list of arms shares. */
  private ArmParts whole = new ArmParts();

  /** The arrays of the file, unless it is a list of objects. */
  private @Nullable ArmArrays arrays;

  private int count;

  /** Whether the arms are a list under a key of one JSON object. */
  private boolean listsUnderKey;

  private FiniteArmFile(
      Source source, @Nullable String layout, @Nullable String rewards, Consumer<String> notes) {
    this.source = source;
    this.layout = layout == null ? null : Layout.parse(layout);
    this.rewards = rewards == null ? null : JsonArray.listed("rewards", rewards);
    this.notes = notes;
  }

  /**
   * Opens a file.
   *
   * @param layout the names of the axes of its chances, or null to infer them
   * @param rewards rewards by state, with commas between, or null to take the file's
   * @param notes is told what was assumed
   */
  public static FiniteArmFile open(
      Source source, @Nullable String layout, @Nullable String rewards, Consumer<String> notes) {
    FiniteArmFile file = new FiniteArmFile(source, layout, rewards, notes);
    try {
      if (source.startsWith(NpyArray.SIGNATURE) || source.startsWith(Source.ZIP_SIGNATURE)) {
        file.readBinary();
      } else {
        Json.read(source, file::survey);
      }
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
    if (file.whole.listed == 0) {
      throw source.error("has no arms");
    } else if (file.whole.listed > 0) {
      file.count = file.whole.listed;
    } else {
      ArmArrays arrays = source.naming(() -> file.arrange(file.whole));
      file.arrays = arrays;
      file.count = arrays.count();
    }
    return file;
  }

  /** Tells whether a file is a NumPy array, or JSON with a matrix under the key P0 or P1. */
  public static boolean looksLikeArms(Source source) {
    try {
      return source.startsWith(NpyArray.SIGNATURE)
          || source.name().endsWith(".npz")
          || !source.startsWith(Source.ZIP_SIGNATURE) && MATRIX.matcher(source.start()).find();
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
  }

  private void readBinary() throws IOException {
    try (InputStream in = Files.newInputStream(source.path())) {
      whole =
          source.startsWith(Source.ZIP_SIGNATURE)
              ? ArmParts.readZip(source.path())
              : ArmParts.ofChances(NpyArray.read(in, Files.size(source.path())));
    } catch (InputException e) {
      throw ErrorContext.add(source.name(), e);
    }
  }

  /** Reads a JSON file that holds arrays, or counts the objects of one that lists them. */
  private void survey(JsonParser parser) throws IOException {
    try {
      JsonToken first = parser.nextToken();
      if (first == JsonToken.START_ARRAY && !listsObjects()) {
        whole = ArmParts.ofChances(JsonArray.read("P", true, parser));
      } else if (first == JsonToken.START_ARRAY) {
        whole.listed = countValues(parser);
      } else {
        whole = ArmParts.read(parser, knownKeys);
        listsUnderKey = whole.listed >= 0;
        int more = listsUnderKey ? 0 : countValues(parser);
        if (more > 0) {
          whole = new ArmParts();
          whole.listed = 1 + more;
        }
      }
      if (parser.nextToken() != null) {
        throw new InputException("there is more after the arms");
      }
    } catch (InputException e) {
      throw ErrorContext.add(source.place(Json.line(parser)), e);
    }
  }

  /** Whether the file, which starts a list, goes on with an object or ends the list at once. */
  private boolean listsObjects() throws IOException {
    boolean[] objects = {false};
    Json.read(
        source,
        parser -> {
          parser.nextToken();
          JsonToken second = parser.nextToken();
          objects[0] = second == JsonToken.START_OBJECT || second == JsonToken.END_ARRAY;
        });
    return objects[0];
  }

  /** Skips to the end of the current list or of the file. */
  private static int countValues(JsonParser parser) throws IOException {
    int count = 0;
    for (JsonToken token = parser.nextToken();
        token != null && token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      parser.skipChildren();
      count++;
    }
    return count;
  }

  private ArmArrays arrange(ArmParts parts) {
    NumberArray given = rewards;
    if (given != null) {
      if (parts.arrays.keySet().removeAll(EnumSet.of(ArmKey.R0, ArmKey.R1, ArmKey.R))) {
        notes.accept("--rewards is used in place of the rewards in the file");
      }
      parts.arrays.put(ArmKey.R, given);
    }
    return ArmArrays.of(parts, layout, notes);
  }

  /** Returns how many arms there are. */
  public int count() {
    return count;
  }

  /** Tells whether the file is a collection of arms, even if it has only one. */
  public boolean isBatch() {
    return arrays == null || arrays.isBatch();
  }

  /** Hands each arm in turn to an action. */
  public void forEach(Consumer<StoredArm> action) {
    ArmArrays all = arrays;
    if (all == null) {
      try {
        Json.read(source, parser -> forEachObject(parser, action));
      } catch (IOException e) {
        throw Source.failure(source.name(), e);
      }
      return;
    }
    NumberRow discounts = source.naming(all::discounts);
    for (int arm = 0; arm < count; arm++) {
      action.accept(assemble(all, arm, arm, discounts));
    }
  }

  private void forEachObject(JsonParser parser, Consumer<StoredArm> action) throws IOException {
    moveToFirstObject(parser);
    for (int arm = 0; arm < count; arm++, parser.nextToken()) {
      ArmArrays one;
      NumberRow discounts;
      try {
        ArmParts parts = ArmParts.read(parser, knownKeys);
        parts.inherit(whole);
        one = arrange(parts);
        discounts = one.discounts();
        if (one.count() > 1 || parts.listed >= 0) {
          throw new InputException("holds several arms; each object of a list must be one");
        }
      } catch (InputException e) {
        throw ErrorContext.add(source.place(Json.line(parser)) + ": arm " + arm, e);
      }
      action.accept(assemble(one, 0, arm, discounts));
    }
  }

  /** The objects stand in a list, in a list under the key "arms", or one after another. */
  private void moveToFirstObject(JsonParser parser) throws IOException {
    if (parser.nextToken() == JsonToken.START_OBJECT && listsUnderKey) {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        boolean isList = ArmKey.named(parser.currentName()).equals(Optional.of(ArmKey.ARMS));
        if (parser.nextToken() == JsonToken.START_ARRAY && isList) {
          break;
        }
        parser.skipChildren();
      }
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      parser.nextToken();
    }
  }

  private StoredArm assemble(ArmArrays from, int place, int arm, @Nullable NumberRow discounts) {
    ArmAssembly assembly = new ArmAssembly(from, place);
    try {
      return assembly.assemble(discounts);
    } catch (InputException e) {
      String where = assembly.line() > 0 ? source.place(assembly.line()) : source.name();
      throw ErrorContext.add(isBatch() ? where + ": arm " + arm : where, e);
    }
  }
}

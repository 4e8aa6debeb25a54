package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Json;
import org.whittleoracle.io.read.Json.Token;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;

/**
 * One or many finite arms, in one file or with a file for each action. Many arms are handed out one
 * at a time, so that they are never all in memory.
 */
public final class FiniteArmFile {
  private static final Pattern MATRIX = Pattern.compile("\"P[01]\"\\s*:\\s*\\[");

  /**
   * What the user has said of the arms. Each part is null if nothing was said.
   *
   * @param layout the names of the axes of the chances
   * @param rewardLayout those of the rewards
   * @param rewards rewards by state, with commas between
   * @param rest a file with the chances under a rest
   * @param play one with those under a play
   */
  public record Hints(
      @Nullable String layout,
      @Nullable String rewardLayout,
      @Nullable String rewards,
      @Nullable Source rest,
      @Nullable Source play) {}

  /** How answers may refer to an arm and its states. The id and the names may be empty. */
  record Outline(String id, int states, List<String> names) {}

  private final Source source;
  private final @Nullable Layout layout;
  private final @Nullable Layout rewardLayout;
  private final @Nullable NumberArray rewards;
  private final Consumer<String> notes;
  private final Map<String, Optional<ArmKey>> knownKeys = new HashMap<>();

  /** The parts of the whole file: all that it has, or what a list of arms shares. */
  private ArmParts whole = new ArmParts();

  /** The arrays of the file, unless it is a list of objects. */
  private @Nullable ArmArrays arrays;

  /** Whether the arms are a list under a key of one JSON object. */
  private boolean listsUnderKey;

  private FiniteArmFile(Source source, Hints hints, Consumer<String> notes) {
    this.source = source;
    layout = hints.layout == null ? null : Layout.parse("layout", hints.layout, true);
    rewardLayout =
        hints.rewardLayout == null
            ? null
            : Layout.parse("reward-layout", hints.rewardLayout, false);
    rewards = hints.rewards == null ? null : RowArray.listed(source, "rewards", hints.rewards);
    this.notes = notes;
  }

  /**
   * Opens the files.
   *
   * @param main the file of the arms, or null if the hints give all of their parts
   * @param notes is told what was assumed
   */
  public static FiniteArmFile open(@Nullable Source main, Hints hints, Consumer<String> notes) {
    Source source = main != null ? main : hints.play;
    if (source == null) {
      throw new InputException(
          hints.rest == null
              ? "give FILE, or a matrix for each action with --rest and --play"
              : "--rest needs --play");
    }
    FiniteArmFile file = new FiniteArmFile(source, hints, notes);
    if (main != null && ArmParts.isJson(main)) {
      file.survey();
    } else if (main != null) {
      file.whole = ArmParts.read(main);
    }
    if (hints.play != null) {
      file.whole.addArray(ArmKey.P1, hints.play);
    }
    if (hints.rest != null) {
      file.whole.addArray(ArmKey.P0, hints.rest);
    }
    if (file.whole.listed == 0) {
      throw source.error("has no arms");
    } else if (file.whole.listed < 0) {
      file.arrays = source.naming(() -> file.arrange(file.whole));
    }
    return file;
  }

  /**
   * Takes arrays that are in memory as a .npz file would hold them.
   *
   * @param names their keys, such as P0
   * @param headers the header of each, in NumPy's notation
   * @param entries the bytes of each
   */
  public static FiniteArmFile of(
      Source source,
      String[] names,
      String[] headers,
      byte[][] entries,
      Hints hints,
      Consumer<String> notes) {
    FiniteArmFile file = new FiniteArmFile(source, hints, notes);
    for (int k = 0; k < names.length; k++) {
      file.whole.arrays.put(
          ArmKey.named(names[k]).orElseThrow(),
          NpyArray.of(source, names[k], headers[k], entries[k]));
    }
    file.arrays = file.arrange(file.whole);
    return file;
  }

  /** Tells whether a file is a NumPy array, or JSON with a matrix under the key P0 or P1. */
  public static boolean looksLikeArms(Source source) {
    return source.startsWith(NpyArray.SIGNATURE)
        || (source.isZip()
            ? !NpyArray.namesIn(source).isEmpty()
            : MATRIX.matcher(source.start()).find());
  }

  /** Reads a JSON file that holds arrays, or counts the objects of one that lists them. */
  private void survey() {
    try (Json json = new Json(source)) {
      if (json.next() != Token.LIST) {
        whole = json.placing("", () -> ArmParts.read(source, json, knownKeys));
        listsUnderKey = whole.listed >= 0;
        int more = listsUnderKey ? 0 : json.skipRest();
        if (more > 0) {
          whole = new ArmParts();
          whole.listed = 1 + more;
        }
      } else if (json.peek() == Token.OBJECT || json.peek() == Token.END) {
        whole.listed = json.skipRest();
      } else {
        whole.addArray(ArmKey.P, source);
        return;
      }
      if (json.next() != Token.END) {
        throw source.error(json.line(), "there is more after the arms");
      }
    }
  }

  private ArmArrays arrange(ArmParts parts) {
    NumberArray given = rewards;
    if (given != null) {
      if (parts.arrays.keySet().removeAll(EnumSet.of(ArmKey.R0, ArmKey.R1, ArmKey.R))) {
        notes.accept("--rewards is used in place of the rewards in the file");
      }
      parts.arrays.put(ArmKey.R, given);
    }
    return ArmArrays.of(parts, layout, rewardLayout, notes);
  }

  /** Returns how many arms there are. */
  public int count() {
    return arrays == null ? whole.listed : arrays.count();
  }

  /** Tells whether the file is a collection of arms, even if it has only one. */
  public boolean isBatch() {
    return arrays == null || arrays.isBatch();
  }

  /** Hands each arm in turn to an action. */
  public void forEach(Consumer<StoredArm> action) {
    visit(
        (from, arm) -> {
          ArmAssembly assembly = new ArmAssembly(from, arrays == null ? 0 : arm);
          StoredArm stored;
          try {
            stored = assembly.assemble(notes);
          } catch (InputException e) {
            throw assembly.placed(isBatch() ? ": arm " + arm : "", e);
          }
          action.accept(stored);
        });
  }

  List<Outline> outlines() {
    List<Outline> outlines = new ArrayList<>();
    visit((from, arm) -> outlines.add(new Outline(from.id(), from.states(), from.names())));
    return outlines;
  }

  /** Hands on the arrays that hold each arm, with its number. */
  private void visit(ObjIntConsumer<ArmArrays> action) {
    ArmArrays all = arrays;
    if (all != null) {
      IntStream.range(0, count()).forEach(arm -> action.accept(all, arm));
      return;
    }
    try (Json json = new Json(source)) {
      // The objects stand in a list, in a list under the key "arms", or one after another.
      if (listsUnderKey || json.peek() == Token.LIST) {
        json.next();
      }
      while (listsUnderKey
          && (json.next() != Token.LIST
              || !ArmKey.named(json.key()).equals(Optional.of(ArmKey.ARMS)))) {
        json.skip();
      }
      for (int arm = 0; json.next() != Token.END; arm++) {
        action.accept(json.placing(": arm " + arm, () -> readListed(json)), arm);
      }
    }
  }

  private ArmArrays readListed(Json json) {
    ArmParts parts = ArmParts.read(source, json, knownKeys);
    parts.inherit(whole);
    ArmArrays one = arrange(parts);
    if (one.count() > 1 || parts.listed >= 0) {
      throw new InputException("holds several arms; each object of a list must be one");
    }
    return one;
  }
}

package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.arms.Layout.Axis;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.FiniteArm;

/** The arrays of one or many arms, with the meaning of every axis settled. */
final class ArmArrays {
  private static final int REST = 0;
  private static final int PLAY = 1;
  private static final String NEEDED =
      "give P0, P1, R0 and R1, or only P1 and R1 for a rested arm; the flags --rest, --play and --rewards give them too";

  /** An array under a key, and its layout. */
  record Part(String key, NumberArray array, Layout layout) {
    /** How a message names its part for an action. */
    String name(int action) {
      return layout.has(Axis.ACTION) ? key + action : key;
    }
  }

  private final ArmParts parts;
  private final @Nullable Layout rewardLayout;
  private final Consumer<String> notes;

  /** The chances of each action; none for the rest of a rested arm. */
  final Map<Integer, Part> chances = new HashMap<>();

  /** The same for rewards, and for costs, which are taken off them. */
  final Map<Integer, Part> rewards = new HashMap<>();

  final Map<Integer, Part> costs = new HashMap<>();
  private final Part playing;

  private ArmArrays(
      ArmParts parts, Part playing, @Nullable Layout rewardLayout, Consumer<String> notes) {
    this.rewardLayout = rewardLayout;
    this.parts = parts;
    this.playing = playing;
    this.notes = notes;
  }

  static ArmArrays of(
      ArmParts parts,
      @Nullable Layout given,
      @Nullable Layout rewardLayout,
      Consumer<String> notes) {
    ArmKey key = parts.arrays.containsKey(ArmKey.P1) ? ArmKey.P1 : ArmKey.P;
    NumberArray array = parts.arrays.get(key);
    if (array == null) {
      throw missing(parts, "P1");
    } else if (key == ArmKey.P1 && parts.arrays.containsKey(ArmKey.P)) {
      throw new InputException("P1: is given twice, also as P");
    }
    Layout layout = LayoutChoice.ofChances(key, array, given, notes);
    ArmArrays arrays =
        new ArmArrays(
            parts,
            new Part(layout.has(Axis.ACTION) ? "P" : "P1", array, layout),
            rewardLayout,
            notes);
    if (arrays.states() > (array.isSparse() ? FiniteArm.MAX_SPARSE_STATES : FiniteArm.MAX_STATES)) {
      throw array
          .source()
          .limit(
              array.isSparse()
                  ? FiniteArm.MAX_SPARSE_STATES + " states"
                  : FiniteArm.MAX_STATES + RowArray.TOO_WIDE);
    }
    arrays.findChances();
    arrays.findEarnings(arrays.rewards, ArmKey.R0, ArmKey.R1, ArmKey.R);
    arrays.findEarnings(arrays.costs, ArmKey.C0, ArmKey.C1, ArmKey.C);
    arrays.requireWhole();
    return arrays;
  }

  private static InputException missing(ArmParts parts, String key) {
    return new InputException(
        key
            + ": missing; "
            + (key.equals("R")
                ? "give --rewards, as in --rewards 0,1, or the keys R0 and R1"
                : NEEDED)
            + (parts.unknown.isEmpty()
                ? ""
                : "; not understood: " + String.join(", ", parts.unknown.keySet())));
  }

  private void findChances() {
    chances.put(PLAY, playing);
    NumberArray resting = parts.arrays.get(ArmKey.P0);
    if (playing.layout.has(Axis.ACTION)) {
      if (resting != null) {
        throw new InputException("P0: is given twice, also within P");
      }
      chances.put(REST, playing);
    } else if (resting != null) {
      Part part = new Part("P0", resting, playing.layout);
      if (resting.shape().length != playing.array.shape().length
          || length(part, Axis.ARM) != count()) {
        throw new InputException(
            "P0 is " + resting.shapeText() + ", but P1 is " + playing.array.shapeText());
      } else if (length(part, Axis.STATE) != states()) {
        throw new InputException(
            "P0: has " + length(part, Axis.STATE) + " rows, but P1 has " + states() + " rows");
      }
      chances.put(REST, part);
    }
  }

  /**
   * One array for both actions serves each that has none of its own, but a rested arm earns nothing
   * at rest.
   */
  private void findEarnings(Map<Integer, Part> found, ArmKey rest, ArmKey play, ArmKey both) {
    NumberArray shared = parts.arrays.get(both);
    if (shared != null && parts.arrays.containsKey(play)) {
      throw new InputException(play.label() + ": is given twice, also as " + both.label());
    } else if (shared != null) {
      Part part = earnings(both, shared, !isRested() && !parts.arrays.containsKey(rest));
      found.put(PLAY, part);
      if (!isRested()) {
        found.put(REST, part);
      }
    }
    for (int action = REST; action <= PLAY; action++) {
      ArmKey key = action == REST ? rest : play;
      NumberArray own = parts.arrays.get(key);
      if (own != null) {
        found.put(action, earnings(key, own, false));
      }
    }
  }

  private Part earnings(ArmKey key, NumberArray array, boolean byAction) {
    Map<Axis, Integer> lengths = new EnumMap<>(Map.of(Axis.STATE, states(), Axis.UNIT, 1));
    if (states() > 1 || rewardLayout != null) {
      lengths.put(Axis.NEXT, states());
    }
    // Beside rewards with axes of their own, costs may be plainly by state.
    boolean own = key.label().startsWith("C") && !rewards.isEmpty() && array.shape().length == 1;
    if (byAction) {
      lengths.put(Axis.ACTION, 2);
    }
    if (count() > 1) {
      lengths.put(Axis.ARM, count());
    }
    return new Part(
        key.label(),
        array,
        LayoutChoice.ofRewards(
            key.label(), array, lengths, playing.layout, own ? null : rewardLayout, notes));
  }

  /**
   * Refuses an arm with a part missing, or with a key that may be a missing part under another
   * name.
   */
  private void requireWhole() {
    if (isRested() && (rewards.containsKey(REST) || costs.containsKey(REST))) {
      throw missing(parts, "P0");
    } else if (rewards.isEmpty() && costs.isEmpty()) {
      throw missing(parts, parts.arrays.containsKey(ArmKey.P) || !isRested() ? "R" : "R1");
    }
    // Costs may charge for one action alone, but only beside rewards.
    Map<Integer, Part> main = rewards.isEmpty() ? costs : rewards;
    for (int action = isRested() ? PLAY : REST; action <= PLAY; action++) {
      if (!main.containsKey(action)) {
        throw missing(parts, (rewards.isEmpty() ? "C" : "R") + action);
      }
    }
    List<String> lists = new ArrayList<>();
    parts.unknown.forEach(
        (key, mayBeChances) -> {
          if (mayBeChances) {
            lists.add(key);
          }
        });
    if (isRested() && !lists.isEmpty()) {
      throw new InputException(
          String.join(", ", lists)
              + ": not understood, and without P0 and R0 the arm would be taken as rested; rename or remove "
              + (lists.size() == 1 ? "it" : "them"));
    } else if (!parts.unknown.isEmpty()) {
      notes.accept(
          "keys that are not understood, and are not used: "
              + String.join(", ", parts.unknown.keySet()));
    }
    if (!parts.names.isEmpty() && parts.names.size() != states()) {
      throw new InputException(
          "states: has " + parts.names.size() + " names, but P1 has " + states() + " rows");
    }
    if (!costs.isEmpty()) {
      notes.accept(
          rewards.isEmpty()
              ? "costs are taken as negative rewards"
              : "costs are taken off the rewards");
    }
  }

  private static int length(Part part, Axis axis) {
    return part.layout.length(part.array, axis);
  }

  boolean isRested() {
    return !chances.containsKey(REST);
  }

  boolean isSinglePrecision() {
    return parts.arrays.values().stream().anyMatch(NumberArray::isSinglePrecision);
  }

  /** Whether there is an axis of arms, even of length 1. */
  boolean isBatch() {
    return playing.layout.has(Axis.ARM);
  }

  int count() {
    return length(playing, Axis.ARM);
  }

  int states() {
    return length(playing, Axis.STATE);
  }

  List<String> names() {
    return parts.names;
  }

  String id() {
    return parts.id;
  }

  Source source() {
    return playing.array.source();
  }

  /** The discount of an arm, where the file has one for all arms or one for each. */
  Optional<Rational> discount(int arm) {
    NumberArray beta = parts.arrays.get(ArmKey.BETA);
    if (beta == null) {
      return Optional.empty();
    }
    int[] shape = beta.shape();
    if (shape.length > 1 || shape.length == 1 && shape[0] != 1 && shape[0] != count()) {
      throw new InputException(
          "beta is " + beta.shapeText() + "; give one number, or one for each arm");
    }
    int[] index = {shape.length == 0 || shape[0] == 1 ? 0 : arm};
    return Optional.of(Rational.of(ArmAssembly.entry("beta", beta.at(index), 0)));
  }
}

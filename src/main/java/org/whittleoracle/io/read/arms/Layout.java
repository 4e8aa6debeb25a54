package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/**
 * What each axis of an array runs over.
 *
 * @param axes the axes in order
 */
record Layout(List<Axis> axes) {
  /** The length of an axis that may have any. */
  static final int ANY = Integer.MIN_VALUE;

  /** What an axis can run over. */
  enum Axis {
    ARM,
    STATE,
    ACTION,
    NEXT,
    /** The next state, where only the chance of state 1 is given. The array may lack this axis. */
    GOOD,
    /** An axis of length 1, such as that of a column of rewards. */
    UNIT
  }

  /** Reads the value of a flag, such as {@code arm,state,action,next}. */
  static Layout parse(String flag, String text, boolean chances) {
    List<Axis> axes = new ArrayList<>();
    for (String word : text.toLowerCase(Locale.ROOT).strip().split("\\s*,\\s*|\\s+", -1)) {
      axes.add(
          switch (word) {
            case "arm", "arms" -> Axis.ARM;
            case "state", "states", "from" -> Axis.STATE;
            case "action", "actions" -> Axis.ACTION;
            case "next", "next_state", "next-state", "to" -> Axis.NEXT;
            case "good" -> Axis.GOOD;
            default ->
                throw new InputException(
                    flag
                        + ": '"
                        + word
                        + "' is not arm, state, action"
                        + (chances ? ", next or good" : " or next"));
          });
    }
    Layout layout = new Layout(axes);
    boolean good = axes.indexOf(Axis.GOOD) == axes.size() - 1;
    if (Set.copyOf(axes).size() < axes.size()
        || layout.has(Axis.GOOD) && !(chances && good)
        || chances && (!layout.has(Axis.STATE) || layout.has(Axis.NEXT) == good)) {
      throw new InputException(
          flag
              + (chances
                  ? ": must name state and next, or end with good,"
                  : ": must not name good,")
              + " and no axis twice, got "
              + text);
    }
    return layout;
  }

  /**
   * Every layout of a shape that has the state axis and gives each axis a length that it may have.
   */
  static List<Layout> fitting(int[] shape, Map<Axis, Integer> lengths) {
    List<List<Axis>> found = List.of(List.of());
    for (int length : shape) {
      List<List<Axis>> longer = new ArrayList<>();
      for (List<Axis> start : found) {
        for (Axis axis : Axis.values()) {
          int expected = lengths.getOrDefault(axis, 0);
          if ((axis == Axis.UNIT || !start.contains(axis))
              && (expected == length && length != 0 || expected == ANY)) {
            longer.add(Stream.concat(start.stream(), Stream.of(axis)).toList());
          }
        }
      }
      found = longer;
    }
    return found.stream().filter(axes -> axes.contains(Axis.STATE)).map(Layout::new).toList();
  }

  boolean has(Axis axis) {
    return axes.contains(axis);
  }

  /** Whether one axis comes before another, if there are both. */
  boolean keeps(Axis first, Axis second) {
    return !has(second) || axes.indexOf(first) < axes.indexOf(second);
  }

  Layout without(Axis axis) {
    return new Layout(axes.stream().filter(other -> other != axis).toList());
  }

  /** The same with the rows and the columns of each matrix changed over. */
  Layout transposed() {
    return new Layout(
        axes.stream()
            .map(axis -> axis == Axis.STATE ? Axis.NEXT : axis == Axis.NEXT ? Axis.STATE : axis)
            .toList());
  }

  /** The length of an axis in an array, or 1 if there is no such axis. */
  int length(NumberArray array, Axis axis) {
    int[] shape = array.shape();
    return has(axis) && axes.indexOf(axis) < shape.length ? shape[axes.indexOf(axis)] : 1;
  }

  int[] index(int arm, int action, int state, int next) {
    int[] index = new int[axes.size()];
    for (int k = 0; k < index.length; k++) {
      index[k] =
          switch (axes.get(k)) {
            case ARM -> arm;
            case ACTION -> action;
            case STATE -> state;
            case NEXT -> next;
            case GOOD, UNIT -> 0;
          };
    }
    return index;
  }

  /** The entries of an array over the next states, for an arm, an action and a state. */
  NumberRow row(NumberArray array, int arm, int action, int state) {
    int[] index = index(arm, action, state, 0);
    if (!has(Axis.GOOD)) {
      return array.along(axes.indexOf(Axis.NEXT), index);
    }
    NumberRow good = array.at(index);
    double chance = Arrays.stream(good.values).sum();
    NumberRow.Builder row = new NumberRow.Builder(0);
    // Anything but a chance is left alone in its row, to be refused there.
    row.add(
        chance >= 0 && chance <= 1 ? Rational.of(good.numberAt(0)).complement() : Rational.ZERO);
    row.addFrom(good, 0);
    return row.build();
  }

  /** The names of the axes, as the flags take them. */
  String text() {
    return without(Axis.UNIT).axes.stream().map(EnumNames::of).collect(Collectors.joining(","));
  }
}

package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.InputException;

/**
 * What each axis of an array runs over.
 *
 * @param axes the axes in order
 */
record Layout(List<Axis> axes) {
  /** What an axis can run over. A unit axis has length 1, as that of a column of rewards does. */
  enum Axis {
    ARM,
    STATE,
    ACTION,
    NEXT,
    UNIT
  }

  /** Reads names such as {@code arm,state,action,next}. */
  static Layout parse(String text) {
    List<Axis> axes = new ArrayList<>();
    for (String word : text.toLowerCase(Locale.ROOT).strip().split("\\s*,\\s*|\\s+", -1)) {
      axes.add(
          switch (word) {
            case "arm", "arms" -> Axis.ARM;
            case "state", "states", "from" -> Axis.STATE;
            case "action", "actions" -> Axis.ACTION;
            case "next", "next_state", "next-state", "to" -> Axis.NEXT;
            default ->
                throw new InputException(
                    "layout: '" + word + "' is not arm, state, action or next");
          });
    }
    if (Set.copyOf(axes).size() < axes.size()
        || !axes.containsAll(List.of(Axis.STATE, Axis.NEXT))) {
      throw new InputException("layout: must name state and next, and no axis twice, got " + text);
    }
    return new Layout(axes);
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
              && (expected == length || expected == ANY)) {
            longer.add(Stream.concat(start.stream(), Stream.of(axis)).toList());
          }
        }
      }
      found = longer;
    }
    return found.stream().filter(axes -> axes.contains(Axis.STATE)).map(Layout::new).toList();
  }

  /** The length of an axis that may have any. */
  static final int ANY = Integer.MIN_VALUE;

  boolean has(Axis axis) {
    return axes.contains(axis);
  }

  Layout without(Axis axis) {
    return new Layout(axes.stream().filter(other -> other != axis).toList());
  }

  /** The length of an axis in an array, or 1 if there is no such axis. */
  int length(NumberArray array, Axis axis) {
    return has(axis) ? array.shape()[axes.indexOf(axis)] : 1;
  }

  /** Tells whether the axes that this shares with another layout come in the same order there. */
  boolean follows(Layout other) {
    List<Axis> own = without(Axis.UNIT).axes;
    return other.axes.stream().filter(own::contains).toList().equals(own);
  }

  /** The entries of an array along one axis, for an arm, an action and a state. */
  NumberRow row(NumberArray array, Axis along, int arm, int action, int state) {
    int[] index = new int[axes.size()];
    for (int k = 0; k < index.length; k++) {
      index[k] =
          switch (axes.get(k)) {
            case ARM -> arm;
            case ACTION -> action;
            case STATE -> state;
            case NEXT, UNIT -> 0;
          };
    }
    return array.along(axes.indexOf(along), index);
  }

  /** The names of the axes, as {@code --layout} takes them. */
  String text() {
    return axes.stream()
        .filter(axis -> axis != Axis.UNIT)
        .map(EnumNames::of)
        .collect(Collectors.joining(","));
  }
}

package org.whittleoracle.io.read.arms;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.arms.Layout.Axis;
import org.whittleoracle.number.InputException;

/** Finds the layouts of an arm's arrays where one reading alone fits, and otherwise asks. */
final class LayoutChoice {
  /** A reading is ruled out by a row that is this far from summing to 1. */
  static final double FAR_FROM_ONE = 0.05;

  /** The arms whose rows are summed to rule readings out. */
  private static final int SAMPLED_ARMS = 50;

  private static final Layout MATRIX = new Layout(List.of(Axis.STATE, Axis.NEXT));

  private LayoutChoice() {}

  /**
   * Returns the layout of an array of chances.
   *
   * @param given what the user said, or null
   */
  static Layout ofChances(
      ArmKey key, NumberArray array, @Nullable Layout given, Consumer<String> notes) {
    int rank = array.shape().length;
    String what = key.label() + " is " + array.shapeText();
    if (given != null) {
      Layout layout = key == ArmKey.P ? given : given.without(Axis.ACTION);
      if (layout.axes().size() != rank) {
        throw new InputException(
            "layout: " + layout.text() + " names " + layout.axes().size() + " axes, but " + what);
      } else if (!fits(layout, array)) {
        throw new InputException(
            "layout: "
                + layout.text()
                + " needs state and next of one length and 2 actions, but "
                + what);
      }
      return layout;
    } else if (rank == 2) {
      return MATRIX;
    } else if (rank < 2) {
      throw new InputException(key.label() + ": expected a list of rows");
    }
    List<Layout> readings = readings(key == ArmKey.P, array);
    if (readings.isEmpty()) {
      throw new InputException(
          what
              + ", which fits no layout with state and next of one length"
              + (key == ArmKey.P
                  ? " and 2 actions; for rested arms give --layout arm,state,next"
                  : ""));
    } else if (readings.size() > 1) {
      throw new InputException(
          what
              + ", which can be read in more than one way; give --layout "
              + readings.stream().map(Layout::text).collect(Collectors.joining(" or ")));
    }
    Layout layout = readings.get(0);
    notes.accept(
        what
            + ", so it is read as "
            + layout.text()
            + (layout.has(Axis.ACTION) ? ", where action 0 rests" : "")
            + "; --layout says otherwise");
    return layout;
  }

  /** The layouts that fit the shape, narrowed to those whose rows sum to 1 if there are any. */
  private static List<Layout> readings(boolean bothActions, NumberArray array) {
    Map<Axis, Integer> lengths =
        Map.of(
            Axis.ARM,
            Layout.ANY,
            Axis.STATE,
            Layout.ANY,
            Axis.NEXT,
            Layout.ANY,
            Axis.ACTION,
            bothActions ? 2 : 0);
    List<Layout> shaped =
        Layout.fitting(array.shape(), lengths).stream()
            .filter(layout -> layout.axes().indexOf(Axis.STATE) < layout.axes().indexOf(Axis.NEXT))
            .filter(layout -> layout.has(Axis.ACTION) == bothActions && fits(layout, array))
            .toList();
    List<Layout> summing =
        shaped.stream().filter(layout -> shaped.size() == 1 || sumsToOne(layout, array)).toList();
    List<Layout> nextLast =
        shaped.stream()
            .filter(layout -> layout.axes().indexOf(Axis.NEXT) == layout.axes().size() - 1)
            .toList();
    List<Layout> readings = !summing.isEmpty() ? summing : !nextLast.isEmpty() ? nextLast : shaped;
    // Where the axis of a single arm stands makes no difference.
    Map<Layout, Layout> distinct = new LinkedHashMap<>();
    readings.forEach(
        layout ->
            distinct.putIfAbsent(
                layout.length(array, Axis.ARM) == 1 ? layout.without(Axis.ARM) : layout, layout));
    return List.copyOf(distinct.values());
  }

  private static boolean fits(Layout layout, NumberArray array) {
    int next = layout.length(array, Axis.NEXT);
    return (next == NumberRow.SPARSE || next == layout.length(array, Axis.STATE))
        && layout.length(array, Axis.ARM) > 0
        && layout.length(array, Axis.STATE) > 0
        && (!layout.has(Axis.ACTION) || layout.length(array, Axis.ACTION) == 2);
  }

  private static boolean sumsToOne(Layout layout, NumberArray array) {
    for (int arm = 0; arm < Math.min(layout.length(array, Axis.ARM), SAMPLED_ARMS); arm++) {
      for (int action = 0; action < layout.length(array, Axis.ACTION); action++) {
        for (int state = 0; state < layout.length(array, Axis.STATE); state++) {
          double sum = Arrays.stream(layout.row(array, Axis.NEXT, arm, action, state).values).sum();
          if (Math.abs(sum - 1) > FAR_FROM_ONE) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Returns the layout of an array of rewards or costs. Where several fit, it is the one whose axes
   * come in the order of those of the chances.
   *
   * @param lengths the length of each axis that the array may have
   */
  static Layout ofRewards(
      String key,
      NumberArray array,
      Map<Axis, Integer> lengths,
      Layout chances,
      Consumer<String> notes) {
    if (array.shape().length == 1) {
      return new Layout(List.of(Axis.STATE));
    }
    Map<String, Layout> distinct = new LinkedHashMap<>();
    Layout.fitting(array.shape(), lengths)
        .forEach(layout -> distinct.putIfAbsent(layout.text(), layout));
    List<Layout> readings =
        distinct.values().stream()
            .filter(layout -> distinct.size() == 1 || layout.follows(chances))
            .toList();
    String what = key + " is " + array.shapeText();
    if (distinct.isEmpty()) {
      throw new InputException(
          what
              + ", which does not fit "
              + lengths.get(Axis.STATE)
              + " states; give one entry a state");
    } else if (readings.size() != 1) {
      throw new InputException(
          what
              + ", which can be read as "
              + String.join(" or ", distinct.keySet())
              + "; give R0 and R1 apart");
    } else if (readings.get(0).without(Axis.UNIT).axes().size() > 1) {
      notes.accept(what + ", so it is read as " + readings.get(0).text());
    }
    return readings.get(0);
  }
}

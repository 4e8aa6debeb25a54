package org.whittleoracle.io.read.arms;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
      if (layout.axes().size() != rank && layout.without(Axis.GOOD).axes().size() != rank) {
        throw new InputException(
            "layout: " + layout.text() + " names " + layout.axes().size() + " axes, but " + what);
      } else if (!fits(layout, array)) {
        throw new InputException(
            "layout: "
                + layout.text()
                + (layout.has(Axis.GOOD)
                    ? " needs 2 states, one chance for each"
                    : " needs state and next of one length")
                + " and 2 actions, but "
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
                  ? " and 2 actions; for rested arms give --layout arm,state,next, and for the chance of state 1 alone a layout such as arm,state,action,good"
                  : ""));
    } else if (readings.size() > 1) {
      throw new InputException(
          what + ", which can be read in more than one way; give --layout " + choices(readings));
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

  private static String choices(List<Layout> readings) {
    return readings.stream().map(Layout::text).distinct().collect(Collectors.joining(" or "));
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
            .filter(layout -> layout.has(Axis.NEXT) && layout.keeps(Axis.STATE, Axis.NEXT))
            .filter(layout -> layout.has(Axis.ACTION) == bothActions && fits(layout, array))
            .toList();
    List<Layout> readings = preferring(shaped, layout -> sumsToOne(layout, array));
    if (readings.size() > 1 && !sumsToOne(readings.get(0), array)) {
      readings =
          preferring(
              readings, layout -> layout.axes().indexOf(Axis.NEXT) == layout.axes().size() - 1);
    }
    // Where the axis of a single arm stands makes no difference.
    Map<Layout, Layout> distinct = new LinkedHashMap<>();
    readings.forEach(
        layout ->
            distinct.putIfAbsent(
                layout.length(array, Axis.ARM) == 1 ? layout.without(Axis.ARM) : layout, layout));
    return List.copyOf(distinct.values());
  }

  /** The readings that pass a test, or all of them if none does. */
  private static List<Layout> preferring(List<Layout> readings, Predicate<Layout> test) {
    List<Layout> passing = readings.size() < 2 ? readings : readings.stream().filter(test).toList();
    return passing.isEmpty() ? readings : passing;
  }

  private static boolean fits(Layout layout, NumberArray array) {
    int states = layout.length(array, Axis.STATE);
    int next = layout.length(array, Axis.NEXT);
    return (layout.has(Axis.GOOD)
            ? states == 2 && layout.length(array, Axis.GOOD) == 1
            : next == NumberRow.SPARSE || next == states)
        && layout.length(array, Axis.ARM) > 0
        && states > 0
        && (!layout.has(Axis.ACTION) || layout.length(array, Axis.ACTION) == 2);
  }

  /** Whether the first arms have rows that roughly sum to 1 under a layout. */
  static boolean sumsToOne(Layout layout, NumberArray array) {
    for (int arm = 0; arm < Math.min(layout.length(array, Axis.ARM), SAMPLED_ARMS); arm++) {
      for (int action = 0; action < layout.length(array, Axis.ACTION); action++) {
        for (int state = 0; state < layout.length(array, Axis.STATE); state++) {
          if (!(Math.abs(Arrays.stream(layout.row(array, arm, action, state).values).sum() - 1)
              <= FAR_FROM_ONE)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Returns the layout of an array of rewards or costs. Its axis of arms, if it may have one, is on
   * the same side of the states as that of the chances.
   *
   * @param lengths the length of each axis that the array may have
   * @param given what the user said, or null
   */
  static Layout ofRewards(
      String key,
      NumberArray array,
      Map<Axis, Integer> lengths,
      Layout chances,
      @Nullable Layout given,
      Consumer<String> notes) {
    int[] shape = array.shape();
    String what = key + " is " + array.shapeText();
    if (given != null) {
      Layout layout = lengths.containsKey(Axis.ACTION) ? given : given.without(Axis.ACTION);
      if (!Arrays.equals(
          shape,
          layout.axes().stream().mapToInt(axis -> lengths.getOrDefault(axis, 1)).toArray())) {
        throw new InputException(
            "reward-layout: "
                + layout.text()
                + " needs "
                + layout.axes().stream()
                    .map(axis -> String.valueOf(lengths.getOrDefault(axis, 1)))
                    .collect(Collectors.joining(" x "))
                + ", but "
                + what);
      }
      return layout;
    } else if (shape.length == 1) {
      return new Layout(List.of(Axis.STATE));
    }
    List<Layout> readings = Layout.fitting(shape, lengths);
    readings =
        preferring(
            readings,
            layout -> layout.keeps(Axis.STATE, Axis.NEXT) || !chances.keeps(Axis.STATE, Axis.NEXT));
    readings =
        preferring(
            readings,
            layout ->
                !layout.has(Axis.ARM)
                    || layout.keeps(Axis.ARM, Axis.STATE) == chances.keeps(Axis.ARM, Axis.STATE));
    if (readings.stream().anyMatch(layout -> layout.has(Axis.ARM) && !layout.has(Axis.NEXT))) {
      readings = preferring(readings, layout -> layout.has(Axis.ARM) || !layout.has(Axis.NEXT));
    }
    if (readings.isEmpty()) {
      throw new InputException(
          what
              + ", which does not fit "
              + lengths.get(Axis.STATE)
              + " states; give one entry a state");
    }
    Layout first = readings.get(0);
    if (readings.stream().skip(1).anyMatch(other -> differ(array, lengths, first, other))) {
      throw new InputException(
          what
              + ", which can be read in more than one way; give --reward-layout "
              + choices(readings));
    } else if (first.without(Axis.UNIT).axes().size() > 1) {
      notes.accept(
          what + ", so it is read as " + first.text() + "; --reward-layout says otherwise");
    }
    return first;
  }

  private static boolean differ(
      NumberArray array, Map<Axis, Integer> lengths, Layout one, Layout other) {
    int states = lengths.getOrDefault(Axis.STATE, 1);
    int nexts = one.has(Axis.NEXT) || other.has(Axis.NEXT) ? states : 1;
    for (int arm = 0; arm < lengths.getOrDefault(Axis.ARM, 1); arm++) {
      for (int action = 0; action < 2; action++) {
        for (int place = 0; place < states * nexts; place++) {
          if (!Arrays.equals(
              array.at(one.index(arm, action, place / nexts, place % nexts)).values,
              array.at(other.index(arm, action, place / nexts, place % nexts)).values)) {
            return true;
          }
        }
      }
    }
    return false;
  }
}

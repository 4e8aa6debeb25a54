package org.whittleoracle.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.internal.HiddenItem;

/** The indices of hidden arms against the belief, with a curve for each arm. */
public final class IndexPicture {
  /** The cases of one curve share these. A sweep over rests has a curve for each state seen. */
  private record Key(String name, HiddenArm arm, Criterion criterion, Map<String, String> more) {}

  private record Points(DoubleStream.Builder across, DoubleStream.Builder up) {}

  private final Map<Key, Points> curves = new LinkedHashMap<>();
  private String acrossLabel = Charts.BELIEF;
  private boolean swept;
  private boolean anyLeftOut;

  /** Returns the chart of the README: the paper's formula beside the true index. */
  public static Picture headline() {
    return Picture.of(List.of(Charts.headline()));
  }

  /** Returns the true index of some items, and the paper's formula where it differs. */
  public static Picture printedAndTrue(List<HiddenItem> items, Criterion criterion) {
    List<HiddenItem> drawn = items.stream().limit(Plot.BLACK).toList();
    return Picture.of(List.of(Charts.indices(drawn, items.size(), criterion)));
  }

  /** Does the same for one arm, with perhaps a belief marked. */
  public static Picture printedAndTrue(
      HiddenArm arm, Criterion criterion, Optional<Belief> marked) {
    return Picture.of(List.of(Charts.oneArm(arm, criterion, marked)));
  }

  /**
   * Adds one index.
   *
   * @param name that of its row, or nothing
   * @param point the values of the flags that are swept; with none, the arm gets its whole curve
   */
  public void add(String name, HiddenCase c, Map<Column, Rational> point, double index) {
    Column along =
        point.isEmpty()
            ? Column.BELIEF
            : Collections.max(
                point.keySet(), Comparator.comparing(column -> column != Column.SEEN));
    Map<String, String> more = new LinkedHashMap<>();
    point.forEach(
        (column, value) -> {
          if (column != along) {
            more.put(column.label(), value.toPlainString());
          }
        });
    Key key = new Key(name, c.arm(), c.criterion(), more);
    if (curves.size() == Plot.MOST_CURVES && !curves.containsKey(key)) {
      anyLeftOut = true;
      return;
    }
    swept = !point.isEmpty();
    acrossLabel =
        switch (along) {
          case RESTS -> "rests since the last play";
          case SEEN -> "state seen at the last play";
          case BELIEF1 -> "belief, P(state 1)";
          default -> Charts.BELIEF;
        };
    Points points =
        curves.computeIfAbsent(
            key, absent -> new Points(DoubleStream.builder(), DoubleStream.builder()));
    points.across.add(point.getOrDefault(along, c.belief().value()).doubleValue());
    points.up.add(index);
  }

  /** Returns the picture. What all arms share is in its title, and the rest in its legend. */
  public Picture finish() {
    if (curves.isEmpty()) {
      throw new InputException("there is no index to draw");
    }
    List<Set<String>> traits = new ArrayList<>();
    for (Key key : curves.keySet()) {
      Set<String> own = new LinkedHashSet<>(Charts.traits(key.arm, key.criterion));
      key.more.forEach((flag, value) -> own.add(flag + " " + value));
      traits.add(own);
    }
    Set<String> shared = new LinkedHashSet<>(traits.get(0));
    traits.forEach(shared::retainAll);
    Plot plot =
        new Plot(
            "Whittle index"
                + (anyLeftOut ? ", first " + Plot.MOST_CURVES + " curves" : "")
                + "\n"
                + String.join(", ", shared),
            acrossLabel,
            "Whittle index");
    if (!acrossLabel.startsWith("belief")) {
      plot.showCounts(List.of());
    }
    List<String> names = Plot.labels(curves.keySet().stream().map(Key::name).toList());
    int number = 0;
    for (Map.Entry<Key, Points> curve : curves.entrySet()) {
      Key key = curve.getKey();
      List<String> words = new ArrayList<>(traits.get(number));
      words.removeAll(shared);
      if (!key.name.isEmpty() && key.more.isEmpty()) {
        words = new ArrayList<>(List.of(names.get(number)));
      }
      draw(plot, number++, words, key, curve.getValue());
    }
    return Picture.of(plot.withDifferencesIfHidden());
  }

  private void draw(Plot plot, int number, List<String> words, Key key, Points points) {
    double[] across = points.across.build().toArray();
    double[] up = points.up.build().toArray();
    double[] whole =
        swept ? up : Plot.beliefs().map(Charts.index(key.arm, key.criterion)).toArray();
    if (!key.arm.isRevealing()) {
      words.add(swept ? "indexability not proved" : "curve estimated");
    }
    if (!Arrays.stream(whole).allMatch(Double::isFinite)) {
      words.add("where finite");
    }
    plot.numbered(
        String.join(", ", words), number, swept ? across : Plot.beliefs().toArray(), whole);
    if (!swept) {
      plot.dots("", number % Plot.BLACK, across, up);
    }
  }
}

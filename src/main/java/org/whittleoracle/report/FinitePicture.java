package org.whittleoracle.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.arms.StoredArm;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.OptimalValues;
import org.whittleoracle.solver.finite.Solution;

/** The indices or the values of finite arms by state. Arms may be added from several threads. */
public final class FinitePicture {
  /** The names of up to this many states fit along an axis. */
  private static final int MOST_NAMED = 8;

  private record Drawn(
      StoredArm stored,
      Criterion criterion,
      @Nullable BoundedSolution indices,
      @Nullable OptimalValues values) {}

  private final Map<Integer, Drawn> arms = new ConcurrentSkipListMap<>();

  /** Adds the indices of an arm, or its values; with neither, its values are undecided. */
  public void add(
      int number,
      StoredArm stored,
      Criterion criterion,
      @Nullable BoundedSolution indices,
      @Nullable OptimalValues values) {
    if (number < Plot.MOST_CURVES) {
      arms.put(number, new Drawn(stored, criterion, indices, values));
    }
  }

  /**
   * Returns the picture.
   *
   * @param count how many arms were solved
   * @param subsidy that of the values, if they were asked for
   */
  public Picture finish(int count, @Nullable Rational subsidy) {
    List<Drawn> all = List.copyOf(arms.values());
    Drawn first = all.get(0);
    String up =
        subsidy == null
            ? (first.stored.rested() ? "Gittins" : "Whittle") + " index"
            : first.criterion.isAverage() ? "relative value" : "discounted value";
    String heading =
        subsidy == null
            ? up + " by state"
            : "Optimal values at the subsidy " + Fields.text(subsidy);
    if (count > 1) {
      Plot plot =
          byState(
              heading
                  + (count > all.size()
                      ? "\nthe first " + all.size() + " of " + count + " arms"
                      : ""),
              up,
              List.of());
      for (int number = 0; number < all.size(); number++) {
        Drawn arm = all.get(number);
        List<Bounds> numbers =
            arm.values != null
                ? arm.values.values()
                : arm.indices != null ? arm.indices.indices() : List.of();
        String remark = remark(arm, numbers);
        plot.numbered(
            "arm " + number + (remark.isEmpty() ? "" : " (" + remark + ")"),
            number,
            numbers.isEmpty() ? new double[] {0} : states(numbers.size()),
            numbers.isEmpty()
                ? new double[] {Double.NaN}
                : numbers.stream().mapToDouble(Bounds::value).toArray());
      }
      return Picture.of(List.of(plot));
    }
    BoundedSolution found = first.indices;
    return Picture.of(
        found == null ? List.of(values(first, heading, up)) : indices(first, found, heading, up));
  }

  /** What a reader must know before trusting the points of an arm. */
  private static String remark(Drawn arm, List<Bounds> numbers) {
    BoundedSolution found = arm.indices;
    List<String> words = new ArrayList<>();
    if (found != null && found.solution() instanceof Solution.NotIndexable) {
      words.add("not indexable");
    } else if (found == null
        ? arm.values == null
        : found.solution() instanceof Solution.Undecided) {
      words.add("undecided");
    } else if (found != null && !found.ties().isEmpty()) {
      words.add("indexable up to ties");
    }
    long infinite = numbers.stream().filter(at -> Double.isInfinite(at.value())).count();
    if (infinite > 0) {
      words.add(infinite + " infinite, not drawn");
    }
    return String.join("; ", words);
  }

  private static Plot oneArm(Drawn arm, List<Bounds> numbers, String heading, String up) {
    String remark = remark(arm, numbers);
    List<String> names = arm.stored.names();
    return byState(
        heading + "\n" + Charts.describe(arm.criterion) + (remark.isEmpty() ? "" : "; " + remark),
        up,
        names.size() <= MOST_NAMED ? names.stream().map(Plot::label).toList() : List.of());
  }

  private static Plot byState(String title, String up, List<String> names) {
    Plot plot = new Plot(title, "state", up);
    plot.showCounts(names);
    return plot;
  }

  private static double[] states(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  private static Plot values(Drawn arm, String heading, String up) {
    OptimalValues found = arm.values;
    List<Bounds> values = found == null ? List.of() : found.values();
    Plot plot = oneArm(arm, values, heading, up);
    for (boolean played : List.of(true, false)) {
      int[] states =
          IntStream.range(0, values.size())
              .filter(state -> found != null && found.plays().get(state) == played)
              .toArray();
      plot.dots(
          played ? "play" : "rest",
          played ? 0 : 1,
          Arrays.stream(states).asDoubleStream().toArray(),
          Arrays.stream(states).mapToDouble(state -> values.get(state).value()).toArray());
    }
    return plot;
  }

  private static List<Plot> indices(Drawn arm, BoundedSolution found, String heading, String up) {
    List<List<Bounds>> crossings = found.crossings();
    List<Bounds> all = crossings.stream().flatMap(List::stream).toList();
    if (found.solution() instanceof Solution.NotIndexable witness) {
      Plot plot = oneArm(arm, all, "Where each state changes its best action", "subsidy");
      mark(plot, "changes once", 0, crossings, own -> own.size() == 1, Bounds::value);
      mark(plot, "changes back and forth", 1, crossings, own -> own.size() > 1, Bounds::value);
      return Stream.concat(
              ReversalChart.of(arm.stored.arm(), arm.criterion, witness, crossings).stream(),
              Stream.of(plot))
          .toList();
    }
    Plot plot = oneArm(arm, all, heading, up);
    if (found.isWide() || found.solution() instanceof Solution.Undecided) {
      mark(plot, "lower bound", 0, crossings, own -> true, Bounds::lower);
      mark(plot, "upper bound", 1, crossings, own -> true, Bounds::upper);
    } else {
      mark(plot, "", 0, crossings, own -> true, Bounds::value);
    }
    return List.of(plot);
  }

  private static void mark(
      Plot plot,
      String name,
      int colour,
      List<List<Bounds>> crossings,
      Predicate<List<Bounds>> which,
      ToDoubleFunction<Bounds> height) {
    DoubleStream.Builder across = DoubleStream.builder();
    DoubleStream.Builder up = DoubleStream.builder();
    for (int state = 0; state < crossings.size(); state++) {
      for (Bounds at :
          which.test(crossings.get(state)) ? crossings.get(state) : List.<Bounds>of()) {
        across.add(state);
        up.add(height.applyAsDouble(at));
      }
    }
    plot.dots(name, colour, across.build().toArray(), up.build().toArray());
  }
}

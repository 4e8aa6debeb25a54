package org.whittleoracle.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.whittleoracle.conformance.internal.finite.Advantage;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.finite.OptimalValues;
import org.whittleoracle.solver.finite.Solution;

/**
 * The advantage of playing against the subsidy, in a state that shows an arm not to be indexable.
 */
final class ReversalChart {
  /** A stretch shorter than this share of its neighbour is shown alone, so that it can be seen. */
  private static final double SHORT = 0.15;

  /** A stretch shorter than this share of its subsidies cannot be drawn in doubles. */
  private static final double NARROWEST = 1e-7;

  /** The most bends at which the arm is solved, and the same for an arm of many states. */
  private static final int BENDS = 60;

  private static final int BENDS_IF_LARGE = 6;
  private static final int LARGE = 300;

  /** A point this share of the chart's height off its line is well within a pixel of it. */
  private static final double ON_THE_LINE = 1e-4;

  private ReversalChart() {}

  /**
   * Returns the chart, unless the reversal is too narrow, or the advantage is infinite or jumps.
   */
  static Optional<Plot> of(
      FiniteArm arm,
      Criterion criterion,
      Solution.NotIndexable witness,
      List<List<Bounds>> crossings) {
    int state = witness.state();
    double[] own = crossings.get(state).stream().mapToDouble(Bounds::value).toArray();
    if (own.length < 3) {
      return Optional.empty();
    }
    double resting = own[1] - own[0];
    double playing = own[2] - own[1];
    double start = playing < SHORT * resting ? own[1] : own[0];
    double end = resting < SHORT * playing ? own[1] : own[2];
    double margin = Math.min(resting, playing) / 2;
    if (!(margin > NARROWEST * Math.abs(own[1]) && Double.isFinite(end - start))) {
      return Optional.empty();
    }
    // The advantage is linear but where some state changes its action.
    double[] bends =
        crossings.stream()
            .flatMap(List::stream)
            .mapToDouble(Bounds::value)
            .filter(at -> start - margin < at && at < end + margin)
            .sorted()
            .distinct()
            .toArray();
    int most = arm.states() > LARGE ? BENDS_IF_LARGE : BENDS;
    double[] zeros = Arrays.stream(own).filter(at -> start <= at && at <= end).toArray();
    double[] subsidies =
        Stream.of(
                IntStream.range(0, most).mapToDouble(k -> bends[k * bends.length / most]),
                Arrays.stream(zeros),
                IntStream.range(1, zeros.length).mapToDouble(k -> (zeros[k - 1] + zeros[k]) / 2),
                DoubleStream.of(start - margin, end + margin))
            .flatMapToDouble(some -> some)
            .sorted()
            .distinct()
            .toArray();
    DoubleUnaryOperator advantage = at -> advantage(arm, criterion, state, at);
    double[] advantages = Arrays.stream(subsidies).map(advantage).toArray();
    DoubleSummaryStatistics span = Arrays.stream(advantages).summaryStatistics();
    if (!(span.getMin() < 0 && span.getMax() > 0 && Double.isFinite(span.getSum()))) {
      return Optional.empty();
    }
    // With a discount the advantage is continuous. Its limit can jump, which a line would hide.
    double allowed = ON_THE_LINE * (span.getMax() - span.getMin());
    for (int k = 1; criterion.isAverage() && k < subsidies.length; k++) {
      double between = advantage.applyAsDouble((subsidies[k - 1] + subsidies[k]) / 2);
      if (!(Math.abs(between - (advantages[k - 1] + advantages[k]) / 2) <= allowed)) {
        return Optional.empty();
      }
    }
    Plot plot =
        new Plot(
            "Not indexable: state "
                + state
                + " rests, then plays again\n"
                + "playing is best above the line"
                + (bends.length > most ? "; " + subsidies.length + " subsidies, joined" : ""),
            "subsidy for resting",
            "advantage of playing");
    plot.showZero();
    plot.line("", 0, false, subsidies, advantages);
    plot.dots("the best action changes", 1, zeros, new double[zeros.length]);
    return Optional.of(plot);
  }

  private static double advantage(FiniteArm arm, Criterion criterion, int state, double subsidy) {
    try {
      OptimalValues best = FiniteSolver.values(arm, criterion, subsidy);
      // Relative values compare only states that earn the same per step in the long run.
      double highestLower =
          best.gains().stream().mapToDouble(Bounds::lower).max().orElse(Double.NEGATIVE_INFINITY);
      if (best.gains().stream().anyMatch(gain -> gain.upper() < highestLower)) {
        return Double.NaN;
      }
      List<Bounds> values = best.values();
      return Advantage.of(
              arm, state, criterion.beta().doubleValue(), next -> values.get(next).value())
          - subsidy;
    } catch (UndecidedException open) {
      return Double.NaN;
    }
  }
}

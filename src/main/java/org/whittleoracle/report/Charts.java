package org.whittleoracle.report;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.whittleoracle.audit.PrintedValues;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;
import org.whittleoracle.solver.Solver;

/** The charts of the report. */
final class Charts {
  private static final String BELIEF = "belief, P(state 0)";

  /** Less than this is a small part of a pixel, and may be the rounding of the printed formula. */
  private static final double VISIBLE = 1e-4;

  private Charts() {}

  /** The arm of the README's example, with the belief of that example marked. */
  static Plot headline() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.25);
    Plot plot =
        new Plot(
            "Type A under average reward\nrho0 0.2, rho1 0.8, p 0.25", BELIEF, "Whittle index");
    index(plot, "index", 0, arm, Criterion.average());
    plot.dot("belief 0.5", Plot.BLACK, 0.5, WhittleIndex.of(arm, Criterion.average()).at(0.5));
    return plot;
  }

  /** The two-way example under average reward, where the printed index is wrong for both types. */
  static Plot misprints() {
    Plot plot =
        new Plot(
            "Index under average reward\nrho0 0.2, rho1 0.8, p01 0.25, p10 0.1",
            BELIEF,
            "Whittle index");
    for (ArmType type : ArmType.values()) {
      Arm arm = new PaperFamily(type, true, true).arm(0.2, 0.8, 0.25, 0.1);
      index(plot, "type " + type, type.ordinal(), arm, Criterion.average());
    }
    return plot;
  }

  static Plot indices(List<Item> items, Criterion criterion) {
    Plot plot = new Plot("Index of each item, " + describe(criterion), BELIEF, "Whittle index");
    List<String> labels = Plot.labels(items);
    for (int i = 0; i < items.size(); i++) {
      index(plot, labels.get(i), i, items.get(i).arm(), criterion);
    }
    return plot;
  }

  /** The true curve, and the printed one if it differs anywhere. */
  private static void index(Plot plot, String name, int colour, Arm arm, Criterion criterion) {
    DoubleUnaryOperator truth = WhittleIndex.of(arm, criterion)::at;
    DoubleUnaryOperator printed =
        x -> PrintedValues.roughIndex(new Case(arm, criterion, Belief.of(x)));
    boolean misprinted =
        !arm.oscillates()
            && Plot.beliefs()
                .anyMatch(
                    x -> Math.abs(printed.applyAsDouble(x) - truth.applyAsDouble(x)) > VISIBLE);
    plot.curve(name + (misprinted ? ", true" : ""), colour, false, truth);
    if (misprinted) {
      plot.curve(name + ", printed", colour, true, printed);
    }
  }

  static String describe(Criterion criterion) {
    return criterion.isAverage() ? "average reward" : "beta " + criterion.beta().toPlainString();
  }

  /** The values at the subsidy that makes belief 0.5 the threshold. */
  static Plot values(String name, Arm arm, Criterion criterion) {
    Solver solver = Solver.of(arm, criterion);
    FormattedNumber rounded = FormattedNumber.rounded(solver.index(Belief.of(0.5)).midpoint(), 4);
    Rational subsidy = Rational.parse(rounded.text());
    DoubleFunction<Values<Interval>> at = x -> solver.values(Belief.of(x), subsidy);
    Plot plot =
        new Plot(
            "Playing and resting " + name + "\nsubsidy " + rounded + ", " + describe(criterion),
            BELIEF,
            criterion.isAverage() ? "relative value" : "discounted value");
    plot.curve("play", 0, false, x -> at.apply(x).play().midpoint());
    plot.curve("rest", 1, false, x -> at.apply(x).rest().midpoint());
    Interval span =
        at.apply(0)
            .play()
            .hull(at.apply(1).play())
            .hull(at.apply(0).rest())
            .hull(at.apply(1).rest());
    double threshold = solver.threshold(subsidy).midpoint();
    plot.line(
        "threshold",
        Plot.BLACK,
        true,
        new double[] {threshold, threshold},
        new double[] {span.lower(), span.upper()});
    return plot;
  }

  /** With a discount, the discounted reward so far; otherwise the mean reward so far. */
  static Plot rewards(Map<Policy, Simulation> runs, Criterion criterion, double bound) {
    Plot plot =
        new Plot(
            "Reward against time, " + describe(criterion),
            "step",
            criterion.isAverage() ? "likes per step so far" : "discounted likes so far");
    double beta = criterion.beta().doubleValue();
    int steps = 0;
    for (var run : runs.entrySet()) {
      double[] rewards = run.getValue().rewards();
      steps = rewards.length;
      double[] sums = new double[steps];
      double sum = 0;
      for (int t = 0; t < steps; t++) {
        sum += Math.pow(beta, t) * rewards[t];
        sums[t] = criterion.isAverage() ? sum / (t + 1) : sum;
      }
      double[] times = IntStream.rangeClosed(1, steps).asDoubleStream().toArray();
      plot.line(run.getKey().toString(), run.getKey().ordinal(), false, times, sums);
    }
    plot.line(
        "upper bound", Plot.BLACK, true, new double[] {1, steps}, new double[] {bound, bound});
    return plot;
  }

  static Plot regret(Map<Learner, Trial> trials) {
    Plot plot = new Plot("Regret of Thompson sampling", "step", "mean likes lost");
    trials.forEach(
        (learner, trial) ->
            course(
                plot,
                learner + (learner == Learner.PRINTED ? ", rho1 unknown" : ""),
                learner.ordinal(),
                learner,
                trial,
                c -> c.regret().mean()));
    return plot;
  }

  static Plot mass(String setting, List<Item> items, Map<Learner, Trial> trials) {
    Plot plot = new Plot("Posterior mass on the true arm\n" + setting, "step", "mean probability");
    plot.showProbabilities();
    List<String> labels = Plot.labels(items);
    trials.forEach(
        (learner, trial) ->
            IntStream.range(0, items.size())
                .forEach(
                    i ->
                        course(
                            plot,
                            labels.get(i) + (trials.size() > 1 ? ", " + learner : ""),
                            i,
                            learner,
                            trial,
                            c -> c.mass().get(i))));
    return plot;
  }

  private static void course(
      Plot plot,
      String name,
      int colour,
      Learner learner,
      Trial trial,
      ToDoubleFunction<Trial.Checkpoint> value) {
    plot.line(
        name,
        colour,
        learner == Learner.PRINTED,
        trial.checkpoints().stream().mapToDouble(Trial.Checkpoint::step).toArray(),
        trial.checkpoints().stream().mapToDouble(value).toArray());
  }
}

package org.whittleoracle.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.whittleoracle.audit.PrintedValues;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.solver.dispatch.Solvers;

/** The charts of the report. */
final class Charts {
  static final String BELIEF = "belief, P(state 0)";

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

  static Plot indices(List<HiddenItem> items, Criterion criterion) {
    Plot plot = new Plot("Index of each item, " + describe(criterion), BELIEF, "Whittle index");
    List<String> labels = Plot.labels(items.stream().map(HiddenItem::name).toList());
    for (int i = 0; i < items.size(); i++) {
      HiddenArm arm = items.get(i).arm();
      Optional<Arm> paper = arm.asPaperArm();
      if (paper.isPresent()) {
        index(plot, labels.get(i), i, paper.get(), criterion);
      } else if (arm.isRevealing()) {
        RevealingIndex index = RevealingIndex.of(arm, criterion);
        boolean infinite = Double.isInfinite(index.at(0)) || Double.isInfinite(index.at(1));
        // A point that is not a number leaves a gap in the curve.
        plot.curve(
            labels.get(i) + (infinite ? ", where finite" : ""),
            i,
            false,
            x -> Double.isFinite(index.at(x)) ? index.at(x) : Double.NaN);
      } else {
        plot.curve(
            labels.get(i) + ", estimated", i, false, Solvers.approximateIndex(arm, criterion));
      }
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

  /** With a discount, the discounted reward so far; otherwise the mean reward so far. */
  static Plot rewards(Map<Policy, double[]> runs, String unit, Criterion criterion, double bound) {
    Plot plot =
        new Plot(
            "Reward against time, " + describe(criterion),
            "step",
            criterion.isAverage() ? unit + " per step so far" : "discounted " + unit + " so far");
    double beta = criterion.beta().doubleValue();
    int steps = 0;
    for (var run : runs.entrySet()) {
      double[] rewards = run.getValue();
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
    List<String> labels = Plot.labels(items.stream().map(Item::name).toList());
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

package org.whittleoracle.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.whittleoracle.audit.PrintedValues;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.family.Description;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.solver.dispatch.Solvers;

/** The charts of hidden arms and of learning. */
final class Charts {
  static final String BELIEF = "belief, P(state 0)";

  /** Less than this is a small part of a pixel, and may be the rounding of the printed formula. */
  private static final double VISIBLE = 1e-4;

  private Charts() {}

  /** The arm of the README's example, with the belief of that example marked. */
  static Plot headline() {
    return oneArm(
        HiddenArm.of(Arm.typeA(0.2, 0.8, 0.25)), Criterion.average(), Optional.of(Belief.of(0.5)));
  }

  static Plot oneArm(HiddenArm arm, Criterion criterion, Optional<Belief> marked) {
    Plot plot =
        new Plot(
            "Whittle index\n" + String.join(", ", traits(arm, criterion)), BELIEF, "Whittle index");
    index(plot, "index", 0, arm, criterion);
    if (marked.isPresent()) {
      double belief = marked.get().value().doubleValue();
      plot.dot(
          "belief " + Fields.text(belief),
          Plot.BLACK,
          belief,
          index(arm, criterion).applyAsDouble(belief));
    }
    return plot;
  }

  /** Returns the type, the numbers and the criterion of an arm, each in a few words. */
  static List<String> traits(HiddenArm arm, Criterion criterion) {
    Description described = Description.of(arm);
    List<String> traits = new ArrayList<>(List.of("type " + described.family().name()));
    described
        .given()
        .numbers()
        .forEach((name, number) -> traits.add(name + " " + Fields.text(number)));
    traits.add(describe(criterion));
    return traits;
  }

  /** Returns the index against the belief: an estimate, if the arm has no closed form. */
  static DoubleUnaryOperator index(HiddenArm arm, Criterion criterion) {
    return arm.isRevealing()
        ? RevealingIndex.of(arm, criterion)::at
        : Solvers.approximateIndex(arm, criterion);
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

  /** Draws the first items of a catalogue that has some count of them. */
  static Plot indices(List<HiddenItem> items, int count, Criterion criterion) {
    String which =
        items.size() < count
            ? "the first " + items.size() + " of " + count + " items"
            : "each item";
    Plot plot = new Plot("Index of " + which + "\n" + describe(criterion), BELIEF, "Whittle index");
    List<String> labels = Plot.labels(items.stream().map(HiddenItem::name).toList());
    for (int i = 0; i < items.size(); i++) {
      index(plot, labels.get(i), i, items.get(i).arm(), criterion);
    }
    return plot;
  }

  private static void index(
      Plot plot, String name, int colour, HiddenArm arm, Criterion criterion) {
    Optional<Arm> paper = arm.asPaperArm();
    if (paper.isPresent()) {
      index(plot, name, colour, paper.get(), criterion);
      return;
    }
    double[] indices = Plot.beliefs().map(index(arm, criterion)).toArray();
    String remark =
        !arm.isRevealing()
            ? ", estimated"
            : Arrays.stream(indices).allMatch(Double::isFinite) ? "" : ", where finite";
    plot.line(name + remark, colour, false, Plot.beliefs().toArray(), indices);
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

  /** Writes a mean to the second digit of its margin, or to four digits if it has none. */
  static String describe(Estimate estimate) {
    if (estimate.margin() == 0) {
      return FormattedNumber.rounded(estimate.mean(), 4).text();
    }
    int places = 1 - (int) Math.floor(Math.log10(estimate.margin()));
    return FormattedNumber.toPlaces(estimate.mean(), places)
        + " ± "
        + FormattedNumber.toPlaces(estimate.margin(), places);
  }

  static String describe(Criterion criterion) {
    return criterion.isAverage() ? "average reward" : "beta " + criterion.beta().toPlainString();
  }

  static Plot regret(Map<Learner, Trial> trials) {
    Plot plot = new Plot("Regret of Thompson sampling", "step", "mean likes lost, on a log scale");
    plot.showPowersOfTen();
    trials.forEach(
        (learner, trial) ->
            course(
                plot,
                learner + (learner == Learner.PRINTED ? ", rho1 unknown" : ""),
                learner.ordinal(),
                learner,
                trial,
                c -> Math.log10(c.regret().mean())));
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

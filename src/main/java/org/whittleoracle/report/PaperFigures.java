package org.whittleoracle.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.whittleoracle.experiments.ExperimentGroup;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Experiments.RandomSetting;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/**
 * Figures 3 to 6 of the paper, redrawn. Its curves of cumulative reward lie almost on each other,
 * so these give their difference.
 */
public final class PaperFigures {
  /** The draws of each random setting: enough for a margin of a few likes, in some seconds. */
  private static final int DRAWS = 200;

  /** A lead is drawn at every this many steps. */
  private static final int STRIDE = 10;

  private static final int PANELS_OF_FIGURE_4 = 3;

  private PaperFigures() {}

  /** Returns the figures of some groups of experiments, a row for each, and reports each group. */
  public static Picture of(List<ExperimentGroup> groups, Runnable progress) {
    if (groups.contains(ExperimentGroup.FOUR_ARMS)) {
      throw new InputException("four-arms has no figure; name a file .csv, .json or .txt");
    }
    List<List<Plot>> rows = new ArrayList<>();
    for (ExperimentGroup group : groups) {
      switch (group) {
        case FIVE_ARMS ->
            rows.add(Experiments.FIVE_ARM_SETS.stream().map(PaperFigures::fiveArms).toList());
        case LEARNING -> {
          rows.add(
              learning(
                  "as stated, where no type A arm is ever played", Experiments.learningAsStated()));
          rows.add(learning("with the type B arm's rho1 at 0.4", Experiments.learningPossible()));
        }
        default -> {
          int draws = group == ExperimentGroup.GAINS ? Experiments.MANY_DRAWS : DRAWS;
          rows.add(random(4, Experiments.RANDOM.subList(0, PANELS_OF_FIGURE_4), draws));
          rows.add(
              random(
                  5,
                  Experiments.RANDOM.subList(PANELS_OF_FIGURE_4, Experiments.RANDOM.size()),
                  draws));
        }
      }
      progress.run();
    }
    return Picture.ofRows(rows);
  }

  private static Plot fiveArms(char set) {
    return leads(
        "Figure 3(" + set + "): five arms, beta 0.99\nexpected, without sampling",
        List.of(Experiments.fiveArms(set)),
        Experiments.BETA,
        Experiments.FIVE_ARM_STEPS);
  }

  private static List<Plot> random(int figure, List<RandomSetting> settings, int draws) {
    List<Plot> row = new ArrayList<>();
    for (RandomSetting setting : settings) {
      row.add(
          leads(
              "Figure "
                  + figure
                  + "("
                  + (char) ('a' + row.size())
                  + "): "
                  + setting.arms()
                  + " arms, "
                  + Charts.describe(setting.criterion())
                  + "\nmeans of "
                  + draws
                  + " random catalogues, with 95% bands",
              IntStream.range(0, draws).mapToObj(setting::draw).toList(),
              setting.criterion(),
              Experiments.RANDOM_STEPS));
    }
    return row;
  }

  /** What Whittle has earned beyond myopic by each step, in likes and with the discount. */
  private static Plot leads(
      String title, List<List<Item>> catalogues, Criterion criterion, int steps) {
    List<double[]> gains =
        catalogues.parallelStream()
            .map(
                items ->
                    MathArrays.ebeSubtract(
                        Simulation.of(items, Policy.WHITTLE, criterion, steps, 1).rewards(),
                        Simulation.of(items, Policy.MYOPIC, criterion, steps, 1).rewards()))
            .toList();
    Plot plot = new Plot(title, "step", "Whittle's lead over myopic");
    plot.showZero();
    lead(plot, "likes", 0, gains, 1);
    if (!criterion.isAverage()) {
      lead(plot, "discounted likes", 1, gains, criterion.beta().doubleValue());
    }
    return plot;
  }

  private static void lead(Plot plot, String name, int colour, List<double[]> gains, double beta) {
    double[] sums = new double[gains.size()];
    List<Estimate> leads = new ArrayList<>(List.of(Estimate.of(sums)));
    for (int step = 0; step < gains.get(0).length; step++) {
      for (int draw = 0; draw < sums.length; draw++) {
        sums[draw] += Math.pow(beta, step) * gains.get(draw)[step];
      }
      if ((step + 1) % STRIDE == 0) {
        leads.add(Estimate.of(sums));
      }
    }
    plot.estimates(
        name + ": " + Charts.describe(leads.get(leads.size() - 1)),
        colour,
        IntStream.range(0, leads.size()).mapToDouble(k -> k * STRIDE).toArray(),
        leads);
  }

  /** Algorithm 2 with rho1 known, as section 6.1 has it. Its last arm is the one of type B. */
  private static List<Plot> learning(String which, Trial.Setting setting) {
    List<Trial> runs = Learner.PRINTED_RHO1_KNOWN.run(setting, Policy.WHITTLE, 1).each();
    int last = setting.truth().size() - 1;
    String how = "\n" + which + "\nmeans of " + runs.size() + " runs, with 95% bands";
    Plot regret = new Plot("Figure 6(a): regret" + how, "step", "likes lost");
    regret.showZero();
    course(regret, runs, at -> at.regret().mean());
    Plot typeA =
        new Plot("Figure 6(b): mean of the four type A arms" + how, "step", "mass on the true arm");
    course(
        typeA, runs, at -> at.mass().stream().limit(last).mapToDouble(mass -> mass).sum() / last);
    Plot typeB = new Plot("Figure 6(c): the type B arm" + how, "step", "mass on the true arm");
    course(typeB, runs, at -> at.mass().get(last));
    typeA.showProbabilities();
    typeB.showProbabilities();
    return List.of(regret, typeA, typeB);
  }

  private static void course(
      Plot plot, List<Trial> runs, ToDoubleFunction<Trial.Checkpoint> value) {
    List<Trial.Checkpoint> times = runs.get(0).checkpoints();
    plot.estimates(
        "",
        0,
        times.stream().mapToDouble(Trial.Checkpoint::step).toArray(),
        IntStream.range(0, times.size())
            .mapToObj(
                k ->
                    Estimate.of(
                        runs.stream()
                            .map(run -> run.checkpoints().get(k))
                            .mapToDouble(value)
                            .toArray()))
            .toList());
  }
}

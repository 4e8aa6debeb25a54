package org.whittleoracle.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Experiments.RandomSetting;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Optimum;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/** The paper's experiments, run and laid out as tables. */
public final class ExperimentTables {
  private static final List<Policy> POLICIES =
      List.of(Policy.WHITTLE, Policy.MYOPIC, Policy.ROLLOUT);
  private static final List<Character> SETS = List.of('a', 'b', 'c');

  /** As stated, every rho1 is 0.7 and known, so there is nothing more to compare. */
  private static final List<Learner> AS_STATED = List.of(Learner.PRINTED, Learner.SAFE);

  private static final List<Learner> CHANGED =
      List.of(
          Learner.PRINTED,
          Learner.SAFE,
          Learner.PRINTED_RHO1_KNOWN,
          Learner.REDRAW_ONLY,
          Learner.FORCED_ONLY);

  private ExperimentTables() {}

  /** A group of experiments. */
  public enum Part {
    FIVE_ARMS(
        SETS.size(),
        "Figure 3: five arms, 800 steps, beta 0.99. gap: percent below the Lagrangian bound."),
    RANDOM(
        Experiments.RANDOM.size() * Experiments.DRAWS,
        "Figures 4 and 5: 20 random catalogues of each size, 1,000 steps. Mean percent below the bound;\n"
            + "wins: draws in which Whittle earns more likes than myopic."),
    LEARNING(
        AS_STATED.size() + CHANGED.size(),
        "Section 6.1, as stated and with the type B arm's rho1 at 0.4. Means of 20 runs; lists are by arm.\n"
            + "mass: posterior on the true arm. starved: share of runs with no play in their second half.\n"
            + String.join("\n", Learner.CAVEAT)),
    FOUR_ARMS(
        Experiments.DRAWS,
        "Not in the paper: 20 random catalogues of three type A arms and one type B, beta 0.99, whose optimum\n"
            + "can be solved. Mean percent by which each is below the Lagrangian bound.");

    private final int steps;
    private final String caption;

    Part(int steps, String caption) {
      this.steps = steps;
      this.caption = caption;
    }

    /** Returns how many times running it reports progress. */
    public int steps() {
      return steps;
    }

    /** Returns what its table shows. */
    public String caption() {
      return caption;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The run of each policy on one catalogue, and its gap in percent. */
  private record Draw(List<Simulation> runs, List<Double> gaps) {}

  /** Runs a group, on all cores. */
  public static List<Fields> run(Part part, Runnable progress) {
    List<Fields> rows = new ArrayList<>();
    switch (part) {
      case FIVE_ARMS -> SETS.forEach(set -> fiveArms(set, rows, progress));
      case RANDOM -> Experiments.RANDOM.forEach(setting -> rows.add(random(setting, progress)));
      case FOUR_ARMS -> rows.add(fourArms(progress));
      case LEARNING -> {
        learning("as stated", Experiments.learningAsStated(), AS_STATED, rows, progress);
        learning("changed", Experiments.learningPossible(), CHANGED, rows, progress);
      }
    }
    return rows;
  }

  private static Draw draw(List<Item> items, Criterion criterion, int steps) {
    double bound = Optimum.upperBound(items, criterion);
    List<Simulation> runs =
        POLICIES.stream().map(p -> Simulation.of(items, p, criterion, steps, 1)).toList();
    return new Draw(
        runs,
        runs.stream()
            .map(run -> 100 * Optimum.gap(run.discounted(), steps, bound, criterion))
            .toList());
  }

  private static Numeral fixed(double value, int places) {
    return new Numeral(String.format(Locale.ROOT, "%." + places + "f", value));
  }

  private static void fiveArms(char set, List<Fields> rows, Runnable progress) {
    Draw draw = draw(Experiments.fiveArms(set), Experiments.BETA, Experiments.FIVE_ARM_STEPS);
    for (int policy = 0; policy < POLICIES.size(); policy++) {
      Simulation run = draw.runs().get(policy);
      rows.add(
          new Fields()
              .put("set", set)
              .put("policy", POLICIES.get(policy))
              .put("plays", run.plays())
              .put("total", fixed(run.total(), 6))
              .put("gap", fixed(draw.gaps().get(policy), 2)));
    }
    progress.run();
  }

  private static List<Draw> draws(RandomSetting setting, Runnable progress) {
    return IntStream.range(0, Experiments.DRAWS)
        .parallel()
        .mapToObj(
            number -> {
              Draw draw = draw(setting.draw(number), setting.criterion(), Experiments.RANDOM_STEPS);
              progress.run();
              return draw;
            })
        .toList();
  }

  private static Fields meanGaps(RandomSetting setting, List<Draw> draws) {
    Fields row = new Fields().put("arms", setting.arms()).put("beta", setting.criterion().beta());
    for (int policy = 0; policy < POLICIES.size(); policy++) {
      double sum = 0;
      for (Draw draw : draws) {
        sum += draw.gaps().get(policy);
      }
      row.put(POLICIES.get(policy).toString(), fixed(sum / draws.size(), 2));
    }
    return row;
  }

  private static Fields random(RandomSetting setting, Runnable progress) {
    List<Draw> draws = draws(setting, progress);
    long wins =
        draws.stream().filter(d -> d.runs().get(0).total() > d.runs().get(1).total()).count();
    return meanGaps(setting, draws).put("wins", wins);
  }

  /** The optimum is taken at the top of its interval, so the bound is at least this loose. */
  private static Fields fourArms(Runnable progress) {
    RandomSetting setting = new RandomSetting(Optimum.MAX_JOINT_ITEMS, 1, Experiments.BETA);
    double sum = 0;
    for (int number = 0; number < Experiments.DRAWS; number++) {
      List<Item> items = setting.draw(number);
      sum +=
          100
              * (1
                  - Optimum.joint(items, Experiments.BETA).upper()
                      / Optimum.upperBound(items, Experiments.BETA));
      progress.run();
    }
    return meanGaps(setting, draws(setting, () -> {}))
        .put("optimum", fixed(sum / Experiments.DRAWS, 2));
  }

  private static void learning(
      String name,
      Trial.Setting setting,
      List<Learner> learners,
      List<Fields> rows,
      Runnable progress) {
    for (Learner learner : learners) {
      rows.add(
          new Fields()
              .put("setting", name)
              .putAll(LearningTables.summary(learner, learner.run(setting, 1))));
      progress.run();
    }
  }
}

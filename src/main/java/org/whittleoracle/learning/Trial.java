package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Drift;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Listener;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/**
 * Thompson sampling against simulated listeners, over many seeded runs.
 *
 * @param checkpoints the state of learning at up to 50 evenly spaced steps, ending with the last
 * @param plays the mean number of plays of each item
 * @param starved for each item, the share of runs that never played it in their second half
 */
public record Trial(List<Checkpoint> checkpoints, List<Double> plays, List<Double> starved) {
  private static final int CHECKPOINTS = 50;
  private static final int MAX_STEPS = 1_000_000;
  private static final int MAX_RUNS = 10_000;

  /** Runs times steps times the items and grid points together: about a minute. */
  private static final double MAX_WORK = 2e9;

  /**
   * The state of learning after some steps.
   *
   * @param step the steps so far
   * @param regret the expected likes of the Whittle policy that knows the true arms, less the
   *     learner's. That policy is not optimal, so this can be negative.
   * @param mass for each item, the mean posterior probability of its true arm
   */
  public record Checkpoint(int step, Estimate regret, List<Double> mass) {
    /** Copies the list. */
    public Checkpoint {
      Require.present("regret", regret);
      Require.count("step", step);
      mass = Require.copyOf("mass", mass);
    }
  }

  /**
   * What to run.
   *
   * @param truth the listener's true items, all on the grid; the learner knows their types and
   *     first beliefs
   * @param grid the candidates for every item
   * @param criterion for the indices
   * @param steps from 1 to 1,000,000
   * @param runs from 1 to 10,000
   */
  public record Setting(List<Item> truth, Grid grid, Criterion criterion, int steps, int runs) {
    /**
     * Checks the ranges.
     *
     * @throws InputException for an item that is off the grid or not of the base model
     * @throws LimitException if runs times steps times (items plus grid points) is past 2e9
     */
    public Setting {
      Require.present("grid", grid);
      Require.present("criterion", criterion);
      truth = Require.copyOf("truth", truth);
      Require.within("steps", steps, 1, MAX_STEPS);
      Require.within("runs", runs, 1, MAX_RUNS);
      double points = (double) grid.rho0().size() * grid.rho1().size() * grid.p().size();
      if (runs * (steps * (truth.size() + points) + CHECKPOINTS * truth.size() * points)
          > MAX_WORK) {
        throw new LimitException(
            "runs times steps times (items plus grid points) is past the limit of 2e9");
      }
      for (Item item : truth) {
        if (!item.resets() || !grid.arms(item.arm().type()).contains(item.arm())) {
          throw new InputException(
              "'" + item.name() + "' is not a base-model arm (rho0, rho1, p) on the grid");
        }
      }
    }
  }

  private record Run(double[] regret, double[][] mass, int[] plays, int[] lastPlay) {}

  /** Copies the lists. */
  public Trial {
    checkpoints = Require.copyOf("checkpoints", checkpoints);
    plays = Require.copyOf("plays", plays);
    starved = Require.copyOf("starved", starved);
  }

  /** Runs a setting; the result depends on the seed but not on the number of cores. */
  public static Trial of(Setting setting, Variant variant, long seed) {
    return following(setting, Strategy.of(variant), seed);
  }

  /** Runs a setting with any strategy. */
  public static Trial following(Setting setting, Strategy strategy, long seed) {
    Require.present("setting", setting);
    Require.present("strategy", strategy);
    int steps = setting.steps();
    int count = Math.min(CHECKPOINTS, steps);
    int[] marks = IntStream.rangeClosed(1, count).map(k -> k * steps / count).toArray();
    double[] informed =
        Simulation.of(setting.truth(), Policy.WHITTLE, setting.criterion(), steps, seed).rewards();
    List<Run> runs =
        IntStream.range(0, setting.runs())
            .parallel()
            .mapToObj(run -> run(setting, strategy, seed * MAX_RUNS + run, informed, marks))
            .toList();
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (int k : IntStream.range(0, count).toArray()) {
      Estimate regret = Estimate.of(runs.stream().mapToDouble(run -> run.regret[k]).toArray());
      List<Double> mass = items(setting).mapToObj(i -> mean(runs, run -> run.mass[k][i])).toList();
      checkpoints.add(new Checkpoint(marks[k], regret, mass));
    }
    return new Trial(
        checkpoints,
        items(setting).mapToObj(i -> mean(runs, run -> run.plays[i])).toList(),
        items(setting)
            .mapToObj(i -> mean(runs, run -> run.lastPlay[i] <= steps / 2 ? 1 : 0))
            .toList());
  }

  /** Returns the last checkpoint. */
  public Checkpoint last() {
    return checkpoints.get(checkpoints.size() - 1);
  }

  private static IntStream items(Setting setting) {
    return IntStream.range(0, setting.truth().size());
  }

  private static double mean(List<Run> runs, ToDoubleFunction<Run> measure) {
    return runs.stream().mapToDouble(measure).average().orElseThrow();
  }

  private static Run run(
      Setting setting, Strategy strategy, long seed, double[] informed, int[] marks) {
    List<Item> truth = setting.truth();
    int n = truth.size();
    List<List<Arm>> candidates =
        truth.stream()
            .map(
                item ->
                    setting.grid().arms(item.arm().type()).stream()
                        .filter(
                            arm -> !strategy.knowsRho1() || arm.rho1().equals(item.arm().rho1()))
                        .toList())
            .toList();
    ThompsonSampler sampler =
        ThompsonSampler.following(
            candidates,
            truth.stream().map(Item::belief).toList(),
            setting.criterion(),
            strategy,
            seed);
    Listener listener = Listener.of(truth, seed);
    Drift[] chances = truth.stream().map(i -> Drift.of(i.arm(), i.belief())).toArray(Drift[]::new);
    int[] trueDraws =
        items(setting).map(i -> candidates.get(i).indexOf(truth.get(i).arm())).toArray();
    Run run = new Run(new double[marks.length], new double[marks.length][], new int[n], new int[n]);
    double regret = 0;
    int mark = 0;
    for (int step = 0; step < setting.steps(); step++) {
      int item = sampler.choose();
      sampler.observe(item, listener.play(item));
      regret += informed[step] - chances[item].reward(step - run.lastPlay[item]);
      run.lastPlay[item] = step + 1;
      if (run.plays[item]++ == 0) {
        chances[item] = Drift.of(truth.get(item).arm(), truth.get(item).arm().afterPlay());
      }
      if (step + 1 == marks[mark]) {
        run.regret[mark] = regret;
        run.mass[mark++] =
            items(setting).mapToDouble(i -> sampler.posterior(i).masses()[trueDraws[i]]).toArray();
      }
    }
    return run;
  }
}

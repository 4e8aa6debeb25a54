package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
   *     learner's, whichever policy the learner plays by. Whittle's is not optimal, so this can be
   *     negative.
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

  /** Runs a setting with any strategy, playing by the Whittle policy. */
  public static Trial following(Setting setting, Strategy strategy, long seed) {
    return meanOf(eachRun(setting, strategy, Policy.WHITTLE, seed));
  }

  /**
   * Runs a setting with any strategy and policy, and returns each run as a trial of its own. {@link
   * #meanOf} joins them, and {@link Estimate#of} gives any of their measures a margin.
   *
   * @param policy {@link Policy#WHITTLE} or {@link Policy#MYOPIC}
   * @throws InputException for another policy
   */
  public static List<Trial> eachRun(Setting setting, Strategy strategy, Policy policy, long seed) {
    Require.present("setting", setting);
    Require.present("strategy", strategy);
    Criterion ranking = ThompsonSampler.ranking(policy, setting.criterion());
    double[] informed =
        Simulation.of(setting.truth(), Policy.WHITTLE, setting.criterion(), setting.steps(), seed)
            .rewards();
    return IntStream.range(0, setting.runs())
        .parallel()
        .mapToObj(run -> run(setting, strategy, ranking, seed * MAX_RUNS + run, informed))
        .toList();
  }

  /**
   * Returns the mean of some independent runs, with the margin of their regret.
   *
   * @throws InputException unless there are some, all with the same checkpoints and items
   */
  public static Trial meanOf(List<Trial> runs) {
    if (Require.copyOf("runs", runs).stream().map(Trial::shape).distinct().count() != 1) {
      throw new InputException("runs: give at least one, all with the same checkpoints and items");
    }
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (int k : IntStream.range(0, runs.get(0).checkpoints.size()).toArray()) {
      List<Checkpoint> reached = runs.stream().map(run -> run.checkpoints.get(k)).toList();
      Estimate regret = Estimate.of(reached.stream().mapToDouble(c -> c.regret.mean()).toArray());
      checkpoints.add(
          new Checkpoint(reached.get(0).step, regret, means(reached, Checkpoint::mass)));
    }
    return new Trial(checkpoints, means(runs, Trial::plays), means(runs, Trial::starved));
  }

  /** Returns the last checkpoint. */
  public Checkpoint last() {
    return checkpoints.get(checkpoints.size() - 1);
  }

  private static IntStream items(Setting setting) {
    return IntStream.range(0, setting.truth().size());
  }

  /** The steps and lengths that two trials must share to be averaged. */
  private List<List<Integer>> shape() {
    return List.of(
        checkpoints.stream().map(Checkpoint::step).toList(),
        checkpoints.stream().map(checkpoint -> checkpoint.mass.size()).toList(),
        List.of(plays.size(), starved.size()));
  }

  private static <T> List<Double> means(List<T> runs, Function<T, List<Double>> byItem) {
    return IntStream.range(0, byItem.apply(runs.get(0)).size())
        .mapToObj(
            i -> runs.stream().mapToDouble(r -> byItem.apply(r).get(i)).average().orElseThrow())
        .toList();
  }

  private static Trial run(
      Setting setting, Strategy strategy, Criterion ranking, long seed, double[] informed) {
    List<Item> truth = setting.truth();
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
            candidates, truth.stream().map(Item::belief).toList(), ranking, strategy, seed);
    Listener listener = Listener.of(truth, seed);
    Drift[] chances = truth.stream().map(i -> Drift.of(i.arm(), i.belief())).toArray(Drift[]::new);
    int[] trueDraws =
        items(setting).map(i -> candidates.get(i).indexOf(truth.get(i).arm())).toArray();
    int steps = setting.steps();
    int marks = Math.min(CHECKPOINTS, steps);
    int[] plays = new int[truth.size()];
    int[] lastPlay = new int[truth.size()];
    List<Checkpoint> checkpoints = new ArrayList<>();
    double regret = 0;
    for (int step = 0; step < steps; step++) {
      int item = sampler.choose();
      sampler.observe(item, listener.play(item));
      regret += informed[step] - chances[item].reward(step - lastPlay[item]);
      lastPlay[item] = step + 1;
      if (plays[item]++ == 0) {
        chances[item] = Drift.of(truth.get(item).arm(), truth.get(item).arm().afterPlay());
      }
      if (step + 1 == (checkpoints.size() + 1) * steps / marks) {
        List<Double> mass =
            items(setting).mapToObj(i -> sampler.posterior(i).masses()[trueDraws[i]]).toList();
        checkpoints.add(new Checkpoint(step + 1, new Estimate(regret, 0), mass));
      }
    }
    return new Trial(
        checkpoints,
        IntStream.of(plays).asDoubleStream().boxed().toList(),
        IntStream.of(lastPlay).mapToObj(last -> last <= steps / 2 ? 1.0 : 0.0).toList());
  }
}

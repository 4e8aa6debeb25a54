package org.whittleoracle.playlist.play;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.MonteCarlo;
import org.whittleoracle.playlist.Simulation;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.internal.Signal;

/** Runs of a policy against {@link HiddenStates}, each from a seed of its own. */
public final class SampledRuns {
  private static final int MAX_RUNS = 1_000_000;

  /** Runs times steps times items: about a minute. */
  private static final double MAX_WORK = 5e9;

  /** An item whose exact index is worked out at every step costs as much as this many others. */
  private static final int REVEALING_COST = 10;

  private final List<HiddenItem> items;
  private final Rules rules;
  private final int runs;

  /** Starts the players of a run; or gives the one playlist, if that does not depend on signals. */
  private final @Nullable Supplier<Player> players;

  private final int[] playlist;

  /** Prepares runs of as many steps as the horizon of the rules. */
  public SampledRuns(List<HiddenItem> items, Rules rules, int runs) {
    this.items = items;
    this.rules = rules;
    this.runs = Require.within("runs", runs, 2, MAX_RUNS);
    Require.within("steps", rules.horizon(), 1, Simulation.MAX_STEPS);
    long revealing =
        items.stream().filter(item -> item.arm().isRevealing() && !item.isOfThePaper()).count();
    if ((double) runs * rules.horizon() * (items.size() + (REVEALING_COST - 1) * revealing)
        > MAX_WORK) {
      throw new LimitException(
          "runs: runs times steps times items is past the limit of "
              + (revealing == 0 ? "5e9" : "5e8 for these arms; give fewer --runs or --steps"));
    }
    boolean fixed = items.stream().allMatch(HiddenItem::isOfThePaper);
    players = fixed ? null : Player.of(items, rules);
    playlist = fixed ? new ExpectedRun(items, rules).playlist() : new int[0];
  }

  /** Is told of each step of a run. */
  private interface Observer {
    void step(int step, int[] played, double reward);
  }

  private void run(int run, Observer observer) {
    HiddenStates states = new HiddenStates(items, rules.seed() * MAX_RUNS + run);
    Player player = players == null ? null : players.get();
    for (int step = 0; step < rules.horizon(); step++) {
      int[] played =
          player == null
              ? Arrays.copyOfRange(playlist, step * rules.plays(), (step + 1) * rules.plays())
              : player.choose();
      HiddenStates.Outcome outcome = states.step(played);
      if (player != null) {
        player.observe(played, outcome.signals().toArray(new Signal[0]));
      }
      observer.step(step, played, outcome.reward());
    }
  }

  /** Returns the means over the runs, which do not depend on the number of cores. */
  public MonteCarlo summary() {
    double beta = rules.criterion().beta().doubleValue();
    AtomicLongArray plays = new AtomicLongArray(items.size());
    double[] totals = new double[runs];
    double[] discounted = new double[runs];
    IntStream.range(0, runs)
        .parallel()
        .forEach(
            run -> {
              double[] weight = {1};
              run(
                  run,
                  (step, played, reward) -> {
                    for (int item : played) {
                      plays.incrementAndGet(item);
                    }
                    totals[run] += reward;
                    discounted[run] += weight[0] * reward;
                    weight[0] *= beta;
                  });
            });
    List<Double> meanPlays =
        IntStream.range(0, items.size()).mapToObj(i -> plays.get(i) / (double) runs).toList();
    return new MonteCarlo(Estimate.of(totals), Estimate.of(discounted), meanPlays);
  }

  /** Returns the mean reward of each step over the same runs. */
  public double[] meanRewards() {
    double[] means = new double[rules.horizon()];
    for (int run = 0; run < runs; run++) {
      run(run, (step, played, reward) -> means[step] += reward / runs);
    }
    return means;
  }
}

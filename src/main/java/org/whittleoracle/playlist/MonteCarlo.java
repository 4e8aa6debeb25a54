package org.whittleoracle.playlist;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;

/**
 * The reward of a policy against simulated {@link Listener}s, over many seeded runs. This is the
 * only evaluation for dual-speed arms, whose Whittle index is then approximate.
 *
 * @param total the likes in a run
 * @param discounted the same with the first step weighted 1, the next beta, and so on
 * @param plays the mean number of plays of each item
 */
public record MonteCarlo(Estimate total, Estimate discounted, List<Double> plays) {
  private static final int MAX_RUNS = 1_000_000;

  /** Runs times steps times items: about a minute. */
  private static final double MAX_WORK = 5e9;

  /** A policy during one run. */
  interface Player {
    int choose(int step);

    default void observe(int item, boolean liked) {}
  }

  /** Copies the list. */
  public MonteCarlo {
    Require.present("total", total);
    Require.present("discounted", discounted);
    plays = Require.copyOf("plays", plays);
  }

  /**
   * Runs a policy; the result depends on the seed but not on the number of cores.
   *
   * @param steps the plays in each run
   * @param runs how many listeners to simulate
   * @param seed fixes the listeners, and the playlist of {@link Policy#RANDOM}
   * @throws InputException for runs outside 2 to 1,000,000, or a rollout with dual-speed arms
   * @throws LimitException if runs times steps times items is past 5e9
   */
  public static MonteCarlo of(
      List<Item> catalogue, Policy policy, Criterion criterion, int steps, int runs, long seed) {
    Require.present("policy", policy);
    Require.present("criterion", criterion);
    List<Item> items = Catalogues.nonEmpty(catalogue);
    Require.within("runs", runs, 2, MAX_RUNS);
    Require.within("steps", steps, 1, Simulation.MAX_STEPS);
    if ((double) runs * steps * items.size() > MAX_WORK) {
      throw new LimitException("runs: runs times steps times items is past the limit of 5e9");
    }
    Supplier<Player> players = players(items, policy, criterion, steps, seed);
    double beta = criterion.beta().doubleValue();
    AtomicLongArray plays = new AtomicLongArray(items.size());
    double[] totals = new double[runs];
    double[] discounted = new double[runs];
    IntStream.range(0, runs)
        .parallel()
        .forEach(
            run -> {
              Listener listener = Listener.of(items, seed * MAX_RUNS + run);
              Player player = players.get();
              double weight = 1;
              for (int step = 0; step < steps; step++) {
                int item = player.choose(step);
                boolean liked = listener.play(item);
                player.observe(item, liked);
                plays.incrementAndGet(item);
                totals[run] += liked ? 1 : 0;
                discounted[run] += liked ? weight : 0;
                weight *= beta;
              }
            });
    List<Double> meanPlays =
        IntStream.range(0, items.size()).mapToObj(i -> plays.get(i) / (double) runs).toList();
    return new MonteCarlo(Estimate.of(totals), Estimate.of(discounted), meanPlays);
  }

  private static Supplier<Player> players(
      List<Item> items, Policy policy, Criterion criterion, int steps, long seed) {
    boolean dualSpeed = items.stream().anyMatch(item -> !item.resets());
    if (dualSpeed && (policy == Policy.WHITTLE || policy == Policy.MYOPIC)) {
      Criterion ranking = policy == Policy.WHITTLE ? criterion : Criterion.discounted(0);
      return new ReactivePolicy(items, ranking)::start;
    }
    // The two policies that ignore beliefs can treat every arm as one that resets.
    List<Item> plain =
        policy == Policy.ROLLOUT
            ? Catalogues.resetOnly(items, "rollout")
            : items.stream().map(item -> Item.of(item.name(), item.arm(), item.belief())).toList();
    int[] playlist = Simulation.of(plain, policy, criterion, steps, seed).playlist();
    return () -> step -> playlist[step];
  }
}

package org.whittleoracle.playlist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;

/**
 * The expected reward of a policy, without sampling: beliefs, and so the playlist, do not depend on
 * the likes.
 *
 * <pre>{@code
 * Simulation run = Simulation.of(catalogue, Policy.WHITTLE, Criterion.discounted(0.99), 800, 1);
 * double likes = run.total();
 * }</pre>
 *
 * <p>Each step's reward is within 1e-15, and sums are compensated. For {@link Policy#RANDOM} the
 * result is the expectation given the playlist that the seed draws.
 */
public final class Simulation {
  /** The most steps of a run. */
  public static final int MAX_STEPS = 10_000_000;

  private final int[] playlist;
  private final double[] rewards;
  private final int items;
  private final double beta;

  private Simulation(List<Item> catalogue, int[] playlist, double beta) {
    this.playlist = playlist;
    this.rewards = rewards(new History(catalogue), playlist);
    this.items = catalogue.size();
    this.beta = beta;
  }

  /**
   * Runs a policy. A rollout plans for exactly these steps.
   *
   * @param seed for {@link Policy#RANDOM}
   * @throws InputException for steps outside 1 to {@link #MAX_STEPS}, and as {@link Scheduler} does
   */
  public static Simulation of(
      List<Item> catalogue, Policy policy, Criterion criterion, int steps, long seed) {
    Require.present("policy", policy);
    Require.present("criterion", criterion);
    int[] playlist = new int[Require.within("steps", steps, 1, MAX_STEPS)];
    Scheduler scheduler = Scheduler.of(catalogue, policy, criterion, seed, steps);
    for (int step = 0; step < steps; step++) {
      playlist[step] = scheduler.next();
    }
    return new Simulation(catalogue, playlist, criterion.beta().doubleValue());
  }

  /** The expected reward of each play of a playlist that continues a history. */
  static double[] rewards(History start, int[] playlist) {
    History history = start.copy();
    Map<Integer, Drift> afterPlay = new HashMap<>();
    double[] rewards = new double[playlist.length];
    for (int step = 0; step < playlist.length; step++) {
      int item = playlist[step];
      Drift drift = afterPlay.get(item);
      if (drift == null) {
        drift = Drift.of(history.item(item).arm(), history.start(item));
        if (history.hasPlayed(item)) {
          afterPlay.put(item, drift);
        }
      }
      rewards[step] = drift.reward(history.rests(item));
      history.play(item);
    }
    return rewards;
  }

  static double sum(double[] rewards, double beta) {
    return IntStream.range(0, rewards.length)
        .mapToDouble(t -> Math.pow(beta, t) * rewards[t])
        .sum();
  }

  /** Returns the position in the catalogue of the item played at each step. */
  public int[] playlist() {
    return playlist.clone();
  }

  /** Returns the expected reward of each step. */
  public double[] rewards() {
    return rewards.clone();
  }

  /** Returns how often each item of the catalogue is played. */
  public List<Integer> plays() {
    int[] plays = new int[items];
    IntStream.of(playlist).forEach(item -> plays[item]++);
    return IntStream.of(plays).boxed().toList();
  }

  /** Returns the expected number of likes. */
  public double total() {
    return sum(rewards, 1);
  }

  /** Returns the same with the first step weighted 1, the next beta, and so on. */
  public double discounted() {
    return sum(rewards, beta);
  }
}

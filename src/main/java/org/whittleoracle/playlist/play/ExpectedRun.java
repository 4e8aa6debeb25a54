package org.whittleoracle.playlist.play;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Drift;
import org.whittleoracle.playlist.Simulation;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.ranking.History;

/**
 * The expected reward of a policy on arms of type A or B, without sampling: their beliefs, and so
 * the playlist, do not depend on the likes. Each play's reward is within 1e-15, and sums are
 * compensated.
 */
public final class ExpectedRun {
  private final int[] playlist;
  private final double[] rewards;
  private final int items;
  private final double beta;

  /** Runs a policy for as many steps as its horizon. */
  public ExpectedRun(List<HiddenItem> catalogue, Rules rules) {
    Player player = Player.of(catalogue, rules).get();
    int steps = Require.within("steps", rules.horizon(), 1, Simulation.MAX_STEPS / rules.plays());
    playlist = new int[steps * rules.plays()];
    for (int step = 0; step < steps; step++) {
      System.arraycopy(player.planStep(), 0, playlist, step * rules.plays(), rules.plays());
    }
    rewards = rewards(new History(catalogue), playlist, rules.plays());
    items = catalogue.size();
    beta = rules.criterion().beta().doubleValue();
  }

  /** The expected reward of each step of a playlist that continues a history. */
  static double[] rewards(History start, int[] playlist, int plays) {
    History history = start.copy();
    Map<Integer, Drift> afterPlay = new HashMap<>();
    double[] rewards = new double[playlist.length / plays];
    for (int step = 0; step < rewards.length; step++) {
      int[] played = Arrays.copyOfRange(playlist, step * plays, (step + 1) * plays);
      for (int item : played) {
        Drift drift = afterPlay.get(item);
        if (drift == null) {
          drift = Drift.of(history.arm(item), history.start(item));
          if (history.hasPlayed(item)) {
            afterPlay.put(item, drift);
          }
        }
        rewards[step] += drift.reward(history.rests(item));
      }
      history.step(played);
    }
    return rewards;
  }

  static double sum(double[] rewards, double beta) {
    return IntStream.range(0, rewards.length)
        .mapToDouble(t -> Math.pow(beta, t) * rewards[t])
        .sum();
  }

  /** Returns the positions of the items played, step after step. */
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

package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.Catalogues;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.play.Rules;
import org.whittleoracle.playlist.play.SampledRuns;

/**
 * The reward of a policy against simulated {@link Listener}s, over many seeded runs. This is the
 * only evaluation for dual-speed arms, whose Whittle index is then approximate.
 *
 * @param total the likes in a run
 * @param discounted the same with the first step weighted 1, the next beta, and so on
 * @param plays the mean number of plays of each item
 */
public record MonteCarlo(Estimate total, Estimate discounted, List<Double> plays) {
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
    Rules rules = new Rules(policy, criterion, 1, seed, steps);
    List<HiddenItem> items =
        policy == Policy.ROLLOUT
            ? Catalogues.withoutEpsilon(catalogue, "rollout")
            : Catalogues.general(catalogue);
    return new SampledRuns(items, rules, runs).summary();
  }
}

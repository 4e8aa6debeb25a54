package org.whittleoracle.playlist.play;

import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Policy;

/**
 * How a catalogue is to be played.
 *
 * @param policy how to choose
 * @param criterion what the policy aims at
 * @param plays how many items are played at each step
 * @param seed for {@link Policy#RANDOM}, and for simulated listeners
 * @param minGap the fewest other plays before an item returns
 * @param horizon for {@link Policy#ROLLOUT}: how many steps it plans at a time
 */
public record Rules(
    Policy policy, Criterion criterion, int plays, long seed, int horizon, int minGap) {
  /** Checks that no part is missing. */
  public Rules {
    Require.present("policy", policy);
    Require.present("criterion", criterion);
  }

  /** Makes rules under which any item may be played at any step. */
  public Rules(Policy policy, Criterion criterion, int plays, long seed, int horizon) {
    this(policy, criterion, plays, seed, horizon, 0);
  }

  /** Returns these rules with another least gap. */
  public Rules withMinGap(int gap) {
    return new Rules(policy, criterion, plays, seed, horizon, gap);
  }
}

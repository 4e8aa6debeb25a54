package org.whittleoracle.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Drift;

/**
 * What the likes of one item say about which of some candidate arms it is.
 *
 * <pre>{@code
 * Posterior prior = Posterior.uniform(Grid.even().arms(ArmType.A), arm -> Belief.ZERO);
 * double[] masses = prior.after(0, true).after(3, false).masses();
 * }</pre>
 *
 * <p>Each candidate has its own belief, since it has its own rates. Weights are held as logarithms,
 * so long logs do not underflow. A posterior is immutable.
 */
public final class Posterior {
  private final List<Arm> candidates;

  /** The chance of a like under each candidate, from its current starting belief. */
  private final Drift[] current;

  private final Drift[] afterPlay;

  /** Less the largest, which is so 0. */
  private final double[] logWeights;

  private Posterior(List<Arm> candidates, Drift[] current, Drift[] afterPlay, double[] logWeights) {
    this.candidates = candidates;
    this.current = current;
    this.afterPlay = afterPlay;
    this.logWeights = logWeights;
  }

  /**
   * Returns the prior in which all candidates are as likely.
   *
   * @param start each candidate's belief before the first step
   * @throws InputException if there are none
   */
  public static Posterior uniform(List<Arm> candidates, Function<Arm, Belief> start) {
    Require.present("start", start);
    if (Require.copyOf("candidates", candidates).isEmpty()) {
      throw new InputException("candidates: there must be at least one");
    }
    return new Posterior(
        List.copyOf(candidates),
        candidates.stream().map(arm -> Drift.of(arm, start.apply(arm))).toArray(Drift[]::new),
        candidates.stream().map(arm -> Drift.of(arm, arm.afterPlay())).toArray(Drift[]::new),
        new double[candidates.size()]);
  }

  /**
   * Returns the posterior after one more play.
   *
   * @param idleSteps the steps in which the item rested since its last play, or since the start: 0
   *     for a repeat
   * @throws InputException if no candidate allows what happened
   */
  public Posterior after(long idleSteps, boolean liked) {
    return after(Require.count("idleSteps", idleSteps), liked ? 1 : 0, liked ? 0 : 1);
  }

  /** Several plays that each followed the same idle time; the first play must come alone. */
  Posterior after(long idleSteps, long likes, long dislikes) {
    double[] next = logWeights.clone();
    double largest = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < next.length; c++) {
      double chance = current[c].reward(idleSteps);
      next[c] += likes == 0 ? 0 : likes * Math.log(chance);
      next[c] += dislikes == 0 ? 0 : dislikes * Math.log(1 - chance);
      largest = Math.max(largest, next[c]);
    }
    if (largest == Double.NEGATIVE_INFINITY) {
      throw new InputException("liked: no point of the grid allows these likes");
    }
    for (int c = 0; c < next.length; c++) {
      next[c] -= largest;
    }
    return new Posterior(candidates, afterPlay, afterPlay, next);
  }

  /** Returns the candidates, in the order of {@link #masses}. */
  public List<Arm> candidates() {
    return candidates;
  }

  /** Returns the probability of each candidate. */
  public double[] masses() {
    double[] weights = Arrays.stream(logWeights).map(Math::exp).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}

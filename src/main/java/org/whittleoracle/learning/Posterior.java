package org.whittleoracle.learning;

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

  /** The same after a play. */
  private final Drift[] afterPlay;

  /**
   * The logarithm of each weight. The largest is subtracted from all, so that exp cannot overflow.
   */
  private final double[] logWeights;

  private Posterior(List<Arm> candidates, Drift[] current, Drift[] afterPlay, double[] logWeights) {
    this.candidates = candidates;
    this.logWeights = logWeights;
    this.current = current;
    this.afterPlay = afterPlay;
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
    Require.count("idleSteps", idleSteps);
    double[] next = new double[logWeights.length];
    double largest = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < logWeights.length; c++) {
      double chance = current[c].reward(idleSteps);
      next[c] = logWeights[c] + Math.log(liked ? chance : 1 - chance);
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
    // A sampler asks at every step, and streams would cost more than the arithmetic.
    double[] masses = new double[logWeights.length];
    double total = 0;
    for (int c = 0; c < masses.length; c++) {
      masses[c] = Math.exp(logWeights[c]);
      total += masses[c];
    }
    for (int c = 0; c < masses.length; c++) {
      masses[c] /= total;
    }
    return masses;
  }

  /** Returns the number of candidates, and the first of the likeliest with its probability. */
  @Override
  @SuppressWarnings("purity") // What it calls only reads, and fills new arrays.
  public String toString() {
    double[] masses = masses();
    int likeliest = 0;
    for (int c = 1; c < masses.length; c++) {
      likeliest = masses[c] > masses[likeliest] ? c : likeliest;
    }
    return "Posterior[candidates="
        + masses.length
        + ", likeliest="
        + candidates.get(likeliest)
        + ", mass="
        + masses[likeliest]
        + "]";
  }
}

package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.Catalogues;
import org.whittleoracle.playlist.play.ExpectedRun;
import org.whittleoracle.playlist.play.Rules;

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

  private final ExpectedRun run;

  private Simulation(ExpectedRun run) {
    this.run = run;
  }

  /**
   * Runs a policy. A rollout plans for exactly these steps.
   *
   * @param seed for {@link Policy#RANDOM}
   * @throws InputException for steps outside 1 to {@link #MAX_STEPS}, and as {@link Scheduler} does
   */
  public static Simulation of(
      List<Item> catalogue, Policy policy, Criterion criterion, int steps, long seed) {
    Rules rules =
        new Rules(policy, criterion, 1, seed, Require.within("steps", steps, 1, MAX_STEPS));
    return new Simulation(
        new ExpectedRun(Catalogues.withoutEpsilon(catalogue, "a fixed playlist"), rules));
  }

  /** Returns the position in the catalogue of the item played at each step. */
  public int[] playlist() {
    return run.playlist();
  }

  /** Returns the expected reward of each step. */
  public double[] rewards() {
    return run.rewards();
  }

  /** Returns how often each item of the catalogue is played. */
  public List<Integer> plays() {
    return run.plays();
  }

  /** Returns the expected number of likes. */
  public double total() {
    return run.total();
  }

  /** Returns the same with the first step weighted 1, the next beta, and so on. */
  public double discounted() {
    return run.discounted();
  }

  /** Returns the expected likes, in all and discounted, and how often each item is played. */
  @Override
  @SuppressWarnings("purity") // What it calls only reads, and fills new arrays.
  public String toString() {
    return "Simulation[total="
        + total()
        + ", discounted="
        + discounted()
        + ", plays="
        + plays()
        + "]";
  }
}

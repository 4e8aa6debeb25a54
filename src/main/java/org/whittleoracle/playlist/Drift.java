package org.whittleoracle.playlist;

import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.internal.Require;

/**
 * The chance of a like for one arm, in doubles, after any number of rests from a belief. It is
 * within 1e-15 of the exact value.
 */
public final class Drift {
  private final double settled;
  private final double offset;
  private final double logMemory;
  private final boolean alternates;

  private Drift(Arm arm, Belief from) {
    Belief fixed = arm.fixedPoint(from);
    settled = arm.reward(fixed).doubleValue();
    offset = arm.reward(from).subtract(arm.reward(fixed)).doubleValue();
    logMemory = arm.memory().log();
    alternates = arm.oscillates();
  }

  /** Prepares an arm that starts at a belief. */
  public static Drift of(Arm arm, Belief from) {
    Require.present("arm", arm);
    Require.present("from", from);
    return new Drift(arm, from);
  }

  /**
   * Returns the chance of a like, in [0, 1], after some rests, which must not be negative.
   *
   * @param rests the steps without a play since the starting belief
   */
  public double reward(long rests) {
    return Math.max(0, Math.min(1, settled + offset * decay(Require.count("rests", rests))));
  }

  /** The share of the way to the fixed point that is left, with its sign. */
  private double decay(long rests) {
    double size = rests == 0 ? 1 : Math.exp(rests * logMemory);
    return alternates && rests % 2 == 1 ? -size : size;
  }
}

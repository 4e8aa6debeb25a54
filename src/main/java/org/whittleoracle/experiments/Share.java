package org.whittleoracle.experiments;

import org.apache.commons.math3.distribution.BetaDistribution;

/**
 * How many of some independent draws had a property, with the 95% interval of Clopper and Pearson.
 * Student's interval would be empty when all the draws agree, which claims too much.
 *
 * @param count the draws that had it
 * @param total all the draws; at least one
 */
public record Share(long count, long total) {
  /** The chance left out on each side of the interval. */
  private static final double TAIL = 0.025;

  /** Returns the share of the draws, from 0 to 1. */
  public double mean() {
    return (double) count / total;
  }

  /** Returns the lower end of the interval. */
  public double lower() {
    return count == 0
        ? 0
        : new BetaDistribution(count, total - count + 1).inverseCumulativeProbability(TAIL);
  }

  /** Returns the upper end of the interval. */
  public double upper() {
    return 1 - new Share(total - count, total).lower();
  }

  /** Returns the distance from the mean to the further end of the interval. */
  public double margin() {
    return Math.max(mean() - lower(), upper() - mean());
  }
}

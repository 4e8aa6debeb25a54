package org.whittleoracle.playlist;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The mean of some independent runs, with Student's 95% confidence interval.
 *
 * @param mean the sample mean
 * @param margin half the width of the interval; 0 for a single run, which gives none
 */
public record Estimate(double mean, double margin) {
  private static final double UPPER_QUANTILE = 0.975;

  /** Summarises at least one sample. */
  public static Estimate of(double... samples) {
    DescriptiveStatistics statistics = new DescriptiveStatistics(samples);
    double quantile =
        new TDistribution(Math.max(samples.length - 1, 1))
            .inverseCumulativeProbability(UPPER_QUANTILE);
    double error = statistics.getStandardDeviation() / Math.sqrt(samples.length);
    return new Estimate(statistics.getMean(), quantile * error);
  }
}

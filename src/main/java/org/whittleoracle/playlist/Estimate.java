package org.whittleoracle.playlist;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.whittleoracle.number.internal.Require;

/**
 * The mean of some independent runs, with Student's 95% confidence interval.
 *
 * @param mean the sample mean
 * @param margin half the width of the interval; 0 for a single run, which gives none
 */
public record Estimate(double mean, double margin) {
  private static final double UPPER_QUANTILE = 0.975;

  /** Checks that the mean is finite and the margin not negative. */
  public Estimate {
    Require.finite("mean", mean);
    Require.notNegative("margin", margin);
  }

  /**
   * Summarises some runs.
   *
   * @param samples at least one finite number
   */
  public static Estimate of(double... samples) {
    Require.within("samples", Require.present("samples", samples).length, 1, Integer.MAX_VALUE);
    Arrays.stream(samples).forEach(sample -> Require.finite("samples", sample));
    DescriptiveStatistics statistics = new DescriptiveStatistics(samples);
    double quantile =
        new TDistribution(Math.max(samples.length - 1, 1))
            .inverseCumulativeProbability(UPPER_QUANTILE);
    double error = statistics.getStandardDeviation() / Math.sqrt(samples.length);
    return new Estimate(statistics.getMean(), quantile * error);
  }
}

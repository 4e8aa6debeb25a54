package org.whittleoracle.learning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.whittleoracle.model.ArmType;

/**
 * A {@link Prior} as masses on the {@link ArmCells}. The pooled one is found by
 * expectation-maximisation: each round replaces it with the mean of the items' posteriors, mixed
 * with the flat prior.
 */
final class CellPrior {
  /** Stopping early keeps the prior smooth where the log says little. */
  private static final int ROUNDS = 60;

  /** The fitted prior and the flat one get equal weights at this many items. */
  private static final double ITEMS_FOR_HALF = 30;

  /** The flat prior always keeps this share, so that an item can prove to be unlike the others. */
  private static final double LEAST_FLAT_SHARE = 0.01;

  /** The fit uses at most this many different items, whose likelihoods then take 35 MB. */
  private static final int MAX_ITEMS = 2000;

  /** Smaller shares change no result, and would slow the arithmetic as they neared underflow. */
  private static final double NEGLIGIBLE = 1e-30;

  /** A round is summed in this many parts, so that its result does not depend on the cores. */
  private static final int PARTS = 8;

  private final double[] masses;

  /** Each mass over that of the flat prior. */
  private final double[] ratios;

  /** The likelihood of some items that have the same evidence, and how many they are. */
  private record Row(float[] likelihood, long items) {}

  private CellPrior(double[] masses) {
    double[] flat = ArmCells.flat();
    this.masses = masses;
    ratios = new double[ArmCells.COUNT];
    for (int cell = 0; cell < ratios.length; cell++) {
      ratios[cell] = masses[cell] / flat[cell];
    }
  }

  /** Returns a prior for a log with some items. */
  static CellPrior of(Prior prior, List<Evidence> items) {
    double[] flat = ArmCells.flat();
    List<Evidence> rated = items.stream().filter(item -> !item.plays().isEmpty()).toList();
    if (prior == Prior.FLAT || rated.isEmpty()) {
      return new CellPrior(flat);
    }
    // The weight of the fit grows with the square of the items, because among a few items each
    // one's own plays would otherwise be counted twice: in the prior, and again in its posterior.
    double share =
        Math.min(1 / (1 + Math.pow(ITEMS_FOR_HALF / rated.size(), 2)), 1 - LEAST_FLAT_SHARE);
    List<Row> rows = rows(rated);
    double[] masses = flat;
    for (int round = 0; round < ROUNDS; round++) {
      masses = meanPosterior(masses, rows);
      for (int cell = 0; cell < flat.length; cell++) {
        masses[cell] = share * masses[cell] + (1 - share) * flat[cell];
      }
    }
    return new CellPrior(masses);
  }

  /** Takes the items at even steps through the log, as many as may be kept. */
  private static List<Row> rows(List<Evidence> items) {
    Map<Evidence, Long> counts = new LinkedHashMap<>();
    for (double step = 1; counts.isEmpty() || counts.size() > MAX_ITEMS; step *= Math.sqrt(2)) {
      counts.clear();
      for (double k = 0; k < items.size() && counts.size() <= MAX_ITEMS; k += step) {
        counts.merge(items.get((int) k), 1L, Long::sum);
      }
    }
    return List.copyOf(counts.entrySet()).parallelStream()
        .map(entry -> row(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static Row row(Evidence evidence, long items) {
    double[] chances = ArmCells.likelihood(evidence);
    float[] compact = new float[chances.length];
    for (int cell = 0; cell < chances.length; cell++) {
      compact[cell] = (float) Math.max(chances[cell], NEGLIGIBLE);
    }
    return new Row(compact, items);
  }

  private static double[] meanPosterior(double[] prior, List<Row> rows) {
    List<double[]> parts =
        IntStream.range(0, PARTS).parallel().mapToObj(part -> support(prior, rows, part)).toList();
    double[] mean = new double[prior.length];
    for (double[] part : parts) {
      for (int cell = 0; cell < mean.length; cell++) {
        mean[cell] += prior[cell] * part[cell];
      }
    }
    return ArmCells.normalised(mean);
  }

  /** Sums, over one part of the rows, each likelihood divided by its mean under the prior. */
  private static double[] support(double[] prior, List<Row> rows, int part) {
    double[] sums = new double[prior.length];
    for (int k = part; k < rows.size(); k += PARTS) {
      float[] likelihood = rows.get(k).likelihood();
      // Two sums run side by side, which is faster than one. The number of cells is even.
      double even = 0;
      double odd = 0;
      for (int cell = 0; cell < prior.length; cell += 2) {
        even += prior[cell] * likelihood[cell];
        odd += prior[cell + 1] * likelihood[cell + 1];
      }
      double weight = rows.get(k).items() / (even + odd);
      for (int cell = 0; cell < prior.length; cell++) {
        sums[cell] += weight * likelihood[cell];
      }
    }
    return sums;
  }

  /** Returns the posterior of an item, on the cells. */
  double[] posterior(Evidence evidence) {
    double[] posterior = ArmCells.likelihood(evidence);
    for (int cell = 0; cell < posterior.length; cell++) {
      posterior[cell] *= masses[cell];
    }
    return ArmCells.normalised(posterior);
  }

  /**
   * Returns, as a function of rho0, how many times likelier an arm is than under the flat prior.
   */
  DoubleUnaryOperator overFlat(ArmType type, double rho1, double rate) {
    int start = ArmCells.sliceStart(type, rate);
    return rho0 -> ratios[start + ArmCells.placeOf(rho0, rho1)];
  }
}

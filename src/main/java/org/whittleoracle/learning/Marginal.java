package org.whittleoracle.learning;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.whittleoracle.number.Rational;

/** The posterior of one parameter, collected from cells that may overlap, and its 95% interval. */
final class Marginal {
  static final double CREDIBILITY = 0.95;

  /** The standard deviations, to two decimals, within which a normal density has that mass. */
  private static final double DEVIATIONS =
      Math.round(100 * Math.sqrt(2) * Erf.erfInv(CREDIBILITY)) / 100.0;

  /** The share of its peak to which the density has fallen there. */
  private static final double PLAUSIBLE = Math.exp(-DEVIATIONS * DEVIATIONS / 2);

  private static final int BINS = 200;

  private final Axis axis;
  private final double[] values;
  private final double from;
  private final double to;

  /**
   * For a grid, the mass of each value. Otherwise, how much the mass of each bin is above the last.
   */
  private final double[] steps;

  /** The same under the flat prior. */
  private final double[] flatSteps;

  /** Starts with no mass. For a free axis, all of it will lie in a range. */
  Marginal(Axis axis, double from, double to) {
    this.axis = axis;
    this.from = from;
    this.to = to;
    values = axis.grid().stream().mapToDouble(Rational::doubleValue).toArray();
    steps = new double[axis.isFree() ? BINS + 2 : values.length];
    flatSteps = steps.clone();
  }

  /** Spreads some mass evenly over a cell, and likewise the mass that the flat prior would give. */
  void add(double middle, double width, double mass, double flatMass) {
    if (!axis.isFree()) {
      steps[Arrays.binarySearch(values, middle)] += mass;
      return;
    }
    double binsPerUnit = BINS / (to - from);
    double start = Math.max((middle - width / 2 - from) * binsPerUnit, 0);
    double end = Math.min((middle + width / 2 - from) * binsPerUnit, BINS);
    if (end > start) {
      spread(steps, start, end, mass);
      spread(flatSteps, start, end, flatMass);
    }
  }

  private static void spread(double[] steps, double start, double end, double mass) {
    double perBin = mass / (end - start);
    step(steps, start, perBin);
    step(steps, end, -perBin);
  }

  private static void step(double[] steps, double place, double change) {
    int bin = (int) place;
    steps[bin] += change * (bin + 1 - place);
    steps[bin + 1] += change * (place - bin);
  }

  /**
   * Returns the ends of an interval with equal tails. On a free axis it is widened to every value
   * that the likes alone leave plausible, since equal tails would always cut off the end of a range
   * however well it fits. That also keeps the coverage for an item that is unlike the others.
   *
   * @param prior the flat prior's density of a value, up to a factor
   */
  double[] interval(DoubleUnaryOperator prior) {
    double[] masses = masses(steps);
    double total = Arrays.stream(masses).sum();
    int first = 0;
    int last = 0;
    double below = 0;
    for (int bin = 0; bin < masses.length; bin++) {
      first = below <= total * (1 - CREDIBILITY) / 2 ? bin : first;
      last = below < total * (1 + CREDIBILITY) / 2 ? bin : last;
      below += masses[bin];
    }
    if (!axis.isFree()) {
      return new double[] {axis.edge(first, -1).doubleValue(), axis.edge(last, 1).doubleValue()};
    }
    double width = (to - from) / BINS;
    double[] fits = masses(flatSteps);
    double peak = 0;
    for (int bin = 0; bin < BINS; bin++) {
      fits[bin] /= prior.applyAsDouble(from + (bin + 0.5) * width);
      peak = Math.max(peak, fits[bin]);
    }
    for (int bin = 0; bin < BINS; bin++) {
      if (fits[bin] >= PLAUSIBLE * peak) {
        first = Math.min(first, bin);
        last = Math.max(last, bin);
      }
    }
    return new double[] {from + first * width, from + (last + 1) * width};
  }

  private double[] masses(double[] changes) {
    double[] masses = Arrays.copyOf(changes, axis.isFree() ? BINS : changes.length);
    for (int bin = 1; axis.isFree() && bin < BINS; bin++) {
      masses[bin] += masses[bin - 1];
    }
    return masses;
  }
}

package org.whittleoracle.learning;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.whittleoracle.number.Rational;

/** The posterior of one parameter, collected from cells that may overlap, and its 95% interval. */
final class Marginal {
  static final double CREDIBILITY = 0.95;

  /** A normal density falls to this share of its peak at the ends of its 95% interval. */
  private static final double PLAUSIBLE = Math.exp(-1.96 * 1.96 / 2);

  private static final int BINS = 200;

  private final Axis axis;
  private final double[] values;
  private final double from;
  private final double to;

  /**
   * For a grid, the mass of each value. Otherwise, how much the mass of each bin is above the last.
   */
  private final double[] steps;

  /** Starts with no mass. For a free axis, all of it will lie in a range. */
  Marginal(Axis axis, double from, double to) {
    this.axis = axis;
    this.from = from;
    this.to = to;
    values = axis.grid().stream().mapToDouble(Rational::doubleValue).toArray();
    steps = new double[axis.isFree() ? BINS + 2 : values.length];
  }

  /** Spreads some mass evenly over a cell. */
  void add(double middle, double width, double mass) {
    if (!axis.isFree()) {
      steps[Arrays.binarySearch(values, middle)] += mass;
      return;
    }
    double binsPerUnit = BINS / (to - from);
    double start = Math.max((middle - width / 2 - from) * binsPerUnit, 0);
    double end = Math.min((middle + width / 2 - from) * binsPerUnit, BINS);
    if (end > start) {
      double perBin = mass / (end - start);
      step(start, perBin);
      step(end, -perBin);
    }
  }

  private void step(double place, double change) {
    int bin = (int) place;
    steps[bin] += change * (bin + 1 - place);
    steps[bin + 1] += change * (place - bin);
  }

  /**
   * Returns the ends of an interval with equal tails. On a free axis it is widened to every value
   * that the likes alone leave plausible, since equal tails would always cut off the end of a range
   * however well it fits.
   *
   * @param prior the prior density of a value, up to a factor
   */
  double[] interval(DoubleUnaryOperator prior) {
    double[] masses = Arrays.copyOf(steps, axis.isFree() ? BINS : steps.length);
    for (int bin = 1; axis.isFree() && bin < BINS; bin++) {
      masses[bin] += masses[bin - 1];
    }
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
    double peak = 0;
    for (int bin = 0; bin < BINS; bin++) {
      masses[bin] /= prior.applyAsDouble(from + (bin + 0.5) * width);
      peak = Math.max(peak, masses[bin]);
    }
    for (int bin = 0; bin < BINS; bin++) {
      if (masses[bin] >= PLAUSIBLE * peak) {
        first = Math.min(first, bin);
        last = Math.max(last, bin);
      }
    }
    return new double[] {from + first * width, from + (last + 1) * width};
  }
}

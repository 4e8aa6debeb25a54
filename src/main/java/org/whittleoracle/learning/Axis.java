package org.whittleoracle.learning;

import java.util.Arrays;
import java.util.List;
import org.whittleoracle.number.Rational;

/**
 * The values that one parameter may take: all between two ends, or only those of a user's grid.
 * Each value of a grid stands for the cell that reaches halfway to its neighbours.
 *
 * @param grid the values in order, or nothing for all
 */
record Axis(List<Rational> grid) {
  /** The cells over which a reward is summed. */
  static final int CELLS = 16;

  /**
   * A cell with less than this share of the largest one's mass is dropped when the rest are
   * refined.
   */
  private static final double NEGLIGIBLE = 5e-5;

  /** Cells are refined until the mass fills more than this many of them. */
  private static final int ENOUGH = 9;

  /** No log has the plays to resolve a narrower range. */
  private static final double NARROWEST = 1e-9;

  /**
   * Some cells with their masses.
   *
   * @param values the value that stands for each
   * @param width that of every cell; 0 for the values of a grid
   * @param masses their masses, over a scale
   * @param logScale the logarithm of that scale
   */
  record Cells(double[] values, double width, double[] masses, double logScale) {
    double start() {
      return values[0] - width / 2;
    }

    double end() {
      return values[values.length - 1] + width / 2;
    }

    double logTotal() {
      return logScale + Math.log(total());
    }

    double total() {
      double total = 0;
      for (double mass : masses) {
        total += mass;
      }
      return Math.max(total, 0);
    }
  }

  /** Multiplies prior masses by a function of their values. */
  interface Weighing {
    /** Returns the logarithm of a scale that it has taken out of the masses. */
    double weigh(double[] values, double[] masses);
  }

  boolean isFree() {
    return grid.isEmpty();
  }

  /** How many values one pass takes. */
  int size() {
    return isFree() ? CELLS : grid.size();
  }

  /**
   * Sums a function from 0 to a bound. Where the axis is free, the function must rise to one peak
   * and fall again, so that the cells can close in on that peak.
   */
  Cells sum(double bound, Weighing function) {
    if (!isFree()) {
      double[] values =
          grid.stream()
              .mapToDouble(Rational::doubleValue)
              .filter(value -> value <= bound)
              .toArray();
      return weighed(values, 0, function);
    }
    double from = 0;
    double to = bound;
    while (true) {
      double width = (to - from) / CELLS;
      double[] values = new double[CELLS];
      for (int i = 0; i < CELLS; i++) {
        values[i] = from + (i + 0.5) * width;
      }
      Cells cells = weighed(values, width, function);
      double[] masses = cells.masses();
      double largest = 0;
      for (double mass : masses) {
        largest = mass > largest ? mass : largest;
      }
      int first = 0;
      int last = CELLS - 1;
      while (masses[first] < NEGLIGIBLE * largest) {
        first++;
      }
      while (masses[last] < NEGLIGIBLE * largest) {
        last--;
      }
      if (last - first >= ENOUGH || width < NARROWEST) {
        return cells;
      }
      // The function is negligible from the middle of the next cell on.
      from = first == 0 ? from : values[first - 1];
      to = last == CELLS - 1 ? to : values[last + 1];
    }
  }

  private static Cells weighed(double[] values, double width, Weighing function) {
    double[] masses = new double[values.length];
    Arrays.fill(masses, width == 0 ? 1 : width);
    double logScale = function.weigh(values, masses);
    return new Cells(values, width, masses, logScale);
  }

  /** The start of the cell of a grid's value, or with a step of 1, its end. */
  Rational edge(int position, int step) {
    Rational value = grid.get(position);
    if (grid.size() == 1) {
      return value;
    }
    boolean inside = position + step >= 0 && position + step < grid.size();
    Rational neighbour =
        inside ? grid.get(position + step) : value.multiply(2).subtract(grid.get(position - step));
    return value.add(neighbour).divide(Rational.of(2)).max(Rational.ZERO).min(Rational.ONE);
  }
}

package org.whittleoracle.solver.grid;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.whittleoracle.solver.grid.BeliefGrid.Landing;

/**
 * An <i>anchor</i> is a span of nodes at which the bounds on relative values are tied together.
 * Errors add up only until the arm gets there, so it should be visited often. The value should also
 * be straight around it, for then convexity turns a bound from above into one from below.
 */
final class Anchor {
  /** Steps of the controller that are followed, to see roughly where it spends its time. */
  static final int SWEEPS = 48;

  private Anchor() {}

  /** A line in the belief, by its two ends. */
  record Line(double inState0, double inState1) {}

  /**
   * Returns the span that promises the narrowest bounds. Any other would give true ones too.
   *
   * @param errorPerStep about how much each step away from the anchor adds to the error
   */
  static Span choose(Backups at, double[] values, boolean[] plays, double errorPerStep) {
    double[] before = new double[at.size + 1];
    double[] visits = visits(at, plays);
    for (int node = 0; node < at.size; node++) {
      before[node + 1] = before[node] + visits[node];
    }
    Span best = new Span(0, at.size - 1);
    double least = Double.POSITIVE_INFINITY;
    for (int length = Integer.highestOneBit(at.size); length > 0; length /= 2) {
      for (int first = 0; first + length <= at.size; first += (length + 1) / 2) {
        int last = first + length - 1;
        double drift = errorPerStep / (before[last + 1] - before[first]);
        if (drift < least) {
          double bend = slope(at, values, last, 1, drift) - slope(at, values, first, -1, drift);
          if (drift + Math.abs(bend) < least) {
            least = drift + Math.abs(bend);
            best = new Span(first, last);
          }
        }
      }
    }
    return best;
  }

  /** The share of its later steps that the controller spends at each node, from an even start. */
  private static double[] visits(Backups at, boolean[] plays) {
    double[] now = new double[at.size];
    double[] total = new double[at.size];
    Arrays.fill(now, 1.0 / at.size);
    for (int step = 0; step < SWEEPS; step++) {
      double[] next = new double[at.size];
      for (int node = 0; node < at.size; node++) {
        spread(plays[node] ? at.grid.yes : at.grid.rest, node, now[node], next);
        if (plays[node]) {
          spread(at.grid.no, node, now[node], next);
        }
        total[node] += step < SWEEPS / 2 ? 0 : now[node] / (SWEEPS / 2);
      }
      now = next;
    }
    return total;
  }

  private static void spread(Landing landing, int node, double mass, double[] next) {
    double moved = mass * landing.chance()[node];
    next[landing.cell()[node]] += moved * (1 - landing.share()[node]);
    next[landing.cell()[node] + 1] += moved * landing.share()[node];
  }

  /**
   * Returns a line below every convex function that lies under the values and touches them
   * somewhere in the anchor.
   *
   * @param known the slope there, if one action is known to be optimal for ever
   * @param rounding the allowance for rounding in the values and their slopes
   */
  static Line floor(
      Backups at, double[] upper, Span anchor, OptionalDouble known, double rounding) {
    double inState0 = Double.POSITIVE_INFINITY;
    double inState1 = Double.POSITIVE_INFINITY;
    for (int node = anchor.first(); node <= anchor.last(); node++) {
      double belief = at.grid.nodes[node];
      double least = known.orElse(slope(at, upper, node, -1, 0));
      double greatest = known.orElse(slope(at, upper, node, 1, 0));
      inState0 = Math.min(inState0, upper[node] + (1 - belief) * least);
      inState1 = Math.min(inState1, upper[node] - belief * greatest);
    }
    return new Line(inState0 - rounding, inState1 - rounding);
  }

  /**
   * Bounds the slope at a node of a convex function that equals the values there, and exceeds them
   * by at most a drift elsewhere. Chords to the right bound it above, and to the left below.
   *
   * @param side 1 for the right and -1 for the left
   */
  private static double slope(Backups at, double[] values, int node, int side, double drift) {
    double[] nodes = at.grid.nodes;
    double steepest = at.model.steepest();
    for (int step = side; 0 <= node + step && node + step < at.size; step *= 2) {
      double rise = values[node + step] + drift - values[node];
      steepest = Math.min(steepest, rise / Math.abs(nodes[node + step] - nodes[node]));
    }
    return side * steepest;
  }
}

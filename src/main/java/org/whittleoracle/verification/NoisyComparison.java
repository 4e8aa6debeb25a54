package org.whittleoracle.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.grid.GridSolver;
import org.whittleoracle.solver.lines.LineIteration;

/**
 * The grid solver's answers for one arm with no closed form, held against value iteration on lines.
 *
 * @param faults the disagreements, in words
 * @param width that of the grid's interval for the index; 0 if it has none
 * @param confirmed whether the second method showed the action to change just where the grid says
 */
record NoisyComparison(List<String> faults, double width, boolean confirmed) {
  /** The second method is asked this many of the grid's widths either side of its interval. */
  private static final double REACH = 100;

  /** An estimate is asked about this far either side, for each unit of its size. */
  private static final double REACH_OF_ESTIMATE = 0.02;

  /**
   * Compares the two.
   *
   * @param grid the grid solver of the case; tests pass that of another
   */
  static NoisyComparison of(HiddenCase c, Rational subsidy, GridSolver grid) {
    LineIteration lines = new LineIteration(c.arm(), c.criterion());
    List<String> faults = new ArrayList<>();
    LineIteration.Bounds second = lines.at(c.belief(), subsidy);
    Interval gain = grid.gain(c.belief(), subsidy, grid.width());
    if (!gain.overlaps(second.gain())) {
      faults.add("the grid bounds the gain by " + gain + ", but the lines by " + second.gain());
    }
    Optional<GridSolver.Index> found = Comparison.ifDecided(() -> grid.index(c.belief()));
    if (found.isEmpty()
        || found.get().certified().filter(scan -> scan.contradicted() > 0).isPresent()) {
      return new NoisyComparison(faults, 0, false);
    }
    Optional<Interval> bounds = found.get().certified().map(DualSpeedIndex::interval);
    Interval index = bounds.orElse(Interval.point(found.get().estimate()));
    double reach =
        bounds.isPresent()
            ? REACH * grid.width()
            : REACH_OF_ESTIMATE * Math.max(1, Math.abs(index.midpoint()));
    int below = sign(lines, c, index.lower() - reach);
    int above = sign(lines, c, index.upper() + reach);
    if (below < 0 || above > 0) {
      faults.add(
          "by the lines, the best action does not change from playing to resting at " + index);
    }
    return new NoisyComparison(faults, index.width(), bounds.isPresent() && below > 0 && above < 0);
  }

  private static int sign(LineIteration lines, HiddenCase c, double subsidy) {
    return lines
        .at(c.belief(), Rational.ofBinary(subsidy))
        .advantage()
        .map(Interval::sign)
        .orElse(0);
  }
}

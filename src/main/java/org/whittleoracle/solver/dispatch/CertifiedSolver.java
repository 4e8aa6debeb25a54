package org.whittleoracle.solver.dispatch;

import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.DualSpeedIndex;

/**
 * What every solver gives for one arm: intervals that hold the truth, rounding included, or else an
 * estimate that is marked as one.
 */
public interface CertifiedSolver {
  /**
   * Bounds on an index.
   *
   * @param interval playing is optimal at its lower end, and resting at its upper end
   * @param certified if false, the interval is a single point, which only estimates the index
   * @param promisedWidth the width that the solver reaches within its range
   * @param scan for an arm that is not known to be indexable, the test that its action changes once
   */
  record IndexBounds(
      Interval interval, boolean certified, double promisedWidth, Optional<DualSpeedIndex> scan) {
    /** Holds the parts as given. */
    @SideEffectFree
    public IndexBounds {}

    /** Tells whether the action was shown to change more than once, so that there is no index. */
    @SideEffectFree
    public boolean isContradicted() {
      return scan.isPresent() && scan.get().contradicted() > 0;
    }
  }

  /**
   * Bounds at one subsidy.
   *
   * @param values the values
   * @param certified if false, only the gain is bounded, and the rest are estimates
   * @param advantage the play value less the rest value
   * @param threshold the belief at which the best action changes, if this solver finds it
   * @param caveat what a user should know about these bounds; empty if nothing
   */
  record ValueBounds(
      Values<Interval> values,
      boolean certified,
      Interval advantage,
      Optional<Interval> threshold,
      String caveat) {
    /** Holds the parts as given. */
    @SideEffectFree
    public ValueBounds {}
  }

  /** Returns bounds on the index, or throws {@link LimitException} if this solver cannot. */
  @SideEffectFree
  IndexBounds index(Belief belief);

  /** Returns bounds on everything at a subsidy. */
  @SideEffectFree
  ValueBounds at(Belief belief, Rational subsidy);

  /**
   * Returns certified bounds on the value of a belief, or for average reward on its gain. A solver
   * may save time by stopping at the width given.
   */
  @SideEffectFree
  Interval worth(Belief belief, Rational subsidy, double width);
}

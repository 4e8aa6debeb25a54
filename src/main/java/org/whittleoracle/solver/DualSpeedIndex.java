package org.whittleoracle.solver;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.internal.Require;

/**
 * What was established about the index of a dual-speed arm at one belief. These arms are not known
 * to be indexable, so the interval is the index only if the best action changes just once.
 *
 * @param interval certified: playing is optimal at its lower end and resting at its upper end
 * @param confirmed how many other subsidies, spread over the range in which the action can change,
 *     were certified to agree with a single crossing
 * @param undecided how many of those tried could not be certified either way
 * @param contradicted how many were certified to show another crossing
 */
public record DualSpeedIndex(Interval interval, int confirmed, int undecided, int contradicted) {
  /** Checks that no count is negative. */
  @SideEffectFree
  public DualSpeedIndex {
    Require.present("interval", interval);
    Require.count("confirmed", confirmed);
    Require.count("undecided", undecided);
    Require.count("contradicted", contradicted);
  }
}

package org.whittleoracle.solver.finite.bounds;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * A policy that is optimal at one subsidy but for its ties, with ranges for the optimal values.
 *
 * @param resting the states in which it rests
 * @param tied the states in which neither action is known to be better
 * @param values the value of each state. Under average reward it is the bias less that of state 0.
 * @param gains the gain of each state; nothing if there is a discount
 * @param exact whether each range is one number, and each tie is known to be a true one
 */
public record PolicyValues(
    boolean[] resting, BitSet tied, List<Range> values, List<Range> gains, boolean exact) {
  public boolean meets(Accuracy accuracy) {
    return Stream.concat(values.stream(), gains.stream()).allMatch(accuracy::isMetBy);
  }
}

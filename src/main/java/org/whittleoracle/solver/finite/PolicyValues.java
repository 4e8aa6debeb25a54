package org.whittleoracle.solver.finite;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;

/**
 * A policy that is optimal but for its ties, with approximate optimal values and their error.
 *
 * @param resting the states in which it rests
 * @param tied the states whose better action is not known
 * @param relative the relative value of each state
 * @param gain the gain
 * @param beta the discount
 * @param surplusBound a bound on the residual of the Bellman equation
 * @param horizon as {@link PolicyEquations#horizon} defines it
 */
record PolicyValues(
    boolean[] resting,
    BitSet tied,
    List<Rational> relative,
    Rational gain,
    Rational beta,
    Rational surplusBound,
    Rational horizon) {
  /** A state's value less that of state 0. */
  Range aboveFirst(int state) {
    Rational error = state == 0 ? Rational.ZERO : surplusBound.multiply(horizon).multiply(2);
    return Range.around(relative.get(state).subtract(relative.get(0)), error);
  }

  /** A state's gain, or with a discount, its value times 1 - beta. */
  Range perStep(int state) {
    return Range.around(gain.add(beta.complement().multiply(relative.get(state))), surplusBound);
  }

  /** A state's value as {@link OptimalValues} defines it. */
  Range value(int state) {
    if (beta.equals(Rational.ONE)) {
      return aboveFirst(state);
    }
    Range perStep = perStep(state);
    return new Range(
        perStep.from().divide(beta.complement()), perStep.to().divide(beta.complement()));
  }

  boolean meets(Accuracy accuracy) {
    return accuracy.isMetBy(perStep(0))
        && IntStream.range(0, resting.length).mapToObj(this::value).allMatch(accuracy::isMetBy);
  }
}

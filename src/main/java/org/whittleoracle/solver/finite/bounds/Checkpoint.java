package org.whittleoracle.solver.finite.bounds;

import java.util.BitSet;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.Arithmetic;

/**
 * What came of putting approximate values of a policy into the Bellman equation at one subsidy. The
 * surplus of an action is its reward and what follows, less the state's own value and the gain.
 *
 * @param math the arithmetic of the advantages
 * @param subsidy the subsidy
 * @param advantages for each state, the surplus of playing less that of resting
 * @param residual the largest surplus, in size, of an action that the policy takes
 * @param rounding a bound on the rounding in such a surplus. The surplus of the other action can be
 *     off by this and by {@link #RELATIVE_SLACK} of itself.
 * @param <V> a vector of the arithmetic
 */
public record Checkpoint<V extends @NonNull Object>(
    Arithmetic<V> math, Rational subsidy, V advantages, Rational residual, Rational rounding) {
  /** Far more than the relative error of the few roundings that a large reward goes through. */
  public static final Rational RELATIVE_SLACK = Rational.of(1, 1024);

  /**
   * The roundings in a surplus besides those of its sum over next states: seven in each discounted
   * chance, and the rest in the reward, the subsidy and the four further additions.
   */
  public static final int OTHER_ROUNDINGS = 16;

  public Rational advantage(int state) {
    return math.get(advantages, state);
  }

  /** The same values, seen as those of the policy with the other action in one state. */
  public Checkpoint<V> afterChange(int state) {
    return new Checkpoint<>(
        math, subsidy, advantages, residual.add(advantage(state).abs()), rounding);
  }

  /** A bound on the true surpluses of the policy. The factor 2 covers the relative slack. */
  public Rational surplusBound() {
    return residual.multiply(2).add(rounding);
  }

  /**
   * A bound on the distance from each advantage to the policy's true one, besides the relative
   * slack: the error of the values, and the rounding of two surpluses.
   *
   * @param horizon a number H such that, if no surplus of the policy is more than e from 0, the
   *     errors of any two values differ by at most 2 e H
   */
  public Rational error(Rational horizon) {
    return surplusBound().multiply(horizon.add(Rational.ONE)).multiply(2);
  }

  /** The states in which the policy's action does not lead by over twice an error. */
  public BitSet closeCalls(boolean[] resting, Rational error) {
    V limit = math.scalar(error.multiply(2));
    BitSet close = new BitSet();
    for (int state = 0; state < resting.length; state++) {
      if (math.signBeyond(advantages, state, limit) != (resting[state] ? -1 : 1)) {
        close.set(state);
      }
    }
    return close;
  }

  /** The states in which the other action leads by over twice an error. */
  public BitSet mistakes(boolean[] resting, Rational error) {
    V limit = math.scalar(error.multiply(2));
    BitSet mistakes = new BitSet();
    for (int state = 0; state < resting.length; state++) {
      mistakes.set(state, math.signBeyond(advantages, state, limit) == (resting[state] ? 1 : -1));
    }
    return mistakes;
  }

  /** A lower bound on how much better the policy's action in a state truly is than the other. */
  Rational leastLead(int state, boolean resting, Rational error) {
    Rational lead = resting ? advantage(state).negate() : advantage(state);
    return lead.subtract(lead.abs().multiply(RELATIVE_SLACK)).subtract(error);
  }
}

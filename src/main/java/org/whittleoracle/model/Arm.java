package org.whittleoracle.model;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * An arm with two hidden states, which a play resets.
 *
 * <pre>{@code
 * Arm song = Arm.typeA(0.2, 0.8, 0.25);
 * Arm clip = Arm.twoWay(ArmType.B, 0.2, 0.8, Rational.of(1, 3), new BigDecimal("0.1"));
 * }</pre>
 *
 * <p>This is the model of Meshram, Gopalan and Manjunath, <i>A Hidden Markov Restless Multi-armed
 * Bandit Model for Playout Recommendation Systems</i>, sections 2 and 5.1. Every number is in [0,
 * 1], and the two rewards may come in either order.
 *
 * @param type where a play leaves the arm
 * @param rho0 the probability of a like when played in state 0
 * @param rho1 the probability of a like when played in state 1
 * @param p01 the probability that a rest moves state 0 to state 1
 * @param p10 the probability that a rest moves state 1 to state 0
 */
public record Arm(ArmType type, Rational rho0, Rational rho1, Rational p01, Rational p10) {
  /** Checks the ranges. */
  @SideEffectFree
  public Arm {
    Require.present("type", type);
    Require.exactProbability("rho0", rho0);
    Require.exactProbability("rho1", rho1);
    Require.exactProbability("p01", p01);
    Require.exactProbability("p10", p10);
  }

  /**
   * Returns a type A arm of the base model, where {@code p} is the rate from state 0 to 1.
   *
   * @param rho0 the chance of a like in state 0, where a play leaves the arm
   * @param rho1 the chance of a like in state 1
   * @param p the chance that a rest moves state 0 to state 1
   */
  @SideEffectFree
  public static Arm typeA(Number rho0, Number rho1, Number p) {
    return twoWay(ArmType.A, rho0, rho1, Require.exactProbability("p", p), Rational.ZERO);
  }

  /**
   * Returns a type B arm of the base model, where {@code p} is the rate from state 1 to 0.
   *
   * @param rho0 the chance of a like in state 0
   * @param rho1 the chance of a like in state 1, where a play leaves the arm
   * @param p the chance that a rest moves state 1 to state 0
   */
  @SideEffectFree
  public static Arm typeB(Number rho0, Number rho1, Number p) {
    return twoWay(ArmType.B, rho0, rho1, Rational.ZERO, Require.exactProbability("p", p));
  }

  /**
   * Returns an arm whose state can move both ways while it rests.
   *
   * @param p01 the chance that a rest moves state 0 to state 1, for either type
   * @param p10 the chance that a rest moves state 1 to state 0, for either type
   */
  @SideEffectFree
  public static Arm twoWay(ArmType type, Number rho0, Number rho1, Number p01, Number p10) {
    return new Arm(
        type,
        Require.exactProbability("rho0", rho0),
        Require.exactProbability("rho1", rho1),
        Require.exactProbability("p01", p01),
        Require.exactProbability("p10", p10));
  }

  /** Returns the expected reward of a play. */
  @SideEffectFree
  public Rational reward(Belief belief) {
    Require.present("belief", belief);
    return rho1.add(rho0.subtract(rho1).multiply(belief.value()));
  }

  /** Returns the belief after a play: 1 for type A, 0 for type B. */
  @SideEffectFree
  public Belief afterPlay() {
    return type == ArmType.A ? Belief.ONE : Belief.ZERO;
  }

  /** Returns the belief after a rest: {@code x (1 - p01) + (1 - x) p10}. */
  @SideEffectFree
  public Belief afterRest(Belief belief) {
    Require.present("belief", belief);
    return new Belief(p10.add(memory().multiply(belief.value())));
  }

  /**
   * Returns the fixed point of resting, {@code p10 / (p01 + p10)}; when both rates are 0 every
   * belief is fixed, and this is the belief given.
   *
   * @param from the belief to return if the arm never moves
   */
  @SideEffectFree
  public Belief fixedPoint(Belief from) {
    Require.present("from", from);
    if (p10.signum() == 0) {
      return p01.signum() == 0 ? from : Belief.ZERO;
    }
    // This is 1 / (1 + p01 / p10). That form is quicker, because adding 1 to a fraction needs no
    // reducing.
    return new Belief(p01.divide(p10).negate().complement().reciprocal());
  }

  /** Returns {@code p01 + p10}. For an arm of the base model this is its one rate, p. */
  @SideEffectFree
  public Rational totalRate() {
    return p01.add(p10);
  }

  /**
   * Returns {@code 1 - p01 - p10}, the factor by which a rest scales the way to the fixed point.
   */
  @SideEffectFree
  public Rational memory() {
    return totalRate().complement();
  }

  /**
   * Tells whether {@code p01 + p10 > 1}: each rest then swings the belief across the fixed point.
   */
  @SideEffectFree
  public boolean oscillates() {
    return p10.complement().isLessThan(p01);
  }

  /** Returns the same arm with its two states renamed; its beliefs are {@link Belief#mirror}ed. */
  @SideEffectFree
  public Arm mirror() {
    return new Arm(type == ArmType.A ? ArmType.B : ArmType.A, rho1, rho0, p10, p01);
  }
}

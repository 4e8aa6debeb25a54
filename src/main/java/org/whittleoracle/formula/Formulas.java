package org.whittleoracle.formula;

import org.apache.commons.math3.FieldElement;
import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * Every closed form, written once over a field, for {@code rho0 <= rho1} and {@code p01 + p10 <=
 * 1}. Over fractions this is the exact oracle; over solver terms it is what the proofs are about.
 * The caller chooses the branch and the wait. Beta 1 gives average reward.
 *
 * <p>Values are relative to that of the belief after a play, so that one formula serves both
 * criteria; {@link #total} converts.
 */
record Formulas<T extends FieldElement<T>>(T rho0, T rho1, T p01, T p10, T beta) {
  @SideEffectFree
  Formulas {}

  /**
   * The effect of resting K times.
   *
   * @param discount beta^K
   * @param annuity 1 + beta + ... + beta^(K-1)
   * @param belief the belief reached
   */
  record Wait<T extends FieldElement<T>>(T discount, T annuity, T belief) {
    @SideEffectFree
    Wait {}
  }

  @SideEffectFree
  private T one() {
    return beta.getField().getOne();
  }

  @SideEffectFree
  T reward(T belief) {
    return rho1.add(rho0.subtract(rho1).multiply(belief));
  }

  @SideEffectFree
  T afterRest(T belief) {
    return belief.multiply(one().subtract(p01)).add(one().subtract(belief).multiply(p10));
  }

  /** Type A, at or below the fixed point. */
  @SideEffectFree
  T indexABelow(T belief) {
    return reward(belief);
  }

  /** Type A, above the fixed point; the wait is from belief 1 to the first belief below this. */
  @SideEffectFree
  T indexAAbove(T belief, Wait<T> wait) {
    T cycle = wait.annuity().add(wait.discount());
    T fall = belief.subtract(beta.multiply(afterRest(belief)));
    return reward(cycle.multiply(fall).add(beta.multiply(wait.discount()).multiply(wait.belief())));
  }

  /** Type B, at or below the fixed point. */
  @SideEffectFree
  T indexBBelow(T belief) {
    return reward(belief.subtract(beta.multiply(belief)));
  }

  /** Type B, above the fixed point. */
  @SideEffectFree
  T indexBAbove(T belief) {
    return reward(belief.subtract(beta.multiply(afterRest(belief))));
  }

  @SideEffectFree
  T lowestSubsidyA() {
    return reward(one().add(beta.multiply(p01)));
  }

  @SideEffectFree
  T lowestSubsidyB() {
    return indexBAbove(one());
  }

  @SideEffectFree
  T highestSubsidy() {
    return rho1;
  }

  /** The belief at which a linear piece of the index, given at 0 and at 1, equals the subsidy. */
  @SideEffectFree
  T threshold(T pieceAtZero, T pieceAtOne, T subsidy) {
    return subsidy.subtract(pieceAtZero).divide(pieceAtOne.subtract(pieceAtZero));
  }

  /** The gain of waiting from the reset belief, playing, and repeating. */
  @SideEffectFree
  T gain(T subsidy, Wait<T> wait) {
    T earned =
        subsidy.multiply(wait.annuity()).add(wait.discount().multiply(reward(wait.belief())));
    return earned.divide(wait.annuity().add(wait.discount()));
  }

  @SideEffectFree
  T play(T belief, T gain) {
    return reward(belief).subtract(gain);
  }

  /** The value of one rest, given the value of the belief that it leads to. */
  @SideEffectFree
  T rest(T subsidy, T gain, T next) {
    return subsidy.subtract(gain).add(beta.multiply(next));
  }

  @SideEffectFree
  T waitThenPlay(T subsidy, T gain, Wait<T> wait) {
    T waiting = subsidy.subtract(gain).multiply(wait.annuity());
    return waiting.add(wait.discount().multiply(play(wait.belief(), gain)));
  }

  /** For beta below 1. With average reward, resting for ever is optimal only at value 0. */
  @SideEffectFree
  T restForEver(T subsidy, T gain) {
    return subsidy.subtract(gain).divide(one().subtract(beta));
  }

  /** The expected discounted total for a relative value, for beta below 1. */
  @SideEffectFree
  T total(T relative, T gain) {
    return relative.add(gain.divide(one().subtract(beta)));
  }
}

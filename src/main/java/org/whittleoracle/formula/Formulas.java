package org.whittleoracle.formula;

import org.apache.commons.math3.FieldElement;
import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * Every closed form, written once over a field. Over fractions this is the exact oracle. Over Z3's
 * terms, and over terms that print themselves for Coq, it is what the proofs are about. The caller
 * chooses the branch and the wait. Beta 1 gives average reward.
 *
 * <p>The two ends of the subsidy range assume {@code rho0 <= rho1}; all the rest holds for any arm.
 * Values are relative to that of the belief after a play, so that one formula serves both criteria;
 * {@link #total} converts.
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

  /**
   * The index of a belief whose reward the arm can beat by resting after a play. The index of any
   * other belief is its {@link #reward}.
   *
   * @param better the belief itself or the belief after one rest, whichever has the higher reward
   * @param wait the fewest rests after a play that lead to a higher reward than the belief's
   */
  @SideEffectFree
  T index(T belief, T better, Wait<T> wait) {
    T netSubsidy = reward(belief).subtract(beta.multiply(reward(better)));
    T resting = netSubsidy.multiply(wait.annuity().add(wait.discount()));
    return resting.add(beta.multiply(wait.discount()).multiply(reward(wait.belief())));
  }

  @SideEffectFree
  T lowestSubsidyA() {
    return reward(one().add(beta.multiply(p01)));
  }

  @SideEffectFree
  T lowestSubsidyB() {
    return reward(one().subtract(beta.multiply(afterRest(one()))));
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

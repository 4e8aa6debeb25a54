package org.whittleoracle.formula;

import org.apache.commons.math3.FieldElement;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.formula.Formulas.Wait;

/**
 * The closed forms of an arm that a play reveals or resets, written once over a field. Over
 * fractions this is the exact oracle, and over terms that print themselves it is what Coq proves.
 * The caller chooses the waits; proofs-notes/revealing.md derives the formulas.
 *
 * <p>A value is split into that of {@link #restForEver resting for ever} and a <i>surplus</i>,
 * which is never negative. A wait that never ends is given as one whose discount is 0.
 */
record RevealingFormulas<T extends FieldElement<T>>(
    T rho0, T rho1, T rest0, T rest1, T p01, T p10, T play01, T play10, T beta) {
  @SideEffectFree
  RevealingFormulas {}

  @SideEffectFree
  private T one() {
    return beta.getField().getOne();
  }

  /** The mean of two numbers, of which the first has the weight given. */
  @SideEffectFree
  private T mean(T weight, T first, T second) {
    return second.add(weight.multiply(first.subtract(second)));
  }

  @SideEffectFree
  T afterRest(T belief) {
    return mean(belief, one().subtract(p01), p10);
  }

  /** The mean belief after a play. At 1 and at 0 it is the belief after that state was seen. */
  @SideEffectFree
  private T afterPlay(T belief) {
    return mean(belief, one().subtract(play01), play10);
  }

  /** How much more resting for ever earns from state 0 than from state 1. */
  @SideEffectFree
  private T restSlope() {
    T memory = one().subtract(p01).subtract(p10);
    return rest0.subtract(rest1).divide(one().subtract(beta.multiply(memory)));
  }

  /** The value of never playing again, for beta below 1. */
  @SideEffectFree
  T restForEver(T belief, T subsidy) {
    T slope = restSlope();
    T perStep = subsidy.add(rest1).add(beta.multiply(slope).multiply(p10));
    return perStep.divide(one().subtract(beta)).add(slope.multiply(belief));
  }

  /** What one last play adds to resting for ever, before the subsidy that it gives up. */
  @SideEffectFree
  T premium(T belief) {
    T now = mean(belief, rho0.subtract(rest0), rho1.subtract(rest1));
    T moved = afterPlay(belief).subtract(afterRest(belief));
    return now.add(beta.multiply(restSlope()).multiply(moved));
  }

  /**
   * The slope of the {@link #premium}. At every subsidy, the beliefs that play lie above the
   * threshold if this is positive, and below it if this is negative.
   */
  @SideEffectFree
  T tilt() {
    return premium(one()).subtract(premium(beta.getField().getZero()));
  }

  /**
   * How far a wait carries a belief past the one whose index is sought, less the cost of the wait,
   * in units of belief.
   *
   * @param drift how far one rest moves the belief towards the playing side, with its sign; 0 if it
   *     moves the other way
   * @param wait the fewest rests that lead strictly to the playing side of the belief
   */
  @SideEffectFree
  T lead(T belief, T drift, Wait<T> wait) {
    T past = wait.discount().multiply(wait.belief().subtract(belief));
    return past.subtract(drift.multiply(wait.annuity().add(wait.discount())));
  }

  /**
   * The index.
   *
   * @param lead0 the {@link #lead} of the belief that follows a play in state 0
   * @param lead1 the same for state 1
   */
  @SideEffectFree
  T index(T belief, T lead0, T lead1) {
    T feedback = one().subtract(beta.multiply(lead0.subtract(lead1)));
    T later = beta.multiply(tilt()).multiply(mean(belief, lead0, lead1));
    return premium(belief).add(later.divide(feedback));
  }

  /**
   * The surplus of playing now.
   *
   * @param surplus0 the surplus at the belief that follows a play in state 0
   * @param surplus1 the same for state 1
   */
  @SideEffectFree
  T playSurplus(T belief, T subsidy, T surplus0, T surplus1) {
    return premium(belief).subtract(subsidy).add(beta.multiply(mean(belief, surplus0, surplus1)));
  }

  /**
   * The surplus at the belief that follows a play in state 0, if every play in state 0 is followed
   * by the first wait and every play in state 1 by the second.
   */
  @SideEffectFree
  T surplusAfter0(T subsidy, Wait<T> wait0, Wait<T> wait1) {
    T own = lastPlay(subsidy, wait0).multiply(one().subtract(toState1(wait1)));
    return own.add(toState1(wait0).multiply(lastPlay(subsidy, wait1)))
        .divide(determinant(wait0, wait1));
  }

  /** The same as {@link #surplusAfter0}, at the belief that follows a play in state 1. */
  @SideEffectFree
  T surplusAfter1(T subsidy, Wait<T> wait0, Wait<T> wait1) {
    T own = lastPlay(subsidy, wait1).multiply(one().subtract(toState0(wait0)));
    return own.add(toState0(wait1).multiply(lastPlay(subsidy, wait0)))
        .divide(determinant(wait0, wait1));
  }

  /** The surplus of waiting and then playing for the last time. */
  @SideEffectFree
  private T lastPlay(T subsidy, Wait<T> wait) {
    return wait.discount().multiply(premium(wait.belief()).subtract(subsidy));
  }

  /** The discounted chance that the play after a wait sees state 0. */
  @SideEffectFree
  private T toState0(Wait<T> wait) {
    return beta.multiply(wait.discount()).multiply(wait.belief());
  }

  @SideEffectFree
  private T toState1(Wait<T> wait) {
    return beta.multiply(wait.discount()).multiply(one().subtract(wait.belief()));
  }

  @SideEffectFree
  private T determinant(Wait<T> wait0, Wait<T> wait1) {
    T stays = one().subtract(toState0(wait0)).multiply(one().subtract(toState1(wait1)));
    return stays.subtract(toState1(wait0).multiply(toState0(wait1)));
  }

  /**
   * The belief at which playing now and never playing tie. Playing is strictly best just where the
   * belief is on the playing side of both this and {@link #tieWithDelay}.
   *
   * @param atZero the {@link #playSurplus} at belief 0
   * @param atOne the same at belief 1
   */
  @SideEffectFree
  T tieWithNever(T atZero, T atOne) {
    return atZero.divide(atZero.subtract(atOne));
  }

  /** The belief at which playing now and playing after one rest tie. */
  @SideEffectFree
  T tieWithDelay(T atZero, T atOne) {
    T delayedAtZero = beta.multiply(mean(p10, atOne, atZero));
    T delayedAtOne = beta.multiply(mean(one().subtract(p01), atOne, atZero));
    return tieWithNever(atZero.subtract(delayedAtZero), atOne.subtract(delayedAtOne));
  }
}

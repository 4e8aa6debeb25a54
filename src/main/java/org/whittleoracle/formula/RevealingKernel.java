package org.whittleoracle.formula;

import java.util.OptionalLong;
import org.apache.commons.math3.FieldElement;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.formula.Formulas.Wait;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Rational;

/** The formulas of one revealing arm in one kind of number, with the waits that its index needs. */
final class RevealingKernel<T extends FieldElement<T>> {
  final HiddenArm arm;
  final Resting resting;
  final Numbers<T> numbers;
  final RevealingFormulas<T> formulas;

  /** The length of the numbers that can magnify an error. Values divide by 1 - beta most often. */
  private final int inputBits;

  @SideEffectFree
  RevealingKernel(HiddenArm arm, Resting resting, Numbers<T> numbers) {
    this.arm = arm;
    this.resting = resting;
    this.numbers = numbers;
    formulas =
        new RevealingFormulas<>(
            numbers.of(arm.rho0()),
            numbers.of(arm.rho1()),
            numbers.of(arm.rest0()),
            numbers.of(arm.rest1()),
            numbers.of(arm.p01()),
            numbers.of(arm.p10()),
            numbers.of(arm.play01()),
            numbers.of(arm.play10()),
            numbers.beta());
    inputBits =
        arm.rho0().bitLength()
            + arm.rho1().bitLength()
            + arm.rest0().bitLength()
            + arm.rest1().bitLength()
            + arm.play01().add(arm.play10()).bitLength()
            + resting.beta().bitLength();
  }

  /** Returns the sign of the slope of the index in the belief. */
  @SideEffectFree
  int tilt() {
    return numbers.signum(formulas.tilt());
  }

  @SideEffectFree
  T index(Rational belief, Side side) {
    T x = numbers.of(belief);
    if (tilt() == 0) {
      return formulas.premium(x);
    }
    T drift =
        side.holds(resting.once(belief), belief)
            ? formulas.afterRest(x).subtract(x)
            : numbers.of(Rational.ZERO);
    return formulas.index(
        x,
        formulas.lead(x, drift, waitPast(arm.afterPlayIn(0).value(), belief, side)),
        formulas.lead(x, drift, waitPast(arm.afterPlayIn(1).value(), belief, side)));
  }

  @SideEffectFree
  ExtendedRational reportedIndex(Rational belief, Side side) {
    return numbers.result(index(belief, side));
  }

  /** Returns the index less a subsidy, which is positive just where playing is strictly best. */
  @SideEffectFree
  T margin(Rational belief, Side side, Rational subsidy) {
    return index(belief, side).subtract(numbers.of(subsidy));
  }

  @SideEffectFree
  int signOfMargin(Rational belief, Side side, Rational subsidy) {
    return numbers.signum(margin(belief, side, subsidy));
  }

  @SideEffectFree
  private Wait<T> waitPast(Rational from, Rational belief, Side side) {
    return waitOf(from, resting.stepsPast(from, belief, side), belief);
  }

  /**
   * Works out a wait, which never ends if its steps are empty.
   *
   * @param query the belief or subsidy asked about, whose length sets the working precision
   */
  @SideEffectFree
  Wait<T> waitOf(Rational from, OptionalLong steps, Rational query) {
    if (steps.isEmpty()) {
      T zero = numbers.of(Rational.ZERO);
      return new Wait<>(zero, zero, zero);
    }
    return numbers.of(inFractions(from, steps.getAsLong(), query), steps.getAsLong());
  }

  @SideEffectFree
  Wait<Rational> inFractions(Rational from, long steps, Rational query) {
    return resting.waitOf(from, steps, inputBits + query.bitLength());
  }
}

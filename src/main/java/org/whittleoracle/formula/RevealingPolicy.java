package org.whittleoracle.formula;

import java.util.OptionalLong;
import org.apache.commons.math3.FieldElement;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.formula.Formulas.Wait;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;

/** The best policy of a revealing arm at one subsidy, and what it is worth. */
final class RevealingPolicy<T extends FieldElement<T>> {
  private final RevealingKernel<T> kernel;
  private final RevealingFormulas<T> formulas;
  private final Numbers<T> numbers;
  private final Waits<T> waits;
  private final T subsidy;

  /** The surplus at the belief that follows a play in state 0, and in state 1. */
  private final T surplus0;

  private final T surplus1;

  /** Whether one of those two waits is {@link Waits#growsWithoutBound unbounded}. */
  private final boolean unsettled;

  /**
   * Finds how long the best policy rests.
   *
   * @param kernel the formulas that settle a comparison of the index with the subsidy
   * @param quick formulas that give the same answer sooner, unless they find a tie
   * @param side the side that plays
   * @param subsidy what a rest earns
   * @param guess an estimate of the threshold, which only shortens the search
   */
  record Waits<T extends FieldElement<T>>(
      RevealingKernel<T> kernel,
      RevealingKernel<?> quick,
      Side side,
      Rational subsidy,
      double guess) {
    @SideEffectFree
    Waits {}

    @SideEffectFree
    boolean plays(Rational belief) {
      int sign = quick.signOfMargin(belief, side, subsidy);
      return (sign != 0 ? sign : kernel.signOfMargin(belief, side, subsidy)) > 0;
    }

    @SideEffectFree
    Wait<T> from(Rational belief) {
      return kernel.waitOf(belief, steps(belief), subsidy);
    }

    @SideEffectFree
    private OptionalLong steps(Rational from) {
      Resting resting = kernel.resting;
      if (plays(from)) {
        return OptionalLong.of(0);
      } else if (resting.memory().signum() <= 0) {
        return plays(resting.once(from)) ? OptionalLong.of(1) : OptionalLong.empty();
      } else if (!plays(resting.limit(from)) || growsWithoutBound(from)) {
        return OptionalLong.empty();
      }
      double limit = resting.fixedPoint().doubleValue();
      double share = (guess - limit) / (from.doubleValue() - limit);
      return OptionalLong.of(
          WaitSearch.first(
              steps -> plays(kernel.inFractions(from, steps, subsidy).belief()),
              share > 0 ? Math.log(share) / resting.memory().log() + 1 : 1));
    }

    /**
     * Tells whether a wait ends at every discount near 1, but grows without bound as beta goes to
     * 1. That needs a subsidy which is exactly the average-reward index of the fixed point.
     */
    @SideEffectFree
    boolean growsWithoutBound(Rational from) {
      Resting resting = kernel.resting;
      Rational limit = resting.limit(from);
      if (resting.memory().signum() <= 0
          || !quick.reportedIndex(limit, side).equals(ExtendedRational.of(subsidy))) {
        return false;
      }
      T margin = kernel.margin(limit, side, subsidy);
      return kernel.numbers.signum(margin) > 0
          && kernel.numbers.isNegligible(margin, kernel.formulas.tilt())
          && !plays(from);
    }
  }

  @SideEffectFree
  RevealingPolicy(Waits<T> waits) {
    this.waits = waits;
    kernel = waits.kernel();
    formulas = kernel.formulas;
    numbers = kernel.numbers;
    subsidy = numbers.of(waits.subsidy());
    Rational after0 = kernel.arm.afterPlayIn(0).value();
    Rational after1 = kernel.arm.afterPlayIn(1).value();
    Wait<T> wait0 = waits.from(after0);
    Wait<T> wait1 = waits.from(after1);
    surplus0 = formulas.surplusAfter0(subsidy, wait0, wait1);
    surplus1 = formulas.surplusAfter1(subsidy, wait0, wait1);
    unsettled = waits.growsWithoutBound(after0) || waits.growsWithoutBound(after1);
  }

  @SideEffectFree
  private T playSurplus(T belief) {
    return formulas.playSurplus(belief, subsidy, surplus0, surplus1);
  }

  /** The values of playing and of resting, as discounted totals. */
  @SideEffectFree
  private T play(Rational belief) {
    T x = numbers.of(belief);
    return formulas.restForEver(x, subsidy).add(playSurplus(x));
  }

  @SideEffectFree
  private T rest(Rational belief) {
    Wait<T> wait = waits.from(kernel.resting.once(belief));
    T later = numbers.beta().multiply(wait.discount()).multiply(playSurplus(wait.belief()));
    return formulas.restForEver(numbers.of(belief), subsidy).add(later);
  }

  /** The value of a belief times {@code 1 - beta}: the mean reward of a step. */
  @SideEffectFree
  Rational rewardPerStep(Rational belief) {
    return perStep(waits.plays(belief) ? play(belief) : rest(belief)).fraction();
  }

  @SideEffectFree
  private ExtendedRational perStep(T total) {
    return numbers.result(total.multiply(numbers.of(Rational.ONE).subtract(numbers.beta())));
  }

  @SideEffectFree
  Values<ExtendedRational> values(Rational belief, Criterion criterion) {
    if (unsettled || waits.growsWithoutBound(kernel.resting.once(belief))) {
      throw new UndecidedException(
          "subsidy: is exactly the average-reward index of the fixed point, where the wait has no"
              + " limit; give a subsidy a little above or below");
    }
    T play = play(belief);
    T rest = rest(belief);
    T best = numbers.signum(play.subtract(rest)) > 0 ? play : rest;
    T after0 = numbers.of(kernel.arm.afterPlayIn(0).value());
    T reference = formulas.restForEver(after0, subsidy).add(surplus0);
    T origin = criterion.isAverage() ? reference : numbers.of(Rational.ZERO);
    return new Values<>(
        numbers.result(play.subtract(origin)),
        numbers.result(rest.subtract(origin)),
        numbers.result(best.subtract(origin)),
        perStep(criterion.isAverage() ? best : reference));
  }

  @SideEffectFree
  Rational threshold() {
    Side side = waits.side();
    if (!waits.plays(side.end())) {
      return side.end();
    } else if (waits.plays(side.end().complement())) {
      return side.end().complement();
    } else if (unsettled) {
      return kernel.resting.fixedPoint();
    }
    T atZero = playSurplus(numbers.of(Rational.ZERO));
    T atOne = playSurplus(numbers.of(Rational.ONE));
    T never = formulas.tieWithNever(atZero, atOne);
    T delay = formulas.tieWithDelay(atZero, atOne);
    T further = numbers.signum(delay.subtract(never)) == side.sign() ? delay : never;
    // A rounded power can put a threshold at an end just outside it.
    return numbers.result(further).fraction().max(Rational.ZERO).min(Rational.ONE);
  }
}

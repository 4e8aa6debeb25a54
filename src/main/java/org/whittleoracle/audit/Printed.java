package org.whittleoracle.audit;

import java.util.function.Function;
import org.apache.commons.math3.FieldElement;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;

/**
 * The paper's formulas exactly as printed, <b>errors included</b>, over any field. They share no
 * code with the true ones.
 *
 * @param <T> fractions for the audit, doubles for diagnosis, solver terms for the proofs
 * @param rho0 as in the paper
 * @param rho1 as in the paper
 * @param p01 the paper's p, but 0 for a base type B arm
 * @param p10 the paper's q, or p for a base type B arm
 * @param beta as in the paper
 */
public record Printed<T extends FieldElement<T>>(T rho0, T rho1, T p01, T p10, T beta) {
  /**
   * A wait of K steps.
   *
   * @param <T> the field
   * @param steps K
   * @param discount beta^K
   * @param belief where K rests lead
   */
  public record Wait<T extends FieldElement<T>>(T steps, T discount, T belief) {}

  /** Returns the formulas for a case, with its numbers taken into a field. */
  public static <T extends FieldElement<T>> Printed<T> of(Case c, Function<Rational, T> field) {
    Arm arm = c.arm();
    return new Printed<>(
        field.apply(arm.rho0()),
        field.apply(arm.rho1()),
        field.apply(arm.p01()),
        field.apply(arm.p10()),
        field.apply(c.criterion().beta()));
  }

  private T one() {
    return beta.getField().getOne();
  }

  private T not(T probability) {
    return one().subtract(probability);
  }

  private T slope() {
    return rho0.subtract(rho1);
  }

  private T rho(T belief) {
    return belief.multiply(rho0).add(not(belief).multiply(rho1));
  }

  private T gamma(T belief) {
    return belief.multiply(not(p01)).add(not(belief).multiply(p10));
  }

  private T forEver(T reward) {
    return reward.divide(not(beta));
  }

  /** Returns a wait from a belief, by repeated squaring of the step. */
  public Wait<T> waitOf(T from, long steps) {
    T count = beta.getField().getZero();
    T discount = one();
    T belief = from;
    T size = one();
    T factor = beta;
    T memory = not(p01).subtract(p10);
    T inflow = p10;
    for (long rest = steps; rest > 0; rest /= 2) {
      if (rest % 2 == 1) {
        count = count.add(size);
        discount = discount.multiply(factor);
        belief = inflow.add(memory.multiply(belief));
      }
      size = size.add(size);
      factor = factor.multiply(factor);
      inflow = inflow.add(memory.multiply(inflow));
      memory = memory.multiply(memory);
    }
    return new Wait<>(count, discount, belief);
  }

  /**
   * Returns the index printed for a family. Type A needs the wait from belief 1, and has the index
   * {@link #indexABelow} when there is none.
   */
  public T index(PaperFamily family, T belief, Wait<T> wait) {
    if (family.type() == ArmType.B) {
      // Sections 3.1, 3.2 and 5.1.
      return family.average() ? rho1 : not(beta).multiply(rho(belief)).add(beta.multiply(rho1));
    }
    T fall = belief.subtract(beta.multiply(gamma(belief)));
    T last = beta.multiply(wait.discount());
    T count = family.average() ? wait.steps() : forEver(not(last));
    T tail = family.average() ? wait.belief() : last.multiply(wait.belief());
    return rho1.add(slope().multiply(tail)).add(slope().multiply(count).multiply(fall));
  }

  /** Returns the logarithm formula for the wait: that of section 5.1, or of Remark 2. */
  public static double logWait(boolean twoWay, double from, double afterRest, double threshold) {
    double ratio =
        twoWay
            ? Math.log(threshold) / Math.log(afterRest)
            : Math.log(threshold / from) / Math.log(afterRest / from);
    return Math.floor(ratio) + 1;
  }

  /** Section 5.1: type A below the fixed point. */
  public T indexABelow(T belief) {
    return rho(belief);
  }

  /** Lemma 1, type A. Its q is not defined there, so the caller says how to read it. */
  public T lowestSubsidyA(T q) {
    return rho0.add(beta.multiply(q).multiply(slope()));
  }

  /** Lemma 1, type B. */
  public T lowestSubsidyB() {
    return rho1.add(not(beta).multiply(slope()));
  }

  /** Remark 2 and section 5.1: the type A rest value at belief 1. */
  public T resetValueA(T subsidy, Wait<T> cycle) {
    T earned = forEver(subsidy.multiply(not(cycle.discount())));
    return earned
        .add(cycle.discount().multiply(rho(cycle.belief())))
        .divide(not(beta.multiply(cycle.discount())));
  }

  /** Remark 2 and section 5.1: the play value, given the value after the play. */
  public T playValue(T belief, T reset) {
    return rho(belief).add(beta.multiply(reset));
  }

  /** The form given for the rest value of type A, and of two-way type B below a high threshold. */
  public T restValueByWait(T subsidy, Wait<T> wait, T reset) {
    T waiting = forEver(subsidy.multiply(not(wait.discount())));
    return waiting.add(wait.discount().multiply(playValue(wait.belief(), reset)));
  }

  /** Remark 2: the base type B rest value when the next belief is below the threshold. */
  public T restValueB(T subsidy, T belief) {
    return subsidy.add(beta.multiply(rho(gamma(belief)))).add(beta.multiply(forEver(rho1)));
  }

  /** Section 5.1: one rest, one play, and then some reward for ever. */
  public T restValueByOnePlay(T subsidy, T belief, T thenEarning) {
    return subsidy.add(beta.multiply(playValue(gamma(belief), forEver(thenEarning))));
  }
}

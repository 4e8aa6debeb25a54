package org.whittleoracle.formula.internal;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/** Decides between playing and resting from closed-form values, ties included. */
public final class BestAction {
  private BestAction() {}

  /**
   * Returns 1 for playing, -1 for resting, and 0 if the exact index is too long a fraction to
   * decide. A tie goes to resting, as in the paper's passive set.
   *
   * @param values the values at the subsidy, which may be off by {@link ClosedForm#PRECISION}
   */
  @SideEffectFree
  public static int sign(Case c, Rational subsidy, Values<Rational> values) {
    Rational advantage = values.play().subtract(values.rest());
    if (!advantage.abs().isLessThan(ClosedForm.PRECISION.multiply(2))) {
      return advantage.signum();
    }
    try {
      return subsidy.isLessThan(ClosedForm.exact(c.arm(), c.criterion()).index(c.belief()))
          ? 1
          : -1;
    } catch (LimitException tooLong) {
      return 0;
    }
  }
}

package org.whittleoracle.formula.internal;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.ExtendedRational;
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
  public static int sign(HiddenCase c, Rational subsidy, Values<ExtendedRational> values) {
    ExtendedRational play = values.play();
    ExtendedRational rest = values.rest();
    boolean near =
        play.isFinite() && rest.isFinite()
            ? play.fraction()
                .subtract(rest.fraction())
                .abs()
                .isLessThan(ClosedForm.PRECISION.multiply(2))
            : play.equals(rest);
    if (!near) {
      return Integer.signum(play.compareTo(rest));
    }
    try {
      ExtendedRational index = RevealingForm.exact(c.arm(), c.criterion()).index(c.belief());
      return ExtendedRational.of(subsidy).compareTo(index) < 0 ? 1 : -1;
    } catch (LimitException tooLong) {
      return 0;
    }
  }
}

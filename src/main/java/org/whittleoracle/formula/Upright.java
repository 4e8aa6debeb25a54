package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.LimitException;

/**
 * An arm with its states named so that {@code rho0 <= rho1}, as the formulas need.
 *
 * @param arm the arm after any renaming
 * @param mirrored whether the states were renamed
 */
record Upright(Arm arm, boolean mirrored) {
  @SideEffectFree
  Upright {}

  @SideEffectFree
  static Upright of(Arm arm) {
    if (arm.oscillates()) {
      throw new LimitException(
          "p01 + p10: no closed form above 1, got "
              + arm.p01().add(arm.p10()).toPlainString()
              + "; dynamic programming gives the index");
    }
    boolean mirrored = arm.rho1().isLessThan(arm.rho0());
    return new Upright(mirrored ? arm.mirror() : arm, mirrored);
  }

  /** Converts a belief between the two namings, in either direction. */
  @SideEffectFree
  Belief rename(Belief belief) {
    return mirrored ? belief.mirror() : belief;
  }
}

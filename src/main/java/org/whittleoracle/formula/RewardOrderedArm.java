package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;

/**
 * An arm with its states named so that {@code rho0 <= rho1}, as the formulas need.
 *
 * @param arm the arm after any renaming
 * @param mirrored whether the states were renamed
 */
record RewardOrderedArm(Arm arm, boolean mirrored) {
  @SideEffectFree
  RewardOrderedArm {}

  @SideEffectFree
  static RewardOrderedArm of(Arm arm) {
    boolean mirrored = arm.rho1().isLessThan(arm.rho0());
    return new RewardOrderedArm(mirrored ? arm.mirror() : arm, mirrored);
  }

  /** Converts a belief between the two namings, in either direction. */
  @SideEffectFree
  Belief rename(Belief belief) {
    return mirrored ? belief.mirror() : belief;
  }
}

package org.whittleoracle.conformance.internal.hidden;

import org.whittleoracle.conformance.HiddenInputs;
import org.whittleoracle.conformance.Inputs;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;

/** Turns a case into the doubles that an implementation under test works with. */
public final class CaseInputs {
  private CaseInputs() {}

  /** Returns the nearest double to each number of a case. */
  public static Inputs of(Case c) {
    Arm arm = c.arm();
    return new Inputs(
        arm.type(),
        arm.rho0().doubleValue(),
        arm.rho1().doubleValue(),
        arm.p01().doubleValue(),
        arm.p10().doubleValue(),
        c.belief().value().doubleValue(),
        c.criterion().beta().doubleValue());
  }

  /** Does the same for any arm. */
  public static HiddenInputs of(HiddenCase c) {
    HiddenArm arm = c.arm();
    return new HiddenInputs(
        arm.rho0().doubleValue(),
        arm.rho1().doubleValue(),
        arm.rest0().doubleValue(),
        arm.rest1().doubleValue(),
        arm.p01().doubleValue(),
        arm.p10().doubleValue(),
        arm.play01().doubleValue(),
        arm.play10().doubleValue(),
        arm.signal0().doubleValue(),
        arm.signal1().doubleValue(),
        c.belief().value().doubleValue(),
        c.criterion().beta().doubleValue());
  }
}

package org.whittleoracle.verification;

import java.util.Optional;
import java.util.function.Function;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;

/** What is lost by merely reading a case's numbers into doubles, which no later care can undo. */
public final class InputRounding {
  private InputRounding() {}

  private static Rational read(Rational value) {
    return Rational.ofBinary(value.doubleValue());
  }

  /** Returns the case with each number moved to its nearest double. */
  private static Case read(Case c) {
    Arm arm = c.arm();
    Rational p01 = read(arm.p01());
    // Rounding must not make an arm oscillate that did not.
    Rational p10 = arm.oscillates() ? read(arm.p10()) : read(arm.p10()).min(p01.complement());
    return new Case(
        new Arm(arm.type(), read(arm.rho0()), read(arm.rho1()), p01, p10),
        new Criterion(read(c.criterion().beta())),
        new Belief(read(c.belief().value())));
  }

  /** Does the same for any arm whose state a play shows, or one of the paper's. */
  public static HiddenCase read(HiddenCase c) {
    Optional<Case> paper = c.asPaperCase();
    if (paper.isPresent()) {
      return HiddenCase.of(read(paper.get()));
    }
    HiddenArm arm = c.arm();
    return new HiddenCase(
        new HiddenArm(
            read(arm.rho0()),
            read(arm.rho1()),
            read(arm.rest0()),
            read(arm.rest1()),
            read(arm.p01()),
            read(arm.p10()),
            read(arm.play01()),
            read(arm.play10()),
            arm.signal0(),
            arm.signal1()),
        new Criterion(read(c.criterion().beta())),
        new Belief(read(c.belief().value())));
  }

  /** Returns how far that rounding moves the index. */
  public static double effect(HiddenCase c) {
    Function<HiddenCase, Rational> index =
        k -> RevealingForm.precise(k.arm(), k.criterion()).index(k.belief()).fraction();
    return index.apply(read(c)).subtract(index.apply(c)).abs().doubleValue();
  }
}

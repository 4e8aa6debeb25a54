package org.whittleoracle.family;

import static org.whittleoracle.family.Parameter.EPSILON;
import static org.whittleoracle.family.Parameter.P;
import static org.whittleoracle.family.Parameter.P01;
import static org.whittleoracle.family.Parameter.P10;
import static org.whittleoracle.family.Parameter.Q;
import static org.whittleoracle.family.Parameter.RHO0;
import static org.whittleoracle.family.Parameter.RHO1;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * Type A or B of the paper: base, two-way or dual-speed. Its rates are written as p, as p and q, or
 * as p01 and p10.
 *
 * @param type where a play leaves the arm
 */
public record PaperType(ArmType type) implements Family {
  private static final List<Parameter> TAKES = List.of(RHO0, RHO1, P, Q, P01, P10, EPSILON);
  private static final List<Parameter> WITH_ONE_RATE = List.of(RHO0, RHO1, P);
  private static final List<Parameter> WITH_TWO_RATES = List.of(RHO0, RHO1, P01, P10);

  @Override
  public String name() {
    return type.name();
  }

  @Override
  public List<Parameter> needs(Predicate<Parameter> given) {
    return !given.test(P) && (given.test(P01) || given.test(P10)) ? WITH_TWO_RATES : WITH_ONE_RATE;
  }

  @Override
  public List<Parameter> takes() {
    return TAKES;
  }

  @Override
  public String whyNoClosedForm() {
    return "epsilon: there is no closed form above 0";
  }

  @Override
  public HiddenArm build(Given given) {
    Arm arm = withoutEpsilon(given);
    return given.has(EPSILON)
        ? HiddenArm.dualSpeed(arm, new Epsilon(given.get(EPSILON)))
        : HiddenArm.of(arm);
  }

  private Arm withoutEpsilon(Given given) {
    Rational rho0 = given.get(RHO0);
    Rational rho1 = given.get(RHO1);
    if (given.has(P01) || given.has(P10)) {
      if (given.has(P) || given.has(Q)) {
        throw new InputException("p: give either p (and q) or p01 and p10, not both");
      }
      return new Arm(type, rho0, rho1, given.get(P01), given.get(P10));
    }
    Rational p = given.get(P);
    Arm base = type == ArmType.A ? Arm.typeA(rho0, rho1, p) : Arm.typeB(rho0, rho1, p);
    return given.has(Q)
        ? new Arm(type, rho0, rho1, p, Require.exactProbability("q", given.get(Q)))
        : base;
  }

  @Override
  public Optional<Given> describe(HiddenArm arm) {
    // Under the naming of type A, a play leaves state 0 only by failing to reset, and it
    // stays in state 1 only so.
    HiddenArm named = type == ArmType.A ? arm : arm.mirror();
    Rational atRest = named.p01().add(named.p10().complement());
    Rational atPlay = named.play01().add(named.play10().complement());
    Rational epsilon = atRest.signum() == 0 ? atRest : atPlay.divide(atRest);
    boolean likes = arm.rho0().equals(arm.signal0()) && arm.rho1().equals(arm.signal1());
    if (!likes || !epsilon.isLessThan(Rational.ONE)) {
      return Optional.empty();
    }
    Given given =
        named.p10().signum() == 0
            ? Given.of(arm, List.of(RHO0, RHO1)).with(Map.of(P, named.p01()))
            : Given.of(arm, WITH_TWO_RATES);
    Given all = epsilon.signum() == 0 ? given : given.with(Map.of(EPSILON, epsilon));
    return build(all).equals(arm) ? Optional.of(all) : Optional.empty();
  }
}

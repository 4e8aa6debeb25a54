package org.whittleoracle.verification;

import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.whittleoracle.family.GeneralType;
import org.whittleoracle.family.Given;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;

/** Seeded cases of the families beyond the paper's, the same on every Java version. */
public final class HiddenDraws {
  private static final int MAX_ORBIT_STEPS = 4;

  private final CaseDraws draws;

  /** Starts a stream, one of many for a seed, whose numbers have up to some decimal places. */
  public HiddenDraws(long seed, long stream, int places) {
    this(new CaseDraws(seed, stream, places));
  }

  HiddenDraws(CaseDraws draws) {
    this.draws = draws;
  }

  /**
   * Returns some numbers of an arm.
   *
   * @param noisy whether the signals, if they are among them, leave the state in doubt
   * @param slow whether a rest moves the state at rates down to 1e-12
   */
  public Given numbers(List<Parameter> parameters, boolean noisy, boolean slow) {
    Map<Parameter, Rational> numbers = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      numbers.put(
          parameter,
          switch (parameter) {
            case P01, P10 -> slow ? draws.tiny(6, 12) : rate(noisy);
            case PLAY01, PLAY10 -> rate(noisy);
            case SIGNAL0 -> noisy ? draws.inner() : Rational.ZERO;
            case SIGNAL1 -> noisy ? draws.inner() : Rational.ONE;
            default -> draws.probability().multiply(draws.below(4) == 0 ? -2 : 1);
          });
    }
    return new Given(numbers);
  }

  private Rational rate(boolean noisy) {
    // Half of the rates are kept below one half, so that most arms are positively correlated.
    Rational rate = noisy ? draws.inner() : draws.rate();
    return draws.below(2) == 0 ? rate : rate.min(rate.complement());
  }

  /**
   * Tells whether both actions can move the state, so that every average-reward limit is finite.
   */
  public static boolean mixes(HiddenArm arm) {
    return arm.p01().add(arm.p10()).signum() > 0 && arm.play01().add(arm.play10()).signum() > 0;
  }

  /** Returns a discount, or 1 for average reward. */
  public Criterion criterion(boolean average) {
    return CaseDraws.criterion(average, draws.rate());
  }

  /** Returns any belief, or sometimes one that follows a play and some rests. */
  public Belief belief(HiddenArm arm) {
    Belief belief = new Belief(draws.probability());
    if (draws.below(4) == 0) {
      belief = arm.afterPlayIn(draws.below(2));
      for (int rests = draws.below(MAX_ORBIT_STEPS); rests > 0; rests--) {
        belief = arm.afterRest(belief);
      }
    }
    return belief;
  }

  /** Returns a case of a family, whose optional parameters are drawn too in one case of three. */
  HiddenCase of(GeneralType family, boolean noisy, boolean average) {
    HiddenArm arm;
    do {
      arm =
          family.arm(numbers(draws.below(3) == 0 ? family.takes() : family.varied(), noisy, false));
    } while (arm.isRevealing() == noisy);
    return new HiddenCase(arm, criterion(average), belief(arm));
  }

  /** Returns a case of a dual-speed arm that has no closed form. */
  HiddenCase dualSpeed(boolean average) {
    HiddenArm arm;
    do {
      Arm reset =
          Arm.twoWay(
              ArmType.values()[draws.below(2)],
              draws.inner(),
              draws.inner(),
              rate(true),
              rate(true));
      arm = HiddenArm.dualSpeed(reset, new Epsilon(draws.inner()));
    } while (arm.isRevealing());
    return new HiddenCase(arm, criterion(average), belief(arm));
  }

  /** Returns a short decimal among the indices of an arm, or a little outside them. */
  Rational subsidy(HiddenCase c) {
    RevealingForm form =
        RevealingForm.precise(
            c.arm().withSignals(0, 1), new Criterion(c.criterion().beta().min(Rational.of(9, 10))));
    Rational one = form.index(Belief.ZERO).fraction();
    Rational other = form.index(Belief.ONE).fraction();
    return Rational.of(draws.subsidy(one.min(other), one.max(other)).round(new MathContext(3)));
  }
}

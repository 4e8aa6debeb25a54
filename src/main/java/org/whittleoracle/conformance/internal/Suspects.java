package org.whittleoracle.conformance.internal;

import java.util.function.ObjDoubleConsumer;
import org.apache.commons.math3.util.Decimal64;
import org.whittleoracle.audit.Family;
import org.whittleoracle.audit.Printed;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Case;

/**
 * What an implementation with each known mistake would answer for one case with a closed form. It
 * works as such a program does: in plain doubles, from the paper's formulas.
 */
record Suspects(
    ArmType type, double rho0, double rho1, double p01, double p10, double x, double beta) {
  /** On the orbit, rounding lets a program's K be that of a belief this far to either side. */
  private static final double NUDGE = 1e-13;

  /** A few roundings of 1e-16, which cancellation divides by 1 - beta or by the rate. */
  private static final double CANCELLATION = 2e-15;

  /** Above this, 1 - beta or a rate costs no digits that a tolerance would notice. */
  private static final double SMALL = 1e-4;

  static Suspects of(Case c) {
    Arm arm = c.arm();
    return new Suspects(
        arm.type(),
        arm.rho0().doubleValue(),
        arm.rho1().doubleValue(),
        arm.p01().doubleValue(),
        arm.p10().doubleValue(),
        c.belief().value().doubleValue(),
        c.criterion().beta().doubleValue());
  }

  /** Reports each mistake's possible answers; one that cannot apply to the case reports none. */
  void predict(WhittleIndex index, ObjDoubleConsumer<Mistake> answers) {
    double truth = index.at(x);
    answers.accept(Mistake.BELIEF_FLIPPED, index.at(1 - x));
    answers.accept(Mistake.MYOPIC, reward(x));
    answers.accept(Mistake.SIGN_FLIPPED, -truth);
    answers.accept(Mistake.SIGN_FLIPPED, 2 * Math.max(rho0, rho1) - truth);
    if (type == ArmType.B) {
      answers.accept(
          Mistake.TYPE_B_P_TRAP, new Suspects(type, rho0, rho1, p10, p01, x, beta).naive());
    }
    if (upright().swingsPast(NUDGE)) {
      answers.accept(Mistake.OSCILLATION_IGNORED, reward(x));
    }
    upright().misprints(answers);
    if (rho0 > rho1) {
      answers.accept(Mistake.REWARD_ORDER, unrenamed());
      misprints(answers);
    }
  }

  /** The right index, but for the digits that cancellation takes. */
  double naive() {
    return upright().unrenamed();
  }

  /** The largest error that cancellation explains; 0 where there is none to speak of. */
  double cancellation() {
    double smallest = Math.min(beta == 1 ? 1 : 1 - beta, p01 + p10 == 0 ? 1 : p01 + p10);
    return smallest < SMALL ? CANCELLATION / smallest : 0;
  }

  private Suspects upright() {
    ArmType other = type == ArmType.A ? ArmType.B : ArmType.A;
    return rho0 > rho1 ? new Suspects(other, rho1, rho0, p10, p01, 1 - x, beta) : this;
  }

  private double reward(double belief) {
    return rho1 + (rho0 - rho1) * belief;
  }

  private Family family() {
    return new Family(type, (type == ArmType.A ? p10 : p01) != 0, beta == 1);
  }

  /** The corrected formulas, whatever the order of the rewards. */
  private double unrenamed() {
    if (swingsPast(0)) {
      return reward(x) + beta * beta * (reward(1 - p01) - reward(x));
    } else if (type == ArmType.B) {
      return printed(0, 0) + (rho0 - rho1) * beta * Math.max(x * p01 - (1 - x) * p10, 0);
    }
    return Double.isFinite(waitPast(x)) ? printed(waitPast(x), 1) : reward(x);
  }

  /** Whether one rest takes type A from belief 1 below x, though x is not above the fixed point. */
  private boolean swingsPast(double allowance) {
    return type == ArmType.A && 1 - p01 < x && !Double.isFinite(waitPast(x - allowance));
  }

  private void misprints(ObjDoubleConsumer<Mistake> answers) {
    Family family = family();
    if (type == ArmType.B && family.twoWay()) {
      answers.accept(
          family.average() ? Mistake.INDEX_B_TWO_WAY_AVERAGE : Mistake.INDEX_B_TWO_WAY_DISCOUNTED,
          printed(0, 0));
    }
    double lastWait = Double.NaN;
    double lastLogWait = Double.NaN;
    for (double belief : new double[] {Math.min(x + NUDGE, 1), x - NUDGE}) {
      double wait = waitPast(belief);
      double logWait = Printed.logWait(true, 1, 1 - p01, belief);
      if (type == ArmType.B
          || !Double.isFinite(wait)
          || wait == lastWait && logWait == lastLogWait) {
        continue;
      }
      lastWait = wait;
      lastLogWait = logWait;
      answers.accept(Mistake.K_OFF_BY_ONE, printed(wait - 1, 1));
      answers.accept(Mistake.K_OFF_BY_ONE, printed(wait + 1, 1));
      if (family.average()) {
        answers.accept(
            family.twoWay() ? Mistake.INDEX_A_TWO_WAY_AVERAGE : Mistake.INDEX_A_AVERAGE,
            printed(wait, 0));
      }
      // Under average reward, the logarithm formula may come with the printed count or the right
      // one.
      for (int extra = family.average() ? 0 : 1; family.twoWay() && extra <= 1; extra++) {
        answers.accept(Mistake.WAIT_TWO_WAY, printed(logWait, extra));
      }
    }
  }

  /** The wait from belief 1 to below a belief; not finite if there is none. */
  private double waitPast(double belief) {
    double fixed = p10 / (p01 + p10);
    double share = (belief - fixed) / (1 - fixed);
    return share > 0 && share <= 1
        ? Math.floor(Math.log(share) / Math.log1p(-Math.min(p01 + p10, 1))) + 1
        : Double.POSITIVE_INFINITY;
  }

  /** The printed index for a wait. An extra 1 in its count corrects type A under average reward. */
  private double printed(double wait, int extra) {
    Printed<Decimal64> paper =
        new Printed<>(
            new Decimal64(rho0),
            new Decimal64(rho1),
            new Decimal64(p01),
            new Decimal64(p10),
            new Decimal64(beta));
    Printed.Wait<Decimal64> k = paper.waitOf(Decimal64.ONE, (long) wait);
    Printed.Wait<Decimal64> counted =
        new Printed.Wait<>(k.steps().add(extra), k.discount(), k.belief());
    return paper.index(family(), new Decimal64(x), counted).doubleValue();
  }
}

package org.whittleoracle.conformance.internal;

import java.util.function.ObjDoubleConsumer;
import org.apache.commons.math3.util.Decimal64;
import org.whittleoracle.audit.Family;
import org.whittleoracle.audit.Printed;
import org.whittleoracle.audit.PrintedValues;
import org.whittleoracle.formula.FastValues;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.number.Rational;

/** What an implementation with each known mistake would answer for a case with a closed form. */
final class Suspects {
  /** On the orbit, rounding lets a program's K be that of a belief this far to either side. */
  private static final double NUDGE = 1e-13;

  /** A few roundings of 1e-16, which cancellation divides by 1 - beta or by the rate. */
  private static final double CANCELLATION = 2e-15;

  /** Above this, 1 - beta or a rate costs no digits that a tolerance would notice. */
  private static final double SMALL = 1e-4;

  private Suspects() {}

  /** Reports each mistake's possible answers; one that cannot apply to the case reports none. */
  static void predict(Case c, WhittleIndex index, ObjDoubleConsumer<Mistake> answers) {
    Arm arm = c.arm();
    double x = c.belief().value().doubleValue();
    double rho0 = arm.rho0().doubleValue();
    double rho1 = arm.rho1().doubleValue();
    double truth = index.at(x);
    answers.accept(Mistake.BELIEF_FLIPPED, index.at(1 - x));
    answers.accept(Mistake.MYOPIC, rho1 + (rho0 - rho1) * x);
    answers.accept(Mistake.SIGN_FLIPPED, -truth);
    answers.accept(Mistake.SIGN_FLIPPED, 2 * Math.max(rho0, rho1) - truth);
    boolean reversed = arm.rho1().isLessThan(arm.rho0());
    Case upright = reversed ? c.mirror() : c;
    if (arm.type() == ArmType.B) {
      Arm swapped = new Arm(ArmType.B, arm.rho0(), arm.rho1(), arm.p10(), arm.p01());
      answers.accept(Mistake.TYPE_B_P_TRAP, WhittleIndex.of(swapped, c.criterion()).at(x));
    }
    misprints(upright, answers);
    if (reversed) {
      // The formulas are affine in the rewards, so swapping those gives their shape unrenamed.
      Arm unrenamed = new Arm(arm.type(), arm.rho1(), arm.rho0(), arm.p01(), arm.p10());
      double shape = WhittleIndex.of(unrenamed, c.criterion()).at(x);
      answers.accept(Mistake.REWARD_ORDER, rho0 + rho1 - shape);
      misprints(
          new Case(unrenamed, c.criterion(), c.belief()),
          (m, w) -> answers.accept(m, rho0 + rho1 - w));
    }
  }

  private static void misprints(Case c, ObjDoubleConsumer<Mistake> answers) {
    Family family = Family.of(c);
    Printed<Decimal64> printed = Printed.of(c, value -> new Decimal64(value.doubleValue()));
    double x = c.belief().value().doubleValue();
    if (family.type() == ArmType.B) {
      if (family.twoWay()) {
        answers.accept(
            family.average() ? Mistake.INDEX_B_TWO_WAY_AVERAGE : Mistake.INDEX_B_TWO_WAY_DISCOUNTED,
            printed(printed, family, x, 0));
      }
      return;
    }
    FastValues waits = FastValues.of(c.arm(), c.criterion());
    double shortest = waits.waitSteps(1, Math.min(x + NUDGE, 1));
    double longest = waits.waitSteps(1, Math.max(x - NUDGE, 0));
    for (double wait :
        shortest == longest ? new double[] {longest} : new double[] {shortest, longest}) {
      if (wait == Double.POSITIVE_INFINITY) {
        continue;
      } else if (family.average()) {
        answers.accept(
            family.twoWay() ? Mistake.INDEX_A_TWO_WAY_AVERAGE : Mistake.INDEX_A_AVERAGE,
            printed(printed, family, x, wait));
      }
      answers.accept(Mistake.K_OFF_BY_ONE, corrected(printed, family, x, wait - 1));
      answers.accept(Mistake.K_OFF_BY_ONE, corrected(printed, family, x, wait + 1));
    }
    if (family.twoWay() && longest < Double.POSITIVE_INFINITY) {
      for (double nudged : new double[] {x - NUDGE, Math.min(x + NUDGE, 1)}) {
        double wait =
            PrintedValues.logWait(
                new Case(c.arm(), c.criterion(), new Belief(Rational.ofBinary(nudged))),
                Belief.ONE);
        answers.accept(Mistake.WAIT_TWO_WAY, corrected(printed, family, x, wait));
        answers.accept(Mistake.WAIT_TWO_WAY, printed(printed, family, x, wait));
      }
    }
  }

  private static double printed(Printed<Decimal64> printed, Family family, double x, double wait) {
    return printed
        .index(family, new Decimal64(x), printed.waitOf(Decimal64.ONE, (long) wait))
        .doubleValue();
  }

  /** The right type A formula, typed plainly in doubles, for any wait. */
  private static double corrected(
      Printed<Decimal64> printed, Family family, double x, double wait) {
    Printed.Wait<Decimal64> k = printed.waitOf(Decimal64.ONE, (long) wait);
    Printed.Wait<Decimal64> counted =
        new Printed.Wait<>(k.steps().add(1), k.discount(), k.belief());
    return printed.index(family, new Decimal64(x), counted).doubleValue();
  }

  /** The right formula typed plainly in doubles; the true index where that has no cancellation. */
  static double naive(Case given) {
    Case c = given.arm().rho1().isLessThan(given.arm().rho0()) ? given.mirror() : given;
    double x = c.belief().value().doubleValue();
    double wait = FastValues.of(c.arm(), c.criterion()).waitSteps(1, x);
    return c.arm().type() == ArmType.B || wait == Double.POSITIVE_INFINITY
        ? WhittleIndex.of(c.arm(), c.criterion()).at(x)
        : corrected(Printed.of(c, v -> new Decimal64(v.doubleValue())), Family.of(c), x, wait);
  }

  /** The largest error that cancellation explains; 0 where there is none to speak of. */
  static double cancellation(Case c) {
    double gap = c.criterion().isAverage() ? 1 : c.criterion().beta().complement().doubleValue();
    double rates = c.arm().p01().doubleValue() + c.arm().p10().doubleValue();
    double smallest = Math.min(gap, rates == 0 ? 1 : rates);
    return smallest < SMALL ? CANCELLATION / smallest : 0;
  }
}

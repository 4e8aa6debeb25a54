package org.whittleoracle.conformance.internal.hidden;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.math3.util.Decimal64;
import org.whittleoracle.audit.Printed;
import org.whittleoracle.conformance.Inputs;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.PaperFamily;

/**
 * The answers of each known mistake for a case of type A or B. It works as such a program does: in
 * plain doubles, from the paper's formulas.
 */
record MistakenAnswers(Inputs in) implements Predictions {
  /**
   * Where the wait K jumps, rounding may give a program the K of either side. Beliefs this far to
   * each side stand for both.
   */
  private static final double NUDGE = 1e-13;

  static MistakenAnswers of(Case c) {
    return new MistakenAnswers(CaseInputs.of(c));
  }

  @Override
  public void predict(ObjDoubleConsumer<HiddenMistake> answers) {
    answers.accept(HiddenMistake.MYOPIC, reward(in.belief()));
    if (withRewardsInOrder().swingsPast(NUDGE)) {
      answers.accept(HiddenMistake.OSCILLATION_IGNORED, reward(in.belief()));
    }
    withRewardsInOrder().misprints(answers);
    if (in.rho0() > in.rho1()) {
      answers.accept(HiddenMistake.REWARD_ORDER, unrenamed());
      misprints(answers);
    }
  }

  @Override
  public double naive() {
    return withRewardsInOrder().unrenamed();
  }

  @Override
  public Object kind() {
    return List.of(family(), in.rho1() < in.rho0());
  }

  @Override
  public double smallestRate() {
    return Math.min(in.beta() == 1 ? 1 : 1 - in.beta(), totalRate() == 0 ? 1 : totalRate());
  }

  private MistakenAnswers withRewardsInOrder() {
    ArmType other = in.type() == ArmType.A ? ArmType.B : ArmType.A;
    return in.rho0() > in.rho1()
        ? new MistakenAnswers(
            new Inputs(other, in.rho1(), in.rho0(), in.p10(), in.p01(), 1 - in.belief(), in.beta()))
        : this;
  }

  private double totalRate() {
    return in.p01() + in.p10();
  }

  private double reward(double belief) {
    return in.rho1() + (in.rho0() - in.rho1()) * belief;
  }

  private PaperFamily family() {
    return new PaperFamily(in.type(), !in.isBase(), in.beta() == 1);
  }

  /** The corrected formulas, whatever the order of the rewards. */
  private double unrenamed() {
    if (swingsPast(0)) {
      return reward(in.belief())
          + in.beta() * in.beta() * (reward(1 - in.p01()) - reward(in.belief()));
    } else if (in.type() == ArmType.B) {
      return printed(0, 0)
          + (in.rho0() - in.rho1())
              * in.beta()
              * Math.max(in.belief() * in.p01() - (1 - in.belief()) * in.p10(), 0);
    }
    return Double.isFinite(waitPast(in.belief()))
        ? printed(waitPast(in.belief()), 1)
        : reward(in.belief());
  }

  /** Whether one rest takes type A from belief 1 below x, though x is not above the fixed point. */
  private boolean swingsPast(double allowance) {
    return in.type() == ArmType.A
        && 1 - in.p01() < in.belief()
        && !Double.isFinite(waitPast(in.belief() - allowance));
  }

  private void misprints(ObjDoubleConsumer<HiddenMistake> answers) {
    PaperFamily family = family();
    if (in.type() == ArmType.B && family.twoWay()) {
      answers.accept(
          family.average()
              ? HiddenMistake.INDEX_B_TWO_WAY_AVERAGE
              : HiddenMistake.INDEX_B_TWO_WAY_DISCOUNTED,
          printed(0, 0));
    }
    double lastWait = Double.NaN;
    double lastLogWait = Double.NaN;
    for (double belief : new double[] {Math.min(in.belief() + NUDGE, 1), in.belief() - NUDGE}) {
      double wait = waitPast(belief);
      double logWait = Printed.logWait(true, 1, 1 - in.p01(), belief);
      if (in.type() == ArmType.B
          || !Double.isFinite(wait)
          || wait == lastWait && logWait == lastLogWait) {
        continue;
      }
      lastWait = wait;
      lastLogWait = logWait;
      answers.accept(HiddenMistake.K_OFF_BY_ONE, printed(wait - 1, 1));
      answers.accept(HiddenMistake.K_OFF_BY_ONE, printed(wait + 1, 1));
      if (family.average()) {
        answers.accept(
            family.twoWay() ? HiddenMistake.INDEX_A_TWO_WAY_AVERAGE : HiddenMistake.INDEX_A_AVERAGE,
            printed(wait, 0));
      }
      // Under average reward, the logarithm formula may come with the printed count or the right
      // one.
      for (int extra = family.average() ? 0 : 1; family.twoWay() && extra <= 1; extra++) {
        answers.accept(HiddenMistake.WAIT_TWO_WAY, printed(logWait, extra));
      }
    }
  }

  /** The wait from belief 1 to below a belief; not finite if there is none. */
  private double waitPast(double belief) {
    double fixed = in.p10() / totalRate();
    double share = (belief - fixed) / (1 - fixed);
    return share > 0 && share <= 1
        ? Math.floor(Math.log(share) / Math.log1p(-Math.min(totalRate(), 1))) + 1
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the index as the paper prints it for a wait. Passing 1 as extra turns the printed K of
   * the average-reward formula into the right K + 1.
   */
  private double printed(double wait, int extra) {
    Printed<Decimal64> paper =
        new Printed<>(
            new Decimal64(in.rho0()),
            new Decimal64(in.rho1()),
            new Decimal64(in.p01()),
            new Decimal64(in.p10()),
            new Decimal64(in.beta()));
    Printed.Wait<Decimal64> k = paper.waitOf(Decimal64.ONE, (long) wait);
    Printed.Wait<Decimal64> counted =
        new Printed.Wait<>(k.steps().add(extra), k.discount(), k.belief());
    return paper.index(family(), new Decimal64(in.belief()), counted).doubleValue();
  }
}

package org.whittleoracle.solver.reference;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Rational;

/**
 * Solves a revealing arm by policy iteration, in 90 digits, on how long to wait after each state.
 * Average reward is taken from its definition, as a discount very near 1.
 */
public final class BestWaits {
  private static final MathContext DIGITS = new MathContext(90);

  /** The 1 - beta that stands for average reward. */
  private static final BigDecimal VANISHING = new BigDecimal("1e-24");

  /** With rates in tenths a belief is then within 1e-22 of its limit, or only repeats. */
  private static final int LONGEST_WAIT = 480;

  /** For each unit of reward: ample for those two, and below the rounding of any solver. */
  private static final double ERROR = 1e-17;

  /** Policy iteration on these few plans settles in a handful of rounds. */
  private static final int ROUNDS = 12;

  private final HiddenArm arm;
  private final BigDecimal beta;
  private final BigDecimal subsidy;
  private BigDecimal after0 = ZERO;
  private BigDecimal after1 = ZERO;

  /** A plan earns a fixed sum, and shares of the values after a play in each state. */
  private record Plan(BigDecimal sum, BigDecimal share0, BigDecimal share1) {}

  private BestWaits(HiddenCase c) {
    arm = c.arm();
    beta = c.criterion().isAverage() ? ONE.subtract(VANISHING) : of(c.criterion().beta());
    subsidy = of(c.subsidy());
  }

  public static Truth solve(HiddenCase c) {
    BestWaits waits = new BestWaits(c);
    for (int round = 0; waits.improve(); round++) {
      if (round == ROUNDS) {
        throw new AssertionError("policy iteration does not settle for " + c);
      }
    }
    BigDecimal play = waits.worth(waits.best(c.belief(), 0, 0));
    BigDecimal rest = waits.worth(waits.best(c.belief(), 1, LONGEST_WAIT));
    BigDecimal base = c.criterion().isAverage() ? waits.after0 : ZERO;
    BigDecimal gap = ONE.subtract(waits.beta);
    return new Truth(
        play.subtract(base).doubleValue(),
        rest.subtract(base).doubleValue(),
        play.subtract(rest).doubleValue(),
        gap.multiply(waits.after0).doubleValue(),
        gap.multiply(play.max(rest)).doubleValue(),
        ERROR * c.scale());
  }

  private boolean improve() {
    Plan from0 = best(arm.afterPlayIn(0), 0, LONGEST_WAIT);
    Plan from1 = best(arm.afterPlayIn(1), 0, LONGEST_WAIT);
    BigDecimal keep0 = ONE.subtract(from0.share0);
    BigDecimal keep1 = ONE.subtract(from1.share1);
    BigDecimal determinant = keep0.multiply(keep1).subtract(from0.share1.multiply(from1.share0));
    BigDecimal next0 =
        from0.sum.multiply(keep1).add(from0.share1.multiply(from1.sum)).divide(determinant, DIGITS);
    BigDecimal next1 =
        from1.sum.multiply(keep0).add(from1.share0.multiply(from0.sum)).divide(determinant, DIGITS);
    BigDecimal change = next0.subtract(after0).abs().add(next1.subtract(after1).abs());
    after0 = next0;
    after1 = next1;
    return change.compareTo(next0.abs().add(next1.abs()).add(ONE).movePointLeft(55)) > 0;
  }

  /** The best plan whose wait is in a range; the longest wait stands for resting for ever too. */
  private Plan best(Belief start, int shortest, int longest) {
    BigDecimal memory = of(arm.memory());
    BigDecimal inflow = of(arm.p10());
    BigDecimal rho1 = of(arm.rho1());
    BigDecimal playSlope = of(arm.rho0()).subtract(rho1);
    BigDecimal rest1 = of(arm.rest1()).add(subsidy);
    BigDecimal restSlope = of(arm.rest0().subtract(arm.rest1()));
    BigDecimal x = of(start.value());
    BigDecimal limit = of(arm.fixedPoint(start).value());
    BigDecimal settled = rest1.add(restSlope.multiply(limit)).divide(ONE.subtract(beta), DIGITS);
    BigDecimal fading =
        restSlope.multiply(x.subtract(limit)).divide(ONE.subtract(beta.multiply(memory)), DIGITS);
    Plan best = longest == 0 ? null : new Plan(settled.add(fading), ZERO, ZERO);
    BigDecimal most = best == null ? null : best.sum;
    BigDecimal earned = ZERO;
    BigDecimal weight = ONE;
    for (int wait = 0; wait <= longest; wait++) {
      BigDecimal later = weight.multiply(beta, DIGITS);
      BigDecimal share0 = later.multiply(x, DIGITS);
      BigDecimal sum = earned.add(weight.multiply(rho1.add(playSlope.multiply(x))), DIGITS);
      Plan plan = new Plan(sum, share0, later.subtract(share0));
      BigDecimal worth = worth(plan);
      if (wait >= shortest && (most == null || worth.compareTo(most) > 0)) {
        best = plan;
        most = worth;
      }
      earned = earned.add(weight.multiply(rest1.add(restSlope.multiply(x))), DIGITS);
      weight = later;
      x = inflow.add(memory.multiply(x), DIGITS);
    }
    return best;
  }

  private BigDecimal worth(Plan plan) {
    return plan.sum.add(plan.share0.multiply(after0)).add(plan.share1.multiply(after1), DIGITS);
  }

  private static BigDecimal of(Rational number) {
    return number.round(DIGITS);
  }
}

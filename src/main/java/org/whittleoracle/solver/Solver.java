package org.whittleoracle.solver;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.SolverLimits;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.solver.plans.Orbit;
import org.whittleoracle.solver.plans.PlanEnumeration;
import org.whittleoracle.solver.plans.PlanEnumeration.Net;

/**
 * Certified dynamic programming for one arm, independent of the closed forms.
 *
 * <pre>{@code
 * Solver solver = Solver.of(Arm.typeA(0.2, 0.8, 0.25), Criterion.discounted(0.9));
 * Interval index = solver.index(Belief.of(0.5));
 * }</pre>
 *
 * <p>It solves the Bellman equations of Meshram, Gopalan and Manjunath, section 3, by comparing all
 * plans of the form "rest k times, then play", from the query and from the reset. Every interval
 * holds the true value, counting truncation, stopping and rounding. Arms that {@link Arm#oscillates
 * oscillate} are served too.
 */
public final class Solver {
  /**
   * The widest index interval for beta up to 0.999 and for average reward, when {@code p01 + p10}
   * is at least 0.001 (tested). Elsewhere an interval may be wider, and is still true.
   */
  public static final double INDEX_WIDTH = 1e-9;

  /** Halvings of [0, 1] in the search for a change of action: to about 1e-13. */
  private static final int BISECTIONS = 43;

  private final Arm arm;
  private final Criterion criterion;
  private final PlanEnumeration plans;
  private final Orbit reset;

  @SideEffectFree
  private Solver(Arm arm, Criterion criterion) {
    this.arm = arm;
    this.criterion = criterion;
    this.plans = new PlanEnumeration(criterion);
    this.reset = new Orbit(arm, arm.afterPlay());
  }

  /**
   * Prepares an arm.
   *
   * @throws LimitException if {@code 1 - beta} is positive but below 1e-100
   */
  @SideEffectFree
  public static Solver of(Arm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return new Solver(arm, SolverLimits.criterion(criterion));
  }

  /** Returns an interval that holds the least subsidy at which resting is optimal at the belief. */
  @SideEffectFree
  public Interval index(Belief belief) {
    Require.present("belief", belief);
    Net indifferent = plans.netSubsidy(afterRest(belief), arm.reward(belief));
    return plans.restValue(reset, indifferent);
  }

  /**
   * Returns intervals that hold the play and rest values.
   *
   * @param subsidy what a rest earns
   * @return discounted totals or, for average reward, relative values; see {@link Values}
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SideEffectFree
  public Values<Interval> values(Belief belief, Rational subsidy) {
    Require.present("belief", belief);
    Require.present("subsidy", subsidy);
    Net net = net(subsidy);
    Interval discountedGain = Interval.of(subsidy).subtract(net.perStep());
    Interval gain = discountedGain;
    Interval offset = Interval.ZERO.subtract(gain);
    if (!criterion.isAverage()) {
      Belief start = arm.afterPlay();
      gain = reward(start).max(plans.restValue(afterRest(start), net));
      offset = discountedGain.divide(Interval.of(criterion.beta().complement()));
    }
    Interval play = reward(belief).add(offset);
    Interval rest = plans.restValue(afterRest(belief), net).add(offset);
    return new Values<>(play, rest, play.max(rest), gain);
  }

  /**
   * Returns an interval that holds the play value less the rest value. It is narrower than the
   * difference of {@link #values}, whose shared part cancels here.
   *
   * @param subsidy what a rest earns
   * @return an interval that is all positive only if playing is strictly best
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SideEffectFree
  public Interval advantage(Belief belief, Rational subsidy) {
    Require.present("belief", belief);
    Require.present("subsidy", subsidy);
    return advantage(belief, net(subsidy));
  }

  /**
   * Returns an interval in which the best action changes: playing is certainly best at its end with
   * the higher reward and resting at the other, except at an end of [0, 1]. The search does not
   * show that there is only one change; the paper's Lemma 3 does.
   *
   * @param subsidy what a rest earns
   * @return an interval of beliefs
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SideEffectFree
  public Interval threshold(Rational subsidy) {
    Require.present("subsidy", subsidy);
    Net net = net(subsidy);
    double richer = arm.rho1().isLessThan(arm.rho0()) ? 1 : 0;
    Interval play = Interval.point(lastCertain(richer, 1, net));
    return play.hull(Interval.point(lastCertain(1 - richer, -1, net)));
  }

  /** Bisects from one end of [0, 1] to a far belief where the advantage certainly has a sign. */
  @SideEffectFree
  private double lastCertain(double end, int sign, Net net) {
    double certain = end;
    double beyond = 1 - end;
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = (certain + beyond) / 2;
      if (advantage(new Belief(Rational.ofBinary(middle)), net).sign() == sign) {
        certain = middle;
      } else {
        beyond = middle;
      }
    }
    return certain;
  }

  /**
   * Finds what a rest earns net of the gain, at a subsidy. All the values follow from that one
   * number.
   */
  @SideEffectFree
  private Net net(Rational subsidy) {
    return plans.netSubsidy(reset, SolverLimits.subsidy(subsidy));
  }

  @SideEffectFree
  private Interval advantage(Belief belief, Net net) {
    return reward(belief).subtract(plans.restValue(afterRest(belief), net));
  }

  @SideEffectFree
  private Interval reward(Belief belief) {
    return Interval.of(arm.reward(belief));
  }

  @SideEffectFree
  private Orbit afterRest(Belief belief) {
    return new Orbit(arm, arm.afterRest(belief));
  }
}

package org.whittleoracle.solver.plans;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * Solves the Bellman equation along one orbit by listing plans, in interval arithmetic.
 *
 * <p>Subtract beta times the value of the reset belief from every value. The Bellman equation
 * becomes {@code u(x) = max(r(x), c + beta u(g(x)))}, where the net subsidy c is the subsidy less
 * beta times the gain. So u is the best of the plans "rest k times, then play", and of resting for
 * ever. The best plan so far bounds u from below. Giving the latest plan the best reward that the
 * rest of the orbit offers bounds it from above.
 *
 * <p>Both bounds hold after any number of plans, so the stopping rule affects only the width.
 */
public final class PlanEnumeration {
  /** Rates of 0.001 need 35,000 plans; this many take some milliseconds. */
  private static final int MAX_PLANS = 1 << 18;

  /** Stop when the bounds on a value are this near: well inside the 1e-9 promised. */
  private static final double VALUE_GAP = 1e-13;

  /** The same for a net subsidy, whose error a wait of up to 35,000 steps multiplies. */
  private static final double SUBSIDY_GAP = 1e-16;

  private final boolean average;
  private final Interval beta;
  private final Interval gap;

  /**
   * What resting earns, net of the gain.
   *
   * @param perStep the net subsidy c
   * @param forEver the value of never playing again, or null if that loses without bound
   */
  public record Net(Interval perStep, @Nullable Interval forEver) {
    /** Holds the parts as given. */
    @SideEffectFree
    public Net {}
  }

  /** The plan that rests some steps and then plays, with the reward one step later. */
  private record Plan(
      Interval annuity, Interval discount, Interval reward, Interval next, Interval nextReward) {
    @SideEffectFree
    Plan {}
  }

  /** Prepares for one criterion. */
  @SideEffectFree
  public PlanEnumeration(Criterion criterion) {
    average = criterion.isAverage();
    beta = Interval.of(criterion.beta());
    gap = Interval.of(criterion.beta().complement());
  }

  /** Holds the value of resting once, to arrive at the start of the orbit, then acting best. */
  @SideEffectFree
  public Interval restValue(Orbit orbit, Net net) {
    Plan plan = first(orbit);
    Interval forEver = net.forEver();
    Interval best = forEver == null ? value(plan, plan.reward(), net) : forEver;
    for (int listed = 0; ; listed++) {
      best = best.max(value(plan, plan.reward(), net));
      Interval bound = best.max(value(plan, bestReward(orbit, plan), net));
      if (bound.upper() - best.upper() <= VALUE_GAP || listed == MAX_PLANS) {
        return best.hull(bound);
      }
      plan = longer(orbit, plan);
    }
  }

  /**
   * Returns bounds on the net subsidy at which {@link #restValue} equals a target. The value of
   * each plan is a rising line in the net subsidy, so each plan has one root. The best of the plans
   * reaches the target at the least of those roots.
   */
  @SideEffectFree
  public Net netSubsidy(Orbit orbit, Rational exactTarget) {
    Interval target = Interval.of(exactTarget);
    Interval best = average ? Interval.ZERO : gap.multiply(target);
    if (!exactTarget.isLessThan(orbit.bestReward())) {
      // No play on the orbit beats the target, so resting for ever must be worth it. For average
      // reward this is the multichain case, and the limit of the discounted solution.
      return new Net(best, target);
    }
    Plan plan = first(orbit);
    for (int listed = 0; ; listed++) {
      best = best.min(root(plan, plan.reward(), target));
      Interval bound = best.min(root(plan, bestReward(orbit, plan), target));
      if (best.lower() - bound.lower() <= SUBSIDY_GAP || listed == MAX_PLANS) {
        Interval perStep = best.hull(bound);
        return new Net(perStep, average ? null : perStep.divide(gap).min(target));
      }
      plan = longer(orbit, plan);
    }
  }

  @SideEffectFree
  private static Interval value(Plan plan, Interval reward, Net net) {
    return net.perStep().multiply(plan.annuity()).add(plan.discount().multiply(reward));
  }

  @SideEffectFree
  private static Interval root(Plan plan, Interval reward, Interval target) {
    return target.subtract(plan.discount().multiply(reward)).divide(plan.annuity());
  }

  @SideEffectFree
  private static Interval bestReward(Orbit orbit, Plan plan) {
    return orbit.bestRewardFrom(plan.reward(), plan.nextReward());
  }

  @SideEffectFree
  private Plan first(Orbit orbit) {
    Interval next = orbit.next(orbit.start());
    return new Plan(Interval.ONE, beta, orbit.reward(orbit.start()), next, orbit.reward(next));
  }

  @SideEffectFree
  private Plan longer(Orbit orbit, Plan plan) {
    Interval next = orbit.next(plan.next());
    return new Plan(
        plan.annuity().add(plan.discount()),
        average ? Interval.ONE : plan.discount().multiply(beta),
        plan.nextReward(),
        next,
        orbit.reward(next));
  }
}

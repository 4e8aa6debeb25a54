package org.whittleoracle.solver.plans;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * The beliefs that resting reaches from a start, and bounds on their rewards.
 *
 * <p>A rest is an affine map with slope in [-1, 1], so all beliefs from any point on lie between
 * that belief, the next, and the fixed point. This is all that the solver knows about the tail it
 * cuts off.
 */
public final class Orbit {
  private final Interval start;
  private final Interval memory;
  private final Interval inflow;
  private final Interval base;
  private final Interval slope;
  private final Interval settledReward;
  private final Rational bestReward;

  /** Prepares the orbit of a belief. */
  @SideEffectFree
  public Orbit(Arm arm, Belief from) {
    Rational settled = arm.reward(arm.fixedPoint(from));
    start = Interval.of(from.value());
    memory = Interval.of(arm.memory());
    inflow = Interval.of(arm.p10());
    base = Interval.of(arm.rho1());
    slope = Interval.of(arm.rho0().subtract(arm.rho1()));
    settledReward = Interval.of(settled);
    bestReward = settled.max(arm.reward(from)).max(arm.reward(arm.afterRest(from)));
  }

  @SideEffectFree
  Interval start() {
    return start;
  }

  @SideEffectFree
  Interval next(Interval belief) {
    return inflow.add(memory.multiply(belief));
  }

  @SideEffectFree
  Interval reward(Interval belief) {
    return base.add(slope.multiply(belief));
  }

  /** Exactly the supremum of the rewards along the whole orbit. */
  @SideEffectFree
  Rational bestReward() {
    return bestReward;
  }

  /** Holds the supremum of the rewards from some point on, given the first two of them. */
  @SideEffectFree
  Interval bestRewardFrom(Interval reward, Interval nextReward) {
    return settledReward.max(reward).max(nextReward);
  }
}

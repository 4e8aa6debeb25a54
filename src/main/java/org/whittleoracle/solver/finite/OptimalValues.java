package org.whittleoracle.solver.finite;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.PolicyValues;
import org.whittleoracle.solver.finite.bounds.Range;

/**
 * The optimal values and policy of a finite arm at one subsidy.
 *
 * <pre>{@code
 * OptimalValues best = FiniteSolver.values(arm, Criterion.discounted(0.9), 0.5);
 * boolean playsInFirstState = best.plays().get(0);
 * }</pre>
 *
 * <p>Under average reward a state's value is the limit of its discounted value less that of state
 * 0. It is infinite if the two states have different gains.
 */
public final class OptimalValues {
  private final Evidence evidence;
  private final List<Bounds> values;
  private final List<Bounds> gains;
  private final List<Boolean> plays;
  private final List<Integer> tied;
  private final boolean wide;

  OptimalValues(PolicyValues policy, Accuracy aim) {
    boolean inFractions =
        policy.exact() || policy.gains().stream().anyMatch(gain -> gain.width().signum() == 0);
    Function<Range, Bounds> bounds =
        range -> inFractions ? Bounds.exactly(range.from()) : Bounds.of(range, range.middle());
    List<Range> perStep = policy.gains();
    evidence = policy.exact() ? Evidence.EXACT : Evidence.CERTIFIED;
    gains = perStep.stream().map(bounds).toList();
    values =
        IntStream.range(0, policy.values().size())
            .mapToObj(
                state -> {
                  int lead =
                      perStep.isEmpty()
                          ? 0
                          : perStep.get(state).from().subtract(perStep.get(0).from()).signum();
                  return lead == 0
                      ? bounds.apply(policy.values().get(state))
                      : Bounds.infinite(lead);
                })
            .toList();
    wide = !policy.meets(aim);
    plays =
        IntStream.range(0, values.size())
            .mapToObj(state -> !policy.resting()[state] && !policy.tied().get(state))
            .toList();
    tied = policy.tied().stream().boxed().toList();
  }

  /** Returns what stands behind the values and the policy. */
  @Pure
  public Evidence evidence() {
    return evidence;
  }

  /** Returns the optimal value of each state, the subsidy included. */
  @Pure
  public List<Bounds> values() {
    return values;
  }

  /** Returns the optimal reward per step from each state; nothing if there is a discount. */
  @Pure
  public List<Bounds> gains() {
    return gains;
  }

  /**
   * Returns, for each state, whether playing is strictly better. A tied state counts as resting.
   */
  @Pure
  public List<Boolean> plays() {
    return plays;
  }

  /**
   * Returns the states whose two actions are too close to tell apart. In an exact result they are
   * equally good. In all other states the better action is known.
   */
  @Pure
  public List<Integer> tied() {
    return tied;
  }

  /** Tells whether some certified bounds are wider than {@link FiniteSolver} aims for. */
  @Pure
  public boolean isWide() {
    return wide;
  }

  /** Returns the values and the policy by state, any gains and tied states, and the evidence. */
  @Override
  @SideEffectFree
  public String toString() {
    return "OptimalValues[values="
        + values
        + (gains.isEmpty() ? "" : ", gains=" + gains)
        + ", plays="
        + plays
        + (tied.isEmpty() ? "" : ", tied=" + tied)
        + ", evidence="
        + evidence
        + "]";
  }
}

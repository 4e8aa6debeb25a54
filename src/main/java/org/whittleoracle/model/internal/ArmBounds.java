package org.whittleoracle.model.internal;

import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Rational;

/**
 * What is known of any hidden arm before it is solved, in exact fractions. The arguments are in
 * proofs-notes/solver.md. A result is empty where it is infinite or too large to use, which happens
 * only under average reward, and only if an action all but never mixes the states.
 */
public record ArmBounds(HiddenArm arm, Criterion criterion) {
  /** With this, a reward over the rate at which it fades stays well inside the range of doubles. */
  private static final Rational SLOWEST_FADING = Rational.parse("1e-101");

  /** Holds the arm and the criterion as given. */
  @SideEffectFree
  public ArmBounds {}

  /** Returns the scale of the rewards: the largest of their sizes, and at least 1. */
  @SideEffectFree
  public Rational scale() {
    Rational play = arm.rho0().abs().max(arm.rho1().abs());
    return Rational.ONE.max(play).max(arm.rest0().abs()).max(arm.rest1().abs());
  }

  /** Returns a bound on the slope of the value in the belief, at every subsidy. */
  @SideEffectFree
  public Optional<Rational> steepestSlope() {
    Optional<Rational> play = total(arm.rho0().subtract(arm.rho1()).abs(), playMemory().abs());
    Optional<Rational> rest = total(arm.rest0().subtract(arm.rest1()).abs(), arm.memory().abs());
    return play.isPresent() && rest.isPresent()
        ? Optional.of(play.get().max(rest.get()))
        : Optional.empty();
  }

  /** Returns how much more resting for ever earns from state 0 than from state 1. */
  @SideEffectFree
  public Optional<Rational> restSlope() {
    return total(arm.rest0().subtract(arm.rest1()), arm.memory());
  }

  /** Returns how much more playing for ever earns from state 0 than from state 1. */
  @SideEffectFree
  public Optional<Rational> playSlope() {
    return total(arm.rho0().subtract(arm.rho1()), playMemory());
  }

  /** Returns a subsidy up to which always playing is optimal. */
  @SideEffectFree
  public Optional<Rational> alwaysPlayUpTo() {
    Optional<Rational> slope = playSlope();
    return slope.isEmpty()
        ? Optional.empty()
        : Optional.of(premium(Belief.ZERO, slope.get()).min(premium(Belief.ONE, slope.get())));
  }

  /** Returns a subsidy from which always resting is optimal. */
  @SideEffectFree
  public Optional<Rational> alwaysRestFrom() {
    Optional<Rational> slope = restSlope();
    return slope.isEmpty()
        ? Optional.empty()
        : Optional.of(premium(Belief.ZERO, slope.get()).max(premium(Belief.ONE, slope.get())));
  }

  /**
   * Returns the advantage of playing at the subsidy 0, if later values are linear in the belief.
   *
   * @param slope the slope of the later values
   */
  @SideEffectFree
  public Rational premium(Belief belief, Rational slope) {
    Rational afterPlay = arm.play10().add(playMemory().multiply(belief.value()));
    Rational moved = afterPlay.subtract(arm.afterRest(belief).value());
    Rational now = arm.playReward(belief).subtract(arm.restReward(belief));
    return now.add(criterion.beta().multiply(slope).multiply(moved));
  }

  @SideEffectFree
  private Rational playMemory() {
    return arm.play01().add(arm.play10()).complement();
  }

  /** The discounted sum of a difference that each step scales by the memory. */
  @SideEffectFree
  private Optional<Rational> total(Rational difference, Rational memory) {
    if (difference.signum() == 0) {
      return Optional.of(Rational.ZERO);
    }
    Rational lost = criterion.beta().multiply(memory).complement();
    return lost.isLessThan(SLOWEST_FADING)
        ? Optional.empty()
        : Optional.of(difference.divide(lost));
  }
}

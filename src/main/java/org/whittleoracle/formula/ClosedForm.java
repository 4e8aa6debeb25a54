package org.whittleoracle.formula;

import java.math.BigInteger;
import java.util.OptionalLong;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.formula.Formulas.Wait;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * The closed forms in fractions.
 *
 * <pre>{@code
 * ClosedForm form = ClosedForm.exact(Arm.typeA(0.2, 0.8, 0.25), Criterion.average());
 * Rational index = form.index(Belief.of(0.5)); // 79/320
 * }</pre>
 *
 * <p>The formulas are those of Meshram, Gopalan and Manjunath, sections 3 and 5.1, corrected, and
 * extended to either order of the rewards and to arms that {@link Arm#oscillates oscillate}. A
 * result holds beta^K and (1 - p01 - p10)^K for a wait K, so its size grows with K: {@link #exact}
 * refuses long waits, and {@link #precise} rounds those two powers instead. Both throw {@link
 * LimitException} for a wait past 1e18 steps.
 */
public final class ClosedForm {
  /** A bound on the absolute error of a {@link #precise} result: 2^-200. */
  public static final Rational PRECISION =
      Rational.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(200));

  private final RewardOrderedArm ordered;
  private final Arm arm;
  private final Criterion criterion;
  private final Formulas<Rational> formulas;
  private final Resting resting;

  @SideEffectFree
  private ClosedForm(RewardOrderedArm ordered, Criterion criterion, boolean exact) {
    this.ordered = ordered;
    this.arm = ordered.arm();
    this.criterion = criterion;
    this.formulas = new Formulas<>(arm.rho0(), arm.rho1(), arm.p01(), arm.p10(), criterion.beta());
    this.resting =
        new Resting(arm.memory(), arm.fixedPoint(Belief.ONE).value(), criterion.beta(), exact);
  }

  /**
   * Returns exact closed forms. Their methods throw {@link LimitException} when a result would need
   * more than 100,000 bits.
   */
  @SideEffectFree
  public static ClosedForm exact(Arm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return new ClosedForm(RewardOrderedArm.of(arm), criterion, true);
  }

  /**
   * Returns closed forms for waits of any length: exact for short ones, else within {@link
   * #PRECISION} (tested). {@link #waitSteps} stays exact.
   */
  @SideEffectFree
  public static ClosedForm precise(Arm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return new ClosedForm(RewardOrderedArm.of(arm), criterion, false);
  }

  /** Returns the Whittle index: the least subsidy at which resting is optimal at the belief. */
  @SideEffectFree
  public Rational index(Belief belief) {
    Require.present("belief", belief);
    return orderedIndex(ordered.rename(belief).value());
  }

  /** Returns the least index of any belief: below this subsidy, playing is best everywhere. */
  @SideEffectFree
  public Rational lowestSubsidy() {
    return arm.type() == ArmType.A ? formulas.lowestSubsidyA() : formulas.lowestSubsidyB();
  }

  /** Returns the greatest index of any belief: from this subsidy on, resting is best everywhere. */
  @SideEffectFree
  public Rational highestSubsidy() {
    return formulas.highestSubsidy();
  }

  /**
   * Returns the wait K: the rests that take a belief strictly past a threshold, to the side with
   * the higher reward (below it when {@code rho0 <= rho1}). Empty if that never happens.
   *
   * @param from the belief before the first rest
   * @param threshold the belief to get past
   * @return the number of rests, which is 0 if {@code from} is already past it
   */
  @SideEffectFree
  public OptionalLong waitSteps(Belief from, Belief threshold) {
    Require.present("from", from);
    Require.present("threshold", threshold);
    return stepsBelow(ordered.rename(from).value(), ordered.rename(threshold).value());
  }

  /**
   * Returns the threshold for a subsidy. When {@code rho0 <= rho1}, playing is strictly best below
   * it and resting is optimal from it up; otherwise the sides are swapped. Under {@link
   * #lowestSubsidy} it is the end with the lower reward, and playing is best there too.
   *
   * @param subsidy what a rest earns
   */
  @SideEffectFree
  public Belief threshold(Rational subsidy) {
    Require.present("subsidy", subsidy);
    return ordered.rename(new Belief(orderedThreshold(subsidy)));
  }

  /**
   * Returns the play and rest values at a belief, for any subsidy.
   *
   * @param subsidy what a rest earns
   * @return discounted totals or, for average reward, relative values; see {@link Values}
   */
  @SideEffectFree
  public Values<Rational> values(Belief belief, Rational subsidy) {
    Require.present("belief", belief);
    Require.present("subsidy", subsidy);
    Rational x = ordered.rename(belief).value();
    Rational reset = arm.afterPlay().value();
    Rational next = formulas.afterRest(x);
    // A threshold above every belief stands for playing everywhere.
    Rational threshold =
        subsidy.isLessThan(lowestSubsidy()) ? Rational.of(2, 1) : orderedThreshold(subsidy);

    OptionalLong cycle = stepsBelow(reset, threshold);
    Rational gain =
        cycle.isEmpty()
            ? subsidy
            : formulas.gain(subsidy, waitOf(reset, cycle.getAsLong(), subsidy));

    OptionalLong steps = stepsBelow(next, threshold);
    Rational later;
    if (steps.isEmpty()) {
      later = criterion.isAverage() ? Rational.ZERO : formulas.restForEver(subsidy, gain);
    } else {
      later = formulas.waitThenPlay(subsidy, gain, waitOf(next, steps.getAsLong(), subsidy));
    }
    Rational play = reported(formulas.play(x, gain), gain);
    Rational rest = reported(formulas.rest(subsidy, gain, later), gain);
    return new Values<>(play, rest, play.max(rest), gain);
  }

  @SideEffectFree
  private Rational reported(Rational relative, Rational gain) {
    return criterion.isAverage() ? relative : formulas.total(relative, gain);
  }

  /**
   * With the states named so that {@code rho0 <= rho1}, a lower belief has a higher reward. If the
   * two are equal, every branch and wait gives that same number.
   */
  @SideEffectFree
  private Rational orderedIndex(Rational x) {
    Rational reset = arm.afterPlay().value();
    OptionalLong steps = stepsBelow(reset, x);
    if (steps.isEmpty()) {
      return formulas.reward(x);
    }
    return formulas.index(x, x.min(formulas.afterRest(x)), waitOf(reset, steps.getAsLong(), x));
  }

  /** The index is linear in pieces: this finds the piece that holds the subsidy, and inverts it. */
  @SideEffectFree
  private Rational orderedThreshold(Rational subsidy) {
    Rational zero = Rational.ZERO;
    Rational one = Rational.ONE;
    Rational reset = arm.afterPlay().value();
    if (!subsidy.isLessThan(highestSubsidy())) {
      return zero;
    } else if (!lowestSubsidy().isLessThan(subsidy)) {
      return one;
    } else if (subsidy.isLessThan(orderedIndex(resting.fixedPoint()))) {
      // The threshold is above the fixed point, so a rest raises its reward.
      long steps =
          arm.type() == ArmType.B
              ? 0
              : WaitSearch.first(k -> pieceReaches(k, subsidy), guessWait(subsidy));
      Wait<Rational> wait = waitOf(reset, steps, subsidy);
      return formulas.threshold(fallingPiece(zero, wait), fallingPiece(one, wait), subsidy);
    }
    Rational myopic = formulas.threshold(formulas.reward(zero), formulas.reward(one), subsidy);
    OptionalLong steps = stepsBelow(reset, myopic);
    if (steps.isEmpty()) {
      return myopic;
    }
    Wait<Rational> wait = waitOf(reset, steps.getAsLong(), subsidy);
    return formulas.threshold(
        formulas.index(zero, zero, wait), formulas.index(one, one, wait), subsidy);
  }

  /** The wait of type A at a subsidy, from doubles. It only shortens the exact search. */
  @SideEffectFree
  private double guessWait(Rational subsidy) {
    try {
      FastValues fast = FastValues.of(arm, criterion);
      double wait = fast.waitSteps(1, fast.threshold(subsidy.doubleValue()));
      return Double.isFinite(wait) ? wait : 1;
    } catch (LimitException pastDoubles) {
      return 1;
    }
  }

  /** The line that the index follows, for one wait, at beliefs above the fixed point. */
  @SideEffectFree
  private Rational fallingPiece(Rational x, Wait<Rational> wait) {
    return formulas.index(x, formulas.afterRest(x), wait);
  }

  /** Whether the piece of the type A index with this wait rises above the subsidy. */
  @SideEffectFree
  private boolean pieceReaches(long steps, Rational subsidy) {
    Wait<Rational> wait = waitOf(Rational.ONE, steps, subsidy);
    return subsidy.isLessThan(fallingPiece(wait.belief(), wait));
  }

  @SideEffectFree
  private OptionalLong stepsBelow(Rational from, Rational threshold) {
    return resting.stepsPast(from, threshold, Side.BELOW);
  }

  @SideEffectFree
  private Wait<Rational> waitOf(Rational from, long steps, Rational query) {
    return resting.waitOf(
        from, steps, query.bitLength() + arm.rho0().subtract(arm.rho1()).bitLength());
  }
}

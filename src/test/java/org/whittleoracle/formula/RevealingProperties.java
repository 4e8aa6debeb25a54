package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import java.math.MathContext;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;
import org.whittleoracle.testing.HiddenGenerators;

/** The closed forms of revealing arms, against the Bellman equation and what follows from it. */
class RevealingProperties implements HiddenGenerators {
  /** So near 1 that a result with a finite limit is within {@link #CLOSE} of it. */
  private static final Criterion NEARLY_AVERAGE = new Criterion(q("1e-40").complement());

  private static final Rational CLOSE = q("1e-25");

  /** At that discount, a result with an infinite limit is at least this large. */
  private static final Rational HUGE = q("1e25");

  private static RevealingForm exact(HiddenCase c) {
    return RevealingForm.exact(c.arm(), c.criterion());
  }

  private static Rational value(HiddenCase c, Belief belief, Rational subsidy) {
    return exact(c).values(belief, subsidy).value().fraction();
  }

  private static Rational advantage(HiddenCase c, Belief belief, Rational subsidy) {
    Values<ExtendedRational> values = exact(c).values(belief, subsidy);
    return values.play().fraction().subtract(values.rest().fraction());
  }

  /** A subsidy from somewhat below the lowest index to somewhat above the highest. */
  private static Rational subsidy(HiddenCase c, Rational share) {
    RevealingForm form =
        RevealingForm.exact(
            c.arm(), c.criterion().isAverage() ? Criterion.discounted(0.9) : c.criterion());
    Rational position = share.multiply(q("1.2")).subtract(q("0.1"));
    Rational between =
        Generators.between(
            form.index(Belief.ZERO).fraction(), form.index(Belief.ONE).fraction(), position);
    // The last digits keep it off the round numbers at which an average-reward value can jump.
    return Rational.of(between.round(new MathContext(4))).add(q("1e-7"));
  }

  /** The equation has one bounded solution, so this pins the values down. */
  @Property(tries = 400)
  void theValuesSolveTheBellmanEquation(
      @ForAll("discountedRevealingCases") HiddenCase c, @ForAll("shares") Rational share) {
    HiddenArm arm = c.arm();
    Rational subsidy = subsidy(c, share);
    Rational beta = c.criterion().beta();
    Rational afterPlay =
        Generators.between(
            value(c, arm.afterPlayIn(1), subsidy),
            value(c, arm.afterPlayIn(0), subsidy),
            c.belief().value());
    Rational afterRest = value(c, arm.afterRest(c.belief()), subsidy);
    Values<ExtendedRational> values = exact(c).values(c.belief(), subsidy);
    Rational play = arm.playReward(c.belief()).add(beta.multiply(afterPlay));
    Rational rest = arm.restReward(c.belief()).add(subsidy).add(beta.multiply(afterRest));
    assertThat(values.play().fraction()).isEqualTo(play);
    assertThat(values.rest().fraction()).isEqualTo(rest);
    assertThat(values.value().fraction()).isEqualTo(play.max(rest));
    assertThat(exact(c).rewardPerStep(c.belief(), subsidy))
        .isEqualTo(play.max(rest).multiply(beta.complement()));
  }

  @Property(tries = 400)
  void theArmIsIndexableAndTiesOnlyAtItsIndex(
      @ForAll("discountedRevealingCases") HiddenCase c, @ForAll("shares") Rational share) {
    Rational index = exact(c).index(c.belief()).fraction();
    Rational subsidy = subsidy(c, share);
    sometimes("plays above", exact(c).side() == Side.ABOVE);
    sometimes("oscillates", c.arm().memory().signum() < 0);
    assertThat(advantage(c, c.belief(), index)).isEqualTo(Rational.ZERO);
    assertThat(advantage(c, c.belief(), subsidy).signum())
        .isEqualTo(index.subtract(subsidy).signum());
  }

  @Property(tries = 400)
  void thePlayingBeliefsAreThoseOnOneSideOfTheThreshold(
      @ForAll("discountedRevealingCases") HiddenCase c, @ForAll("shares") Rational share) {
    Rational subsidy = subsidy(c, share);
    Belief threshold = exact(c).threshold(subsidy);
    int past =
        c.belief().value().subtract(threshold.value()).signum()
            * (exact(c).side() == Side.ABOVE ? 1 : -1);
    boolean inner = !threshold.equals(Belief.ZERO) && !threshold.equals(Belief.ONE);
    sometimes("inner", inner);
    if (inner) {
      assertThat(advantage(c, threshold, subsidy)).isEqualTo(Rational.ZERO);
    }
    if (past != 0) {
      assertThat(advantage(c, c.belief(), subsidy).signum()).isEqualTo(past);
    }
  }

  /**
   * The value less that of resting for ever is no steeper than the play value less the same.
   * Resting for ever is the best policy at a subsidy above every index.
   */
  @Property(tries = 300)
  void theSurplusIsLipschitzInTheBelief(
      @ForAll("discountedRevealingCases") HiddenCase c,
      @ForAll("shares") Rational share,
      @ForAll("shares") Rational other) {
    HiddenArm arm = c.arm();
    Rational subsidy = subsidy(c, share);
    Rational restSlope =
        arm.rest0()
            .subtract(arm.rest1())
            .divide(c.criterion().beta().multiply(arm.memory()).complement());
    Rational playSlope =
        exact(c)
            .values(Belief.ONE, subsidy)
            .play()
            .fraction()
            .subtract(exact(c).values(Belief.ZERO, subsidy).play().fraction());
    Rational step = other.subtract(c.belief().value());
    Rational change =
        value(c, new Belief(other), subsidy)
            .subtract(value(c, c.belief(), subsidy))
            .subtract(restSlope.multiply(step));
    Rational bound = playSlope.subtract(restSlope).multiply(step).abs();
    sometimes("tight", step.signum() != 0 && change.abs().equals(bound));
    assertThat(change.abs()).isLessThanOrEqualTo(bound);
  }

  private static void isTheLimit(ExtendedRational limit, Rational near) {
    if (limit.isFinite()) {
      assertThat(limit.fraction().subtract(near).abs()).isLessThan(CLOSE);
    } else {
      assertThat(near.multiply((int) Math.signum(limit.doubleValue()))).isGreaterThan(HUGE);
    }
  }

  @Property(tries = 300)
  void averageRewardIsTheLimitOfADiscount(
      @ForAll("averageRevealingCases") HiddenCase c, @ForAll("shares") Rational share) {
    RevealingForm limit = RevealingForm.precise(c.arm(), c.criterion());
    RevealingForm near = RevealingForm.precise(c.arm(), NEARLY_AVERAGE);
    Rational subsidy = subsidy(c, share);
    Values<ExtendedRational> relative = limit.values(c.belief(), subsidy);
    Values<ExtendedRational> total = near.values(c.belief(), subsidy);
    Rational origin = near.values(c.arm().afterPlayIn(0), subsidy).value().fraction();
    sometimes("infinite index", !limit.index(c.belief()).isFinite());
    sometimes("infinite value", !relative.value().isFinite());
    assertThat(limit.side()).isEqualTo(near.side());
    isTheLimit(limit.index(c.belief()), near.index(c.belief()).fraction());
    isTheLimit(
        ExtendedRational.of(limit.threshold(subsidy).value()), near.threshold(subsidy).value());
    isTheLimit(relative.play(), total.play().fraction().subtract(origin));
    isTheLimit(relative.rest(), total.rest().fraction().subtract(origin));
    isTheLimit(relative.gain(), near.rewardPerStep(c.belief(), subsidy));
  }

  @Property(tries = 400)
  void thePapersArmsAreASpecialCase(
      @ForAll("anyCases") Case c, @ForAll("subsidies") Rational subsidy) {
    ClosedForm paper = ClosedForm.exact(c.arm(), c.criterion());
    GeneralForm general = new GeneralForm(HiddenArm.of(c.arm()), c.criterion(), true);
    assertThat(general.index(c.belief()).fraction()).isEqualTo(paper.index(c.belief()));
    Values<ExtendedRational> values = general.values(c.belief(), subsidy);
    assertThat(
            new Values<>(
                values.play().fraction(),
                values.rest().fraction(),
                values.value().fraction(),
                values.gain().fraction()))
        .isEqualTo(paper.values(c.belief(), subsidy));
  }

  private static void isAccurate(HiddenCase c, double found, ExtendedRational truth) {
    if (!truth.isFinite()) {
      assertThat(found).isEqualTo(truth.doubleValue());
      return;
    }
    HiddenArm arm = c.arm();
    Rational scale =
        Stream.of(arm.rho0(), arm.rho1(), arm.rest0(), arm.rest1(), truth.fraction())
            .map(Rational::abs)
            .reduce(Rational.ZERO, Rational::max);
    assertThat(Rational.ofBinary(found).subtract(truth.fraction()).abs().doubleValue())
        .isLessThanOrEqualTo(RevealingIndex.ACCURACY * scale.doubleValue());
  }

  @Property(tries = 1500)
  void theDoublesMatchTheFractions(@ForAll("hardRevealingCases") HiddenCase c) {
    RevealingForm form = RevealingForm.precise(c.arm(), c.criterion());
    RevealingIndex index = RevealingIndex.of(c.arm(), c.criterion());
    ExtendedRational truth = form.index(c.belief());
    Assume.that(!truth.isFinite() || Double.isFinite(truth.doubleValue()));
    sometimes("huge wait", form.waitSteps(c.arm().afterPlayIn(0), c.belief()).orElse(0) > 1e9);
    isAccurate(c, index.at(c.belief()), truth);
    double rounded = c.belief().value().doubleValue();
    isAccurate(c, index.at(rounded), form.index(Belief.of(rounded)));
  }

  /** Rounded powers must leave the Bellman equation true to the precision that is promised. */
  @Property(tries = 60)
  void longWaitsKeepTheirPrecision(@ForAll("hardRevealingCases") HiddenCase c) {
    Assume.that(!c.criterion().isAverage());
    RevealingForm form = RevealingForm.precise(c.arm(), c.criterion());
    Values<ExtendedRational> values = form.values(c.belief(), form.index(c.belief()).fraction());
    assertThat(values.play().fraction().subtract(values.rest().fraction()).abs())
        .isLessThan(ClosedForm.PRECISION);
  }
}

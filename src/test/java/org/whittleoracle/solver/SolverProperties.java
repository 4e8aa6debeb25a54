package org.whittleoracle.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.whittleoracle.testing.Bounds.inside;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;

/** The solver's promises: intervals that are narrow in its range, and true everywhere. */
class SolverProperties implements Generators {
  private static void near(Interval interval, String expected) {
    inside(q(expected), interval);
    assertThat(interval.width()).isLessThan(Solver.INDEX_WIDTH);
  }

  /** Rates of 1e-7 to 1e-6, at which the best plan rests longer than the solver lists plans. */
  @Provide
  Arbitrary<Case> casesPastThePlanLimit() {
    Arbitrary<Rational> rates = Generators.steps(1, 10, 10_000_000);
    Arbitrary<Arm> arms =
        Combinators.combine(rates, rates)
            .as((p01, p10) -> Arm.twoWay(ArmType.A, 0.2, 0.8, p01, p10));
    return Generators.cases(
        arms, Arbitraries.of(Criterion.average(), Criterion.discounted(0.9999999)));
  }

  @Property(tries = 12)
  void intervalsHoldTheTruthWhereThePlanLimitIsReached(
      @ForAll("casesPastThePlanLimit") Case c, @ForAll("shares") Rational share) {
    Rational settled = c.arm().reward(c.arm().fixedPoint(Belief.ONE));
    Rational subsidy = Generators.between(c.arm().rho0(), settled, share);
    Solver solver = Solver.of(c.arm(), c.criterion());
    ClosedForm form = ClosedForm.precise(c.arm(), c.criterion());
    Values<Interval> bounds = solver.values(c.belief(), subsidy);
    sometimes("stopped early", bounds.gain().width() > Solver.INDEX_WIDTH);
    inside(form.values(c.belief(), subsidy), bounds);
    inside(form.index(c.belief()), solver.index(c.belief()));
  }

  /**
   * The best cycle rests about 1,140,000 times. A cycle of K rests gains (0.1 - 0.3 exp(-2e-6 K)) /
   * K over the subsidy, which is at most 6.1e-8.
   */
  @Example
  void aGainThatNeedsMorePlansThanTheLimitIsStillEnclosed() {
    Solver solver = Solver.of(Arm.twoWay(ArmType.A, 0.2, 0.8, 1e-6, 1e-6), Criterion.average());
    inside(q("0.40000006"), solver.values(Belief.of(0.7), q("0.4")).gain());
  }

  @Property
  void intervalsHoldTheTruthAtLargeSubsidies(
      @ForAll("anyCases") Case c, @ForAll("largeSubsidies") Rational subsidy) {
    sometimes("positive", subsidy.signum() > 0);
    sometimes("negative", subsidy.signum() < 0);
    inside(
        ClosedForm.exact(c.arm(), c.criterion()).values(c.belief(), subsidy),
        Solver.of(c.arm(), c.criterion()).values(c.belief(), subsidy));
  }

  @Property(tries = 500)
  void everyArmGetsThePromisedWidth(@ForAll("anyCases") Case c) {
    sometimes("oscillates for ever", c.arm().oscillates() && c.criterion().isAverage());
    assertThat(Solver.of(c.arm(), c.criterion()).index(c.belief()).width())
        .isLessThanOrEqualTo(Solver.INDEX_WIDTH);
  }

  /**
   * The state flips at every rest. From belief 1, playing always earns 0.2 a step and alternating
   * earns (subsidy + 0.8) / 2: they tie at -0.4.
   */
  @Example
  void aPeriodicOrbitIsSolved() {
    Solver solver = Solver.of(Arm.twoWay(ArmType.A, 0.2, 0.8, 1, 1), Criterion.average());
    near(solver.index(Belief.ONE), "-0.4");
    near(solver.values(Belief.ONE, q("0.5")).gain(), "0.65");
    near(solver.threshold(q("0.5")), "0.625");
  }

  @Example
  void magnitudesPastTheLimitsAreRefused() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.25);
    Solver solver = Solver.of(arm, new Criterion(q("1e-100").complement()));
    assertThat(solver.values(Belief.ONE, q("1e100")).rest().contains(q("1e200"))).isTrue();
    assertThatThrownBy(() -> solver.values(Belief.ONE, q("-2e100")))
        .isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> Solver.of(arm, new Criterion(q("9e-101").complement())))
        .isInstanceOf(LimitException.class);
  }
}

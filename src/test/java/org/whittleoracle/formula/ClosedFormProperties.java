package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.testing.Bounds.inside;
import static org.whittleoracle.testing.Coverage.allFamilies;
import static org.whittleoracle.testing.Coverage.sometimes;

import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.testing.Generators;

/** The exact closed forms against the solver, and against their definitions. */
class ClosedFormProperties implements Generators {
  private static ClosedForm exact(Case c) {
    return ClosedForm.exact(c.arm(), c.criterion());
  }

  private static ClosedForm precise(Case c) {
    return ClosedForm.precise(c.arm(), c.criterion());
  }

  @Property(tries = 1000)
  void theExactIndexLiesInTheSolversInterval(@ForAll("anyCases") Case c) {
    allFamilies(c);
    sometimes("oscillates", c.arm().oscillates());
    sometimes("equal rewards", c.arm().rho0().equals(c.arm().rho1()));
    sometimes("no memory", c.arm().memory().signum() == 0);
    sometimes("frozen", c.arm().memory().equals(Rational.ONE));
    sometimes("beta 0", c.criterion().beta().signum() == 0);
    sometimes("fixed point", c.arm().afterRest(c.belief()).equals(c.belief()));
    Interval interval = Solver.of(c.arm(), c.criterion()).index(c.belief());
    inside(exact(c).index(c.belief()), interval);
    assertThat(interval.width()).isLessThanOrEqualTo(Solver.INDEX_WIDTH);
  }

  @Property(tries = 200)
  void theSolverKeepsItsWidthAtTheSlowestPromisedRates(@ForAll("slowCases") Case c) {
    Interval interval = Solver.of(c.arm(), c.criterion()).index(c.belief());
    inside(precise(c).index(c.belief()), interval);
    assertThat(interval.width()).isLessThanOrEqualTo(Solver.INDEX_WIDTH);
  }

  @Property(tries = 60)
  void pastItsRangeTheSolverIsWiderButTrue(@ForAll("hardCases") Case c) {
    Interval interval = Solver.of(c.arm(), c.criterion()).index(c.belief());
    sometimes("wide", interval.width() > Solver.INDEX_WIDTH);
    inside(precise(c).index(c.belief()), interval);
  }

  @Property(tries = 1000)
  void theExactValuesLieInTheSolversIntervals(
      @ForAll("anyCases") Case c,
      @ForAll("subsidies") Rational drawn,
      @ForAll @IntRange(max = 5) int edge) {
    allFamilies(c);
    ClosedForm form = exact(c);
    Rational subsidy = edge == 1 ? form.lowestSubsidy() : edge == 2 ? form.highestSubsidy() : drawn;
    Values<Rational> values = form.values(c.belief(), subsidy);
    Values<Interval> bounds = Solver.of(c.arm(), c.criterion()).values(c.belief(), subsidy);
    inside(values, bounds);
  }

  @Property
  void theThresholdLiesWhereTheSolverChangesAction(
      @ForAll("anyCases") Case c, @ForAll("subsidies") Rational subsidy) {
    Interval change = Solver.of(c.arm(), c.criterion()).threshold(subsidy);
    inside(exact(c).threshold(subsidy).value(), change);
  }

  @Property
  void theThresholdInvertsTheIndex(
      @ForAll("anyCases") Case drawn, @ForAll("shares") Rational share) {
    Case c = drawn.arm().rho1().isLessThan(drawn.arm().rho0()) ? drawn.mirror() : drawn;
    sometimes("oscillates", c.arm().oscillates());
    ClosedForm form = precise(c);
    Rational subsidy = Generators.between(form.lowestSubsidy(), form.highestSubsidy(), share);
    assertThat(form.index(form.threshold(subsidy)).subtract(subsidy).abs())
        .isLessThanOrEqualTo(ClosedForm.PRECISION);
    assertThat(form.lowestSubsidy()).isEqualTo(form.index(Belief.ONE));
    assertThat(form.highestSubsidy()).isEqualTo(form.index(Belief.ZERO));
  }

  @Property
  void theWaitCountsRestsUntilTheBeliefIsBelowTheThreshold(
      @ForAll("paperCases") Case c, @ForAll("shares") Rational start) {
    Arm arm = c.arm();
    Belief from = new Belief(start.max(c.belief().value().complement()));
    Rational threshold = c.belief().value();
    OptionalLong wait = exact(c).waitSteps(from, c.belief());
    sometimes("never", wait.isEmpty());
    sometimes("several", wait.orElse(0) > 2);
    if (wait.isEmpty()) {
      assertThat(from.value().min(arm.fixedPoint(from).value())).isGreaterThanOrEqualTo(threshold);
    } else if (wait.getAsLong() == 0) {
      assertThat(from.value()).isLessThan(threshold);
    } else {
      Belief last = Generators.afterRests(arm, from, wait.getAsLong() - 1);
      assertThat(last.value()).isGreaterThanOrEqualTo(threshold);
      assertThat(arm.afterRest(last).value()).isLessThan(threshold);
    }
  }

  @Property
  void mirroredArmsAgree(@ForAll("anyCases") Case c, @ForAll("subsidies") Rational subsidy) {
    Case mirror = c.mirror();
    assertThat(exact(mirror).index(mirror.belief())).isEqualTo(exact(c).index(c.belief()));
    assertThat(exact(mirror).values(mirror.belief(), subsidy))
        .isEqualTo(exact(c).values(c.belief(), subsidy));
    Interval solved = Solver.of(mirror.arm(), c.criterion()).index(mirror.belief());
    inside(exact(c).index(c.belief()), solved);
  }

  /** The derivative in beta of a sum of K + 2 powers with coefficients in [-1, 1]. */
  @Property
  void theDiscountedIndexTendsToTheAverageOne(
      @ForAll("paperCases") Case c, @ForAll @IntRange(min = 6, max = 30) int digits) {
    Rational gap = Rational.parse("1e-" + digits);
    ClosedForm average = ClosedForm.precise(c.arm(), Criterion.average());
    ClosedForm discounted = ClosedForm.precise(c.arm(), new Criterion(gap.complement()));
    long terms = average.waitSteps(Belief.ONE, c.belief()).orElse(0) + 2;
    assertThat(discounted.index(c.belief()).subtract(average.index(c.belief())).abs())
        .isLessThanOrEqualTo(gap.multiply(Rational.of(terms * terms)));
  }

  @Property
  void roundingThePowersCostsLessThanThePrecision(
      @ForAll("anyCases") Case c, @ForAll("subsidies") Rational subsidy) {
    Rational index = precise(c).index(c.belief()).subtract(exact(c).index(c.belief()));
    Rational rest =
        precise(c)
            .values(c.belief(), subsidy)
            .rest()
            .subtract(exact(c).values(c.belief(), subsidy).rest());
    sometimes("rounded", index.signum() != 0);
    assertThat(index.abs().max(rest.abs())).isLessThan(ClosedForm.PRECISION);
  }

  @Property
  void theSearchFindsTheChangeFromAnyGuess(
      @ForAll @IntRange(min = 1, max = 5000) int change,
      @ForAll @IntRange(min = -2, max = 5000) int guess) {
    WaitSearch.Test reached =
        count -> {
          // A longer wait costs more to test, so the search must not overshoot far.
          assertThat(count).isBetween(1L, Math.max(guess, 2L * change));
          return count >= change;
        };
    assertThat(WaitSearch.first(reached, guess)).isEqualTo(change);
  }
}

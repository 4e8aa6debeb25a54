package org.whittleoracle.solver.textbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.testing.Bounds.inside;
import static org.whittleoracle.testing.Coverage.allFamilies;
import static org.whittleoracle.testing.Coverage.families;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;

/** Textbook value iteration, compared directly with the closed forms. */
class ValueIterationProperties implements Generators {
  /** Enough for all but the slowest of the generated arms, whose bounds must still be true. */
  private static final long QUICK = 500_000;

  private static ClosedForm form(Case c) {
    return ClosedForm.precise(c.arm(), c.criterion());
  }

  /** The paper draws p from 0.01 to 0.3. The slowest are among the examples below. */
  @Provide
  Arbitrary<Case> paperRates() {
    return Generators.cases(
        Generators.arms(Generators.steps(5, 30, 100)),
        Arbitraries.of(0.0, 0.3, 0.9, 0.99).map(Criterion::discounted));
  }

  @Property(tries = 120)
  void theClosedIndexLiesInANarrowIntervalFromValueIteration(@ForAll("paperRates") Case c) {
    families(c, "discounted");
    sometimes("beta 0.99", c.criterion().beta().equals(q("0.99")));
    narrowAndTrue(c);
  }

  @Example
  void theWidthIsKeptAtTheSlowestRates() {
    for (Arm arm :
        List.of(Arm.typeA(0.01, 0.9, 0.01), Arm.typeB(0.01, 0.9, 0.01), Arm.typeA(0, 1, 1e-5))) {
      narrowAndTrue(new Case(arm, Criterion.discounted(0.99), Belief.of(0.7)));
    }
  }

  /**
   * With beta 0 the index is the reward, here just 1/4. Bisection on [0, 1] tries 1/2 and then 1/4,
   * where the two actions tie and no bound can give a sign.
   */
  @Example
  void theWidthIsKeptWhenBisectionHitsTheIndex() {
    narrowAndTrue(new Case(Arm.typeA(0, 1, 0.5), Criterion.discounted(0), Belief.of(0.75)));
  }

  private static void narrowAndTrue(Case c) {
    Interval index = new ValueIteration(c, ValueIteration.USUAL_EFFORT).index().orElseThrow();
    inside(form(c).index(c.belief()), index);
    assertThat(index.width()).isLessThanOrEqualTo(ValueIteration.INDEX_WIDTH);
  }

  @Property(tries = 150)
  void anIndexFromValueIterationIsTrueOrRefused(@ForAll("anyCases") Case c) {
    allFamilies(c);
    Optional<Interval> index = new ValueIteration(c, QUICK).index();
    sometimes("oscillates", c.arm().oscillates());
    sometimes("average", index.isPresent() && c.criterion().isAverage());
    if (index.isPresent()) {
      inside(form(c).index(c.belief()), index.get());
      assertThat(index.get().width()).isLessThanOrEqualTo(ValueIteration.AVERAGE_INDEX_WIDTH);
    }
  }

  /** The table ends after 3,300 rests, when this belief still has 4% of its way to go. */
  @Example
  void aDiscountedIndexThatCannotBeBoundedIsRefused() {
    Case slow = new Case(Arm.typeA(0.2, 0.8, 0.001), Criterion.discounted(0.999), Belief.of(0.5));
    assertThat(new ValueIteration(slow, ValueIteration.USUAL_EFFORT).index()).isEmpty();
  }

  /** The bounds must hold after any number of sweeps, and however short the table falls. */
  @Property(tries = 400)
  void theClosedValuesLieInTheBoundsOfValueIterationWheneverItStops(
      @ForAll("hardCases") Case c,
      @ForAll("subsidies") Rational subsidy,
      @ForAll @IntRange(max = 5) int zeros) {
    allFamilies(c);
    ValueIteration.Bounds bounds =
        new ValueIteration(c, (long) Math.pow(10, zeros) - 1).at(subsidy);
    sometimes("wide", bounds.values().gain().width() > 0.01);
    Values<Rational> exact = form(c).values(c.belief(), subsidy);
    inside(exact, bounds.values());
    inside(exact.play().subtract(exact.rest()), bounds.advantage());
  }

  @Property
  void relativeValueIterationBoundsTheAverageGain(
      @ForAll("paperRates") Case drawn, @ForAll("subsidies") Rational subsidy) {
    Case c = new Case(drawn.arm(), Criterion.average(), drawn.belief());
    families(c, "average");
    Values<Interval> bounds =
        new ValueIteration(c, ValueIteration.USUAL_EFFORT).at(subsidy).values();
    sometimes("the rest value too", bounds.rest().width() < ValueIteration.INDEX_WIDTH);
    inside(form(c).values(c.belief(), subsidy), bounds);
    assertThat(bounds.gain().width()).isLessThan(ValueIteration.INDEX_WIDTH);
  }

  @Property
  void boundsHoldTheTruthAtLargeSubsidies(
      @ForAll("anyCases") Case c, @ForAll("largeSubsidies") Rational subsidy) {
    inside(form(c).values(c.belief(), subsidy), new ValueIteration(c, QUICK).at(subsidy).values());
  }
}

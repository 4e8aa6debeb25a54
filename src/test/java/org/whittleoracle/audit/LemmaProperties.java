package org.whittleoracle.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.testing.Coverage.allFamilies;
import static org.whittleoracle.testing.Coverage.families;
import static org.whittleoracle.testing.Coverage.sometimes;

import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.testing.Generators;

/** The paper's lemmas and theorems, against the solver and never the closed forms. */
class LemmaProperties implements Generators {
  /**
   * Subsidies come from anywhere, and from the narrow range just under rho1 that type B lives in.
   */
  @Provide
  Arbitrary<Sample> samples() {
    return paperCases()
        .flatMap(
            c -> {
              Arbitrary<Rational> near =
                  Generators.steps(0, 60, 2000).map(c.arm().rho1()::subtract);
              Arbitrary<Rational> subsidy = Arbitraries.oneOf(subsidies(), near);
              return Combinators.combine(subsidy, Generators.beliefs(c.arm()), subsidy)
                  .as((one, belief, other) -> new Sample(c, one, belief, other));
            });
  }

  @Provide
  Arbitrary<Sample> averageSamples() {
    return samples()
        .map(
            s -> {
              Case c = new Case(s.at().arm(), Criterion.average(), s.at().belief());
              return new Sample(c, s.subsidy(), s.otherBelief(), s.otherSubsidy());
            });
  }

  private static int action(Sample s, Belief belief, Rational subsidy) {
    return s.solver().advantage(belief, subsidy).sign();
  }

  /** Holds in every family, and on samples whose two beliefs call for different actions. */
  private static void acrossBeliefs(Sample s, Predicate<Lemmas> lemma) {
    allFamilies(s.at());
    sometimes(
        "actions differ",
        action(s, s.at().belief(), s.subsidy()) * action(s, s.otherBelief(), s.subsidy()) < 0);
    assertThat(lemma.test(new Lemmas(s))).isTrue();
  }

  private static void acrossSubsidies(Sample s, Predicate<Lemmas> lemma) {
    allFamilies(s.at());
    Belief belief = s.at().belief();
    sometimes(
        "actions differ", action(s, belief, s.subsidy()) * action(s, belief, s.otherSubsidy()) < 0);
    assertThat(lemma.test(new Lemmas(s))).isTrue();
  }

  @Property
  void valuesFallConvexlyInBeliefAndThePlayValueIsLinear(@ForAll("samples") Sample s) {
    acrossBeliefs(s, Lemmas::fallsConvexlyInBelief);
  }

  @Property
  void valuesRiseConvexlyInSubsidy(@ForAll("samples") Sample s) {
    acrossSubsidies(s, Lemmas::risesConvexlyInSubsidy);
  }

  @Property
  void theSubsidyRangeHoldsEveryIndex(@ForAll("samples") Sample s) {
    acrossSubsidies(s, Lemmas::subsidyRangeHoldsEveryIndex);
  }

  @Property
  void theTwoValuesMeetAtTheIndex(@ForAll("samples") Sample s) {
    Assume.that(!s.at().criterion().isAverage());
    families(s.at(), "discounted");
    assertThat(new Lemmas(s).valuesMeetAtTheIndex()).isTrue();
  }

  @Property
  void theLowestAverageSubsidyIsThatOfLemmaSix(@ForAll("averageSamples") Sample s) {
    families(s.at(), "average");
    assertThat(new Lemmas(s).lowestAverageSubsidyIsAsPrinted()).isTrue();
  }

  /** Tight: where both beliefs play, the value moves by the whole bound. */
  @Property
  void theValueIsLipschitzInBeliefAndTheBoundIsTight(@ForAll("samples") Sample s) {
    acrossBeliefs(s, Lemmas::isLipschitzInBelief);
    boolean bothPlay =
        action(s, s.at().belief(), s.subsidy()) > 0 && action(s, s.otherBelief(), s.subsidy()) > 0;
    sometimes("both play", bothPlay && !s.at().belief().equals(s.otherBelief()));
    assertThat(!bothPlay || Lemmas.same(new Lemmas(s).beliefSlack(), Interval.ZERO)).isTrue();
  }

  /** Tight: from rho1 up the arm rests for ever, and the value moves by the whole bound. */
  @Property
  void theValuesAreLipschitzInSubsidyAndTheBoundIsTight(@ForAll("samples") Sample s) {
    acrossSubsidies(s, Lemmas::isLipschitzInSubsidy);
    boolean bothRest = !s.subsidy().min(s.otherSubsidy()).isLessThan(s.at().arm().rho1());
    sometimes("both rest", bothRest && !s.subsidy().equals(s.otherSubsidy()));
    assertThat(!bothRest || Lemmas.same(new Lemmas(s).subsidySlack(), Interval.ZERO)).isTrue();
  }

  @Property
  void theAdvantageOfPlayingFallsInBelief(@ForAll("samples") Sample s) {
    acrossBeliefs(s, Lemmas::advantageFallsInBelief);
  }

  @Property
  void theAdvantageOfPlayingFallsInSubsidy(@ForAll("samples") Sample s) {
    acrossSubsidies(s, Lemmas::advantageFallsInSubsidy);
  }

  @Property
  void theOptimalPolicyHasASingleThreshold(@ForAll("samples") Sample s) {
    acrossBeliefs(s, Lemmas::hasSingleThreshold);
  }

  @Property
  void theThresholdFallsAsTheSubsidyGrows(@ForAll("samples") Sample s) {
    acrossSubsidies(s, Lemmas::thresholdFalls);
  }

  @Property
  void thePassiveSetsNestFromEmptyToEverything(@ForAll("samples") Sample s) {
    acrossSubsidies(s, Lemmas::passiveSetsNest);
  }

  @Property
  void theVanishingDiscountLimitSolvesTheAverageEquation(@ForAll("averageSamples") Sample s) {
    families(s.at(), "average");
    sometimes("rests", action(s, s.at().belief(), s.subsidy()) < 0);
    assertThat(new Lemmas(s).limitSolvesAverageEquation()).isTrue();
  }

  @Property
  void theGreedyPolicyEarnsTheGain(@ForAll("averageSamples") Sample s) {
    families(s.at(), "average");
    Interval gain = s.solver().values(Belief.ONE, s.subsidy()).gain();
    sometimes(
        "periodic",
        action(s, s.at().arm().afterPlay(), s.subsidy()) < 0 && !gain.contains(s.subsidy()));
    assertThat(new Lemmas(s).greedyPolicyEarnsGain()).isTrue();
  }

  /**
   * A piece has slope at most (1 + K rate) times that of the reward, and K rate <= 1 -
   * ln(distance).
   */
  @Property
  void theIndexIsContinuousAndFallsInBelief(
      @ForAll("samples") Sample s, @ForAll("shares") Rational share) {
    allFamilies(s.at());
    Rational x = s.at().belief().value();
    Rational y = Generators.between(x, Rational.ONE, share.pow(12));
    Interval drop = s.solver().index(new Belief(x)).subtract(s.solver().index(new Belief(y)));
    double step = y.subtract(x).doubleValue();
    sometimes("a tiny step", step > 0 && step < 1e-8);
    double modulus = step == 0 ? 0 : step * (4 - Math.log(step));
    assertThat(Lemmas.atMost(Interval.ZERO, drop) && Lemmas.atMost(drop, Interval.point(modulus)))
        .isTrue();
  }

  @Property
  void theIndexInvertsTheThreshold(@ForAll("samples") Sample s) {
    allFamilies(s.at());
    Interval index = s.solver().index(s.at().belief());
    double x = s.at().belief().value().doubleValue();
    Rational nudge = Rational.of(Solver.INDEX_WIDTH);
    assertThat(s.solver().threshold(Rational.ofBinary(index.upper()).add(nudge)).lower())
        .isLessThanOrEqualTo(x);
    assertThat(s.solver().threshold(Rational.ofBinary(index.lower()).subtract(nudge)).upper())
        .isGreaterThanOrEqualTo(x);
  }

  @Property
  void theIndexFollowsAffineChangesOfReward(
      @ForAll("anyCases") Case c,
      @ForAll("shares") Rational scale,
      @ForAll("shares") Rational room) {
    allFamilies(c);
    Arm arm = c.arm();
    Rational shift = scale.complement().multiply(room);
    Arm changed =
        new Arm(
            arm.type(),
            arm.rho0().multiply(scale).add(shift),
            arm.rho1().multiply(scale).add(shift),
            arm.p01(),
            arm.p10());
    Interval expected =
        Solver.of(arm, c.criterion())
            .index(c.belief())
            .multiply(Interval.of(scale))
            .add(Interval.of(shift));
    assertThat(Lemmas.same(Solver.of(changed, c.criterion()).index(c.belief()), expected)).isTrue();
  }

  /** The checks can fail: each of these needs rho0 at most rho1. */
  @Example
  void reversedRewardsBreakTheLemmasAboutBelief() {
    Arm arm = Arm.twoWay(ArmType.A, 0.8, 0.2, 0.25, 0.1);
    Case c = new Case(arm, Criterion.discounted(0.9), Belief.of(0.1));
    Lemmas lemmas =
        new Lemmas(new Sample(c, Rational.of(0.785), Belief.of(0.9), Rational.of(0.799)));
    assertThat(lemmas.fallsConvexlyInBelief()).isFalse();
    assertThat(lemmas.isLipschitzInBelief()).isFalse();
    assertThat(lemmas.advantageFallsInBelief()).isFalse();
    assertThat(lemmas.subsidyRangeHoldsEveryIndex()).isFalse();
    assertThat(
            new Lemmas(new Sample(c, Rational.of(0.74), Belief.ONE, Rational.of(0.799)))
                .thresholdFalls())
        .isFalse();
  }
}

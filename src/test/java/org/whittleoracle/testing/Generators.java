package org.whittleoracle.testing;

import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.StatisticsReport;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;

/** Arms, criteria and beliefs that lean on the edges. Property classes implement this. */
@StatisticsReport(onFailureOnly = true)
public interface Generators {
  static Rational q(String text) {
    return Rational.parse(text);
  }

  /** Hundredths, short fractions, 0 and 1. */
  static Arbitrary<Rational> probabilities() {
    return Arbitraries.frequencyOf(
        Tuple.of(6, steps(1, 99, 100)), Tuple.of(2, steps(1, 11, 12)), Tuple.of(1, steps(0, 1, 1)));
  }

  static Arbitrary<Rational> steps(int from, int to, int denominator) {
    return Arbitraries.integers()
        .between(from, to)
        .withDistribution(RandomDistribution.uniform())
        .map(n -> Rational.of(n, denominator));
  }

  /** Numbers from 10^-lowest to 0.1, evenly over their orders of magnitude. */
  static Arbitrary<Rational> small(int lowest) {
    return Combinators.combine(steps(100, 999, 100), Arbitraries.integers().between(2, lowest))
        .as((digits, places) -> digits.divide(Rational.of(BigInteger.TEN.pow(places))));
  }

  /** Base and two-way arms of both types and both reward orders; some oscillate. */
  static Arbitrary<Arm> arms(Arbitrary<Rational> rates) {
    return Combinators.combine(
            Arbitraries.of(ArmType.class),
            probabilities(),
            probabilities(),
            rates,
            rates,
            Arbitraries.integers().between(0, 9))
        .as(
            (type, rho0, rho1, p, q, shape) ->
                switch (shape) {
                  case 0, 1, 2 ->
                      type == ArmType.A ? Arm.typeA(rho0, rho1, p) : Arm.typeB(rho0, rho1, p);
                  case 3 -> Arm.twoWay(type, rho0, rho1, p, p.complement().multiply(q));
                  case 4 -> Arm.twoWay(type, rho0, q.isLessThan(p) ? rho0 : rho1, p, q);
                  case 5 -> Arm.twoWay(type, rho0, rho1, p, q.isLessThan(p) ? q : p.complement());
                  default -> Arm.twoWay(type, rho0, rho1, p, q);
                });
  }

  static Arbitrary<Criterion> criteria(Arbitrary<Rational> gaps) {
    return Arbitraries.frequencyOf(
            Tuple.of(3, probabilities()), Tuple.of(2, gaps), Tuple.of(2, steps(0, 0, 1)))
        .map(gap -> new Criterion(gap.complement()));
  }

  /** Any belief, the fixed point and its near neighbours, and the orbit of the reset. */
  static Arbitrary<Belief> beliefs(Arm arm) {
    Belief fixed = arm.fixedPoint(Belief.ONE);
    Arbitrary<Belief> near =
        Combinators.combine(small(18), steps(0, 1, 1))
            .as((share, end) -> new Belief(between(fixed.value(), end, share)));
    Arbitrary<Belief> orbit =
        Arbitraries.integers().between(0, 8).map(rests -> afterRests(arm, arm.afterPlay(), rests));
    return Arbitraries.frequencyOf(
        Tuple.of(6, probabilities().map(Belief::new)),
        Tuple.of(1, Arbitraries.just(fixed)),
        Tuple.of(1, near),
        Tuple.of(2, orbit));
  }

  static Rational between(Rational from, Rational to, Rational share) {
    return from.add(to.subtract(from).multiply(share));
  }

  static Belief afterRests(Arm arm, Belief from, long rests) {
    Belief belief = from;
    for (long step = 0; step < rests; step++) {
      belief = arm.afterRest(belief);
    }
    return belief;
  }

  static Arbitrary<Case> cases(Arbitrary<Arm> arms, Arbitrary<Criterion> criteria) {
    return arms.flatMap(
        arm ->
            Combinators.combine(criteria, beliefs(arm))
                .as((criterion, belief) -> new Case(arm, criterion, belief)));
  }

  /** The family of a case, for coverage checks. */
  static String family(Case c) {
    Arm arm = c.arm();
    boolean base = (arm.type() == ArmType.A ? arm.p10() : arm.p01()).signum() == 0;
    return arm.type()
        + (base ? " base " : " two-way ")
        + (c.criterion().isAverage() ? "average" : "discounted");
  }

  private static Arbitrary<Criterion> usualCriteria() {
    return criteria(Arbitraries.of(q("0.1"), q("0.01"), q("0.001")));
  }

  /** Every kind of arm, at everyday rates. */
  @Provide
  default Arbitrary<Case> anyCases() {
    return cases(arms(probabilities()), usualCriteria());
  }

  /** Arms as the paper means them: p01 + p10 at most 1, and rho0 at most rho1. */
  @Provide
  default Arbitrary<Case> paperCases() {
    return anyCases()
        .filter(c -> !c.arm().oscillates())
        .map(c -> c.arm().rho1().isLessThan(c.arm().rho0()) ? c.mirror() : c);
  }

  /** The edge of the range in which the solver promises its width. */
  @Provide
  default Arbitrary<Case> slowCases() {
    return cases(arms(steps(2, 20, 2000)), usualCriteria());
  }

  /** Rates as near as 1e-12 to 0 or 1, and 1 - beta down to 1e-15. */
  @Provide
  default Arbitrary<Case> hardCases() {
    Arbitrary<Rational> rates =
        Arbitraries.frequencyOf(
            Tuple.of(4, small(12)),
            Tuple.of(4, probabilities()),
            Tuple.of(1, small(12).map(Rational::complement)));
    return cases(arms(rates), criteria(small(15)));
  }

  @Provide
  default Arbitrary<Rational> shares() {
    return probabilities();
  }

  /** From 10 to 1e15 either way, and seldom a double. */
  @Provide
  default Arbitrary<Rational> largeSubsidies() {
    return Combinators.combine(
            steps(3, 29, 3), Arbitraries.integers().between(1, 14), Arbitraries.of(1, -1))
        .as((digits, zeros, sign) -> digits.multiply(q(sign + "e" + zeros)));
  }

  /** Around every index: those lie in [-1, 1]. */
  @Provide
  default Arbitrary<Rational> subsidies() {
    return Arbitraries.frequencyOf(Tuple.of(5, probabilities()), Tuple.of(1, steps(-15, 15, 10)));
  }
}

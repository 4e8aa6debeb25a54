package org.whittleoracle.formula;

import static org.whittleoracle.testing.Generators.between;
import static org.whittleoracle.testing.Generators.probabilities;
import static org.whittleoracle.testing.Generators.q;
import static org.whittleoracle.testing.Generators.steps;

import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;

/** Cases from all that the double path accepts. */
final class WholeRange {
  /** The least positive rate, and 1 - beta, is ten to minus this. */
  private static final int RATE_PLACES = 290;

  /** The largest exponent that can be typed, which is past the least double. */
  private static final int TYPED_PLACES = 400;

  /** Up to here, a number still changes a double near 1, or just fails to. */
  private static final int DOUBLE_PLACES = 18;

  private WholeRange() {}

  /** Numbers from 10^-places to 0.1, evenly over their orders of magnitude. */
  private static Arbitrary<Rational> downTo(int places) {
    return Combinators.combine(
            steps(100, 999, 100),
            Arbitraries.integers()
                .between(2, places)
                .withDistribution(RandomDistribution.uniform()))
        .as((digits, zeros) -> digits.divide(Rational.of(BigInteger.TEN.pow(zeros))));
  }

  private static Arbitrary<Rational> tiny(int places) {
    return Arbitraries.oneOf(downTo(DOUBLE_PLACES), downTo(places));
  }

  /** Everyday numbers, and those next to 0 or to 1. */
  static Arbitrary<Rational> chances() {
    return Arbitraries.frequencyOf(
        Tuple.of(4, probabilities()),
        Tuple.of(1, tiny(TYPED_PLACES)),
        Tuple.of(1, tiny(TYPED_PLACES).map(Rational::complement)));
  }

  /** A number, and one that is unrelated to it or next to it. */
  private static Arbitrary<Rational[]> rewards() {
    return Combinators.combine(chances(), chances(), tiny(TYPED_PLACES), steps(0, 7, 1))
        .as(
            (first, other, share, shape) ->
                new Rational[] {first, shape.signum() == 0 ? between(first, other, share) : other});
  }

  /** Two rates: unrelated, or sharing a sum, or with a sum next to 1 on either side. */
  private static Arbitrary<Rational[]> rates() {
    Arbitrary<Rational[]> unrelated =
        Combinators.combine(chances(), chances()).as((p, q) -> new Rational[] {p, q});
    Arbitrary<Rational[]> nearlyMemoryless =
        Combinators.combine(chances(), steps(0, 1, 1), tiny(TYPED_PLACES))
            .as((p, end, share) -> new Rational[] {p, between(p.complement(), end, share)});
    return Arbitraries.frequencyOf(
        Tuple.of(3, unrelated),
        Tuple.of(1, nearlyMemoryless),
        Tuple.of(2, split(Arbitraries.oneOf(chances(), tiny(RATE_PLACES)), steps(0, 1, 1))),
        Tuple.of(2, split(tiny(RATE_PLACES), chances())),
        Tuple.of(4, split(downTo(RATE_PLACES), probabilities())));
  }

  private static Arbitrary<Rational[]> split(Arbitrary<Rational> sums, Arbitrary<Rational> shares) {
    return Combinators.combine(sums, shares)
        .as((sum, share) -> new Rational[] {sum.multiply(share), sum.multiply(share.complement())});
  }

  private static Arbitrary<Arm> arms() {
    Rational least = q("1e-" + RATE_PLACES);
    return Combinators.combine(Arbitraries.of(ArmType.class), rewards(), rates())
        .as((type, rho, p) -> Arm.twoWay(type, rho[0], rho[1], p[0], p[1]))
        .filter(arm -> arm.totalRate().signum() == 0 || !arm.totalRate().isLessThan(least));
  }

  /** The usual beliefs, those next to 0 or 1, and those next to the fixed point. */
  private static Arbitrary<Belief> beliefs(Arm arm) {
    Rational fixed = arm.fixedPoint(Belief.ONE).value();
    return Arbitraries.oneOf(
        chances().map(Belief::new),
        Arbitraries.integers()
            .between(0, 2)
            .map(rests -> Generators.afterRests(arm, arm.afterPlay(), rests)),
        Combinators.combine(chances(), steps(0, 1, 1))
            .as((share, end) -> new Belief(between(fixed, end, share))),
        Combinators.combine(tiny(TYPED_PLACES), steps(0, 1, 1))
            .as((share, end) -> new Belief(between(fixed, end, share))));
  }

  /** Some discounts are as near to 1 as the arm is slow, where both decide the index. */
  static Arbitrary<Case> cases() {
    return arms()
        .flatMap(
            arm -> {
              Arbitrary<Rational> likeTheRate =
                  steps(1, 100, 10).map(times -> arm.totalRate().multiply(times).min(Rational.ONE));
              Arbitrary<Rational> gaps =
                  Arbitraries.oneOf(
                      tiny(RATE_PLACES),
                      tiny(TYPED_PLACES).map(Rational::complement),
                      likeTheRate.map(gap -> gap.max(q("1e-" + RATE_PLACES))));
              return Combinators.combine(
                      Arbitraries.oneOf(gaps, probabilities(), steps(0, 0, 1)), beliefs(arm))
                  .as((gap, belief) -> new Case(arm, new Criterion(gap.complement()), belief));
            });
  }

  /** What is added to an index to make a subsidy: nothing, next to nothing, or up to 1e18. */
  static Arbitrary<Rational> offsets() {
    Arbitrary<Rational> sizes =
        Arbitraries.frequencyOf(
            Tuple.of(3, steps(0, 0, 1)),
            Tuple.of(3, tiny(TYPED_PLACES)),
            Tuple.of(3, probabilities()),
            Tuple.of(1, downTo(DOUBLE_PLACES).map(Rational::reciprocal)));
    return Combinators.combine(sizes, Arbitraries.of(1, -1)).as(Rational::multiply);
  }
}

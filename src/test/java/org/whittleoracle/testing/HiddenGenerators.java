package org.whittleoracle.testing;

import static org.whittleoracle.testing.Generators.probabilities;
import static org.whittleoracle.testing.Generators.q;
import static org.whittleoracle.testing.Generators.small;
import static org.whittleoracle.testing.Generators.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;

/** Revealing arms of every kind, leaning on the edges. Property classes implement this. */
public interface HiddenGenerators extends Generators {
  /** Channels, collapsing bandits, arms that reset, and arms with any rewards and moves. */
  static Arbitrary<HiddenArm> revealingArms(
      Arbitrary<Rational> rates, Arbitrary<Rational> rewards) {
    return Combinators.combine(
            rates.list().ofSize(4),
            rewards.list().ofSize(4),
            Arbitraries.integers().between(0, 11).withDistribution(RandomDistribution.uniform()))
        .as(
            (p, r, shape) -> {
              HiddenArm channel = HiddenArm.channel(p.get(0), p.get(1));
              HiddenArm moved = channel.withPlayMoves(p.get(2), p.get(3));
              HiddenArm any =
                  moved.withPlayRewards(r.get(0), r.get(1)).withRestRewards(r.get(2), r.get(3));
              return switch (shape) {
                case 0, 1 -> channel;
                case 2, 3, 4 -> moved.withRestRewards(0, 1);
                case 5 -> any.withPlayMoves(p.get(2), p.get(2).complement()).withSignals(0.3, 0.6);
                case 6 -> any.withPlayMoves(0, 0);
                case 7 ->
                    HiddenArm.channel(0, 0)
                        .withPlayMoves(p.get(2), p.get(3))
                        .withPlayRewards(r.get(0), r.get(1))
                        .withRestRewards(r.get(2), r.get(3));
                default -> any;
              };
            });
  }

  /** Any belief, the beliefs where the index bends, and their near neighbours. */
  static Arbitrary<Belief> beliefs(HiddenArm arm, int mostZeros) {
    List<Belief> corners =
        new ArrayList<>(List.of(arm.fixedPoint(Belief.ONE), Belief.ZERO, Belief.ONE));
    for (int state = 0; state < 2; state++) {
      Stream.iterate(arm.afterPlayIn(state), arm::afterRest).limit(3).forEach(corners::add);
    }
    Arbitrary<Belief> near =
        Combinators.combine(Arbitraries.of(corners), small(mostZeros), steps(0, 1, 1))
            .as((corner, share, end) -> new Belief(Generators.between(corner.value(), end, share)));
    return Arbitraries.frequencyOf(
        Tuple.of(3, probabilities().map(Belief::new)),
        Tuple.of(1, Arbitraries.of(corners)),
        Tuple.of(1, near));
  }

  private static Arbitrary<HiddenCase> cases(
      Arbitrary<HiddenArm> arms, Arbitrary<Criterion> criteria, int mostZeros) {
    return arms.flatMap(
        arm ->
            Combinators.combine(criteria, beliefs(arm, mostZeros))
                .as((criterion, belief) -> new HiddenCase(arm, criterion, belief)));
  }

  private static Arbitrary<HiddenArm> everydayArms() {
    return revealingArms(probabilities(), steps(-8, 8, 4));
  }

  @Provide
  default Arbitrary<HiddenCase> discountedRevealingCases() {
    return cases(everydayArms(), steps(0, 19, 20).map(Criterion::new), 3);
  }

  @Provide
  default Arbitrary<HiddenCase> averageRevealingCases() {
    return cases(everydayArms(), Arbitraries.just(Criterion.average()), 3);
  }

  /** Rates as near as 1e-15 to 0 or 1, 1 - beta down to 1e-290, and rewards of mixed sizes. */
  @Provide
  default Arbitrary<HiddenCase> hardRevealingCases() {
    Arbitrary<Rational> rates =
        Arbitraries.frequencyOf(
            Tuple.of(3, small(15)),
            Tuple.of(1, small(4)),
            Tuple.of(3, probabilities()),
            Tuple.of(1, small(15).map(Rational::complement)));
    Arbitrary<Rational> rewards =
        Arbitraries.frequencyOf(
            Tuple.of(8, steps(-8, 8, 4)),
            Tuple.of(1, small(12).map(Rational::complement)),
            Tuple.of(1, Arbitraries.of(q("-1e100"), q("3e9"), q("1e-200"))));
    Arbitrary<Rational> gaps =
        Arbitraries.frequencyOf(Tuple.of(9, small(18)), Tuple.of(1, small(290)));
    return cases(revealingArms(rates, rewards), Generators.criteria(gaps), 30);
  }
}

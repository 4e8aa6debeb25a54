package org.whittleoracle.solver.reference;

import static org.whittleoracle.testing.Generators.q;
import static org.whittleoracle.testing.Generators.steps;

import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Rational;

/** One question about a hidden arm, and draws of such questions that lean on the edges. */
public record HiddenCase(HiddenArm arm, Criterion criterion, Belief belief, Rational subsidy) {
  /** The largest size of a reward, and at least 1. */
  public double scale() {
    return Stream.of(Rational.ONE, arm.rho0(), arm.rho1(), arm.rest0(), arm.rest1())
        .mapToDouble(reward -> reward.abs().doubleValue())
        .max()
        .orElseThrow();
  }

  public HiddenCase withSubsidy(double other) {
    return new HiddenCase(arm, criterion, belief, Rational.ofBinary(other));
  }

  /** Tells whether each action, if repeated, forgets the first state. */
  public boolean mixes() {
    Rational playMemory = arm.play01().add(arm.play10()).complement();
    return arm.memory().abs().max(playMemory.abs()).isLessThan(Rational.ONE);
  }

  /** Arms whose play shows the state or resets it, with the discounts given. */
  public static Arbitrary<HiddenCase> revealing(String... betas) {
    Arbitrary<HiddenArm> arms =
        Combinators.combine(arms(), Arbitraries.integers().between(0, 3))
            .as(
                (arm, kind) ->
                    kind == 3
                        ? arm.withPlayMoves(arm.play01(), arm.play01().complement())
                        : arm.withSignals(kind % 2, 1 - kind % 2));
    return cases(arms, betas);
  }

  /** Arms with any signals, of which some say nothing, with the discounts given. */
  public static Arbitrary<HiddenCase> noisy(String... betas) {
    return cases(arms(), betas);
  }

  private static Arbitrary<Rational> chances() {
    return Arbitraries.frequencyOf(Tuple.of(6, steps(1, 9, 10)), Tuple.of(1, steps(0, 1, 1)));
  }

  private static Arbitrary<HiddenArm> arms() {
    return Combinators.combine(
            steps(-7, 7, 7).list().ofSize(4),
            chances().list().ofSize(6),
            Arbitraries.integers().between(0, 7).withoutEdgeCases())
        .as(
            (r, p, shape) -> {
              HiddenArm arm =
                  new HiddenArm(
                      r.get(0), r.get(1), r.get(2), r.get(3), p.get(0), p.get(1), p.get(2),
                      p.get(3), p.get(4), p.get(5));
              return switch (shape) {
                case 1 -> arm.withRestRewards(0, 0);
                case 2 -> arm.withRestRewards(0, 0).withPlayMoves(arm.p01(), arm.p10());
                case 3 -> arm.withRestRewards(arm.rho0(), arm.rho1());
                case 4 -> arm.withPlayRewards(arm.rho0(), arm.rho0());
                case 5 -> arm.withPlayMoves(arm.play01().signum(), arm.play01().signum());
                default -> arm;
              };
            });
  }

  private static Arbitrary<HiddenCase> cases(Arbitrary<HiddenArm> arms, String... betas) {
    return Combinators.combine(
            arms,
            Arbitraries.of(betas),
            chances(),
            steps(-131, 131, 101),
            Arbitraries.of("1", "1", "1", "3", "1e9", "1e99"))
        .as(
            (arm, beta, belief, subsidy, size) -> {
              Rational by = q(size);
              HiddenArm scaled =
                  arm.withPlayRewards(arm.rho0().multiply(by), arm.rho1().multiply(by))
                      .withRestRewards(arm.rest0().multiply(by), arm.rest1().multiply(by));
              return new HiddenCase(
                  scaled, new Criterion(q(beta)), new Belief(belief), subsidy.multiply(by));
            });
  }
}

package org.whittleoracle.solver.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.StatisticsReport;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.testing.Coverage;

/** Every bound and verdict of the finite solver, on hard arms, against brute force in fractions. */
@StatisticsReport(onFailureOnly = true)
class CertificateProperties {
  /** What {@link FiniteSolver#inDoubles} promises. */
  private static final double QUICK = 1e-7;

  /** What an estimate of the limit promises, with room for the last rounding. */
  private static final double ESTIMATE = 2e-12;

  /** So near 1 that even a chain of the rarest moves of these arms is fast beside it. */
  private static final Rational NEARLY_ONE = Rational.parse("1e-120").complement();

  /** What is left of the discount at that beta. */
  private static final Rational VANISHED = Rational.parse("1e-40");

  @Provide
  Arbitrary<BruteForce.Data> arms() {
    return Arbitraries.randomValue(random -> HardArms.draw(random, 5));
  }

  @Provide
  Arbitrary<BruteForce.Data> smallArms() {
    return Arbitraries.randomValue(random -> HardArms.draw(random, 4));
  }

  /** An estimate is for the intended arm, which brute force must then be given too. */
  @Provide
  Arbitrary<BruteForce.Data> armsWithoutNoise() {
    return smallArms()
        .filter(
            data ->
                Stream.concat(
                        Arrays.stream(data.moves()).flatMap(Arrays::stream),
                        Arrays.stream(data.rewards()))
                    .flatMap(Arrays::stream)
                    .allMatch(entry -> IntendedArm.entry(entry).equals(entry)));
  }

  @Provide
  Arbitrary<Rational> discounts() {
    return Arbitraries.of("0", "0.5", "0.9", "0.99", "0.9999", "0.999999999").map(Rational::parse);
  }

  /** Each way of following the path by itself, since a small arm would otherwise meet only one. */
  private static List<PathOutcome> everyPath(FiniteArm arm, Rational beta) {
    List<PathOutcome> outcomes = new ArrayList<>();
    for (int bits : new int[] {Workload.DOUBLES, 40, 300}) {
      IndexCertificate certificate = new IndexCertificate(arm.states(), null, Rational.ZERO);
      outcomes.add(
          new SparsePath<>(new Workload(arm).equations(bits, beta), certificate, null).follow());
    }
    Rational horizon = MixingBound.horizon(arm, beta);
    if (horizon != null) {
      outcomes.add(new DensePath(arm, beta, horizon, 2).follow());
    }
    return outcomes;
  }

  /** Outside its range, each state has the strictly better action that the certificate says. */
  private static void isSound(PathOutcome outcome, BruteForce brute, Rational slack) {
    if (outcome instanceof PathOutcome.Refuted refuted) {
      isWitness((Solution.NotIndexable) refuted.witness(), brute);
    } else if (outcome instanceof PathOutcome.Found found) {
      for (int state = 0; state < found.ranges().size(); state++) {
        Range range = found.ranges().get(state);
        Range wider = new Range(range.from().subtract(slack), range.to().add(slack));
        for (Rational subsidy : brute.cornersAnd(wider.from(), wider.to())) {
          boolean inTie = found.ties().stream().anyMatch(tie -> holds(tie, subsidy));
          if (!holds(range, subsidy)
              && !inTie
              && (slack.signum() == 0
                  || !subsidy.isLessThan(wider.to())
                  || !wider.from().isLessThan(subsidy))) {
            assertThat(brute.advantage(state, subsidy).signum())
                .isEqualTo(range.from().compareTo(subsidy));
          }
        }
      }
    }
  }

  private static boolean holds(Range range, Rational value) {
    return !value.isLessThan(range.from()) && !range.to().isLessThan(value);
  }

  private static boolean holds(Bounds bounds, Rational value, Rational slack) {
    return holds(
        new Range(
            Rational.ofBinary(bounds.lower()).subtract(slack),
            Rational.ofBinary(bounds.upper()).add(slack)),
        value);
  }

  private static void isWitness(Solution.NotIndexable found, BruteForce brute) {
    assertThat(found.restAt()).isLessThan(found.playAt());
    assertThat(brute.advantage(found.state(), found.restAt()).signum()).isNotPositive();
    assertThat(brute.advantage(found.state(), found.playAt()).signum()).isPositive();
  }

  private static double scale(FiniteArm arm, double value) {
    return Math.max(Math.abs(value), Accuracy.of(Accuracy.AIM, arm).unit().doubleValue());
  }

  @Property(tries = 400)
  void everyPathBoundsTheTrueIndices(
      @ForAll("arms") BruteForce.Data data, @ForAll("discounts") Rational beta) {
    BruteForce brute = new BruteForce(data, beta);
    Optional<List<Rational>> expected = brute.indices();
    List<PathOutcome> outcomes = everyPath(data.arm(), beta);
    for (int way = 0; way < outcomes.size(); way++) {
      PathOutcome outcome = outcomes.get(way);
      Coverage.sometimes("found in way " + way, outcome instanceof PathOutcome.Found);
      isSound(outcome, brute, Rational.ZERO);
      if (outcome instanceof PathOutcome.Found found) {
        assertThat(expected.isPresent() || !found.ties().isEmpty()).isTrue();
        expected.ifPresent(
            indices ->
                IntStream.range(0, data.states())
                    .forEach(
                        state ->
                            assertThat(holds(found.ranges().get(state), indices.get(state)))
                                .isTrue()));
      }
    }
    Coverage.sometimes("refuted", outcomes.get(0) instanceof PathOutcome.Refuted);
  }

  @Property(tries = 400)
  void theFrontDoorMeetsItsAim(
      @ForAll("arms") BruteForce.Data data, @ForAll("discounts") Rational beta) {
    BruteForce brute = new BruteForce(data, beta);
    Optional<List<Rational>> expected = brute.indices();
    BoundedSolution found = FiniteSolver.withBounds(data.arm(), new Criterion(beta));
    Coverage.sometimes("certified", found.evidence() == Evidence.CERTIFIED);
    Coverage.sometimes("exact", found.evidence() == Evidence.EXACT);
    assertThat(found.evidence()).isNotEqualTo(Evidence.ESTIMATED);
    if (expected.isEmpty()) {
      isWitness((Solution.NotIndexable) found.solution(), brute);
      return;
    }
    for (int state = 0; state < data.states(); state++) {
      Bounds bounds = found.indices().get(state);
      assertThat(holds(bounds, expected.get().get(state), Rational.ZERO)).isTrue();
      assertThat(bounds.upper() - bounds.lower())
          .isLessThanOrEqualTo(1e-9 * scale(data.arm(), bounds.value()));
    }
  }

  @Property(tries = 400)
  void doublesAreUndecidedRatherThanWrong(
      @ForAll("arms") BruteForce.Data data, @ForAll("discounts") Rational beta) {
    BruteForce brute = new BruteForce(data, beta);
    FiniteArm arm = data.arm();
    Solution dense =
        IndexSearch.quick(
            new DensePath(arm, beta, null, 2).follow(), Accuracy.of(Accuracy.AIM, arm));
    Coverage.sometimes("decided as a dense arm", dense instanceof Solution.Indexable);
    for (Solution solution : List.of(dense, FiniteSolver.inDoubles(arm, new Criterion(beta)))) {
      if (solution instanceof Solution.NotIndexable witness) {
        isWitness(witness, brute);
      } else if (solution instanceof Solution.Indexable found) {
        List<Rational> expected = brute.indices().orElseThrow();
        for (int state = 0; state < data.states(); state++) {
          double index = expected.get(state).doubleValue();
          assertThat(found.indices().get(state).value())
              .isCloseTo(index, within(QUICK * scale(arm, index)));
        }
      }
    }
  }

  @Property(tries = 200)
  void averageBoundsHoldTheLimit(@ForAll("smallArms") BruteForce.Data data) {
    BruteForce brute = new BruteForce(data, NEARLY_ONE);
    for (PathOutcome outcome : everyPath(data.arm(), Rational.ONE)) {
      Coverage.sometimes("unichain", outcome instanceof PathOutcome.Found);
      isSound(outcome, brute, VANISHED);
    }
  }

  /** The exact solver is itself held to brute force by {@link FiniteSolverProperties}. */
  @Property(tries = 200)
  void theEstimatedLimitIsTheExactOne(@ForAll("armsWithoutNoise") BruteForce.Data data) {
    FiniteArm arm = data.arm();
    Solution exact = FiniteSolver.exactly(arm, Criterion.average());
    Solution estimate;
    try {
      estimate = VanishingDiscount.limit(arm, IndexLimit::new);
    } catch (UndecidedException open) {
      estimate = new Solution.Undecided("");
    }
    Coverage.sometimes(
        "infinite",
        estimate instanceof Solution.Indexable all
            && all.indices().stream().anyMatch(index -> Double.isInfinite(index.value())));
    if (estimate instanceof Solution.NotIndexable witness) {
      isWitness(witness, new BruteForce(data, NEARLY_ONE));
    } else if (estimate instanceof Solution.Indexable found
        && !(exact instanceof Solution.Undecided)) {
      for (int state = 0; state < data.states(); state++) {
        double index = ((Solution.Indexable) exact).indices().get(state).value();
        assertThat(found.indices().get(state).value())
            .isCloseTo(index, within(Double.isInfinite(index) ? 0 : ESTIMATE * scale(arm, index)));
      }
    }
  }

  @Property(tries = 300)
  void valuesAndPolicyAreOptimal(
      @ForAll("arms") BruteForce.Data data,
      @ForAll("discounts") Rational beta,
      @ForAll @IntRange(min = -4, max = 4) int halves) {
    Rational subsidy = Rational.of(halves, 2);
    BruteForce brute = new BruteForce(data, beta);
    OptimalValues found = FiniteSolver.values(data.arm(), new Criterion(beta), subsidy);
    OptimalValues exact = FiniteSolver.exactValues(data.arm(), new Criterion(beta), subsidy);
    Coverage.sometimes("tied", !found.tied().isEmpty());
    assertThat(found.isWide()).isFalse();
    for (int state = 0; state < data.states(); state++) {
      assertThat(holds(found.values().get(state), brute.value(state, subsidy), Rational.ZERO))
          .isTrue();
      assertThat(exact.values().get(state).exact()).contains(brute.value(state, subsidy));
      assertThat(found.plays().get(state)).isEqualTo(brute.advantage(state, subsidy).signum() > 0);
    }
  }

  @Property(tries = 200)
  void averageValuesAreTheLimitOfDiscountedOnes(
      @ForAll("armsWithoutNoise") BruteForce.Data data,
      @ForAll @IntRange(min = -4, max = 4) int halves) {
    Rational subsidy = Rational.of(halves, 2);
    BruteForce brute = new BruteForce(data, NEARLY_ONE);
    OptimalValues found = FiniteSolver.values(data.arm(), Criterion.average(), subsidy);
    Coverage.sometimes("certified", found.evidence() == Evidence.CERTIFIED);
    Coverage.sometimes("estimated", found.evidence() == Evidence.ESTIMATED);
    for (int state = 0; state < data.states(); state++) {
      Rational value = brute.value(state, subsidy);
      isLimit(
          found.gains().get(state),
          value.multiply(NEARLY_ONE.complement()),
          found.evidence(),
          data);
      isLimit(
          found.values().get(state),
          value.subtract(brute.value(0, subsidy)),
          found.evidence(),
          data);
      if (!found.tied().contains(state)) {
        assertThat(found.plays().get(state))
            .isEqualTo(brute.advantage(state, subsidy).signum() > 0);
      }
    }
  }

  private static void isLimit(
      Bounds found, Rational nearLimit, Evidence evidence, BruteForce.Data data) {
    if (evidence != Evidence.ESTIMATED) {
      assertThat(holds(found, nearLimit, VANISHED)).isTrue();
    } else if (Double.isInfinite(found.value())) {
      assertThat(nearLimit.multiply((int) Math.signum(found.value())))
          .isGreaterThan(VANISHED.reciprocal());
    } else {
      assertThat(found.value())
          .isCloseTo(nearLimit.doubleValue(), within(ESTIMATE * scale(data.arm(), found.value())));
    }
  }

  @Property
  void aFixedPointReciprocalIsRightToAFewLastBits(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6000) int bits) {
    Random random = new Random(seed);
    BigInteger value = new BigInteger(1 + random.nextInt(2 * bits), random).add(BigInteger.ONE);
    FixedPointArithmetic math = new FixedPointArithmetic(bits);
    assertThat(math.reciprocal(value))
        .isCloseTo(BigInteger.ONE.shiftLeft(2 * bits).divide(value), within(BigInteger.valueOf(4)));
    BigInteger other = new BigInteger(bits, random).add(BigInteger.ONE).negate();
    assertThat(math.product(other, value)).isEqualTo(other.multiply(value).shiftRight(bits));
  }
}

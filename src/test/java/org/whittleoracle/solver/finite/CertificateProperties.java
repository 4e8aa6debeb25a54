package org.whittleoracle.solver.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.StatisticsReport;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.FixedPointArithmetic;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.IndexCertificate;
import org.whittleoracle.solver.finite.bounds.MixingBound;
import org.whittleoracle.solver.finite.bounds.Range;
import org.whittleoracle.solver.finite.dense.DensePath;
import org.whittleoracle.solver.finite.exact.Budget;
import org.whittleoracle.solver.finite.exact.ExactPath;
import org.whittleoracle.solver.finite.exact.IntegerArm;
import org.whittleoracle.solver.finite.search.Workload;
import org.whittleoracle.solver.finite.sparse.EliminationOrder;
import org.whittleoracle.solver.finite.sparse.SparsePath;
import org.whittleoracle.testing.Coverage;

/** Every bound and verdict of the finite solver, on hard arms, against brute force in fractions. */
@StatisticsReport(onFailureOnly = true)
class CertificateProperties {
  /** What {@link FiniteSolver#inDoubles} promises. */
  private static final double QUICK = 1e-7;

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

  @Provide
  Arbitrary<Rational> discounts() {
    return Arbitraries.of("0", "0.5", "0.9", "0.99", "0.9999", "0.999999999").map(Rational::parse);
  }

  /** Each way of following the path by itself, since a small arm would otherwise meet only one. */
  private static List<List<Gap>> everyPath(ArmData arm, Rational beta) {
    List<Gap> whole = List.of(Gap.whole(arm.states()));
    List<List<Gap>> outcomes = new ArrayList<>();
    for (int bits : new int[] {Workload.DOUBLES, 40, 300}) {
      outcomes.add(pass(arm, beta, bits, whole, new boolean[arm.states()]));
    }
    Rational horizon = MixingBound.horizon(arm, beta);
    if (horizon != null) {
      outcomes.add(new DensePath(arm, beta, horizon, 2).follow().gaps());
    }
    return outcomes;
  }

  private static List<Gap> pass(
      ArmData arm, Rational beta, int bits, List<Gap> gaps, boolean[] resting) {
    IndexCertificate certificate = new IndexCertificate(gaps, resting, null, 0);
    new SparsePath<>(new Workload(arm).equations(bits, beta), certificate)
        .follow(resting, false, Double.POSITIVE_INFINITY);
    return certificate.gaps();
  }

  /**
   * Goes over each gap by itself again: with more bits, exactly, or exactly with too little work to
   * finish.
   */
  private static List<Gap> refined(ArmData arm, Rational beta, List<Gap> gaps, Random random) {
    IntegerArm integers = new IntegerArm(arm, new EliminationOrder(arm).states);
    List<Gap> refined = new ArrayList<>();
    boolean[] resting = new boolean[arm.states()];
    for (Gap gap : gaps) {
      Budget budget =
          new Budget(random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextInt(100_000));
      refined.addAll(
          gap.isExact()
              ? List.of(gap)
              : random.nextBoolean()
                  ? pass(arm, beta, 100, List.of(gap), resting)
                  : ExactPath.settle(integers, beta, List.of(gap), resting, budget));
      gap.cross(resting);
    }
    return refined;
  }

  private static void everyPathIsSound(ArmData arm, Rational beta, Truth truth, Random random) {
    List<List<Gap>> outcomes = everyPath(arm, beta);
    for (int way = 0; way < outcomes.size(); way++) {
      List<Gap> gaps = outcomes.get(way);
      Coverage.sometimes("finished in way " + way, gaps.get(gaps.size() - 1).to().isFinite());
      truth.bearsOut(gaps);
    }
    List<Gap> once = refined(arm, beta, outcomes.get(1), random);
    truth.bearsOut(once);
    truth.bearsOut(refined(arm, beta, once, random));
    Coverage.sometimes("partly exact", once.stream().map(Gap::isExact).distinct().count() == 2);
    Coverage.sometimes("refuted", new Crossings(arm.states(), once, 0).isRefuted());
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
    return Math.max(Math.abs(value), Accuracy.of(Accuracy.AIM, arm.data).unit().doubleValue());
  }

  @Property(tries = 400)
  void everyPathBoundsTheTrueIndices(
      @ForAll("arms") BruteForce.Data data, @ForAll("discounts") Rational beta, @ForAll long seed) {
    List<List<Rational>> crossings = new BruteForce(data, beta).crossings();
    assertThat(ReferenceSolver.crossings(data, beta)).isEqualTo(crossings);
    everyPathIsSound(data.arm().data, beta, new Truth(crossings, Rational.ZERO), new Random(seed));
  }

  @Property(tries = 400)
  void theFrontDoorMeetsItsAim(
      @ForAll("arms") BruteForce.Data data, @ForAll("discounts") Rational beta) {
    BruteForce brute = new BruteForce(data, beta);
    Optional<List<Rational>> expected = brute.indices();
    BoundedSolution found = FiniteSolver.withBounds(data.arm(), new Criterion(beta));
    Coverage.sometimes("certified", found.evidence() == Evidence.CERTIFIED);
    Coverage.sometimes("exact", found.evidence() == Evidence.EXACT);
    assertThat(found.ties()).isEmpty();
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
    Solution dense = FiniteSolverProperties.denseInDoubles(arm, beta, 2);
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
  void averageBoundsHoldTheLimit(@ForAll("smallArms") BruteForce.Data data, @ForAll long seed) {
    Truth truth = new Truth(new BruteForce(data, NEARLY_ONE).crossings(), VANISHED);
    everyPathIsSound(data.arm().data, Rational.ONE, truth, new Random(seed));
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
      @ForAll("smallArms") BruteForce.Data data, @ForAll @IntRange(min = -4, max = 4) int halves) {
    Rational subsidy = Rational.of(halves, 2);
    BruteForce brute = new BruteForce(data, NEARLY_ONE);
    OptimalValues found = FiniteSolver.values(data.arm(), Criterion.average(), subsidy);
    Coverage.sometimes("certified", found.evidence() == Evidence.CERTIFIED);
    Coverage.sometimes("exact", found.evidence() == Evidence.EXACT);
    for (int state = 0; state < data.states(); state++) {
      Rational value = brute.value(state, subsidy);
      isLimit(found.gains().get(state), value.multiply(NEARLY_ONE.complement()));
      isLimit(found.values().get(state), value.subtract(brute.value(0, subsidy)));
      if (!found.tied().contains(state)) {
        assertThat(found.plays().get(state))
            .isEqualTo(brute.advantage(state, subsidy).signum() > 0);
      }
    }
  }

  private static void isLimit(Bounds found, Rational nearLimit) {
    if (Double.isInfinite(found.value())) {
      assertThat(nearLimit.multiply((int) Math.signum(found.value())))
          .isGreaterThan(VANISHED.reciprocal());
    } else {
      assertThat(holds(found, nearLimit, VANISHED)).isTrue();
    }
  }

  @Property
  void aFixedPointReciprocalIsRightToAFewLastBits(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6000) int bits) {
    Random random = new Random(seed);
    BigInteger value = new BigInteger(1 + random.nextInt(2 * bits), random).add(BigInteger.ONE);
    FixedPointArithmetic math = new FixedPointArithmetic(bits);
    BigInteger[] numbers = {value, new BigInteger(bits, random).add(BigInteger.ONE).negate()};
    BigInteger product = numbers[1].multiply(value).shiftRight(bits);
    math.multiply(numbers, 1, numbers, 0);
    math.invert(numbers, 0);
    assertThat(numbers[1]).isEqualTo(product);
    assertThat(numbers[0])
        .isCloseTo(BigInteger.ONE.shiftLeft(2 * bits).divide(value), within(BigInteger.valueOf(4)));
  }
}

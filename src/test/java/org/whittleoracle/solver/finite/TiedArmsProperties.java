package org.whittleoracle.solver.finite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.MixingBound;
import org.whittleoracle.solver.finite.dense.DensePath;
import org.whittleoracle.solver.finite.dense.Tableau;
import org.whittleoracle.solver.finite.exact.Budget;
import org.whittleoracle.solver.finite.exact.ExactPath;
import org.whittleoracle.solver.finite.exact.IntegerArm;
import org.whittleoracle.solver.finite.search.Finding;
import org.whittleoracle.solver.finite.search.IndexSearch;
import org.whittleoracle.solver.finite.sparse.EliminationOrder;
import org.whittleoracle.testing.Coverage;

/** Arms full of exact ties against the reference solver, at the sizes where the method changes. */
@StatisticsReport(onFailureOnly = true)
class TiedArmsProperties {
  /** Either side of the least dense arm, and of the largest that is solved exactly throughout. */
  private static final List<Integer> SIZES = List.of(40, 41, 60, 61);

  /** These arms mix in far fewer steps than this discount allows. */
  private static final Rational NEARLY_ONE = Rational.parse("1e-36").complement();

  /** What is left of that discount in a crossing. */
  private static final Rational VANISHED = Rational.parse("1e-15");

  @Property(tries = 8)
  void everyDiscountedArmIsDecided(@ForAll long seed) {
    Random random = new Random(seed);
    Rational beta = Rational.parse(random.nextBoolean() ? "0.5" : "0.9");
    for (int size : SIZES) {
      BruteForce.Data data = HardArms.tied(random, size);
      Truth truth = new Truth(ReferenceSolver.crossings(data, beta), Rational.ZERO);
      Finding found = new IndexSearch(data.arm().data, beta).best();
      truth.bearsOut(found.crossings().gaps);
      assertThat(found.crossings().doubts()).isEmpty();
      assertThat(found.undecided()).isEmpty();
      assertThat(found.witness().isEmpty()).isEqualTo(truth.isIndexable());
      found.witness().ifPresent(witness -> isWitness(witness, truth));
      Coverage.sometimes("a witness", found.witness().isPresent());
      Coverage.sometimes(
          "partly exact",
          found.crossings().gaps.stream().map(Gap::isExact).distinct().count() == 2);
    }
  }

  /**
   * Ties together with rewards of every scale, rare moves and twins that differ in a last digit.
   */
  @Property(tries = 8)
  void mixedScalesAreDecidedAtFullWidth(@ForAll long seed) {
    Random random = new Random(seed);
    Rational beta = Rational.parse(List.of("0.5", "0.9", "0.9999").get(random.nextInt(3)));
    int size = SIZES.get(random.nextInt(SIZES.size()));
    BruteForce.Data data = HardArms.harden(random, HardArms.tied(random, size));
    ArmData arm = data.arm().data;
    Finding found = new IndexSearch(arm, beta).best();
    new Truth(ReferenceSolver.crossings(data, beta), Rational.ZERO)
        .bearsOut(found.crossings().gaps);
    assertThat(found.crossings().doubts()).isEmpty();
    assertThat(found.crossings().obstacle(Accuracy.of(Accuracy.AIM, arm))).isEmpty();
  }

  /**
   * These arms mix fast, so the rounding of the dense solver is bounded without a check of each
   * step.
   */
  @Property(tries = 3)
  void oneDensePassBoundsAnArmLongerThanItsBlock(@ForAll long seed) {
    Random random = new Random(seed);
    Rational beta = Rational.parse("0.9");
    BruteForce.Data data = FiniteSolverProperties.random(random, Tableau.BLOCK + 3, 256);
    ArmData arm = data.arm().data;
    List<Gap> gaps =
        new DensePath(arm, beta, MixingBound.horizon(arm, beta), Tableau.BLOCK).follow().gaps();
    new Truth(ReferenceSolver.crossings(data, beta), Rational.ZERO).bearsOut(gaps);
    assertThat(gaps).allMatch(gap -> gap.meets(Accuracy.of(Accuracy.AIM, arm)));
  }

  private static void isWitness(Crossings.Witness witness, Truth truth) {
    List<Rational> crossings = truth.crossings().get(witness.state());
    assertThat(witness.restAt()).isBetween(crossings.get(0), crossings.get(1));
    assertThat(witness.playAt()).isStrictlyBetween(crossings.get(1), crossings.get(2));
  }

  @Property(tries = 40)
  void gainBiasAndLaterTermsGiveTheLimit(@ForAll long seed) {
    Random random = new Random(seed);
    BruteForce.Data data = HardArms.tied(random, 6 + random.nextInt(9));
    ArmData arm = data.arm().data;
    IntegerArm integers = new IntegerArm(arm, new EliminationOrder(arm).states);
    Crossings found = ExactPath.whole(integers, Rational.ONE, new Budget(Double.POSITIVE_INFINITY));
    new Truth(ReferenceSolver.crossings(data, NEARLY_ONE), VANISHED).bearsOut(found.gaps);
    Coverage.sometimes("infinite", !found.gaps.stream().allMatch(gap -> gap.from().isFinite()));
    Coverage.sometimes("refuted", found.isRefuted());
  }

  /** Either side of the largest arm whose ties are followed through every term. */
  @Property(tries = 20)
  void theAveragePolicyIsThatOfADiscountNearOne(@ForAll long seed) {
    Random random = new Random(seed);
    BruteForce.Data data = HardArms.tied(random, 16 + random.nextInt(2));
    Rational subsidy = Rational.of(random.nextInt(3), 2);
    OptimalValues limit = FiniteSolver.values(data.arm(), Criterion.average(), subsidy);
    OptimalValues near = FiniteSolver.exactValues(data.arm(), new Criterion(NEARLY_ONE), subsidy);
    Coverage.sometimes("tied", !limit.tied().isEmpty());
    for (int state = 0; state < data.states(); state++) {
      if (limit.evidence() == Evidence.EXACT || !limit.tied().contains(state)) {
        assertThat(limit.plays().get(state)).isEqualTo(near.plays().get(state));
        assertThat(limit.tied().contains(state)).isEqualTo(near.tied().contains(state));
      }
    }
  }
}

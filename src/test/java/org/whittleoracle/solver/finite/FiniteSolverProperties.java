package org.whittleoracle.solver.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.BruteForce.Data;
import org.whittleoracle.solver.finite.Solution.Index;
import org.whittleoracle.solver.finite.Solution.Indexable;
import org.whittleoracle.solver.finite.Solution.NotIndexable;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.bounds.IndexCertificate;
import org.whittleoracle.solver.finite.dense.DensePath;
import org.whittleoracle.solver.finite.dense.Tableau;
import org.whittleoracle.solver.finite.search.Finding;
import org.whittleoracle.solver.finite.search.IndexSearch;

/** The finite-arm solver against brute force over all policies. */
@StatisticsReport(onFailureOnly = true)
class FiniteSolverProperties {
  /** Far inside the solver's stated 1e-7: these arms are small and well conditioned. */
  private static final double ROUNDING = 1e-9;

  /** So near 1 that the discounted index of these arms shows its limit. */
  private static final Rational NEARLY_ONE = q("1e-30").complement();

  /** Sparse rows and coarse rewards give ties, several closed classes, and non-indexable arms. */
  static Data random(Random random, int n, int grains) {
    Rational[][][] moves = new Rational[2][n][n];
    Rational[][] rewards = new Rational[2][n];
    int coarseness = 1 + random.nextInt(9);
    for (int action = 0; action < 2; action++) {
      for (int i = 0; i < n; i++) {
        Arrays.fill(moves[action][i], Rational.ZERO);
        for (int grain = 0; grain < grains; grain++) {
          int j = random.nextInt(n);
          moves[action][i][j] = moves[action][i][j].add(Rational.of(1, grains));
        }
        rewards[action][i] =
            Rational.of(random.nextInt(2 * coarseness + 1) - coarseness, coarseness);
      }
    }
    return new Data(moves, rewards);
  }

  @Provide
  Arbitrary<Data> arms() {
    return Arbitraries.randomValue(r -> random(r, 1 + r.nextInt(6), 1 + r.nextInt(3)));
  }

  @Provide
  Arbitrary<Data> smallArms() {
    return Arbitraries.randomValue(r -> random(r, 2 + r.nextInt(3), 1 + r.nextInt(3)));
  }

  @Provide
  Arbitrary<Rational> discounts() {
    return Arbitraries.of("0", "0.5", "0.9", "0.95", "0.99", "0.999").map(Rational::parse);
  }

  private static void isWitness(NotIndexable found, BruteForce brute) {
    assertThat(found.restAt()).isLessThan(found.playAt());
    assertThat(brute.advantage(found.state(), found.restAt()).signum()).isNotPositive();
    assertThat(brute.advantage(found.state(), found.playAt()).signum()).isPositive();
  }

  @Property(tries = 500)
  void bothPathsAgreeWithBruteForce(@ForAll("arms") Data data, @ForAll("discounts") Rational beta) {
    BruteForce brute = new BruteForce(data, beta);
    Optional<List<Rational>> expected = brute.indices();
    Solution exact = FiniteSolver.exactly(data.arm(), new Criterion(beta));
    Solution quick = FiniteSolver.inDoubles(data.arm(), new Criterion(beta));
    sometimes("a witness in doubles", quick instanceof NotIndexable);
    sometimes(
        "tied indices",
        expected.filter(all -> all.stream().distinct().count() < all.size()).isPresent());
    if (expected.isEmpty()) {
      isWitness((NotIndexable) exact, brute);
      if (!(quick instanceof Solution.Undecided)) {
        isWitness((NotIndexable) quick, brute);
      }
      return;
    }
    assertThat(((Indexable) exact).indices())
        .extracting(index -> index.exact().orElseThrow())
        .isEqualTo(expected.get());
    if (!(quick instanceof Solution.Undecided)) {
      near((Indexable) quick, ((Indexable) exact).indices());
    }
  }

  private static void near(Indexable found, List<Index> expected) {
    for (int state = 0; state < expected.size(); state++) {
      double value = expected.get(state).value();
      assertThat(found.indices().get(state).value())
          .isCloseTo(value, within(ROUNDING * (1 + Math.abs(value))));
    }
    double largest =
        expected.stream().mapToDouble(index -> Math.abs(index.value())).max().orElseThrow();
    assertThat(found.residual()).isLessThan(ROUNDING * (1 + largest));
  }

  @Property(tries = 400)
  void averageIndicesAreTheLimitOfDiscountedOnes(@ForAll("smallArms") Data data) {
    BruteForce brute = new BruteForce(data, NEARLY_ONE);
    Solution exact = FiniteSolver.exactly(data.arm(), Criterion.average());
    Solution quick = FiniteSolver.inDoubles(data.arm(), Criterion.average());
    sometimes("multichain", quick instanceof Solution.Undecided && exact instanceof Indexable);
    sometimes("unichain", quick instanceof Indexable);
    sometimes("not indexable", exact instanceof NotIndexable);
    sometimes(
        "infinite",
        exact instanceof Indexable all
            && all.indices().stream().anyMatch(i -> i.exact().isEmpty()));
    for (Solution solution : List.of(exact, quick)) {
      if (solution instanceof NotIndexable found) {
        isWitness(found, brute);
      }
    }
    if (exact instanceof Indexable found) {
      for (int state = 0; state < data.states(); state++) {
        isLimit(found.indices().get(state), state, brute);
      }
    } else {
      assertThat(brute.indices()).isEmpty();
    }
    if (quick instanceof Indexable found) {
      near(found, ((Indexable) exact).indices());
    }
  }

  /** Playing wins just below the limit and resting just above; 1e20 stands for infinity. */
  private static void isLimit(Index index, int state, BruteForce brute) {
    if (index.exact().isEmpty()) {
      int sign = index.value() > 0 ? 1 : -1;
      assertThat(brute.advantage(state, q("1e20").multiply(sign)).signum()).isEqualTo(sign);
      return;
    }
    assertThat(brute.advantage(state, index.exact().get().subtract(q("1e-12"))).signum())
        .isPositive();
    assertThat(brute.advantage(state, index.exact().get().add(q("1e-12"))).signum())
        .isNotPositive();
  }

  /**
   * With dense rows there are no ties, so doubles must decide, and blocking must change nothing.
   */
  @Property(tries = 3)
  void doublesMatchFractionsAcrossSeveralBlocks(@ForAll long seed, @ForAll boolean average) {
    Data data = random(new Random(seed), 37, 200);
    Criterion criterion = average ? Criterion.average() : Criterion.discounted(0.9);
    List<Index> exact = ((Indexable) FiniteSolver.exactly(data.arm(), criterion)).indices();
    for (int block : new int[] {1, 7, Tableau.BLOCK}) {
      near((Indexable) denseInDoubles(data.arm(), criterion.beta(), block), exact);
    }
  }

  /** What the dense solver gives in doubles, however small the arm is. */
  static Solution denseInDoubles(FiniteArm arm, Rational beta, int block) {
    IndexCertificate pass = new DensePath(arm.data, beta, null, block).follow();
    Finding finding =
        new IndexSearch(arm.data, beta)
            .quick(new Crossings(arm.states(), pass.gaps(), pass.residual()));
    return new BoundedSolution(finding, Accuracy.of(Accuracy.AIM, arm.data)).solution();
  }

  /** Halving is exact in doubles, so below a unit reward no decision may depend on the scale. */
  @Property(tries = 500)
  void aSmallerUnitOfRewardChangesNoDecision(
      @ForAll("arms") Data data, @ForAll("discounts") Rational beta) {
    Solution plain = FiniteSolver.inDoubles(halved(data, 1), new Criterion(beta));
    sometimes("a witness", plain instanceof NotIndexable);
    assertThat(FiniteSolver.inDoubles(halved(data, 80), new Criterion(beta))).hasSameClassAs(plain);
  }

  private static FiniteArm halved(Data data, int times) {
    Rational unit = Rational.of(1, 2).pow(times);
    Rational[][] scaled =
        Arrays.stream(data.rewards())
            .map(row -> Arrays.stream(row).map(unit::multiply).toArray(Rational[]::new))
            .toArray(Rational[][]::new);
    return new Data(data.moves(), scaled).arm();
  }
}

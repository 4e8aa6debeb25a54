package org.whittleoracle.solver.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.Solution.Index;
import org.whittleoracle.solver.finite.Solution.Indexable;
import org.whittleoracle.solver.finite.Solution.NotIndexable;
import org.whittleoracle.solver.finite.Solution.Undecided;
import org.whittleoracle.testing.Generators;

class FiniteSolverTest {
  /** Rounding through a few hundred elimination steps. */
  private static final double ROUNDING = 1e-11;

  private static final Criterion HALF = Criterion.discounted(0.5);
  private static final double[][] SWAP = {{0, 1}, {1, 0}};
  private static final double[] ZEROS = {0, 0};

  /** The first beliefs after a play; the last of them stays put. */
  private static FiniteArm chain(Arm arm, int n) {
    double[][] rest = new double[n][n];
    double[][] play = new double[n][n];
    double[] rewards = new double[n];
    Belief belief = arm.afterPlay();
    for (int k = 0; k < n; k++) {
      rest[k][Math.min(k + 1, n - 1)] = 1;
      play[k][0] = 1;
      rewards[k] = arm.reward(belief).doubleValue();
      belief = arm.afterRest(belief);
    }
    return FiniteArm.of(rest, play, new double[n], rewards);
  }

  private static List<Index> indices(Solution solution) {
    return ((Indexable) solution).indices();
  }

  @Test
  void aTruncatedTypeBChainGetsItsVanishingDiscountLimit() {
    FiniteArm arm = chain(Arm.typeB(0.2, 0.8, 0.25), 20);
    assertThat(((Undecided) FiniteSolver.inDoubles(arm, Criterion.average())).reason())
        .contains("multichain");
    assertThat(indices(FiniteSolver.solve(arm, Criterion.average())))
        .hasSize(20)
        .allMatch(index -> index.exact().orElseThrow().equals(Rational.of(4, 5)));
  }

  @Test
  void aLargeMultichainArmGetsItsLimitExactly() {
    BoundedSolution found =
        FiniteSolver.withBounds(chain(Arm.typeB(0.2, 0.8, 0.25), 61), Criterion.average());
    assertThat(found.evidence()).isEqualTo(Evidence.EXACT);
    assertThat(found.indices()).hasSize(61).allMatch(index -> index.value() == 0.8);
  }

  /** Large enough for the threads and the sampled residual; no state's index reaches the cut. */
  @Test
  void aLongTypeAChainMatchesTheClosedForm() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.01);
    for (Criterion criterion : List.of(Criterion.discounted(0.99), Criterion.average())) {
      Indexable found = (Indexable) FiniteSolver.solve(chain(arm, 333), criterion);
      assertThat(found.residual()).isPositive().isLessThan(ROUNDING);
      for (int k = 0; k < 330; k += 47) {
        Rational closed =
            ClosedForm.exact(arm, criterion).index(Generators.afterRests(arm, Belief.ONE, k));
        assertThat(found.indices().get(k).value())
            .isCloseTo(closed.doubleValue(), within(ROUNDING));
      }
    }
  }

  /** State 1 pays 3 and moves on. State 0 is best played twice: (1 + 3 / 2) / (1 + 1 / 2). */
  @Test
  void aRestedArmGetsItsGittinsIndices() {
    double[][] onward = {{0, 1, 0}, {0, 0, 1}, {0, 0, 1}};
    FiniteArm arm = FiniteArm.rested(onward, new double[] {1, 3, -2});
    assertThat(arm.states()).isEqualTo(3);
    assertThat(indices(FiniteSolver.exactly(arm, HALF)))
        .extracting(i -> i.exact().orElseThrow().toString())
        .containsExactly("5/3", "3", "-2");
    assertThat(indices(FiniteSolver.solve(arm, Criterion.average())))
        .extracting(Index::value)
        .containsExactly(2.0, 3.0, -2.0);
  }

  /** In state 0, a play leads to a reward for ever and a rest to none, whatever is done later. */
  @Test
  void anAverageIndexCanBeInfinite() {
    double[][] rest = {{0, 1, 0}, {0, 1, 0}, {0, 0, 1}};
    double[][] play = {{0, 0, 1}, {0, 1, 0}, {0, 0, 1}};
    double[] rewards = {0, 0, 1};
    assertThat(
            indices(
                FiniteSolver.solve(
                    FiniteArm.of(rest, play, rewards, rewards), Criterion.average())))
        .extracting(Index::value)
        .containsExactly(Double.POSITIVE_INFINITY, 0.0, 0.0);
  }

  /**
   * State 0 plays into state 1, of index 0, or rests into state 2, of index 1, which each stay put.
   * With beta 1/2 its advantage is flat between those, at its own reward less 1.
   */
  private static FiniteArm plateau(double reward) {
    double[][] rest = {{0, 0, 1}, {0, 1, 0}, {0, 0, 1}};
    double[][] play = {{0, 1, 0}, {0, 1, 0}, {0, 0, 1}};
    return FiniteArm.of(rest, play, new double[3], new double[] {reward, 0, 1});
  }

  @Test
  void aNearTieIsUndecidedInDoublesAndSettledExactly() {
    double above = Math.nextUp(1.0);
    for (double reward : new double[] {1, above}) {
      assertThat(((Undecided) FiniteSolver.inDoubles(plateau(reward), HALF)).reason())
          .contains("FiniteSolver.solve");
    }
    assertThat(indices(FiniteSolver.solve(plateau(1), HALF)).get(0).value()).isZero();
    assertThat(indices(FiniteSolver.solve(plateau(above), HALF)).get(0).value()).isEqualTo(above);
    for (double reward : new double[] {1 + 1e-11, 1.001}) {
      assertThat(indices(FiniteSolver.inDoubles(plateau(reward), HALF)).get(0).value())
          .isCloseTo(reward, within(1e-15));
    }
    assertThat(FiniteSolver.inDoubles(plateau(1 + 2e-14), HALF)).isInstanceOf(Undecided.class);
  }

  /** At beta 3/4 the advantage of state 0 is instead its reward - 3 + 2 s, for s from 0 to 1. */
  @Test
  void aWitnessNeedsAClearMarginInDoubles() {
    Criterion patient = Criterion.discounted(0.75);
    NotIndexable found = (NotIndexable) FiniteSolver.inDoubles(plateau(2), patient);
    assertThat(found.state()).isZero();
    assertThat(found.restAt().doubleValue()).isBetween(-1.0, 0.5);
    assertThat(found.playAt().doubleValue()).isStrictlyBetween(0.5, 2.0);
    for (double reward : new double[] {1 + 2e-14, 3 - 2e-14}) {
      assertThat(FiniteSolver.inDoubles(plateau(reward), patient)).isInstanceOf(Undecided.class);
      assertThat(FiniteSolver.solve(plateau(reward), patient)).isInstanceOf(NotIndexable.class);
    }
    assertThat(
            ((NotIndexable) FiniteSolver.inDoubles(plateau(2.1), Criterion.discounted(0.7)))
                .residual())
        .isLessThan(ROUNDING);
  }

  /**
   * State 0's advantage rises to exactly 0 at subsidy 0, just where state 3 starts to rest. That
   * change is found only to 3e-13, since state 3's advantage is nearly flat.
   */
  @Test
  void anErrorInOneIndexIsNoWitnessAgainstAnotherState() {
    FiniteArm arm =
        deterministic(
            List.of(1, 3, 4, 3, 4),
            List.of(4, 3, 0, 4, 1),
            new double[] {1, -1, 1, 0, 0},
            new double[] {1, 0, -1, 0, -1});
    assertThat(FiniteSolver.inDoubles(arm, Criterion.discounted(0.999)))
        .isInstanceOf(Undecided.class);
    assertThat(FiniteSolver.solve(arm, Criterion.discounted(0.999))).isInstanceOf(Indexable.class);
  }

  private static FiniteArm deterministic(
      List<Integer> afterRest, List<Integer> afterPlay, double[] r0, double[] r1) {
    double[][] rest = new double[r0.length][r0.length];
    double[][] play = new double[r0.length][r0.length];
    for (int state = 0; state < r0.length; state++) {
      rest[state][afterRest.get(state)] = 1;
      play[state][afterPlay.get(state)] = 1;
    }
    return FiniteArm.of(rest, play, r0, r1);
  }

  /**
   * State 1's index is 0: either way it earns -1 and then rests for ever on 1. Doubles give -5e-7.
   */
  @Test
  void digitsLostToLargeIntermediateValuesAreNoticed() {
    FiniteArm arm =
        deterministic(
            List.of(0, 0, 2, 3),
            List.of(1, 2, 2, 3),
            new double[] {1, -1, 1, -1},
            new double[] {0, -1, 0, -1});
    assertThat(FiniteSolver.inDoubles(arm, Criterion.discounted(0.99999)))
        .isInstanceOf(Undecided.class);
    assertThat(indices(FiniteSolver.solve(arm, Criterion.discounted(0.99999))).get(1).value())
        .isZero();
  }

  /** The first break of indexability here vanishes as beta goes to 1, but a later one lasts. */
  @Test
  void theLimitLooksPastAVanishingWitness() {
    FiniteArm arm =
        deterministic(
            List.of(4, 2, 3, 3, 2),
            List.of(1, 3, 0, 1, 1),
            new double[] {-1, -1, 0, -1, 1},
            new double[] {-1, 0, 0, 0, 0});
    assertThat(FiniteSolver.exactly(arm, Criterion.average())).isInstanceOf(NotIndexable.class);
  }

  /** With reward 3, resting is optimal at the single subsidy 0. */
  @Test
  void restingAtOnePointIsEnoughToBreakIndexability() {
    assertThat(((NotIndexable) FiniteSolver.solve(plateau(3), Criterion.discounted(0.75))).restAt())
        .isEqualTo(Rational.ZERO);
  }

  @Test
  void anIndexThatDoublesCannotResolveIsUndecided() {
    Criterion nearlyAverage = Criterion.discounted(0.9999999999);
    FiniteArm arm = plateau(0.5);
    assertThat(((Undecided) FiniteSolver.inDoubles(arm, nearlyAverage)).reason())
        .contains("digits");
  }

  @Test
  void badArmsAreRefusedByPlace() {
    refused(new double[][] {{0.5, 0.4}, {0, 1}}, ZEROS, "P0 row 0: must sum to 1, got 0.9");
    refused(new double[][] {{0, 1}, {1}}, ZEROS, "P0 row 1: has 1 entries, but P1 has 2 rows");
    refused(new double[][] {{0, 1}}, ZEROS, "P0: has 1 rows, but P1 has 2 rows");
    refused(
        new double[][] {{0, 1}, {1.5, -0.5}},
        ZEROS,
        "P0 row 1, entry 1: not a probability, got -0.5");
    refused(SWAP, new double[] {0}, "R0: has 1 entries, but P1 has 2 rows");
    refused(
        SWAP,
        new double[] {1e100, Double.NaN},
        "R0 entry 1: must be between -1e100 and 1e100, got NaN");
    assertThatThrownBy(() -> FiniteArm.rested(new double[0][], ZEROS))
        .hasMessage("P1: has no states");
    assertThatThrownBy(() -> FiniteArm.rested(new double[1_000_000][], ZEROS))
        .isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> FiniteArm.of(SWAP, new double[5001][], ZEROS, ZEROS))
        .isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> FiniteArm.of(SWAP, new double[5000][0], ZEROS, ZEROS))
        .hasMessageStartingWith("P0: has 2 rows");
  }

  private static void refused(double[][] p0, double[] r0, String message) {
    assertThatThrownBy(() -> FiniteArm.of(p0, SWAP, r0, ZEROS)).hasMessage(message);
  }

  @Test
  void anArmIsACopyWithItsRowsScaled() {
    double[][] play = {{0.4999999999, 0.4999999999}, {0, 1}};
    double[] rewards = {0, 1};
    FiniteArm arm = FiniteArm.rested(play, rewards);
    play[0][0] = 7;
    rewards[1] = 7;
    // Play state 0, then state 1 for ever: the value is 2/3, or 1/3 a step.
    assertThat(indices(FiniteSolver.exactly(arm, HALF)).get(0).exact()).contains(Rational.of(1, 3));
    assertThat(indices(FiniteSolver.solve(arm, HALF)).get(0).value())
        .isCloseTo(1.0 / 3, within(1e-15));
  }

  @Test
  void exactWorkIsLimitedBeforeItStarts() {
    FiniteArm arm = FiniteSolverProperties.random(new Random(1), 60, 7).arm();
    Criterion manyDigits = new Criterion(Rational.parse("1e-300").complement());
    assertThatThrownBy(() -> FiniteSolver.exactly(arm, manyDigits))
        .hasMessageContaining("work limit for 60 states");
  }

  /**
   * Playing in state 1 leads to state 2 for good, which earns the larger of -7 and 6 + s. Resting
   * leads to state 0, which can earn 3 for ever. So the gains decide, and they meet at -3. Only a
   * subsidy that grows with 1 / (1 - beta) outweighs a gain.
   */
  @Test
  void crossingsCanBeInfiniteInTheLimit() {
    FiniteArm arm =
        deterministic(
            List.of(1, 0, 2),
            List.of(0, 2, 2),
            new double[] {4, -1e15, 6},
            new double[] {3, 4, -7});
    assertThat(FiniteSolver.withBounds(arm, Criterion.average()).crossings().get(1))
        .extracting(Bounds::value)
        .containsExactly(Double.NEGATIVE_INFINITY, -3.0, Double.POSITIVE_INFINITY);
  }

  /** The limits are those of brute force at beta 1 - 1e-30. */
  @Test
  void aTieInOneStateMakesNoWitnessOfAnother() {
    Rational[][] rest = {unit(1), unit(3), unit(3), unit(1)};
    Rational[][] play = {unit(2), unit(0), unit(1), unit(2)};
    FiniteArm arm = FiniteArm.of(rest, play, sixths(6, 5, 4, -6), sixths(1, 0, 3, 2));
    assertThat(indices(FiniteSolver.exactly(arm, Criterion.average())))
        .extracting(index -> index.exact().orElseThrow())
        .containsExactly(sixths(-4, -6, 2, 7));
  }

  private static Rational[] unit(int state) {
    return sixths(IntStream.range(0, 4).map(next -> next == state ? 6 : 0).toArray());
  }

  private static Rational[] sixths(int... counts) {
    return Arrays.stream(counts).mapToObj(count -> Rational.of(count, 6)).toArray(Rational[]::new);
  }
}

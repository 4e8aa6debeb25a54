package org.whittleoracle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.finite.Solution;

/** The curve of a reversal, against plain value iteration. */
class ReversalChartTest {
  private static final double BETA = 0.9;

  private static final int REVERSING = 2;

  /** Errors shrink by a factor of at most 0.97 in a round, so these leave less than 1e-13. */
  private static final int ROUNDS = 1200;

  /** What value iteration and its rounding leave, with room to spare. */
  private static final double CONVERGED = 1e-9;

  private static final double[][] REST = {{0, 0, 1}, {1, 0, 0}, {0.5, 0.5, 0}};
  private static final double[][] PLAY = {{0.8, 0, 0.2}, {0, 1, 0}, {1, 0, 0}};
  private static final double[] EARNED = {0, 0.6, 1};

  private static double advantage(
      double[][] rests, double[][] plays, double beta, int state, double subsidy) {
    double[] values = new double[EARNED.length];
    double[] advantages = new double[EARNED.length];
    for (int round = 0; round < ROUNDS; round++) {
      double[] before = values.clone();
      for (int i = 0; i < values.length; i++) {
        double rest = subsidy + beta * MathArrays.linearCombination(rests[i], before);
        double play = EARNED[i] + beta * MathArrays.linearCombination(plays[i], before);
        advantages[i] = play - rest;
        values[i] = Math.max(play, rest);
      }
    }
    return advantages[state];
  }

  /** Gives every move a chance of at least 0.01, so that the chain mixes under any policy. */
  private static double[][] mixed(double[][] chances) {
    return Arrays.stream(chances)
        .map(row -> Arrays.stream(row).map(p -> Math.rint(970 * p + 10) / 1000).toArray())
        .toArray(double[][]::new);
  }

  private static Optional<Plot> chart(double[][] rests, double[][] plays, double beta) {
    int states = rests.length;
    FiniteArm arm = FiniteArm.of(rests, plays, new double[states], Arrays.copyOf(EARNED, states));
    Criterion criterion = beta == 1 ? Criterion.average() : Criterion.discounted(beta);
    BoundedSolution found = FiniteSolver.withBounds(arm, criterion);
    Solution.NotIndexable witness = (Solution.NotIndexable) found.solution();
    assertThat(witness.state()).isEqualTo(REVERSING);
    return ReversalChart.of(arm, criterion, witness, found.crossings());
  }

  private static void assertFollowsTheAdvantage(double[][] rests, double[][] plays, double beta) {
    XYDataset curve = chart(rests, plays, beta).orElseThrow().chart().getXYPlot().getDataset();
    assertThat(curve.getItemCount(0)).isGreaterThan(4);
    for (int k = 1; k < curve.getItemCount(0); k++) {
      double subsidy = (curve.getXValue(0, k - 1) + curve.getXValue(0, k)) / 2;
      assertThat((curve.getYValue(0, k - 1) + curve.getYValue(0, k)) / 2)
          .isCloseTo(advantage(rests, plays, beta, REVERSING, subsidy), within(CONVERGED));
    }
  }

  @Test
  void theCurveIsTheAdvantageAtItsPointsAndBetweenThem() {
    assertFollowsTheAdvantage(REST, PLAY, BETA);
    assertFollowsTheAdvantage(mixed(REST), mixed(PLAY), 1);
  }

  /**
   * State 1 keeps itself when played, and earns 0.6 a step. Under average reward the advantage in
   * state 2 jumps at the subsidy 0.2, so a joined line would cross 0 too early.
   */
  @Test
  void noLineIsDrawnAcrossAJump() {
    assertThat(chart(REST, PLAY, 1)).isEmpty();
  }

  /** Adds a state that keeps itself, and that no other reaches. */
  private static double[][] withIsland(double[][] chances) {
    int last = chances.length;
    double[][] wider = new double[last + 1][];
    Arrays.setAll(
        wider, i -> i < last ? Arrays.copyOf(chances[i], last + 1) : new double[last + 1]);
    wider[last][last] = 1;
    return wider;
  }

  @Test
  void noLineIsDrawnFromRelativeValuesOfDifferentGains() {
    assertThat(chart(withIsland(mixed(REST)), withIsland(mixed(PLAY)), 1)).isEmpty();
  }
}

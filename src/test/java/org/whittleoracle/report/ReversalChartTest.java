package org.whittleoracle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

  /** What 500 rounds of value iteration and their rounding leave, with room to spare. */
  private static final double CONVERGED = 1e-9;

  private static final double[][] REST = {{0, 0, 1}, {1, 0, 0}, {0.5, 0.5, 0}};
  private static final double[][] PLAY = {{0.8, 0, 0.2}, {0, 1, 0}, {1, 0, 0}};
  private static final double[] EARNED = {0, 0.6, 1};

  private static double advantage(int state, double subsidy) {
    double[] values = new double[EARNED.length];
    double[] advantages = new double[EARNED.length];
    for (int round = 0; round < 500; round++) {
      for (int i = 0; i < values.length; i++) {
        double rest = subsidy + BETA * MathArrays.linearCombination(REST[i], values);
        double play = EARNED[i] + BETA * MathArrays.linearCombination(PLAY[i], values);
        advantages[i] = play - rest;
        values[i] = Math.max(play, rest);
      }
    }
    return advantages[state];
  }

  @Test
  void theCurveIsTheAdvantageAtItsPointsAndBetweenThem() {
    FiniteArm arm = FiniteArm.of(REST, PLAY, new double[EARNED.length], EARNED);
    Criterion criterion = Criterion.discounted(BETA);
    BoundedSolution found = FiniteSolver.withBounds(arm, criterion);
    Solution.NotIndexable witness = (Solution.NotIndexable) found.solution();
    XYDataset curve =
        ReversalChart.of(arm, criterion, witness, found.crossings())
            .orElseThrow()
            .chart()
            .getXYPlot()
            .getDataset();
    assertThat(curve.getItemCount(0)).isGreaterThan(4);
    for (int k = 1; k < curve.getItemCount(0); k++) {
      double subsidy = (curve.getXValue(0, k - 1) + curve.getXValue(0, k)) / 2;
      assertThat((curve.getYValue(0, k - 1) + curve.getYValue(0, k)) / 2)
          .isCloseTo(advantage(witness.state(), subsidy), within(CONVERGED));
    }
  }
}

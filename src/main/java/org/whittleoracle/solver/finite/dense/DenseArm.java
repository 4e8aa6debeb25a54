package org.whittleoracle.solver.finite.dense;

import java.util.Arrays;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;

/** An arm and a discount in full matrices of doubles. */
final class DenseArm {
  final int states;

  /** By action, then state. */
  final double[][] rewards;

  /** By action, state and next state. */
  final double[][][] weights;

  /** By action and state, what turns a row's weights into chances times the discount. */
  final double[][] scales;

  DenseArm(ArmData arm, Rational beta) {
    int n = arm.states();
    states = n;
    rewards = arm.rewards;
    weights = new double[2][n][];
    scales = new double[2][n];
    for (int action = 0; action < 2; action++) {
      for (int state = 0; state < n; state++) {
        weights[action][state] = arm.rows[action][state].fullWeights(n);
        scales[action][state] = beta.doubleValue() / arm.rows[action][state].total;
      }
    }
  }

  /** The rewards of a policy at a subsidy. */
  double[] earnings(boolean[] resting, double subsidy) {
    double[] earnings = new double[states];
    Arrays.setAll(
        earnings, i -> resting[i] ? rewards[ArmData.REST][i] + subsidy : rewards[ArmData.PLAY][i]);
    return earnings;
  }
}

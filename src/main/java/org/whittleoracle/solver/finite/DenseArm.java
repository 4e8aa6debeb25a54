package org.whittleoracle.solver.finite;

import java.util.Arrays;
import org.whittleoracle.number.Rational;

/** An arm and a discount in full matrices of doubles. */
final class DenseArm {
  final int states;

  /** By action, then state. */
  final double[][] rewards;

  /** By action, state and next state. */
  final double[][][] weights;

  /** By action and state, what turns a row's weights into chances times the discount. */
  final double[][] scales;

  DenseArm(FiniteArm arm, Rational beta) {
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
        earnings,
        i -> resting[i] ? rewards[FiniteArm.REST][i] + subsidy : rewards[FiniteArm.PLAY][i]);
    return earnings;
  }

  /** For some relative values, how much more the next state is worth after a play than a rest. */
  double[] leadsOfPlaying(double[] relative) {
    double[] leads = new double[states];
    DenseLoops.tasks(states, states)
        .forEach(
            i ->
                leads[i] = ahead(FiniteArm.PLAY, i, relative) - ahead(FiniteArm.REST, i, relative));
    return leads;
  }

  private double ahead(int action, int state, double[] relative) {
    return scales[action][state] * DenseLoops.dot(weights[action][state], relative);
  }
}

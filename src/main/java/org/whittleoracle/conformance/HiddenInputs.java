package org.whittleoracle.conformance;

import org.whittleoracle.number.internal.Require;

/**
 * One case of any two-state hidden arm in doubles, as handed to an implementation under test.
 *
 * @param rho0 the mean reward of a play in state 0
 * @param rho1 the mean reward of a play in state 1
 * @param rest0 the reward of a rest in state 0
 * @param rest1 the reward of a rest in state 1
 * @param p01 the probability that a rest moves state 0 to state 1
 * @param p10 the probability that a rest moves state 1 to state 0
 * @param play01 the probability that a play moves state 0 to state 1
 * @param play10 the probability that a play moves state 1 to state 0
 * @param signal0 the probability that a play in state 0 shows a yes
 * @param signal1 the probability that a play in state 1 shows a yes
 * @param belief the probability of state <b>0</b>
 * @param beta the discount factor; 1 means average reward
 */
public record HiddenInputs(
    double rho0,
    double rho1,
    double rest0,
    double rest1,
    double p01,
    double p10,
    double play01,
    double play10,
    double signal0,
    double signal1,
    double belief,
    double beta) {
  /** Checks the ranges. */
  public HiddenInputs {
    Require.finite("rho0", rho0);
    Require.finite("rho1", rho1);
    Require.finite("rest0", rest0);
    Require.finite("rest1", rest1);
    Require.probability("p01", p01);
    Require.probability("p10", p10);
    Require.probability("play01", play01);
    Require.probability("play10", play10);
    Require.probability("signal0", signal0);
    Require.probability("signal1", signal1);
    Require.probability("belief", belief);
    Require.probability("beta", beta);
  }
}

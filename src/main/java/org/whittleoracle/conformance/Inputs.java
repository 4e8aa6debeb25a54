package org.whittleoracle.conformance;

import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.internal.Require;

/**
 * One case in doubles, as handed to an implementation under test. Every number is in [0, 1].
 *
 * @param type A or B
 * @param rho0 the probability of a like in state 0
 * @param rho1 the probability of a like in state 1
 * @param p01 the probability that a rest moves state 0 to state 1
 * @param p10 the probability that a rest moves state 1 to state 0
 * @param belief the probability of state 0
 * @param beta the discount factor; 1 means average reward
 */
public record Inputs(
    ArmType type, double rho0, double rho1, double p01, double p10, double belief, double beta) {
  /** Checks the ranges. */
  public Inputs {
    Require.present("type", type);
    Require.probability("rho0", rho0);
    Require.probability("rho1", rho1);
    Require.probability("p01", p01);
    Require.probability("p10", p10);
    Require.probability("belief", belief);
    Require.probability("beta", beta);
  }

  /** Tells whether this is an arm of the base model, which has the one rate {@link #p}. */
  public boolean isBase() {
    return (type == ArmType.A ? p10 : p01) == 0;
  }

  /** Returns the paper's p: p10 for a base type B arm, and otherwise p01. */
  public double p() {
    return type == ArmType.B && isBase() ? p10 : p01;
  }
}

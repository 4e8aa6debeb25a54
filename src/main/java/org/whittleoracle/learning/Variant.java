package org.whittleoracle.learning;

/** Which arms Thompson sampling redraws. */
public enum Variant {
  /**
   * Redraws every arm at every step, and plays any arm that has been idle for about the last third
   * of all steps. So no arm is starved, at the cost of a logarithmic number of forced plays.
   */
  SAFE,
  /**
   * Algorithm 2, which redraws only the arm just played. Its Bayes update is taken as evidently
   * meant, with each candidate's own likelihood. The paper runs it with rho1 known; where rho1 is
   * unknown, one pessimistic draw can keep an arm from ever being played again.
   */
  PRINTED
}

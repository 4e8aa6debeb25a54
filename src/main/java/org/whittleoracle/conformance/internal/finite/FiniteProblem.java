package org.whittleoracle.conformance.internal.finite;

import java.util.function.IntToDoubleFunction;
import org.whittleoracle.conformance.internal.judge.Problem;

/**
 * The index of one state of a finite arm.
 *
 * @param arm the arm, which the problems of all its states share
 * @param state the state
 */
record FiniteProblem(SolvedArm arm, int state) implements Problem {
  /** No more than this many arms are examined. */
  private static final double MOST_ARMS = 300;

  /**
   * Nor more than make the cubes of their sizes add up to this, since each is solved many times.
   */
  private static final double MOST_WORK = 2e7;

  @Override
  public double index() {
    return arm.index(state);
  }

  @Override
  public double magnification() {
    return SolvedArm.horizon(arm.criterion);
  }

  @Override
  public double cost() {
    return Math.max(1 / MOST_ARMS, Math.pow(arm.arm.states(), 3) / MOST_WORK);
  }

  double beta() {
    return arm.criterion.beta().doubleValue();
  }

  /** Returns what a play gains over a rest in this state, if the next state has some worth. */
  double[] advantage(double weightOfNext, IntToDoubleFunction worth) {
    return new double[] {Advantage.of(arm.arm, state, weightOfNext, worth)};
  }
}

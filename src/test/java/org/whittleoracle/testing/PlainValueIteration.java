package org.whittleoracle.testing;

import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;

/**
 * Textbook value iteration on the paper's discounted Bellman equation, with a table and no
 * speed-up: a check on the solver, and the baseline of its benchmark.
 */
public final class PlainValueIteration {
  private final double beta;
  private final double tolerance;

  /** The rewards along the orbit of the reset, then along that of the query. */
  private final double[][] rewards;

  /** Prepares for values within about the tolerance, for beta below 1. */
  public PlainValueIteration(Case c, double tolerance) {
    this.beta = c.criterion().beta().doubleValue();
    this.tolerance = tolerance;
    double decay = beta * Math.abs(c.arm().memory().doubleValue());
    int length = 2 + (int) (Math.log(tolerance * (1 - beta)) / Math.log(decay));
    rewards =
        new double[][] {
          orbit(c.arm(), c.arm().afterPlay(), length), orbit(c.arm(), c.belief(), length)
        };
  }

  private static double[] orbit(Arm arm, Belief from, int length) {
    double[] rewards = new double[length];
    double x = from.value().doubleValue();
    for (int k = 0; k < length; k++) {
      rewards[k] = x * arm.rho0().doubleValue() + (1 - x) * arm.rho1().doubleValue();
      x = x * (1 - arm.p01().doubleValue()) + (1 - x) * arm.p10().doubleValue();
    }
    return rewards;
  }

  /** Returns the play value and the rest value of the query. */
  public double[] playAndRest(double subsidy) {
    int length = rewards[0].length;
    double[][] values = new double[2][length];
    double change;
    do {
      change = 0;
      double afterPlay = beta * values[0][0];
      for (int orbit = 0; orbit < 2; orbit++) {
        double[] value = values[orbit];
        for (int k = 0; k < length; k++) {
          double rest = subsidy + beta * value[Math.min(k + 1, length - 1)];
          double best = Math.max(rewards[orbit][k] + afterPlay, rest);
          change = Math.max(change, Math.abs(best - value[k]));
          value[k] = best;
        }
      }
    } while (change > tolerance * (1 - beta));
    return new double[] {rewards[1][0] + beta * values[0][0], subsidy + beta * values[1][1]};
  }

  /** Returns the index by bisection on the subsidy, to the tolerance. */
  public double index() {
    double low = -1;
    double high = 1;
    while (high - low > tolerance) {
      double middle = (low + high) / 2;
      double[] values = playAndRest(middle);
      if (values[0] > values[1]) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }
}

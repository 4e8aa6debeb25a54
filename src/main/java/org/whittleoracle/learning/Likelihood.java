package org.whittleoracle.learning;

import java.util.List;
import org.whittleoracle.model.ArmType;

/**
 * The chance of one item's likes, for one type and one rate, as a function of rho0 and rho1. After
 * k rests the chance of a like is rho1 + (rho0 - rho1) x, where the belief x depends on k and the
 * rate.
 */
final class Likelihood {
  /** More plays than this at one idle time go through logarithms, and fewer are multiplied out. */
  private static final int FEW = 12;

  /** Products are scaled up after this many factors, long before they could underflow. */
  private static final int FACTORS_BETWEEN_SCALINGS = 16;

  /**
   * The plays that followed one idle time.
   *
   * @param idle the rests before each; infinite for the first play
   * @param likes how many were liked
   * @param dislikes how many were not
   */
  record Plays(double idle, long likes, long dislikes) {}

  private final List<Plays> plays;
  private final double[] beliefs;

  Likelihood(List<Plays> plays, ArmType type, double rate) {
    this.plays = plays;
    beliefs = new double[plays.size()];
    for (int k = 0; k < beliefs.length; k++) {
      beliefs[k] = belief(type, rate, plays.get(k).idle());
    }
  }

  /** Returns the belief of a base arm some rests after a play. */
  static double belief(ArmType type, double rate, double idle) {
    double unmoved = idle == 0 || rate == 0 ? 1 : Math.exp(idle * Math.log1p(-rate));
    return type == ArmType.A ? unmoved : 1 - unmoved;
  }

  /**
   * Multiplies the weight of each pair of rewards by its likelihood over a scale, and returns the
   * logarithm of that scale.
   */
  double weigh(double[] rho0, double[] rho1, double[] weights) {
    double[] logs = null;
    double logScale = 0;
    int factors = 0;
    for (int k = 0; k < beliefs.length; k++) {
      Plays these = plays.get(k);
      double slope = beliefs[k];

      long count = these.likes() + these.dislikes();
      if (count > FEW) {
        logs = logs == null ? new double[rho0.length] : logs;
        for (int i = 0; i < rho0.length; i++) {
          double chance = Math.min(rho1[i] * (1 - slope) + slope * rho0[i], 1);
          logs[i] +=
              (these.likes() == 0 ? 0 : these.likes() * Math.log(chance))
                  + (these.dislikes() == 0 ? 0 : these.dislikes() * Math.log(1 - chance));
        }
        continue;
      }
      for (long play = 0; play < count; play++) {
        multiply(weights, play < these.likes(), slope, rho0, rho1);
        if (++factors % FACTORS_BETWEEN_SCALINGS == 0) {
          logScale += scaleUp(weights);
        }
      }
    }
    return logs == null ? logScale : logScale + takeIn(logs, weights);
  }

  private static void multiply(
      double[] weights, boolean liked, double belief, double[] rho0, double[] rho1) {
    double certain = liked ? 0 : 1;
    double of0 = liked ? belief : -belief;
    double of1 = liked ? 1 - belief : belief - 1;
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= certain + of1 * rho1[i] + of0 * rho0[i];
    }
  }

  /**
   * Scales by a power of two so that the sum is near 1, and returns the logarithm of what was taken
   * out.
   */
  private static double scaleUp(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    int exponent = Math.getExponent(sum);
    double factor = Math.scalb(1.0, -exponent);
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= factor;
    }
    return exponent * Math.log(2);
  }

  /** Multiplies by the exponentials of some logarithms, less their largest, which is returned. */
  private static double takeIn(double[] logs, double[] weights) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < logs.length; i++) {
      logs[i] += Math.log(Math.max(weights[i], 0));
      largest = Math.max(largest, logs[i]);
    }
    for (int i = 0; i < logs.length; i++) {
      weights[i] = largest == Double.NEGATIVE_INFINITY ? 0 : Math.exp(logs[i] - largest);
    }
    return largest;
  }
}

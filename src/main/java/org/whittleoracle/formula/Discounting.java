package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/**
 * Powers and geometric sums of beta in doubles, without cancellation near 1.
 *
 * @param beta the discount factor
 * @param gap 1 - beta, rounded from the exact difference
 * @param logBeta the logarithm of beta
 * @param horizon the reciprocal of the gap
 */
record Discounting(double beta, double gap, double logBeta, double horizon) {
  /** Below this a wait, about 700 / rate, would leave the range of doubles. */
  private static final double SMALLEST_RATE = 1e-290;

  /**
   * For y above this, computing 1 - exp(-y) directly loses under four bits. Below it, a power
   * series is used, whose error is under 3e-18.
   */
  private static final double SERIES_LIMIT = 0.125;

  @SideEffectFree
  Discounting {}

  @SideEffectFree
  static Discounting of(Criterion criterion) {
    Rational beta = criterion.beta();
    Rational exactGap = beta.complement();
    double gap = exactGap.doubleValue();
    requireRate("1 - beta", exactGap, gap);
    return new Discounting(beta.doubleValue(), gap, beta.log(), 1 / gap);
  }

  /** Refuses a rate, given exactly and as a double, that is neither 0 nor large enough. */
  @SideEffectFree
  static void requireRate(String name, Rational exact, double rounded) {
    if (exact.signum() != 0 && rounded < SMALLEST_RATE) {
      throw new LimitException(name + ": must be 0 or at least 1e-290");
    }
  }

  /** Returns beta^steps, for at least one step. */
  @SideEffectFree
  double power(double steps) {
    return Math.exp(steps * logBeta);
  }

  /** Returns 1 + beta + ... + beta^(steps-1), given beta^steps, to a relative error of 2e-15. */
  @SideEffectFree
  double annuity(double steps, double power) {
    double y = steps * logBeta;
    if (y < -SERIES_LIMIT) {
      return (1 - power) * horizon;
    } else if (gap == 0) {
      return steps;
    }
    // expm1(y) / y. Math.expm1 is a native call on Java 17, slower than all the rest of an index.
    double high = 1.0 / 5040 + y * (1.0 / 40320 + y * (1.0 / 362880 + y * (1.0 / 3628800)));
    double low = 1.0 / 24 + y * (1.0 / 120 + y * (1.0 / 720 + y * high));
    return -y * horizon * (1 + y * (1.0 / 2 + y * (1.0 / 6 + y * low)));
  }
}

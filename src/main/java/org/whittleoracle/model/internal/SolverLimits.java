package org.whittleoracle.model.internal;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/** Limits that keep a subsidy over {@code 1 - beta} well inside the range of doubles. */
public final class SolverLimits {
  private static final Rational LARGEST = Rational.parse("1e100");

  private SolverLimits() {}

  /** Returns the criterion, or refuses a beta within 1e-100 of 1. */
  @SideEffectFree
  public static Criterion criterion(Criterion criterion) {
    if (!criterion.isAverage() && criterion.beta().complement().doubleValue() < 1e-100) {
      throw new LimitException("beta: 1 - beta must be 0 or at least 1e-100");
    }
    return criterion;
  }

  /** Returns the subsidy, or refuses one beyond 1e100 either way. */
  @SideEffectFree
  public static Rational subsidy(Rational subsidy) {
    if (LARGEST.isLessThan(subsidy.abs())) {
      throw new LimitException("subsidy: must be between -1e100 and 1e100");
    }
    return subsidy;
  }
}

package org.whittleoracle.solver;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/** Limits that keep a subsidy over {@code 1 - beta} well inside the range of doubles. */
final class Magnitudes {
  private static final Rational LARGEST = Rational.parse("1e100");

  private Magnitudes() {}

  @SideEffectFree
  static Criterion criterion(Criterion criterion) {
    if (!criterion.isAverage() && criterion.beta().complement().doubleValue() < 1e-100) {
      throw new LimitException("beta: 1 - beta must be 0 or at least 1e-100");
    }
    return criterion;
  }

  @SideEffectFree
  static Rational subsidy(Rational subsidy) {
    if (LARGEST.isLessThan(subsidy.abs())) {
      throw new LimitException("subsidy: must be between -1e100 and 1e100");
    }
    return subsidy;
  }
}

package org.whittleoracle.conformance.internal.judge;

import java.util.function.Supplier;
import org.checkerframework.dataflow.qual.Pure;

/**
 * One answer, with all that is needed to judge it.
 *
 * @param problem what was asked
 * @param answer what was answered
 * @param truth what is known of the index
 * @param tolerance the error that passes
 * @param place where it belongs, which is worked out only if it will be shown
 */
public record Attempt<P extends Problem>(
    P problem, Answer answer, Truth truth, double tolerance, Supplier<Judgement.Place> place) {
  /** Returns whether the answer is right. */
  public Truth.Verdict verdict() {
    return truth.of(answer.value(), tolerance);
  }

  /** Tells whether the answer is certainly wrong. */
  public boolean isWrong() {
    return verdict() == Truth.Verdict.WRONG;
  }

  /** Returns the size of the error, which is not finite unless both numbers are. */
  @Pure
  public double error() {
    return Math.abs(answer.value() - truth.value());
  }
}

package org.whittleoracle.conformance.internal.judge;

import java.util.Collection;
import java.util.function.Predicate;

/**
 * An answer that is kept for diagnosis. Of very many, one also stands for others that are alike.
 */
final class Sample<P extends Problem> {
  final Attempt<P> attempt;
  final boolean isWrong;

  /** Whether the answer just repeats an input, or the answer before it. */
  final boolean isTrivial;

  /** How many answers this one stands for. */
  long weight = 1;

  /** The largest error among them. */
  double largestError;

  Sample(Attempt<P> attempt, double previousAnswer) {
    double answer = attempt.answer().value();
    this.attempt = attempt;
    isWrong = attempt.isWrong();
    isTrivial = answer == previousAnswer || attempt.problem().isInput(answer);
    largestError = attempt.error();
  }

  double answer() {
    return attempt.answer().value();
  }

  /** Tells whether cancellation could have made an error of this size. */
  boolean isCancelled() {
    return attempt.error()
        <= Math.max(1, Math.abs(attempt.truth().value())) * attempt.problem().cancellation();
  }

  /** Counts the answers that some samples stand for. */
  static <P extends Problem> long count(
      Collection<? extends Sample<P>> rows, Predicate<Sample<P>> which) {
    return rows.stream().filter(which).mapToLong(row -> row.weight).sum();
  }
}

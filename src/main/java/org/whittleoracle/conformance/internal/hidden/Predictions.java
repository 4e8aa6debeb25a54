package org.whittleoracle.conformance.internal.hidden;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.HiddenCase;

/** What an implementation with each known mistake would answer for one case with a closed form. */
interface Predictions {
  /** A few roundings of 1e-16, which cancellation divides by 1 - beta or by the rate. */
  double CANCELLATION = 2e-15;

  /** Above this, 1 - beta or a rate costs no digits that a tolerance would notice. */
  double SMALL = 1e-4;

  static Predictions of(HiddenCase c) {
    Optional<Case> paper = c.asPaperCase();
    return paper.isPresent() ? MistakenAnswers.of(paper.get()) : new MistakenHiddenAnswers(c);
  }

  /**
   * Reports each wrong formula's possible answers; one that cannot apply to the case reports none.
   */
  void predict(ObjDoubleConsumer<HiddenMistake> answers);

  /** The right index, but for the digits that cancellation takes. */
  double naive();

  /** The less of 1 - beta and the total rate, where they are not 0. Formulas divide by both. */
  double smallestRate();

  /** The largest error that cancellation explains; 0 where there is none to speak of. */
  default double cancellation() {
    return smallestRate() < SMALL ? CANCELLATION / smallestRate() : 0;
  }

  /** Cases with equal kinds take the same branch of most programs, and so share their mistakes. */
  Object kind();
}

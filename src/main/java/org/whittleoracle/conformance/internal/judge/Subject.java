package org.whittleoracle.conformance.internal.judge;

import java.util.List;
import java.util.Optional;

/** What is known of how one sort of code goes wrong. */
public interface Subject<P extends Problem> {
  /** How that code comes by its answers. */
  enum Way {
    /** From a formula that we evaluate, so no small error is its own. */
    FORMULA,
    /** From a closed form, as a rule, so a mistake shows to the last digits. */
    PROGRAM,
    /** From a search, which may stop early, or at the end of its range. */
    SEARCH
  }

  /** Returns how the code comes by its answers. */
  Way way();

  /** Returns every form of every known mistake, the most specific first. */
  List<Slip<P>> slips();

  /** Returns slips with a number in them that was chosen to fit some of these wrong answers. */
  default List<Slip<P>> guesses(List<Attempt<P>> wrong) {
    return List.of();
  }

  /** Returns a mistake that gives no one answer, but shows in where the errors lie. */
  default Optional<Mistake> mark(List<Attempt<P>> wrong) {
    return Optional.empty();
  }
}

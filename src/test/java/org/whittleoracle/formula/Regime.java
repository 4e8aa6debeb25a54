package org.whittleoracle.formula;

import org.whittleoracle.formula.Formulas.Wait;

/** A type of arm with its threshold on one side of the fixed point. */
enum Regime {
  A_ABOVE,
  A_BELOW,
  B_ABOVE,
  B_BELOW;

  /**
   * The policy that plays below a threshold, at the subsidy that the shipped index gives that
   * threshold.
   *
   * @param reset the value of the belief after a play, which must come out as 0
   */
  record Policy(World w, Term threshold, Term subsidy, Term gain, Term reset) {
    Term play(Term belief) {
      return w.f.play(belief, gain);
    }

    Term restThen(Term next) {
      return w.f.rest(subsidy, gain, next);
    }

    /** One rest and then a play. */
    Term delay(Term belief) {
      return restThen(play(w.f.afterRest(belief)));
    }

    /** As {@link ClosedForm} has it. */
    Term never() {
      return w.average ? w.zero : w.f.restForEver(subsidy, gain);
    }
  }

  boolean above() {
    return this == A_ABOVE || this == B_ABOVE;
  }

  Term belief(World w, String name) {
    return above() ? w.falling(name) : w.rising(name);
  }

  /** The index in a regime that needs no wait, which is any but {@link #A_ABOVE}. */
  Term index(World w, Term belief) {
    return index(w, belief, w.noWait(belief));
  }

  /** The branch of the shipped formula that this regime takes. */
  Term index(World w, Term belief, Wait<Term> wait) {
    return switch (this) {
      case A_ABOVE -> w.f.index(belief, w.f.afterRest(belief), wait);
      case A_BELOW -> w.f.reward(belief);
      case B_ABOVE -> w.f.index(belief, w.f.afterRest(belief), w.noWait(w.zero));
      case B_BELOW -> w.f.index(belief, belief, w.noWait(w.zero));
    };
  }

  /** From the reset, type B plays at once; type A waits, or below the fixed point never plays. */
  Wait<Term> cycle(World w, Term threshold) {
    return this == A_ABOVE ? w.waitPast(threshold) : w.noWait(w.zero);
  }

  Policy policy(World w) {
    Term threshold = belief(w, "threshold");
    Wait<Term> cycle = cycle(w, threshold);
    Term subsidy = index(w, threshold, cycle);
    if (this == A_BELOW) {
      return new Policy(
          w,
          threshold,
          subsidy,
          subsidy,
          new Policy(w, threshold, subsidy, subsidy, w.zero).never());
    }
    Term gain = w.f.gain(subsidy, cycle);
    return new Policy(w, threshold, subsidy, gain, w.f.waitThenPlay(subsidy, gain, cycle));
  }
}

package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;

/** The side of the threshold on which playing is best. A belief is the probability of state 0. */
public enum Side {
  /** The lower beliefs play, and the index falls as the belief rises. */
  BELOW,

  /** The higher beliefs play, and the index rises with the belief. */
  ABOVE;

  /** Returns 1 for {@link #ABOVE}, and -1 for {@link #BELOW}. */
  @Pure
  int sign() {
    return this == ABOVE ? 1 : -1;
  }

  /** Tells whether a belief lies strictly on this side of a threshold. */
  @SideEffectFree
  boolean holds(Rational belief, Rational threshold) {
    return this == ABOVE ? threshold.isLessThan(belief) : belief.isLessThan(threshold);
  }

  /** Returns the end of [0, 1] that lies on this side. */
  @SideEffectFree
  Rational end() {
    return this == ABOVE ? Rational.ONE : Rational.ZERO;
  }
}

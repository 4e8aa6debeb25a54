package org.whittleoracle.model;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.internal.Require;

/**
 * Everything that determines one Whittle index.
 *
 * @param arm the arm
 * @param criterion discounted or average reward
 * @param belief the probability that the arm is in state 0
 */
public record Case(Arm arm, Criterion criterion, Belief belief) {
  /** Checks that no part is missing. */
  @SideEffectFree
  public Case {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    Require.present("belief", belief);
  }

  /** Returns the same case with the two states renamed; it has the same index. */
  @SideEffectFree
  public Case mirror() {
    return new Case(arm.mirror(), criterion, belief.mirror());
  }
}

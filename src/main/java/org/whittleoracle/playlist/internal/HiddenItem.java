package org.whittleoracle.playlist.internal;

import org.whittleoracle.model.Belief;
import org.whittleoracle.model.HiddenArm;

/**
 * One entry of a catalogue of any arms.
 *
 * @param name any text; only shown, never compared
 * @param arm how its state moves, and what it earns and shows
 * @param belief the probability of state 0 before the first step
 */
public record HiddenItem(String name, HiddenArm arm, Belief belief) {
  /**
   * Tells whether the arm is of type A or B, so that what is played never depends on its signal.
   */
  public boolean isOfThePaper() {
    return arm.asPaperArm().isPresent();
  }

  /** Tells whether a rest earns anything besides the subsidy. */
  public boolean earnsAtRest() {
    return arm.rest0().signum() != 0 || arm.rest1().signum() != 0;
  }

  /** Returns the same item under another name. */
  public HiddenItem named(String other) {
    return new HiddenItem(other, arm, belief);
  }
}

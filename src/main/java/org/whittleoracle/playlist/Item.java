package org.whittleoracle.playlist;

import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.number.internal.Require;

/**
 * One entry of a catalogue. A catalogue is a list of these, and results refer to them by position.
 *
 * @param name any text; only shown, never compared
 * @param arm how the listener's taste for it moves
 * @param belief the probability of state 0 before the first step
 * @param epsilon 0 for an arm that a play resets; otherwise it is a dual-speed arm
 */
public record Item(String name, Arm arm, Belief belief, Epsilon epsilon) {
  /** Returns an item that a play resets. */
  public static Item of(String name, Arm arm, Belief belief) {
    return new Item(name, arm, belief, Epsilon.ZERO);
  }

  /** Checks that no part is missing. */
  public Item {
    Require.present("name", name);
    Require.present("arm", arm);
    Require.present("belief", belief);
    Require.present("epsilon", epsilon);
  }

  /** Tells whether every play resets this item, so that its beliefs do not depend on the likes. */
  public boolean resets() {
    return epsilon.isZero();
  }
}

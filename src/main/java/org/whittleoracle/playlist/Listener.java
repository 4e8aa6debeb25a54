package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.Catalogues;
import org.whittleoracle.playlist.internal.Signal;
import org.whittleoracle.playlist.play.HiddenStates;

/**
 * A simulated listener, with a hidden state for each item that moves one step at a time. It uses no
 * beliefs, so it checks the code that does. It is mutable and not thread-safe.
 */
public final class Listener {
  private final HiddenStates states;
  private final int items;

  private Listener(List<Item> catalogue, long seed) {
    states = new HiddenStates(Catalogues.general(catalogue), seed);
    items = catalogue.size();
  }

  /** Returns a listener whose states are drawn from the items' beliefs, the same for one seed. */
  public static Listener of(List<Item> catalogue, long seed) {
    return new Listener(catalogue, seed);
  }

  /**
   * Plays an item while all others rest, and tells whether it was liked.
   *
   * @param position the place of the item in the catalogue, from 0
   * @throws InputException if there is no item at that position
   */
  public boolean play(int position) {
    return states.step(Require.within("item", position, 0, items - 1)).signals().get(0)
        == Signal.YES;
  }
}

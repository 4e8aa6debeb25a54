package org.whittleoracle.playlist;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.Seeds;

/**
 * A simulated listener, with a hidden state for each item that moves one step at a time. It uses no
 * beliefs, so it checks the code that does. It is mutable and not thread-safe.
 */
public final class Listener {
  private final List<Item> items;
  private final Random random;
  private final int[] states;

  /** The step up to which each state has been moved; -1 before it is first drawn. */
  private final long[] movedTo;

  private long time;

  private Listener(List<Item> items, long seed) {
    this.items = Catalogues.nonEmpty(items);

    random = Seeds.random(seed);
    states = new int[items.size()];
    movedTo = new long[items.size()];
    Arrays.fill(movedTo, -1);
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
    Item item = items.get(Require.within("item", position, 0, items.size() - 1));
    Arm arm = item.arm();
    double[] leaving = {arm.p01().doubleValue(), arm.p10().doubleValue()};
    if (movedTo[position] < 0) {
      states[position] = happens(item.belief().value().doubleValue()) ? 0 : 1;
    }
    int state = states[position];
    for (long step = Math.max(movedTo[position], 0); step < time && leaving[state] > 0; step++) {
      state = happens(leaving[state]) ? 1 - state : state;
    }
    boolean liked = happens((state == 0 ? arm.rho0() : arm.rho1()).doubleValue());
    if (happens(item.family().chanceOfNoReset().doubleValue())) {
      states[position] = happens(leaving[state]) ? 1 - state : state;
    } else {
      states[position] = arm.type() == ArmType.A ? 0 : 1;
    }
    movedTo[position] = ++time;
    return liked;
  }

  private boolean happens(double chance) {
    return random.nextDouble() < chance;
  }
}

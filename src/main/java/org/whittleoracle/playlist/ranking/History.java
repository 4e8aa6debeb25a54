package org.whittleoracle.playlist.ranking;

import java.util.List;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.playlist.internal.HiddenItem;

/** The catalogue, and when each item was last played. For the paper's arms nothing else matters. */
public final class History {
  private final List<HiddenItem> items;

  /** The step after each item's last play, or 0 if it has none. */
  private final long[] since;

  private long time;
  private int last = -1;

  /** Starts with no plays. */
  public History(List<HiddenItem> items) {
    this.items = items;
    since = new long[items.size()];
  }

  /** Returns a history that goes on apart from this one. */
  public History copy() {
    History copy = new History(items);
    System.arraycopy(since, 0, copy.since, 0, since.length);
    copy.time = time;
    copy.last = last;
    return copy;
  }

  /** Records one step, in which some items are played and all the others rest. */
  public void step(int... played) {
    time++;
    for (int item : played) {
      since[item] = time;
      last = item;
    }
  }

  /** Returns the number of items. */
  public int size() {
    return since.length;
  }

  HiddenItem item(int item) {
    return items.get(item);
  }

  /** Returns the arm of an item of type A or B. */
  public Arm arm(int item) {
    return item(item).arm().asPaperArm().orElseThrow();
  }

  long time() {
    return time;
  }

  /** Returns the item last played, or -1. */
  public int last() {
    return last;
  }

  /** Tells whether an item has been played. */
  public boolean hasPlayed(int item) {
    return since[item] > 0;
  }

  /** Returns the rests that an item has had since its last play, or else since the first step. */
  public long rests(int item) {
    return time - since[item];
  }

  /** Returns the belief that an item of type A or B had before those rests. */
  public Belief start(int item) {
    return hasPlayed(item) ? item(item).arm().afterPlayIn(0) : item(item).belief();
  }
}

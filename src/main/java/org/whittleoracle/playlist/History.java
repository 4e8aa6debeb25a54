package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.model.Belief;

/** All of the plays so far that bears on the future: when each item was last played. */
final class History {
  private final List<Item> items;

  /** The step after each item's last play, or 0 if it has none. */
  private final long[] since;

  private long time;
  private int last = -1;

  History(List<Item> items) {
    this.items = items;
    since = new long[items.size()];
  }

  History copy() {
    History copy = new History(items);
    System.arraycopy(since, 0, copy.since, 0, since.length);
    copy.time = time;
    copy.last = last;
    return copy;
  }

  void play(int item) {
    since[item] = ++time;
    last = item;
  }

  void rest() {
    time++;
  }

  int size() {
    return since.length;
  }

  Item item(int item) {
    return items.get(item);
  }

  long time() {
    return time;
  }

  /** The item last played, or -1. */
  int last() {
    return last;
  }

  boolean hasPlayed(int item) {
    return since[item] > 0;
  }

  /** The rests that an item has had since it held its {@link #start} belief. */
  long rests(int item) {
    return time - since[item];
  }

  Belief start(int item) {
    return hasPlayed(item) ? item(item).arm().afterPlay() : item(item).belief();
  }
}

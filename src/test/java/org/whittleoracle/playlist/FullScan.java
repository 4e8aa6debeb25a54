package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.ranking.RestingIndex;

/** The Whittle policy by a scan of every item at each step: a check, and a benchmark's baseline. */
public final class FullScan {
  private final List<Item> items;
  private final Criterion criterion;
  private final Priority[] priorities;
  private final long[] since;
  private long time;

  public FullScan(List<Item> items, Criterion criterion) {
    this.items = items;
    this.criterion = criterion;
    priorities =
        items.stream()
            .map(item -> Priority.of(item.arm(), item.belief(), criterion))
            .toArray(Priority[]::new);
    since = new long[items.size()];
  }

  public int next() {
    int best = 0;
    double highest = priorities[0].at(time - since[0]);
    for (int item = 1; item < priorities.length; item++) {
      double index = priorities[item].at(time - since[item]);
      if (index > highest - RestingIndex.MARGIN
          && priorities[item].compare(time - since[item], priorities[best], time - since[best])
              > 0) {
        best = item;
        highest = index;
      }
    }
    priorities[best] =
        Priority.of(items.get(best).arm(), items.get(best).arm().afterPlay(), criterion);
    since[best] = ++time;
    return best;
  }
}

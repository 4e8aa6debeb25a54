package org.whittleoracle.playlist.ranking;

import java.util.Optional;
import org.whittleoracle.number.ExtendedRational;

/**
 * An item that leads some part of the catalogue at one step.
 *
 * @param item its position in the catalogue
 * @param priority its index as it rests
 * @param rests how long it has rested
 */
record Leader(int item, RestingIndex priority, long rests) implements Contender {
  @Override
  public double index() {
    return priority.at(rests);
  }

  @Override
  public double margin() {
    return RestingIndex.MARGIN;
  }

  @Override
  public Optional<ExtendedRational> exactIndex() {
    return Optional.of(ExtendedRational.of(priority.exactlyAt(rests)));
  }

  /** Whether this has the higher index, or the same index and the earlier place. */
  boolean beats(Leader other) {
    int order = priority.compare(rests, other.priority, other.rests);
    return order > 0 || order == 0 && item < other.item;
  }

  boolean staysAhead(Leader other, long steps) {
    return priority.staysAhead(rests, other.priority, other.rests, steps);
  }
}

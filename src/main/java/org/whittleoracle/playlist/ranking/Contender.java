package org.whittleoracle.playlist.ranking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.LimitException;

/** An item at one step, with the index by which it is ranked. */
interface Contender {
  /** Its position in the catalogue. */
  int item();

  double index();

  /** Two indices in doubles are in their true order if they differ by more than both margins. */
  double margin();

  /**
   * The index as a fraction, unless the arm has only an approximate one.
   *
   * @throws LimitException if the fraction is too long
   */
  Optional<ExtendedRational> exactIndex();

  /** Tells whether one item has the higher index, or the same index and the earlier place. */
  static boolean beats(Contender one, Contender other) {
    int order = compare(one, other);
    return order > 0 || order == 0 && one.item() < other.item();
  }

  private static int compare(Contender one, Contender other) {
    double difference = one.index() == other.index() ? 0 : one.index() - other.index();
    if (Math.abs(difference) > Math.max(one.margin(), other.margin())) {
      return (int) Math.signum(difference);
    } else if (one instanceof Follower.Standing first
        && other instanceof Follower.Standing second) {
      OptionalInt order = first.compareByBelief(second);
      if (order.isPresent()) {
        return order.getAsInt();
      }
    }
    try {
      return one.exactIndex()
          .flatMap(mine -> other.exactIndex().map(mine::compareTo))
          .orElse((int) Math.signum(difference));
    } catch (LimitException e) {
      throw RestingIndex.tooClose(one.index(), e);
    }
  }

  /** Returns up to some number of the best of two lists, which both have their best first. */
  static <T extends Contender> List<T> merge(
      List<? extends T> first, List<? extends T> second, int count, BiPredicate<T, T> beats) {
    List<T> best = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (best.size() < count && (i < first.size() || j < second.size())) {
      boolean fromFirst =
          j == second.size() || i < first.size() && beats.test(first.get(i), second.get(j));
      best.add(fromFirst ? first.get(i++) : second.get(j++));
    }
    return best;
  }
}

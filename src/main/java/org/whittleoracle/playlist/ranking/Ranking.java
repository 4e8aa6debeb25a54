package org.whittleoracle.playlist.ranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;

/**
 * The items with the highest indices, among some members of a catalogue that are of type A or B.
 *
 * <p>No index exceeds the higher of an arm's two rewards. So items are put in tiers by that
 * ceiling, each twice the size of the last, and a tier is only prepared or brought up to date at a
 * step when its ceiling reaches the best index found above it.
 */
public final class Ranking {
  private static final int FIRST_TIER = 32;

  private static final class Tier {
    private final int[] members;
    private final double ceiling;
    private @Nullable Tournament tournament;

    Tier(int[] members, double ceiling) {
      this.members = members;
      this.ceiling = ceiling;
    }
  }

  private final History history;
  private final Criterion criterion;
  private final List<Tier> tiers = new ArrayList<>();

  /** Follows a history, whose owner reports each later play to {@link #played}. */
  public Ranking(History history, Criterion criterion, int[] members) {
    this.history = history;
    this.criterion = criterion;
    // Positive floats sort as their bits do. Packing each ceiling above its item in one long
    // therefore allows a fast primitive sort.
    long[] keys = Arrays.stream(members).mapToLong(item -> key(history, item)).sorted().toArray();
    for (int end = keys.length, size = FIRST_TIER; end > 0; end -= size, size *= 2) {
      int[] tier =
          Arrays.stream(keys, Math.max(end - size, 0), end)
              .mapToInt(key -> ~(int) key)
              .sorted()
              .toArray();
      tiers.add(new Tier(tier, Float.intBitsToFloat((int) (keys[end - 1] >>> Integer.SIZE))));
    }
  }

  private static long key(History history, int item) {
    HiddenArm arm = history.item(item).arm();
    float ceiling = Math.nextUp(arm.rho0().max(arm.rho1()).floatValue());
    return (long) Float.floatToIntBits(ceiling) << Integer.SIZE | Integer.toUnsignedLong(~item);
  }

  /** Returns the best item now, the earlier of any that tie. */
  public int best() {
    return best(1).get(0).item();
  }

  /** Returns up to some number of the best items, the best first. */
  List<Leader> best(int count) {
    List<Leader> best = List.of();
    for (Tier tier : tiers) {
      if (best.size() == count
          && tier.ceiling < best.get(count - 1).index() - RestingIndex.MARGIN) {
        break;
      }
      best = Contender.merge(best, winners(tier, count), count, Leader::beats);
    }
    return best;
  }

  private List<Leader> winners(Tier tier, int count) {
    if (tier.tournament == null) {
      tier.tournament = new Tournament(history, criterion, tier.members);
    }
    return tier.tournament.best(count);
  }

  /** Takes note of a play that the history has just recorded. */
  public void played(int item) {
    for (Tier tier : tiers) {
      if (tier.tournament != null) {
        tier.tournament.played(item);
      }
    }
  }
}

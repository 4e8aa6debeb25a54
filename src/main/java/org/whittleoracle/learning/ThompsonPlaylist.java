package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Priority;
import org.whittleoracle.playlist.internal.MinGap;
import org.whittleoracle.playlist.internal.Seeds;
import org.whittleoracle.playlist.ranking.RestingIndex;

/**
 * A playlist straight from a listening log, by Algorithm 2 of Meshram, Gopalan and Manjunath.
 *
 * <pre>{@code
 * ThompsonPlaylist playlist = ThompsonPlaylist.of(log, types, Criterion.discounted(0.99), 10, 1);
 * List<String> songs = Stream.generate(playlist::next).limit(30).toList();
 * }</pre>
 *
 * <p>An arm is drawn for each item from its posterior under {@link Prior#POOLED}. The item whose
 * arm has the highest Whittle index is played, and its arm is drawn again. The likes of the
 * playlist are not yet known, so the posteriors stay as they are: add the plays to the log, and
 * make a new playlist. The draws depend on the seed and on the length of the log, so all arms are
 * then drawn afresh. A posterior is held on cells 1/16 wide in each reward, and a factor of 1.8 in
 * the rate.
 *
 * <p>It is mutable and not thread-safe, and does not see later changes to the log.
 */
public final class ThompsonPlaylist {
  /** The idle time of an item that was never played. */
  private static final long NEVER = Long.MAX_VALUE;

  private final CellPrior prior;
  private final Criterion criterion;
  private final int minGap;
  private final List<Candidate> candidates;

  /** The steps of this playlist so far. */
  private long time;

  /** An item, and the arm that it is taken to be until it is next played. */
  private static final class Candidate {
    private final String name;
    private final Evidence evidence;
    private final Random random;
    private Arm arm;

    /** No index of the arm is higher. */
    private double ceiling;

    private @Nullable Priority priority;

    /** Its idle time at the playlist's first step; negative once the playlist has played it. */
    private long idleAtStart;

    Candidate(String name, Evidence evidence, long idle, Random random, CellPrior prior) {
      this.name = name;
      this.evidence = evidence;
      this.random = random;
      idleAtStart = idle;
      arm = ArmCells.draw(prior.posterior(evidence), random);
      ceiling = arm.rho1().doubleValue();
    }

    void played(long step, CellPrior prior) {
      idleAtStart = -(step + 1);
      arm = ArmCells.draw(prior.posterior(evidence), random);
      ceiling = arm.rho1().doubleValue();
      priority = null;
    }

    boolean isNew() {
      return idleAtStart == NEVER;
    }

    /** A new item has rested for so long that its belief no longer moves. */
    long rests(long step) {
      return isNew() ? 0 : idleAtStart + step;
    }

    Priority priority(Criterion criterion) {
      if (priority == null) {
        priority =
            Priority.of(arm, isNew() ? arm.afterPlay().mirror() : arm.afterPlay(), criterion);
      }
      return priority;
    }
  }

  private ThompsonPlaylist(
      CellPrior prior, Criterion criterion, int minGap, List<Candidate> candidates) {
    this.prior = prior;
    this.criterion = criterion;
    this.minGap = minGap;
    this.candidates = candidates;
  }

  /**
   * Fits the prior to every item of a log, and draws the first arms.
   *
   * @param types the items to choose from, played or not, with the types that each may have
   * @param minGap the fewest other plays, in the log or the playlist, before an item returns
   * @throws InputException unless there are more items than that
   */
  public static ThompsonPlaylist of(
      PlayLog log, Map<String, List<ArmType>> types, Criterion criterion, int minGap, long seed) {
    PlayRecord plays = Require.present("log", log).plays();
    Require.present("criterion", criterion);
    List<String> names =
        Require.copyOf("types", new ArrayList<>(Require.present("types", types).keySet()));
    Require.that(!names.isEmpty(), "types", "at least one item", 0);
    MinGap.rests(Require.within("minGap", minGap, 0, Integer.MAX_VALUE), 1, names.size());
    CellPrior prior = plays.prior(Prior.POOLED, types);
    long draws = Seeds.random(seed, plays.steps()).nextLong();
    return new ThompsonPlaylist(
        prior,
        criterion,
        minGap,
        IntStream.range(0, names.size())
            .parallel()
            .mapToObj(
                k -> {
                  String name = names.get(k);
                  return new Candidate(
                      name,
                      plays.evidence(name, types),
                      plays.idle(name),
                      Seeds.random(draws, k),
                      prior);
                })
            .toList());
  }

  /** Returns the name of the next item, and takes it as played. */
  public String next() {
    Candidate best = null;
    double bestIndex = Double.NEGATIVE_INFINITY;
    for (Candidate item : candidates) {
      boolean allowed = item.isNew() || item.rests(time) >= minGap;
      if (allowed
          && item.ceiling >= bestIndex - RestingIndex.MARGIN
          && (best == null || beats(item, best))) {
        best = item;
        bestIndex = item.priority(criterion).at(item.rests(time));
      }
    }
    // There are more items than the gap can hold back, so one was found.
    Candidate chosen = Require.present("item", best);
    chosen.played(time++, prior);
    return chosen.name;
  }

  private boolean beats(Candidate one, Candidate other) {
    return one.priority(criterion)
            .compare(one.rests(time), other.priority(criterion), other.rests(time))
        > 0;
  }
}

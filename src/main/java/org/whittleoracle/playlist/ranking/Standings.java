package org.whittleoracle.playlist.ranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.internal.Signal;

/**
 * The items with the highest indices in a catalogue of any arms. Those of type A or B are kept in a
 * {@link Ranking}. The beliefs of the others follow their signals, and are scanned at every step.
 */
public final class Standings {
  /** Each different noisy arm needs a table of indices. */
  private static final int MAX_NOISY = 200;

  private final History history;
  private final Prepared prepared;

  /** For each followed item, its belief before its latest rests. */
  private final Follower.Start[] starts;

  /** Built at the first choice, so that replaying a history costs nothing here. */
  private @Nullable Ranking ranking;

  /** What does not change as a catalogue is played, and so serves any number of runs. */
  public static final class Prepared {
    private final Criterion criterion;
    private final int[] ranked;
    private final int[] followed;
    private final Follower[] followers;
    private final Follower.Start[] starts;

    /** Prepares the indices of a criterion. With beta 0 they are the myopic ones. */
    public Prepared(List<HiddenItem> items, Criterion criterion) {
      this.criterion = criterion;
      int[] others =
          IntStream.range(0, items.size()).filter(i -> !items.get(i).isOfThePaper()).toArray();
      followed = others;
      ranked =
          IntStream.range(0, items.size())
              .filter(i -> Arrays.binarySearch(others, i) < 0)
              .toArray();
      List<HiddenArm> arms =
          IntStream.of(others).mapToObj(i -> items.get(i).arm()).distinct().toList();
      boolean myopic = criterion.beta().signum() == 0;
      long noisy = myopic ? 0 : arms.stream().filter(arm -> !arm.isRevealing()).count();
      Require.within("different noisy arms", noisy, 0, MAX_NOISY);
      boolean lookAhead = myopic && items.stream().allMatch(item -> earnsAlike(item.arm()));
      Map<HiddenArm, Follower> byArm =
          arms.parallelStream()
              .collect(
                  Collectors.toMap(
                      arm -> arm,
                      arm ->
                          new Follower(arm, myopic ? forMyopic(arm, lookAhead) : arm, criterion)));
      followers =
          IntStream.of(others)
              .mapToObj(i -> byArm.get(items.get(i).arm()))
              .toArray(Follower[]::new);
      starts =
          IntStream.of(others)
              .mapToObj(i -> Follower.start(items.get(i).arm(), items.get(i).belief()))
              .toArray(Follower.Start[]::new);
    }

    /** Tells whether a play earns just what a rest does, as in a collapsing bandit. */
    private static boolean earnsAlike(HiddenArm arm) {
      return arm.rho0().equals(arm.rest0()) && arm.rho1().equals(arm.rest1());
    }

    /**
     * Returns an arm whose index at beta 0 is what a play adds to this step's reward or, looking
     * ahead, to the next step's. Signals change neither, so the arm may as well be revealing.
     */
    private static HiddenArm forMyopic(HiddenArm arm, boolean lookAhead) {
      HiddenArm revealing = arm.withSignals(0, 1);
      return lookAhead
          ? revealing
              .withPlayRewards(
                  arm.restReward(arm.afterPlayIn(0)), arm.restReward(arm.afterPlayIn(1)))
              .withRestRewards(
                  arm.restReward(arm.afterRest(Belief.ONE)),
                  arm.restReward(arm.afterRest(Belief.ZERO)))
          : revealing;
    }
  }

  /** Follows a history with no plays yet, whose owner reports each play to this object too. */
  public Standings(Prepared prepared, History history) {
    this.history = history;
    this.prepared = prepared;
    starts = prepared.starts.clone();
  }

  /** Takes note of a play, just before the history records it. */
  public void observe(int item, Signal signal) {
    int k = Arrays.binarySearch(prepared.followed, item);
    if (k >= 0) {
      starts[k] = prepared.followers[k].afterPlay(starts[k], history.rests(item), signal);
    }
  }

  /** Takes note of a play that the history has just recorded. */
  public void played(int item) {
    if (ranking != null) {
      ranking.played(item);
    }
  }

  /** Returns some number of the best items, the best first. */
  public int[] best(int count) {
    if (ranking == null) {
      ranking = new Ranking(history, prepared.criterion, prepared.ranked);
    }
    List<Contender> best =
        Contender.<Contender>merge(ranking.best(count), scan(count), count, Contender::beats);
    return best.stream().mapToInt(Contender::item).toArray();
  }

  private List<Follower.Standing> scan(int count) {
    if (starts.length == 0) {
      return List.of();
    }
    double[] indices = new double[starts.length];
    for (int k = 0; k < starts.length; k++) {
      indices[k] = prepared.followers[k].index(starts[k], history.rests(prepared.followed[k]));
    }
    double[] sorted = indices.clone();
    Arrays.sort(sorted);
    double cut = sorted[Math.max(sorted.length - count, 0)];
    // Only items that could be chosen are compared exactly.
    List<Follower.Standing> near = new ArrayList<>();
    for (int k = 0; k < starts.length; k++) {
      int item = prepared.followed[k];
      Follower.Standing standing =
          new Follower.Standing(
              item, prepared.followers[k], starts[k], history.rests(item), indices[k]);
      if (indices[k] + 2 * standing.margin() >= cut) {
        near.add(standing);
      }
    }
    return bestOf(near, count);
  }

  /**
   * A merge sort that keeps only the best, and needs no more of the order than that it is total.
   */
  private static List<Follower.Standing> bestOf(List<Follower.Standing> all, int count) {
    int half = all.size() / 2;
    return half == 0
        ? all
        : Contender.merge(
            bestOf(all.subList(0, half), count),
            bestOf(all.subList(half, all.size()), count),
            count,
            Contender::beats);
  }
}

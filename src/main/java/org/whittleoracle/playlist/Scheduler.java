package org.whittleoracle.playlist;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.Seeds;

/**
 * A playlist, one item at a time.
 *
 * <pre>{@code
 * Scheduler scheduler = Scheduler.of(catalogue, Policy.WHITTLE, Criterion.discounted(0.99));
 * scheduler.record(2); // the listener chose this one
 * Item coming = catalogue.get(scheduler.next());
 * }</pre>
 *
 * <p>A play resets an arm whether it is liked or not, so likes do not enter. Ties go to the earlier
 * item, and only true ties: see {@link Priority}. After the first steps, a Whittle or myopic step
 * takes time logarithmic in the size of the catalogue. A scheduler is mutable and not thread-safe.
 */
public final class Scheduler {
  /** The steps that {@link Policy#ROLLOUT} plans at a time, unless told otherwise. */
  public static final int DEFAULT_HORIZON = 1000;

  private static final int MAX_HORIZON = 100_000;

  private final Policy policy;
  private final Criterion criterion;
  private final History history;
  private final Random random;
  private final int horizon;
  private final Deque<Integer> plan = new ArrayDeque<>();

  /** Built at the first choice, so that replaying a history costs nothing here. */
  private @Nullable Ranking ranking;

  private Scheduler(List<Item> items, Policy policy, Criterion criterion, long seed, int horizon) {
    this.policy = policy;
    this.criterion = criterion;
    this.history = new History(Catalogues.resetOnly(items, "a fixed playlist"));
    this.random = Seeds.random(seed);
    this.horizon =
        policy == Policy.ROLLOUT ? Require.within("rollout steps", horizon, 1, MAX_HORIZON) : 0;
  }

  /**
   * Starts a playlist with seed 1 and the default horizon.
   *
   * @throws InputException if the catalogue is empty or holds a dual-speed arm
   */
  public static Scheduler of(List<Item> catalogue, Policy policy, Criterion criterion) {
    return of(catalogue, policy, criterion, 1, DEFAULT_HORIZON);
  }

  /**
   * Starts a playlist.
   *
   * @param seed for {@link Policy#RANDOM}
   * @param horizon for {@link Policy#ROLLOUT}: how many steps it plans at a time
   * @throws InputException if the catalogue is empty or holds a dual-speed arm
   * @throws LimitException if a rollout's horizon is not between 1 and 100,000
   */
  public static Scheduler of(
      List<Item> catalogue, Policy policy, Criterion criterion, long seed, int horizon) {
    Require.present("policy", policy);
    Require.present("criterion", criterion);
    return new Scheduler(catalogue, policy, criterion, seed, horizon);
  }

  /**
   * Chooses the next item, records its play, and returns its position in the catalogue.
   *
   * @throws UndecidedException as {@link Priority#compare} does
   */
  public int next() {
    int item =
        switch (policy) {
          case WHITTLE -> best(criterion);
          case MYOPIC -> best(Criterion.discounted(0));
          case ROUND_ROBIN -> (history.last() + 1) % history.size();
          case RANDOM -> random.nextInt(history.size());
          case ROLLOUT -> planned();
        };
    advance(item);
    return item;
  }

  /**
   * Records a play that was chosen elsewhere, such as one from a log.
   *
   * @param item its position in the catalogue, from 0
   * @throws InputException if there is no item at that position
   */
  public void record(int item) {
    plan.clear();
    advance(Require.within("item", item, 0, history.size() - 1));
  }

  /**
   * Records a step in which every item rests, such as a play of something outside the catalogue.
   */
  public void recordRest() {
    plan.clear();
    history.rest();
  }

  private void advance(int item) {
    history.play(item);
    if (ranking != null) {
      ranking.played(item);
    }
  }

  private int best(Criterion by) {
    if (ranking == null) {
      ranking = new Ranking(history, by, IntStream.range(0, history.size()).toArray());
    }
    return ranking.best().item();
  }

  private int planned() {
    if (plan.isEmpty()) {
      IntStream.of(Rollout.plan(history, criterion, horizon)).forEach(plan::add);
    }
    return plan.remove();
  }
}

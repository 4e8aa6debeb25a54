package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.Catalogues;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.internal.Signal;
import org.whittleoracle.playlist.play.Player;
import org.whittleoracle.playlist.play.Rules;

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

  private final Player player;
  private final int items;

  private Scheduler(List<HiddenItem> catalogue, Rules rules) {
    player = Player.of(catalogue, rules).get();
    items = catalogue.size();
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
    Rules rules = new Rules(policy, criterion, 1, seed, horizon);
    return new Scheduler(Catalogues.withoutEpsilon(catalogue, "a fixed playlist"), rules);
  }

  /**
   * Chooses the next item, records its play, and returns its position in the catalogue.
   *
   * @throws UndecidedException as {@link Priority#compare} does
   */
  public int next() {
    return player.planStep()[0];
  }

  /**
   * Records a play that was chosen elsewhere, such as one from a log.
   *
   * @param item its position in the catalogue, from 0
   * @throws InputException if there is no item at that position
   */
  public void record(int item) {
    player.forgetPlan();
    player.observe(new int[] {Require.within("item", item, 0, items - 1)}, Signal.UNSEEN);
  }

  /**
   * Records a step in which every item rests, such as a play of something outside the catalogue.
   */
  public void recordRest() {
    player.observe(new int[0]);
  }
}

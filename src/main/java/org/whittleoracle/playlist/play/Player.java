package org.whittleoracle.playlist.play;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.internal.Catalogues;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.internal.MinGap;
import org.whittleoracle.playlist.internal.Seeds;
import org.whittleoracle.playlist.internal.Signal;
import org.whittleoracle.playlist.ranking.History;
import org.whittleoracle.playlist.ranking.Standings;

/**
 * Plays a catalogue of any arms: it chooses the items of a step, and then observes what they
 * showed. It is mutable and not thread-safe.
 */
public final class Player {
  private static final int MAX_HORIZON = 100_000;

  private final Rules rules;
  private final History history;
  private final Random random;

  /** The steps for which an item must rest after a play. */
  private final int leastRests;

  /** The beliefs and indices, for a policy that ranks by them. */
  private final @Nullable Standings standings;

  /** The items that a rollout has planned and that have not yet been played. */
  private final Deque<Integer> plan = new ArrayDeque<>();

  private Player(
      List<HiddenItem> items, Rules rules, int leastRests, Standings.@Nullable Prepared prepared) {
    this.leastRests = leastRests;
    this.rules = rules;
    history = new History(items);
    random = Seeds.random(rules.seed());
    standings = prepared == null ? null : new Standings(prepared, history);
  }

  /** Prepares a catalogue once, for any number of players that each start from its beginning. */
  public static Supplier<Player> of(List<HiddenItem> items, Rules rules) {
    requirePlays(items, rules.plays());
    int leastRests = MinGap.rests(rules.minGap(), rules.plays(), items.size());
    if (rules.policy() == Policy.ROLLOUT) {
      Catalogues.requirePaperArms(items, "rollout");
      Require.within("rollout steps", rules.horizon(), 1, MAX_HORIZON);
      if (rules.plays() > 1) {
        throw new InputException("plays: a rollout plays one item a step; choose another policy");
      } else if (leastRests > 0) {
        throw new InputException("min-gap: a rollout cannot keep a gap; choose another policy");
      }
    }
    Standings.Prepared prepared =
        switch (rules.policy()) {
          case WHITTLE -> new Standings.Prepared(items, rules.criterion());
          case MYOPIC -> new Standings.Prepared(items, Criterion.discounted(0));
          case ROUND_ROBIN, RANDOM, ROLLOUT -> null;
        };
    return () -> new Player(items, rules, leastRests, prepared);
  }

  private static void requirePlays(List<HiddenItem> items, int plays) {
    if (plays < 1 || plays > items.size()) {
      throw new InputException(
          "plays: must be between 1 and the "
              + items.size()
              + " items of the catalogue, got "
              + plays);
    }
  }

  /**
   * Returns the positions of the items to play now, the best first. It records nothing.
   *
   * @throws UndecidedException if two indices are too close to order
   */
  public int[] choose() {
    if (standings != null) {
      return bestAllowed(standings);
    } else if (rules.policy() == Policy.ROLLOUT) {
      if (plan.isEmpty()) {
        IntStream.of(Rollout.plan(history, rules.criterion(), rules.horizon())).forEach(plan::add);
      }
      return new int[] {plan.element()};
    }
    IntStream items =
        rules.policy() == Policy.RANDOM
            ? IntStream.generate(() -> random.nextInt(history.size())).distinct()
            : IntStream.iterate(history.last() + 1, item -> item + 1)
                .map(item -> item % history.size());
    return allowed(items);
  }

  /** Looks twice as far down the ranking each time, since a recent item is seldom near the top. */
  private int[] bestAllowed(Standings ranks) {
    for (int count = rules.plays(); ; count = (int) Math.min(2L * count, history.size())) {
      int[] best = ranks.best(count);
      int[] chosen = leastRests == 0 ? best : allowed(IntStream.of(best));
      if (chosen.length == rules.plays()) {
        return chosen;
      }
    }
  }

  /** Takes the first items that have rested long enough, as many as a step needs. */
  private int[] allowed(IntStream items) {
    return items
        .filter(item -> !history.hasPlayed(item) || history.rests(item) >= leastRests)
        .limit(rules.plays())
        .toArray();
  }

  /**
   * Records one step, in which some different items were played and all the others rested.
   *
   * @param signals what each of those items showed
   */
  public void observe(int[] played, Signal... signals) {
    if (played.length == 1 && Integer.valueOf(played[0]).equals(plan.peek())) {
      plan.remove();
    } else {
      plan.clear();
    }
    Standings ranks = standings;
    for (int k = 0; ranks != null && k < played.length; k++) {
      ranks.observe(played[k], signals[k]);
    }
    history.step(played);
    for (int k = 0; ranks != null && k < played.length; k++) {
      ranks.played(played[k]);
    }
  }

  /** Chooses the items of a step, and records it without waiting to see what they show. */
  public int[] planStep() {
    int[] chosen = choose();
    Signal[] unseen = new Signal[chosen.length];
    Arrays.fill(unseen, Signal.UNSEEN);
    observe(chosen, unseen);
    return chosen;
  }

  /** Makes a rollout plan afresh at its next choice. */
  public void forgetPlan() {
    plan.clear();
  }
}

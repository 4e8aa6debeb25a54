package org.whittleoracle.playlist.play;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.checkerframework.dataflow.qual.Pure;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Priority;
import org.whittleoracle.playlist.ranking.History;

/**
 * Parallel rollout on a few items: at each step, try some plays, follow each base policy after each
 * to the horizon, and make the play that starts the best of those futures.
 */
final class Lookahead {
  /** Steps discounted below this do not count in a future. */
  private static final double NEGLIGIBLE = 1e-4;

  /** Choices discounted below this are left to the best base policy. */
  private static final double MINOR = 1e-2;

  /** Table entries read in all, after which the best base policy takes over: under a second. */
  private static final long MAX_WORK = 400_000_000;

  /** An item's index and reward are tabled for this many rests, then held. */
  private static final int MAX_RESTS = 2048;

  /** Each base policy proposes this many plays. */
  private static final int PROPOSALS = 2;

  /** A base policy: the members that it may play, and the table that ranks them. */
  private record Base(int[] members, double[][] scores) {}

  private final int[] items;
  private final int steps;
  private final int horizon;
  private final double beta;

  /**
   * The reward of each member after a number of rests. Each member has two rows: one from its
   * present belief, and one from the belief after a play.
   */
  private final double[][] rewards;

  private final List<Base> bases = new ArrayList<>();
  private long work;

  Lookahead(History history, Criterion criterion, int[] items, int steps) {
    this.items = items;
    this.steps = steps;
    beta = criterion.beta().doubleValue();
    horizon = beta == 1 ? steps : (int) Math.min(steps, 2 + Math.log(NEGLIGIBLE) / Math.log(beta));
    int length = Math.min(steps, MAX_RESTS);
    rewards = table(history, Criterion.discounted(0), items, length);
    double[][] indices = table(history, criterion, items, length);
    int[] all = IntStream.range(0, items.length).toArray();
    bases.add(new Base(all, indices));
    bases.add(new Base(all, rewards));
    for (ArmType type : ArmType.values()) {
      int[] members = IntStream.of(all).filter(k -> history.arm(items[k]).type() == type).toArray();
      if (members.length > 0 && members.length < all.length) {
        bases.add(new Base(members, indices));
      }
    }
  }

  private static double[][] table(History history, Criterion criterion, int[] items, int length) {
    double[][] table = new double[2 * items.length][length];
    for (int k = 0; k < items.length; k++) {
      Arm arm = history.arm(items[k]);
      Priority now = Priority.of(arm, history.start(items[k]), criterion);
      Priority reset = Priority.of(arm, arm.afterPlay(), criterion);
      long rested = history.rests(items[k]);
      for (int rests = 0; rests < length; rests++) {
        table[2 * k][rests] = now.at(rested + rests);
        table[2 * k + 1][rests] = reset.at(rests);
      }
    }
    return table;
  }

  /** Returns positions in the catalogue, one for each step. */
  int[] plan() {
    int[] plan = new int[steps];
    int[] since = new int[items.length];
    Base leader = bases.get(0);
    double weight = 1;
    for (int step = 0; step < steps; step++) {
      int choice = choose(leader, since, step);
      if (weight >= MINOR && work < MAX_WORK) {
        double best = future(leader, since, step, choice);
        for (int proposal : proposals(since, step)) {
          for (Base base : bases) {
            double value = future(base, since, step, proposal);
            if (value > best) {
              best = value;
              leader = base;
              choice = proposal;
            }
          }
        }
      }
      plan[step] = items[choice];
      since[choice] = step + 1;
      weight *= beta;
    }
    return plan;
  }

  private int[] proposals(int[] since, int step) {
    return bases.stream()
        .flatMap(
            base ->
                IntStream.of(base.members())
                    .boxed()
                    .sorted(
                        (a, b) ->
                            Double.compare(
                                entry(base.scores(), since, step, b),
                                entry(base.scores(), since, step, a)))
                    .limit(PROPOSALS))
        .mapToInt(Integer::intValue)
        .distinct()
        .toArray();
  }

  /** The discounted reward from a step on, of one play and then a base policy. */
  private double future(Base base, int[] start, int from, int first) {
    int[] since = start.clone();
    double value = 0;
    double weight = 1;
    for (int step = from; step < horizon; step++) {
      int choice = step == from ? first : choose(base, since, step);
      value += weight * entry(rewards, since, step, choice);
      weight *= beta;
      since[choice] = step + 1;
    }
    work += (long) (horizon - from) * base.members().length;
    return value;
  }

  private static int choose(Base base, int[] since, int step) {
    int choice = -1;
    double best = Double.NEGATIVE_INFINITY;
    for (int member : base.members()) {
      double score = entry(base.scores(), since, step, member);
      if (score > best) {
        best = score;
        choice = member;
      }
    }
    return choice;
  }

  @Pure
  private static double entry(double[][] table, int[] since, int step, int member) {
    double[] row = table[2 * member + Math.min(since[member], 1)];
    return row[Math.min(step - since[member], row.length - 1)];
  }
}

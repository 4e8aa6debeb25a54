package org.whittleoracle.playlist.play;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.ranking.History;
import org.whittleoracle.playlist.ranking.Ranking;

/**
 * Plans a playlist by lookahead over base policies.
 *
 * <p>The lookahead works on a shortlist and in doubles. Its plan is then valued beside the true
 * playlist of each base policy and the best is taken, which is why it is never worse than they are.
 */
final class Rollout {
  /** The lookahead considers this many items: more than a policy keeps in rotation. */
  private static final int SHORTLIST = 40;

  private Rollout() {}

  static int[] plan(History history, Criterion criterion, int steps) {
    int[] all = IntStream.range(0, history.size()).toArray();
    List<int[]> plans = new ArrayList<>();
    plans.add(follow(history, criterion, all, steps));
    plans.add(follow(history, Criterion.discounted(0), all, steps));
    for (ArmType type : ArmType.values()) {
      int[] members = IntStream.of(all).filter(i -> history.arm(i).type() == type).toArray();
      if (members.length > 0 && members.length < all.length) {
        plans.add(follow(history, criterion, members, steps));
      }
    }
    plans.add(new Lookahead(history, criterion, shortlist(history, plans), steps).plan());
    double beta = criterion.beta().doubleValue();
    List<Double> values =
        plans.stream()
            .map(plan -> ExpectedRun.sum(ExpectedRun.rewards(history, plan, 1), beta))
            .toList();
    return plans.get(values.indexOf(Collections.max(values)));
  }

  private static int[] follow(History start, Criterion by, int[] members, int steps) {
    History history = start.copy();
    Ranking ranking = new Ranking(history, by, members);
    int[] plan = new int[steps];
    for (int step = 0; step < steps; step++) {
      plan[step] = ranking.best();
      history.step(plan[step]);
      ranking.played(plan[step]);
    }
    return plan;
  }

  /** The items that the base policies play most, filled up with those of highest reward. */
  private static int[] shortlist(History history, List<int[]> plans) {
    double[] merit = new double[history.size()];
    for (int item = 0; item < merit.length; item++) {
      merit[item] = history.arm(item).rho0().max(history.arm(item).rho1()).doubleValue();
    }
    plans.stream().flatMapToInt(IntStream::of).forEach(item -> merit[item]++);
    return IntStream.range(0, merit.length)
        .boxed()
        .sorted(Comparator.comparingDouble(item -> -merit[item]))
        .limit(SHORTLIST)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }
}

package org.whittleoracle.playlist.ranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.whittleoracle.model.Criterion;

/**
 * The item with the highest index, kept up to date without a scan: a kinetic tournament.
 *
 * <p>Each node of a binary tree holds the winner below it, and the step up to which that match
 * cannot turn, found from the monotone course of the two indices. A step replays only the matches
 * above the item played and those whose time has run out.
 */
final class Tournament {
  /** More steps than any run takes. */
  private static final long FOR_EVER = 1L << 40;

  /** Each span tried is this many times the last. */
  private static final int GROWTH = 4;

  private final History history;
  private final Criterion criterion;

  /** The items that take part, in catalogue order. */
  private final int[] members;

  private final RestingIndex[] priorities;
  private final boolean[] wasReset;

  /** For each node, the position among the members of its winner. */
  private final int[] winners;

  /** For each node, the last step at which its own match stands, and all below it too. */
  private final long[] ownUntil;

  private final long[] until;

  /** Follows a history, whose owner reports each later play to {@link #played}. */
  Tournament(History history, Criterion criterion, int[] members) {
    this.history = history;
    this.criterion = criterion;
    this.members = members;
    int n = members.length;
    priorities =
        Arrays.stream(members)
            .mapToObj(item -> new RestingIndex(history.arm(item), history.start(item), criterion))
            .toArray(RestingIndex[]::new);
    wasReset = new boolean[n];
    winners = new int[2 * n];
    Arrays.setAll(winners, node -> node - n);
    ownUntil = new long[n];
    until = new long[2 * n];
    Arrays.fill(ownUntil, -1);
    Arrays.fill(until, 0, n, -1);
    Arrays.fill(until, n, 2 * n, Long.MAX_VALUE);
  }

  /** Returns up to some number of the best items, the best first. */
  List<Leader> best(int count) {
    refresh(1);
    List<Leader> best = new ArrayList<>();
    // Each subtree is known by its winner, and every item not yet taken is in one of them.
    @SuppressWarnings("purity") // A comparison may cache what it works out, which changes no order.
    PriorityQueue<Integer> subtrees =
        new PriorityQueue<>((a, b) -> leader(winners[a]).beats(leader(winners[b])) ? -1 : 1);
    subtrees.add(1);
    while (best.size() < count && !subtrees.isEmpty()) {
      int top = subtrees.remove();
      best.add(leader(winners[top]));
      for (int node = members.length + winners[top];
          node != top && best.size() < count;
          node /= 2) {
        subtrees.add(node ^ 1);
      }
    }
    return best;
  }

  void played(int item) {
    int member = Arrays.binarySearch(members, item);
    if (member < 0) {
      return;
    } else if (!wasReset[member]) {
      wasReset[member] = true;
      priorities[member] = new RestingIndex(history.arm(item), history.start(item), criterion);
    }
    for (int node = (members.length + member) / 2; node >= 1; node /= 2) {
      ownUntil[node] = -1;
      until[node] = -1;
    }
  }

  /** Brings a subtree up to date; returns whether its winner changed. */
  private boolean refresh(int node) {
    long now = history.time();
    if (until[node] >= now) {
      return false;
    }
    int before = winners[node];
    boolean changed = refresh(2 * node) | refresh(2 * node + 1);
    if (changed || ownUntil[node] < now) {
      Leader left = leader(winners[2 * node]);
      Leader right = leader(winners[2 * node + 1]);
      boolean leftWins = left.beats(right);
      winners[node] = winners[leftWins ? 2 * node : 2 * node + 1];
      ownUntil[node] = now + (leftWins ? safeSpan(left, right) : safeSpan(right, left));
    }
    until[node] = Math.min(ownUntil[node], Math.min(until[2 * node], until[2 * node + 1]));
    return winners[node] != before;
  }

  private static long safeSpan(Leader winner, Leader loser) {
    if (winner.staysAhead(loser, FOR_EVER)) {
      return FOR_EVER;
    }
    long span = 1;
    while (span < FOR_EVER && winner.staysAhead(loser, span)) {
      span *= GROWTH;
    }
    return span / GROWTH;
  }

  private Leader leader(int member) {
    return new Leader(members[member], priorities[member], history.rests(members[member]));
  }
}

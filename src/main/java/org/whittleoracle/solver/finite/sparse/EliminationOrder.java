package org.whittleoracle.solver.finite.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.solver.finite.arithmetic.Pattern;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/**
 * An order in which to eliminate the states of an arm that keeps the equations of every policy
 * sparse, with the places where their triangular factors can be other than 0.
 *
 * <p>Eliminating a state links each state that leads to it with each that it leads to. Markowitz's
 * rule takes next the state for which that makes the fewest links.
 */
public final class EliminationOrder {
  /** Past this many links for one state, the states that are left are treated as all linked. */
  private static final long MAX_NEW_LINKS = 20_000;

  /** The same past this many links in all, which take about 100 bytes each while they are found. */
  private static final long MAX_LINKS = 1_500_000;

  /** The states, in the order of their elimination. */
  public final int[] states;

  /** For each state in that order, those eliminated before it that it leads to, in order too. */
  final Pattern earlier;

  /** For each state from the last to the first, those eliminated after it that it leads to. */
  final Pattern later;

  /** The place of each state in the order. */
  final int[] places;

  /** The multiplications of one factorisation, and of one solution with the factors. */
  public final double factorWork;

  public final double solveWork;

  /**
   * Finds the order.
   *
   * @throws LimitException if more than {@link ArmData#MAX_FULL_STATES} states end up all linked
   */
  public EliminationOrder(ArmData arm) {
    int n = arm.states();
    Elimination elimination = new Elimination(n);
    long entries = arm.entries();
    if (entries <= MAX_LINKS && 4 * entries < (long) n * n) {
      elimination.whileSparse(arm);
    }
    elimination.finishAsDense();
    int[] order = elimination.order;
    states = order;
    earlier = Pattern.of(order, state -> elimination.earlier[state]);
    later =
        Pattern.of(
            IntStream.range(0, n).map(k -> order[n - 1 - k]).toArray(),
            state -> elimination.later[state]);
    int[] placeOf = new int[n];
    IntStream.range(0, n).forEach(place -> placeOf[order[place]] = place);
    places = placeOf;
    solveWork = earlier.columns().length + later.columns().length + 2.0 * n;
    factorWork =
        solveWork
            + Arrays.stream(earlier.columns())
                .mapToLong(state -> elimination.later[state].length)
                .sum();
  }

  private record Candidate(long newLinks, int state) {}

  private static final class Elimination {
    final int[] order;
    final int[][] earlier;
    final int[][] later;
    private final BitSet done = new BitSet();
    private final List<List<Integer>> eliminatedTargets = new ArrayList<>();
    private final List<Set<Integer>> targets = new ArrayList<>();
    private final List<Set<Integer>> sources = new ArrayList<>();
    private int count;
    private long links;

    Elimination(int n) {
      order = new int[n];
      earlier = new int[n][];
      later = new int[n][];
      for (int state = 0; state < n; state++) {
        eliminatedTargets.add(new ArrayList<>());
        targets.add(new HashSet<>());
        sources.add(new HashSet<>());
      }
    }

    void whileSparse(ArmData arm) {
      int n = order.length;
      for (TransitionRow[] matrix : arm.rows) {
        for (int state = 0; state < n; state++) {
          for (int next : matrix[state].columns) {
            link(state, next);
          }
        }
      }
      // Ties go to the last state, so that low states, which models visit most, are left to the
      // end.
      TreeSet<Candidate> queue =
          new TreeSet<>(
              Comparator.comparingLong(Candidate::newLinks).thenComparingInt(c -> -c.state()));
      IntStream.range(0, n).forEach(state -> queue.add(candidate(state)));
      while (count < n && queue.first().newLinks() <= MAX_NEW_LINKS && links <= MAX_LINKS) {
        int state = queue.first().state();
        Set<Integer> neighbours = new HashSet<>(sources.get(state));
        neighbours.addAll(targets.get(state));
        queue.remove(queue.first());
        neighbours.forEach(neighbour -> queue.remove(candidate(neighbour)));
        eliminate(state);
        neighbours.forEach(neighbour -> queue.add(candidate(neighbour)));
      }
    }

    private Candidate candidate(int state) {
      return new Candidate((long) sources.get(state).size() * targets.get(state).size(), state);
    }

    private void link(int from, int to) {
      if (from != to && targets.get(from).add(to)) {
        sources.get(to).add(from);
        links++;
      }
    }

    private void eliminate(int state) {
      for (int source : sources.get(state)) {
        targets.get(source).remove(state);
        eliminatedTargets.get(source).add(state);
        for (int target : targets.get(state)) {
          link(source, target);
        }
      }
      for (int target : targets.get(state)) {
        sources.get(target).remove(state);
      }
      later[state] = targets.get(state).stream().mapToInt(Integer::intValue).sorted().toArray();
      earlier[state] = eliminatedTargets(state).toArray();
      order[count++] = state;
      done.set(state);
    }

    private IntStream eliminatedTargets(int state) {
      return eliminatedTargets.get(state).stream().mapToInt(Integer::intValue);
    }

    void finishAsDense() {
      int n = order.length;
      int[] left = IntStream.range(0, n).map(i -> n - 1 - i).filter(i -> !done.get(i)).toArray();
      if (left.length > ArmData.MAX_FULL_STATES) {
        throw new LimitException(
            "the states are so interlinked that "
                + left.length
                + " of them need full rows, past the limit of "
                + ArmData.MAX_FULL_STATES);
      }
      for (int k = 0; k < left.length; k++) {
        earlier[left[k]] =
            IntStream.concat(eliminatedTargets(left[k]), Arrays.stream(left, 0, k)).toArray();
        later[left[k]] = Arrays.copyOfRange(left, k + 1, left.length);
        order[count++] = left[k];
      }
    }
  }
}

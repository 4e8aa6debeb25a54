package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;

/** The closed classes of a Markov chain, and the long-run mean of any rewards in each. */
final class ClosedClasses {
  /** One state of each class. */
  final BitSet roots = new BitSet();

  /** For each state of a class its root, and -1 for a transient state. */
  private final int[] rootOf;

  /** How often each state of a class is visited in the long run, up to a factor for the class. */
  private final BigInteger[] visits;

  ClosedClasses(IntegerRow[] rows, int[] order, Budget budget) {
    int n = rows.length;
    List<Map<Integer, BigInteger>> into =
        IntStream.range(0, n).<Map<Integer, BigInteger>>mapToObj(state -> new HashMap<>()).toList();
    for (int state = 0; state < n; state++) {
      for (int k = 0; k < rows[state].columns().length; k++) {
        into.get(rows[state].columns()[k]).put(state, rows[state].weights()[k]);
      }
    }
    IntegerRow[] sources = into.stream().map(IntegerRow::of).toArray(IntegerRow[]::new);
    // A start leads to no earlier one. It is in a closed class unless it leads to a later one.
    List<Integer> starts = flood(sources, IntStream.range(0, n).boxed().toList(), new int[n]);
    Collections.reverse(starts);
    List<Integer> closed = flood(sources, starts, new int[n]);
    closed.forEach(roots::set);
    int[] labels = new int[n];
    flood(rows, closed, labels);
    rootOf = labels;

    // The flow out of each other state of a class equals the flow into it.
    IntPredicate balanced = state -> labels[state] >= 0 && labels[state] != state;
    BigInteger[] diagonal =
        Fractions.of(
                n,
                state -> balanced.test(state) ? rows[state].total() : BigInteger.ONE,
                BigInteger.ONE)
            .tops();
    IntStream.range(0, n)
        .filter(balanced.negate())
        .forEach(state -> sources[state] = IntegerRow.EMPTY);
    Fractions shares =
        Fractions.of(
            n, state -> labels[state] == state ? BigInteger.ONE : BigInteger.ZERO, BigInteger.ONE);
    BigInteger[] perWeight =
        IntegerSystem.of(diagonal, BigInteger.ONE, sources, order, budget).solve(shares).tops();
    visits =
        Fractions.of(n, state -> perWeight[state].multiply(rows[state].total()), BigInteger.ONE)
            .tops();
  }

  /**
   * Labels each state with the first start that reaches it, or -1. Returns the starts not reached
   * before.
   */
  private static List<Integer> flood(IntegerRow[] links, List<Integer> starts, int[] labels) {
    Arrays.fill(labels, -1);
    List<Integer> used = new ArrayList<>();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int start : starts) {
      if (labels[start] < 0) {
        used.add(start);
        labels[start] = start;
        waiting.push(start);
      }
      while (!waiting.isEmpty()) {
        for (int next : links[waiting.pop()].columns()) {
          if (labels[next] < 0) {
            labels[next] = start;
            waiting.push(next);
          }
        }
      }
    }
    return used;
  }

  /** The long-run mean of some rewards in each class, by its root. */
  Map<Integer, Rational> means(Fractions rewards) {
    Map<Integer, BigInteger> earned = new HashMap<>();
    Map<Integer, BigInteger> steps = new HashMap<>();
    for (int state = 0; state < rootOf.length; state++) {
      if (rootOf[state] >= 0) {
        earned.merge(rootOf[state], visits[state].multiply(rewards.tops()[state]), BigInteger::add);
        steps.merge(rootOf[state], visits[state], BigInteger::add);
      }
    }
    Map<Integer, Rational> means = new HashMap<>();
    steps.forEach(
        (root, count) ->
            means.put(
                root,
                Rational.of(
                    earned.getOrDefault(root, BigInteger.ZERO), count.multiply(rewards.bottom()))));
    return means;
  }
}

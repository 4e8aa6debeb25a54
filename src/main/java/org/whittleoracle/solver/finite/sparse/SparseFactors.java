package org.whittleoracle.solver.finite.sparse;

import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.Arithmetic;
import org.whittleoracle.solver.finite.arithmetic.Pattern;

/**
 * The triangular factors of one policy's equations, {@code h + g = r + beta P h}, for the gain g
 * and the values h relative to one state, the root.
 *
 * <p>Elimination follows Grassmann, Taksar and Heyman: a pivot is the sum of the chances of leaving
 * a state, not 1 less the chance of staying, so nothing is subtracted. The discount counts as a
 * chance of leaving the chain. Under average reward a pivot is therefore 0 just when its state is
 * the last of a closed class, and that state is the root. With a discount the last state is.
 *
 * @param <V> a vector of the arithmetic
 */
final class SparseFactors<V extends @NonNull Object> {
  private final Arithmetic<V> math;
  private final EliminationOrder order;
  private final int n;
  private final boolean discounted;
  private final V one;
  private final V stopChance;

  /** The chances of moving to earlier states and to later ones, given that a state is left. */
  private final V toEarlier;

  private final V toLater;
  private final V inversePivots;

  /** For each state, the chance of being stopped, or of meeting the root, before a later state. */
  private final V lost;

  /** For each state, the expected steps until one of those happens; 0 for the root. */
  private final V steps;

  private final V cycleSteps;
  private final V row;
  private final BitSet roots = new BitSet();

  SparseFactors(Arithmetic<V> math, EliminationOrder order, Rational beta) {
    this.math = math;
    this.order = order;
    n = order.states.length;
    discounted = beta.isLessThan(Rational.ONE);
    one = math.scalar(Rational.ONE);
    stopChance = math.scalar(beta.complement());
    toEarlier = math.zeros(order.earlier.columns().length);
    toLater = math.zeros(order.later.columns().length);
    inversePivots = math.zeros(n);
    lost = math.zeros(n);
    steps = math.zeros(n);
    cycleSteps = math.zeros(n);
    row = math.zeros(n);
  }

  /**
   * Eliminates again the states whose rows have changed, and those that lead to them.
   *
   * @param rows adds a state's row of the policy's discounted chances to a vector
   * @return false if the policy has more than one closed class, under average reward
   */
  boolean update(BitSet changed, ObjIntConsumer<V> rows) {
    boolean[] stale = new boolean[n];
    changed.stream().forEach(state -> stale[state] = true);
    int[] starts = order.earlier.starts();
    int[] earlier = order.earlier.columns();
    int first = changed.stream().map(state -> order.places[state]).min().orElse(n);
    for (int k = starts[first], end = starts[n], place = first; k < end; k++) {
      if (stale[earlier[k]] && math.sign(toEarlier, k) != 0) {
        while (starts[place + 1] <= k) {
          place++;
        }
        stale[order.states[place]] = true;
      }
    }
    for (int place = first; place < n; place++) {
      if (stale[order.states[place]]) {
        rows.accept(row, order.states[place]);
        eliminate(order.states[place], place);
      }
    }
    return roots.cardinality() == 1;
  }

  private void eliminate(int state, int place) {
    Pattern earlier = order.earlier;
    Pattern later = order.later;
    for (int k = earlier.starts()[place]; k < earlier.starts()[place + 1]; k++) {
      int before = earlier.columns()[k];
      math.move(toEarlier, k, row, before);
      math.clear(row, before);
      if (math.sign(toEarlier, k) != 0) {
        math.addRow(row, later, toLater, n - 1 - order.places[before], toEarlier, k);
      }
    }
    math.clear(row, state);
    math.move(lost, state, stopChance, 0);
    math.addProducts(lost, earlier, toEarlier, place, place + 1, lost);
    math.move(steps, state, one, 0);
    math.addProducts(steps, earlier, toEarlier, place, place + 1, steps);

    math.move(inversePivots, state, lost, state);
    int from = later.starts()[n - 1 - place];
    int to = later.starts()[n - place];
    for (int k = from; k < to; k++) {
      math.move(toLater, k, row, later.columns()[k]);
      math.clear(row, later.columns()[k]);
      math.add(inversePivots, state, toLater, k);
    }
    boolean stuck = math.sign(inversePivots, state) == 0;
    roots.set(state, discounted ? place == n - 1 : stuck);
    if (roots.get(state)) {
      math.move(cycleSteps, state, steps, state);
      math.clear(steps, state);
      math.move(inversePivots, state, one, 0);
      math.move(lost, state, one, 0);
    } else if (!stuck) {
      math.invert(inversePivots, state);
      math.multiply(lost, state, inversePivots, state);
      math.multiply(steps, state, inversePivots, state);
      scale(toEarlier, earlier.starts()[place], earlier.starts()[place + 1], state);
      scale(toLater, from, to, state);
    }
  }

  private void scale(V chances, int from, int to, int state) {
    for (int k = from; k < to; k++) {
      math.multiply(chances, k, inversePivots, state);
    }
  }

  int root() {
    return roots.nextSetBit(0);
  }

  /** Replaces rewards by their relative values, and puts the gain in the entry after them. */
  void solve(V vector) {
    int root = root();
    for (int state = 0; state < n; state++) {
      math.multiply(vector, state, inversePivots, state);
    }
    math.addProducts(vector, order.earlier, toEarlier, 0, order.places[root] + 1, vector);
    // The gain is the reward of a cycle from the root to itself, over the steps of that cycle.
    Rational gain = math.get(vector, root).divide(math.get(cycleSteps, root));
    math.set(vector, n, gain);
    math.clear(vector, root);
    math.addProducts(vector, order.earlier, toEarlier, order.places[root] + 1, n, vector);
    math.addVector(vector, steps, math.scalar(math.get(vector, n).negate()), 0);
    math.addProducts(vector, order.later, toLater, 0, n, vector);
  }
}

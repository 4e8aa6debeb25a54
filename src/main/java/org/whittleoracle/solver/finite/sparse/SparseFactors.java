package org.whittleoracle.solver.finite.sparse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.Arithmetic;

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

  /** For each state, the chances of moving to the states before it, and to those after it. */
  private final List<V> toEarlier = new ArrayList<>();

  private final List<V> toLater = new ArrayList<>();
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
    for (int state = 0; state < n; state++) {
      toEarlier.add(math.zeros(order.earlier[state].length));
      toLater.add(math.zeros(order.later[state].length));
    }
    inversePivots = math.zeros(n);
    lost = math.zeros(n);
    steps = math.zeros(n);

    cycleSteps = math.zeros(n);
    row = math.zeros(n);
  }

  /** Gives the row of the policy's discounted transition matrix for a state. */
  interface Rows<V> {
    /** Adds that row to a vector. */
    void addTo(V target, int state);
  }

  /**
   * Eliminates again the states whose rows have changed, and those that depend on them.
   *
   * @return false if the policy has more than one closed class, under average reward
   */
  boolean update(BitSet changed, Rows<V> rows) {
    boolean[] stale = new boolean[n];
    for (int state : order.states) {
      stale[state] = changed.get(state);
      for (int k = 0; k < order.earlier[state].length && !stale[state]; k++) {
        stale[state] = stale[order.earlier[state][k]];
      }
      if (stale[state]) {
        rows.addTo(row, state);
        eliminate(state);
      }
    }
    return roots.cardinality() == 1;
  }

  private void eliminate(int state) {
    int[] earlier = order.earlier[state];
    int[] later = order.later[state];
    V back = toEarlier.get(state);
    V onward = toLater.get(state);
    for (int k = 0; k < earlier.length; k++) {
      math.move(back, k, row, earlier[k]);
      math.clear(row, earlier[k]);
      if (math.sign(back, k) != 0) {
        math.addRow(row, order.later[earlier[k]], toLater.get(earlier[k]), back, k);
      }
    }
    math.clear(row, state);
    math.move(lost, state, stopChance, 0);
    math.addDot(lost, state, earlier, back, lost);
    math.move(steps, state, one, 0);
    math.addDot(steps, state, earlier, back, steps);
    math.move(cycleSteps, state, steps, state);

    math.clear(inversePivots, state);
    for (int k = 0; k < later.length; k++) {
      math.move(onward, k, row, later[k]);
      math.clear(row, later[k]);
      math.add(inversePivots, state, onward, k);
    }

    math.add(inversePivots, state, lost, state);
    boolean stuck = math.sign(inversePivots, state) == 0;
    if (!stuck) {
      math.invert(inversePivots, state);
    }

    roots.set(state, discounted ? state == order.states[n - 1] : stuck);
    math.multiply(lost, state, inversePivots, state);
    if (roots.get(state)) {
      math.clear(inversePivots, state);
      math.move(lost, state, one, 0);
    }
    math.multiply(steps, state, inversePivots, state);
    for (int k = 0; k < later.length; k++) {
      math.multiply(onward, k, inversePivots, state);
    }
  }

  int root() {
    return roots.nextSetBit(0);
  }

  /** Replaces rewards by their relative values, and puts the gain in the entry after them. */
  void solve(V vector) {
    int root = root();
    for (int state : order.states) {
      math.addDot(vector, state, order.earlier[state], toEarlier.get(state), vector);
      if (state == root) {
        math.move(vector, n, vector, root);
      }
      math.multiply(vector, state, inversePivots, state);
    }
    // The gain is the reward of a cycle from the root to itself, over the steps of that cycle.
    math.set(vector, n, math.get(vector, n).divide(math.get(cycleSteps, root)));
    V negatedGain = math.zeros(1);
    math.subtract(negatedGain, 0, vector, n);
    math.addVector(vector, steps, negatedGain, 0);
    for (int k = n - 1; k >= 0; k--) {
      int state = order.states[k];
      math.addDot(vector, state, order.later[state], toLater.get(state), vector);
    }
  }
}

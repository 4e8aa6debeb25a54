package org.whittleoracle.solver.finite.sparse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.Arithmetic;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Checkpoint;

/**
 * The equations of a policy that changes one state at a time, in any arithmetic.
 *
 * <p>A solution is a vector of the relative value of each state, followed by the gain. With a
 * discount, a state's value is its relative value plus the gain over 1 - beta. After a change the
 * factors are brought up to date if that is cheap, as it is for a sparse arm. Otherwise the change
 * is kept as a Sherman-Morrison correction to every later solution.
 *
 * @param <V> a vector of the arithmetic
 */
public final class PolicyEquations<V extends @NonNull Object> {
  final Arithmetic<V> math;
  final Rational beta;

  /** The states in which the policy rests. */
  final boolean[] resting;

  private final EliminationOrder order;
  private final int n;
  private final V one;
  private final Transitions<V> transitions;
  private final List<V> rewards;
  private final SparseFactors<V> factors;

  /** The states whose actions have changed since the factors were last brought up to date. */
  private final BitSet changed = new BitSet();

  /** A change of action, and what it adds to a solution for each unit of that action's lead. */
  private record Correction<V>(int state, int action, V response) {}

  private final List<Correction<V>> corrections = new ArrayList<>();
  private double correctionWork;

  /** Whether there are factors, which needs a unichain policy under average reward. */
  private boolean solvable;

  /** How many rounds of policy iteration there have been. */
  int rounds;

  /** Values of a policy at a subsidy, and their check. */
  record Point<V extends @NonNull Object>(V solution, Checkpoint<V> check) {}

  /** Starts with the policy that always plays. Call {@link #moveTo} before the first solution. */
  public PolicyEquations(Arithmetic<V> math, ArmData arm, EliminationOrder order, Rational beta) {
    this.math = math;
    this.order = order;
    this.beta = beta;
    n = arm.states();
    resting = new boolean[n];
    one = math.scalar(Rational.ONE);
    transitions = new Transitions<>(math, arm, beta);
    rewards = List.of(math.rewards(arm, ArmData.REST), math.rewards(arm, ArmData.PLAY));
    factors = new SparseFactors<>(math, order, beta);
    changed.set(0, n);
  }

  private int action(int state) {
    return resting[state] ? ArmData.REST : ArmData.PLAY;
  }

  private void flip(int state) {
    resting[state] = !resting[state];
    changed.set(state);
  }

  /** Brings the factors up to date; false if the policy is multichain under average reward. */
  boolean factor() {
    solvable =
        factors.update(
            changed, (target, state) -> transitions.addRow(target, action(state), state));
    changed.clear();
    corrections.clear();
    correctionWork = 0;
    return solvable;
  }

  boolean hasCorrections() {
    return !corrections.isEmpty();
  }

  /** Changes the action of a state, unless that makes the policy multichain; tells if it did. */
  boolean change(int state) {
    flip(state);
    correctionWork += 2.0 * corrections.size() * (n + 2 * transitions.longestRow);
    if (order.factorWork > 2 * order.solveWork + correctionWork && correct(state) || factor()) {
      return true;
    }
    flip(state);
    factor();
    return false;
  }

  /** Moves to any policy; false if it is multichain under average reward. */
  boolean moveTo(boolean[] policy) {
    int[] states = IntStream.range(0, n).filter(i -> policy[i] != resting[i]).toArray();
    boolean corrected =
        solvable && 2 * states.length * order.solveWork + correctionWork < order.factorWork;
    for (int state : states) {
      flip(state);
      correctionWork += order.solveWork;
      corrected = corrected && correct(state);
    }
    return corrected || factor();
  }

  /** Records a correction, unless its pivot is so small that half the digits would be lost. */
  private boolean correct(int state) {
    V response = solveForOneReward(state);
    Rational pivot = math.get(transitions.lead(action(state), state, response), 0).complement();
    if (pivot.signum() <= 0 || pivot.pow(2).isLessThan(math.rounding(1, Rational.ONE))) {
      return false;
    }
    V scaled = math.zeros(n + 1);
    math.addVector(scaled, response, math.scalar(pivot.reciprocal()), 0);
    corrections.add(new Correction<>(state, action(state), scaled));
    return true;
  }

  private V solved(V vector) {
    factors.solve(vector);
    for (Correction<V> correction : corrections) {
      math.addVector(
          vector,
          correction.response(),
          transitions.lead(correction.action(), correction.state(), vector),
          0);
    }
    return vector;
  }

  private V solveForOneReward(int state) {
    V vector = math.zeros(n + 1);
    math.move(vector, state, one, 0);
    return solved(vector);
  }

  /**
   * Moves to a policy that no change is certain to improve at a subsidy, by Howard's iteration.
   * Returns null if there are too few digits or rounds, or a policy on the way is multichain.
   */
  @Nullable Point<V> optimalAt(Rational subsidy, double mostRounds) {
    for (int round = 0; round < mostRounds; round++) {
      rounds++;
      Rational horizon = horizon();
      if (horizon == null) {
        break;
      }
      Point<V> point = solveAt(subsidy);
      BitSet worse = point.check().mistakes(resting, point.check().error(horizon));
      boolean[] better = resting.clone();
      worse.stream().forEach(state -> better[state] = !better[state]);
      if (worse.isEmpty()) {
        return point;
      } else if (!moveTo(better)) {
        break;
      }
    }
    return null;
  }

  /** Solves afresh at a subsidy. */
  Point<V> solveAt(Rational subsidy) {
    V paid = math.scalar(subsidy);
    V vector = math.zeros(n + 1);
    for (int state = 0; state < n; state++) {
      math.move(vector, state, rewards.get(action(state)), state);
      if (resting[state]) {
        math.add(vector, state, paid, 0);
      }
    }
    return check(solved(vector), subsidy);
  }

  /** Approximates the discounted values of a policy; nothing if there are too few digits. */
  public List<Rational> values(boolean[] policy, Rational subsidy) {
    if (!moveTo(policy)) {
      return List.of();
    }
    V solution = solveAt(subsidy).solution();
    Rational level = math.get(solution, n).divide(beta.complement());
    return IntStream.range(0, n).mapToObj(state -> math.get(solution, state).add(level)).toList();
  }

  /** Returns how much the solution grows for each unit of subsidy. */
  V solveForSlope() {
    V vector = math.zeros(n + 1);
    for (int state = 0; state < n; state++) {
      if (resting[state]) {
        math.move(vector, state, one, 0);
      }
    }
    return solved(vector);
  }

  /** Returns how much each state's advantage of playing falls for each unit of subsidy. */
  V declines(V slope) {
    V declines = math.zeros(n);
    V ahead = transitions.ahead(slope);
    for (int state = 0; state < n; state++) {
      math.move(declines, state, one, 0);
      math.add(declines, state, ahead, transitions.place(ArmData.REST, state));
      math.subtract(declines, state, ahead, transitions.place(ArmData.PLAY, state));
    }
    return declines;
  }

  /** Puts any approximate solution into the Bellman equation of the arm as given. */
  Point<V> check(V solution, Rational subsidy) {
    V paid = math.scalar(subsidy);
    V rest = math.copy(rewards.get(ArmData.REST));
    V advantages = math.copy(rewards.get(ArmData.PLAY));
    V surpluses = math.zeros(n);
    V ahead = transitions.ahead(solution);
    for (int state = 0; state < n; state++) {
      math.add(rest, state, paid, 0);
      math.add(rest, state, ahead, transitions.place(ArmData.REST, state));
      math.add(advantages, state, ahead, transitions.place(ArmData.PLAY, state));
      math.move(surpluses, state, resting[state] ? rest : advantages, state);
      math.subtract(surpluses, state, solution, state);
      math.subtract(surpluses, state, solution, n);
      math.subtract(advantages, state, rest, state);
    }
    return new Point<>(
        solution,
        new Checkpoint<>(
            math, subsidy, advantages, math.largest(surpluses, n), rounding(solution, subsidy)));
  }

  /** Bounds the rounding in a surplus that is near 0, whose reward is then no larger than this. */
  Rational rounding(V solution, Rational subsidy) {
    Rational size = math.largest(solution, n + 1).multiply(3).add(subsidy.abs());
    return math.rounding(transitions.longestRow + Checkpoint.OTHER_ROUNDINGS, size);
  }

  /**
   * Returns a certified horizon H, as {@link Checkpoint#error} defines it, or null if none is
   * found.
   *
   * <p>With a discount H is 1 / (1 - beta). Without one it is twice a bound on the expected steps
   * to the root. That bound comes from the values of a reward paid at the root alone: until the
   * root is reached they rise by about the gain at each step, and they cannot rise past their
   * range.
   */
  @Nullable Rational horizon() {
    if (beta.isLessThan(Rational.ONE)) {
      return beta.complement().reciprocal();
    }
    int root = factors.root();
    V visits = solveForOneReward(root);
    V ahead = transitions.ahead(visits);
    V surpluses = math.zeros(n);
    for (int state = 0; state < n; state++) {
      math.move(surpluses, state, ahead, transitions.place(action(state), state));
      math.subtract(surpluses, state, visits, state);
      math.subtract(surpluses, state, visits, n);
    }
    math.clear(surpluses, root);
    Rational error = math.largest(surpluses, n).multiply(2).add(rounding(visits, Rational.ZERO));
    Rational rise = math.get(visits, n).subtract(error);
    if (rise.signum() <= 0) {
      // The root of old factors may have become transient since.
      return hasCorrections() && factor() ? horizon() : null;
    }
    Rational steps = math.largest(visits, n).multiply(2).divide(rise);
    return Rational.of(steps.numerator().divide(steps.denominator()).add(BigInteger.ONE))
        .multiply(2);
  }
}

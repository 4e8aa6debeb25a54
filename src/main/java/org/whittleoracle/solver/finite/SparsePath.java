package org.whittleoracle.solver.finite;

import java.util.BitSet;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.PathOutcome.Stopped;

/**
 * Follows the optimal policy as the subsidy grows, in any arithmetic, using the sparsity of the
 * arm. The next state to change is the one whose advantage reaches 0 first. Each step is shown to
 * an {@link IndexCertificate}, so a wrong step costs width and never truth.
 *
 * @param <V> a vector of the arithmetic
 */
final class SparsePath<V extends @NonNull Object> {
  /**
   * An indexable arm needs one change a state, and ties a few more. Beyond this, noise is ruling.
   */
  static final int MAX_CHANGES_PER_STATE = 8;

  /**
   * Values carried from a subsidy this many times larger have lost digits, and are found afresh.
   */
  private static final int MAX_SHRINKING = 16;

  /** A residual this many times its rounding is blamed on the corrections to old factors. */
  private static final int MAX_DRIFT = 64;

  /** Factoring again for accuracy may be slow, so past this count more precision must serve. */
  private static final int MAX_REPAIRS = 8;

  private final PolicyEquations<V> equations;
  private final IndexCertificate certificate;
  private final Arithmetic<V> math;
  private final int n;
  private final @Nullable Rational maxDelay;
  private int repairs;

  /** Values of the current policy at a subsidy, and their check. */
  private record Point<V extends @NonNull Object>(V solution, Checkpoint<V> check) {}

  /**
   * How the values and advantages move with the subsidy, and the least decline that is not noise.
   */
  private record Direction<V>(V slope, V declines, V flat) {}

  /** The state that changes next, the point at which it does, and the direction that led there. */
  private record Step<V extends @NonNull Object>(
      int state, Point<V> point, Direction<V> direction) {}

  /**
   * Prepares a path.
   *
   * @param maxDelay gives up at a policy with a slower time scale than this, unless it is null
   */
  SparsePath(
      PolicyEquations<V> equations, IndexCertificate certificate, @Nullable Rational maxDelay) {
    this.maxDelay = maxDelay;
    this.equations = equations;
    this.certificate = certificate;
    math = equations.math;
    n = equations.resting.length;
  }

  PathOutcome follow() {
    try {
      return equations.factor() ? followFromAlwaysPlaying() : Stopped.multichain();
    } catch (UndecidedException overflow) {
      return Stopped.tooFewDigits();
    }
  }

  private PathOutcome followFromAlwaysPlaying() {
    Point<V> point = null;
    int playing = n;
    for (int changes = 0; changes < MAX_CHANGES_PER_STATE * n; changes++) {
      if (maxDelay != null && maxDelay.isLessThan(equations.longestDelay())) {
        return Stopped.tooSlow();
      }
      Rational horizon = equations.horizon();
      if (playing == 0) {
        return certificate.finish(horizon);
      }
      if (horizon == null) {
        return Stopped.tooFewDigits();
      }
      Step<V> step = accurateStep(point, horizon);
      if (step == null) {
        return point == null
            ? Stopped.tooFewDigits()
            : certificate.stalled("no subsidy seems to make the remaining states rest");
      }
      point = step.point();
      PathOutcome outcome = certificate.reach(point.check(), horizon);
      if (outcome != null) {
        return outcome;
      }
      int state = changeOneOfTheTied(step, horizon);
      if (state < 0) {
        return Stopped.multichain();
      }
      certificate.change(state);
      playing += equations.resting[state] ? -1 : 1;
    }
    return Stopped.tooFewDigits();
  }

  /** Takes the next step from the last point, or from fresh values if that has lost digits. */
  private @Nullable Step<V> accurateStep(@Nullable Point<V> last, Rational horizon) {
    Direction<V> direction = direction();
    Rational floor = last == null ? null : last.check().subsidy();
    if (last != null) {
      Step<V> step = step(last, direction, floor);
      if (step == null) {
        return null;
      }
      Checkpoint<V> reached = step.point().check();
      if (certificate.isNegligible(reached.error(horizon))
          || reached.residual().isLessThan(reached.rounding())
              && last.check().rounding().isLessThan(reached.rounding().multiply(MAX_SHRINKING))) {
        return step;
      }
    }
    Step<V> step = step(freshPoint(), direction, floor);
    if (step != null && equations.hasCorrections() && repairs < MAX_REPAIRS) {
      Checkpoint<V> reached = step.point().check();
      if (reached.rounding().multiply(MAX_DRIFT).isLessThan(reached.residual())) {
        repairs++;
        return equations.factor() ? step(freshPoint(), direction(), floor) : null;
      }
    }
    return step;
  }

  private Point<V> freshPoint() {
    V solution = equations.solveAt(Rational.ZERO);
    return new Point<>(solution, equations.check(solution, Rational.ZERO));
  }

  private Direction<V> direction() {
    V slope = equations.solveForSlope();
    Rational flat = equations.rounding(slope, Rational.ONE);
    return new Direction<>(slope, equations.declines(slope), math.scalar(flat));
  }

  /** Moves to the next crossing, but not below a floor. Returns null if no lead is shrinking. */
  private @Nullable Step<V> step(Point<V> from, Direction<V> direction, @Nullable Rational floor) {
    int state = firstToChange(from, direction, new BitSet());
    if (state < 0) {
      return null;
    }
    Rational distance = from.check().advantage(state).divide(math.get(direction.declines(), state));
    Rational crossing = math.get(math.scalar(from.check().subsidy().add(distance)), 0);
    Rational subsidy = floor == null ? crossing : crossing.max(floor);
    V solution = math.copy(from.solution());
    V moved = math.scalar(subsidy.subtract(from.check().subsidy()));
    math.addVector(solution, direction.slope(), moved, 0);
    return new Step<>(state, new Point<>(solution, equations.check(solution, subsidy)), direction);
  }

  private int firstToChange(Point<V> from, Direction<V> direction, BitSet excluded) {
    V advantages = from.check().advantages();
    V declines = direction.declines();
    int first = -1;
    for (int state = 0; state < n; state++) {
      if (math.signBeyond(declines, state, direction.flat()) == (equations.resting[state] ? -1 : 1)
          && (first < 0 || math.isRatioLess(advantages, declines, state, first))
          && !excluded.get(state)) {
        first = state;
      }
    }
    return first;
  }

  /**
   * Changes the step's state, or if that would make the policy multichain, another that ties with
   * it. Returns the state, or -1 if there is none.
   */
  private int changeOneOfTheTied(Step<V> step, Rational horizon) {
    BitSet refused = new BitSet();
    int state = step.state();
    while (!equations.change(state)) {
      refused.set(state);
      state = firstToChange(step.point(), step.direction(), refused);
      Checkpoint<V> check = step.point().check();
      if (state < 0 || check.error(horizon).isLessThan(check.advantage(state).abs())) {
        return -1;
      }
    }
    return state;
  }
}

package org.whittleoracle.solver.finite.sparse;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.arithmetic.Arithmetic;
import org.whittleoracle.solver.finite.bounds.Checkpoint;
import org.whittleoracle.solver.finite.bounds.IndexCertificate;
import org.whittleoracle.solver.finite.bounds.Subsidy;
import org.whittleoracle.solver.finite.sparse.PolicyEquations.Point;

/**
 * Follows the optimal policy as the subsidy grows, in any arithmetic, using the sparsity of the
 * arm. The next state to change is the one whose advantage reaches 0 first. Each step is shown to
 * an {@link IndexCertificate}, so a wrong step costs width and never truth.
 *
 * @param <V> a vector of the arithmetic
 */
public final class SparsePath<V extends @NonNull Object> {
  /**
   * An indexable arm needs one change a state, and ties a few more. Beyond this, noise is ruling.
   */
  public static final int MAX_CHANGES_PER_STATE = 8;

  /**
   * Values carried from a subsidy this many times larger have lost digits, and are found afresh.
   */
  private static final int MAX_SHRINKING = 16;

  /** A residual this many times its rounding is blamed on the corrections to old factors. */
  private static final int MAX_DRIFT = 64;

  /** Factoring again for accuracy may be slow, so past this count more precision must serve. */
  private static final int MAX_REPAIRS = 8;

  /**
   * An advantage this many times the residual, at its own change, would spoil the next policy's
   * bounds.
   */
  private static final int MAX_MISS = 1024;

  private final PolicyEquations<V> equations;
  private final IndexCertificate certificate;
  private final Arithmetic<V> math;
  private final int n;
  private int steps;
  private int repairs;

  /**
   * How the values and advantages move with the subsidy, and the least decline that is not noise.
   */
  private record Direction<V>(V slope, V declines, V flat) {}

  /**
   * The state that changes next or -1 at the end, the point at which it does, and the direction
   * that led there.
   */
  private record Step<V extends @NonNull Object>(
      int state, Point<V> point, Direction<V> direction) {}

  /** Prepares a path through the subsidies that a certificate asks for. */
  public SparsePath(PolicyEquations<V> equations, IndexCertificate certificate) {
    this.equations = equations;
    this.certificate = certificate;
    math = equations.math;
    n = equations.resting.length;
  }

  /**
   * Goes as far as it can from the policy at the certificate's start.
   *
   * @param mayLeap whether to pass over crowds of changes, which leaves them as ties
   * @param mostSteps stops after so many steps
   * @return the count of steps that it took
   */
  public int follow(boolean[] start, boolean mayLeap, double mostSteps) {
    try {
      if (equations.moveTo(start)) {
        followFromHere(mayLeap, Math.min(mostSteps, MAX_CHANGES_PER_STATE * n));
      }
    } catch (UndecidedException overflow) {
      return steps;
    }
    return steps;
  }

  private void followFromHere(boolean mayLeap, double mostSteps) {
    Point<V> point = null;
    for (; steps < mostSteps; steps++) {
      Rational horizon = equations.horizon();
      if (!certificate.accepts(horizon)) {
        return;
      }
      if (point == null && certificate.from().isFinite()) {
        point = equations.solveAt(certificate.from().value());
        if (!certificate.reach(point.check(), horizon)) {
          return;
        }
      }
      if (IntStream.range(0, n).allMatch(state -> equations.resting[state])) {
        certificate.finish(horizon);
        return;
      }
      Step<V> step = accurateStep(point, horizon);
      if (step == null || !certificate.reach(step.point().check(), horizon) || step.state() < 0) {
        return;
      }

      point = step.point();
      int state = changeOneOfTheTied(step, horizon);
      if (state < 0) {
        return;
      }
      certificate.change(state);
      // Where advantages are very steep, the rounding of the subsidy leaves this one far from 0.
      Checkpoint<V> check = point.check();
      if (check.surplusBound().multiply(MAX_MISS).isLessThan(check.advantage(state).abs())) {
        point = equations.solveAt(check.subsidy());
        certificate.renew(point.check());
      }
      Rational target = mayLeap ? certificate.pastCrowd() : null;
      if (target != null) {
        int before = equations.rounds;
        point = equations.optimalAt(target, mostSteps - steps);
        steps += equations.rounds - before;
        if (point == null) {
          return;
        }
        certificate.leap(equations.resting, point.check());
      }
    }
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
      if (certificate.isNegligible(reached, horizon)
          || reached.residual().isLessThan(reached.rounding())
              && last.check().rounding().isLessThan(reached.rounding().multiply(MAX_SHRINKING))) {
        return step;
      }
    }
    Step<V> step = step(equations.solveAt(Rational.ZERO), direction, floor);
    if (step != null && equations.hasCorrections() && repairs < MAX_REPAIRS) {
      Checkpoint<V> reached = step.point().check();
      if (reached.rounding().multiply(MAX_DRIFT).isLessThan(reached.residual())) {
        repairs++;
        return equations.factor()
            ? step(equations.solveAt(Rational.ZERO), direction(), floor)
            : null;
      }
    }
    return step;
  }

  private Direction<V> direction() {
    V slope = equations.solveForSlope();
    Rational flat = equations.rounding(slope, Rational.ONE);
    return new Direction<>(slope, equations.declines(slope), math.scalar(flat));
  }

  /**
   * Moves to the next crossing, but not below a floor, nor past the end of the path. Returns null
   * if there is no end and no lead is shrinking.
   */
  private @Nullable Step<V> step(Point<V> from, Direction<V> direction, @Nullable Rational floor) {
    int state = firstToChange(from, direction, new BitSet());
    Subsidy next = Subsidy.GREATEST;
    if (state >= 0) {
      Rational distance =
          from.check().advantage(state).divide(math.get(direction.declines(), state));
      Rational crossing = math.get(math.scalar(from.check().subsidy().add(distance)), 0);
      next = Subsidy.of(floor == null ? crossing : crossing.max(floor));
    }
    if (!next.isBefore(certificate.to())) {
      next = certificate.to();
      state = -1;
    }
    if (!next.isFinite()) {
      return null;
    }
    Rational subsidy = next.value();
    V solution = math.copy(from.solution());
    V moved = math.scalar(subsidy.subtract(from.check().subsidy()));
    math.addVector(solution, direction.slope(), moved, 0);
    return new Step<>(state, equations.check(solution, subsidy), direction);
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

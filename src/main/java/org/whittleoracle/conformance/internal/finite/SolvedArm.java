package org.whittleoracle.conformance.internal.finite;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;

/** A finite arm with its criterion. It and each misreading of it are solved once, on demand. */
final class SolvedArm {
  /** Stands for the horizon under average reward. */
  private static final double MIXING_STEPS = 100;

  /** Gives the reward that an implementation takes a state of an arm to have under an action. */
  interface Rewards {
    Rational of(FiniteArm arm, int state, boolean played);
  }

  final FiniteArm arm;
  final Criterion criterion;
  private final Map<Object, SolvedArm> misread = new HashMap<>();
  private @Nullable List<Bounds> indices;
  private @Nullable List<Bounds> valuesAtZero;

  SolvedArm(FiniteArm arm, Criterion criterion, @Nullable List<Bounds> indices) {
    this.arm = arm;
    this.criterion = criterion;
    this.indices = indices;
  }

  /** Returns about how many steps count towards a value. */
  static double horizon(Criterion criterion) {
    return criterion.isAverage() ? MIXING_STEPS : 1 / criterion.beta().complement().doubleValue();
  }

  /** Returns the index of a state; NaN if the arm is not known to have any. */
  double index(int state) {
    List<Bounds> known =
        indices == null ? FiniteSolver.withBounds(arm, criterion).indices() : indices;
    indices = known;
    return known.isEmpty() ? Double.NaN : known.get(state).value();
  }

  /** Returns the optimal value of a state with no subsidy; NaN if that is undecided. */
  double valueAtZero(int state) {
    List<Bounds> known = valuesAtZero;
    if (known == null) {
      try {
        known = FiniteSolver.values(arm, criterion, 0).values();
      } catch (UndecidedException open) {
        known = List.of();
      }
      valuesAtZero = known;
    }
    return known.isEmpty() ? Double.NaN : known.get(state).value();
  }

  SolvedArm under(Criterion other) {
    return other.equals(criterion)
        ? this
        : misread.computeIfAbsent(other, absent -> new SolvedArm(arm, other, null));
  }

  /** Returns the arm with other rewards, and perhaps with the moves of its actions swapped. */
  SolvedArm with(boolean movesSwapped, Rewards rewards) {
    return misread.computeIfAbsent(
        List.of(movesSwapped, rewards),
        absent -> {
          List<Rational> rest = byState(state -> rewards.of(arm, state, false));
          List<Rational> play = byState(state -> rewards.of(arm, state, true));
          if (!movesSwapped
              && rest.equals(byState(state -> arm.reward(state, false)))
              && play.equals(byState(state -> arm.reward(state, true)))) {
            return this;
          }
          FiniteArm changed =
              FiniteArm.sparse(
                  byState(state -> arm.chances(state, movesSwapped)),
                  byState(state -> arm.chances(state, !movesSwapped)),
                  rest,
                  play);
          return new SolvedArm(changed, criterion, null);
        });
  }

  private <T> List<T> byState(IntFunction<T> value) {
    return IntStream.range(0, arm.states()).mapToObj(value).toList();
  }
}

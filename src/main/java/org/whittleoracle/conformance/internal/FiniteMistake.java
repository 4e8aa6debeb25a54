package org.whittleoracle.conformance.internal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.whittleoracle.conformance.internal.FiniteJudge.Solved;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;

/** The known mistakes in code for finite arms, with the indices that each would give. */
enum FiniteMistake {
  ACTIONS_SWAPPED(
      "Rest and play are swapped.",
      "Action 0 rests and earns the subsidy, and action 1 plays. If the arms are stored the other way, swap P0 with P1."),
  SIGN_FLIPPED(
      "A sign is flipped: of the index, or of the rewards, as when costs are taken for them.",
      "Rewards are maximised, and the index is the subsidy for resting at which both actions are equally good."),
  MYOPIC(
      "The answer is the myopic gain: what a play adds to this reward or to the next one.",
      "The index counts all later rewards. Find the subsidy at which both actions are equally good."),
  ADVANTAGE_AT_ZERO(
      "The answer is the advantage of playing at subsidy 0, Q(s, 1) - Q(s, 0).",
      "The values change with the subsidy. Find the subsidy at which that advantage is 0."),
  TOTAL_REWARD(
      "The answer is the index over 1 - beta, as a Gittins index is on the scale of a lump sum.",
      "The index is a subsidy for each step: multiply by 1 - beta.");

  final String description;
  final String fix;

  FiniteMistake(String description, String fix) {
    this.description = description;
    this.fix = fix;
  }

  /**
   * Each form of the mistake gives the answers for an arm by state, or none if it has no indices.
   */
  List<Function<Solved, List<Double>>> forms() {
    return switch (this) {
      // Swapping both the moves and the rewards negates every index.
      case ACTIONS_SWAPPED ->
          List.of(
              solved -> scaled(solved, -1),
              solved -> altered(solved, true, false, 1),
              solved -> altered(solved, false, true, 1));
      case SIGN_FLIPPED ->
          List.of(solved -> scaled(solved, -1), solved -> altered(solved, false, false, -1));
      case MYOPIC ->
          List.of(
              solved -> myopic(solved, 0, true),
              solved -> myopic(solved, 1, true),
              solved -> myopic(solved, 1, false),
              solved -> myopic(solved, beta(solved), true),
              solved -> myopic(solved, beta(solved), false));
      case ADVANTAGE_AT_ZERO -> List.of(FiniteMistake::advantageAtZero);
      case TOTAL_REWARD -> List.of(solved -> scaled(solved, 1 / (1 - beta(solved))));
    };
  }

  private static double beta(Solved solved) {
    return solved.criterion().beta().doubleValue();
  }

  private static List<Double> scaled(Solved solved, double factor) {
    return solved.truth().indices().stream().map(index -> factor * index.value()).toList();
  }

  /** The indices of an arm, or none if it is not known to have any. */
  static List<Double> indices(FiniteArm arm, Criterion criterion) {
    return FiniteSolver.withBounds(arm, criterion).indices().stream().map(Bounds::value).toList();
  }

  private static List<Double> altered(
      Solved solved, boolean swapMoves, boolean swapRewards, int sign) {
    FiniteArm arm = solved.arm();
    return indices(
        FiniteArm.sparse(
            byState(arm, state -> arm.chances(state, swapMoves)),
            byState(arm, state -> arm.chances(state, !swapMoves)),
            byState(arm, state -> arm.reward(state, swapRewards).multiply(sign)),
            byState(arm, state -> arm.reward(state, !swapRewards).multiply(sign))),
        solved.criterion());
  }

  private static <T> List<T> byState(FiniteArm arm, IntFunction<T> value) {
    return IntStream.range(0, arm.states()).mapToObj(value).toList();
  }

  private static List<Double> myopic(Solved solved, double weightOfNext, boolean nextIsPlayed) {
    return advantages(
        solved.arm(), weightOfNext, next -> solved.arm().reward(next, nextIsPlayed).doubleValue());
  }

  private static List<Double> advantageAtZero(Solved solved) {
    try {
      List<Bounds> values = FiniteSolver.values(solved.arm(), solved.criterion(), 0).values();
      return advantages(solved.arm(), beta(solved), next -> values.get(next).value());
    } catch (UndecidedException open) {
      return List.of();
    }
  }

  /** What a play gains over a rest in each state, if the next state has some worth. */
  private static List<Double> advantages(
      FiniteArm arm, double weightOfNext, IntToDoubleFunction worth) {
    BiFunction<Integer, Boolean, Double> value =
        (state, played) ->
            arm.reward(state, played).doubleValue()
                + weightOfNext
                    * arm.chances(state, played).entrySet().stream()
                        .mapToDouble(
                            next ->
                                next.getValue().doubleValue() * worth.applyAsDouble(next.getKey()))
                        .sum();
    return byState(arm, state -> value.apply(state, true) - value.apply(state, false));
  }
}

package org.whittleoracle.conformance.internal.finite;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.whittleoracle.conformance.internal.judge.Mistake;
import org.whittleoracle.conformance.internal.judge.Slip;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.FiniteArm;

/** The known mistakes in code for finite arms, with the indices that each would give. */
enum FiniteMistake implements Mistake {
  STATE_REWARDS(
      "The reward is taken to depend on the state alone, but here it depends on the action too, or is not the number of the state.",
      "Read both R0 and R1. If the code is meant only for such arms, check it with --state-rewards, or with --rewards 0,1 if they are fixed."),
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

  private final String description;
  private final String fix;

  FiniteMistake(String description, String fix) {
    this.description = description;
    this.fix = fix;
  }

  @Override
  public String id() {
    return EnumNames.of(this);
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public String fix() {
    return fix;
  }

  /** Returns the forms that this mistake takes. */
  List<Slip<FiniteProblem>> slips() {
    Slip<FiniteProblem> negated = Slip.inResult(this, problem -> index -> -index);
    return switch (this) {
      case STATE_REWARDS ->
          List.of(
              misread(false, (arm, state, played) -> arm.reward(state, false)),
              misread(false, (arm, state, played) -> arm.reward(state, true)),
              misread(false, (arm, state, played) -> Rational.of(state)));
      // Swapping both the moves and the rewards negates every index.
      case ACTIONS_SWAPPED ->
          List.of(
              negated,
              misread(true, FiniteArm::reward),
              misread(false, (arm, state, played) -> arm.reward(state, !played)));
      case SIGN_FLIPPED ->
          List.of(
              negated, misread(false, (arm, state, played) -> arm.reward(state, played).negate()));
      case MYOPIC ->
          List.of(
              myopic(problem -> 0, true),
              myopic(problem -> 1, true),
              myopic(problem -> 1, false),
              myopic(FiniteProblem::beta, true),
              myopic(FiniteProblem::beta, false));
      case ADVANTAGE_AT_ZERO ->
          List.of(
              Slip.inMethod(
                  this, problem -> problem.advantage(problem.beta(), problem.arm()::valueAtZero)));
      case TOTAL_REWARD ->
          List.of(Slip.inResult(this, problem -> index -> index / (1 - problem.beta())));
    };
  }

  private Slip<FiniteProblem> misread(boolean movesSwapped, SolvedArm.Rewards rewards) {
    return Slip.inInput(
        this,
        problem -> new FiniteProblem(problem.arm().with(movesSwapped, rewards), problem.state()));
  }

  private Slip<FiniteProblem> myopic(
      ToDoubleFunction<FiniteProblem> weightOfNext, boolean nextIsPlayed) {
    return Slip.inMethod(
        this,
        problem ->
            problem.advantage(
                weightOfNext.applyAsDouble(problem),
                next -> problem.arm().arm.reward(next, nextIsPlayed).doubleValue()));
  }
}

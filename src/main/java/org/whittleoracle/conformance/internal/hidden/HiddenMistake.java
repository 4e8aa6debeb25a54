package org.whittleoracle.conformance.internal.hidden;

import java.util.List;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.audit.Claim;
import org.whittleoracle.conformance.internal.judge.Mistake;
import org.whittleoracle.conformance.internal.judge.Slip;
import org.whittleoracle.model.internal.EnumNames;

/** The known mistakes, most specific first. The audit's keep its ids and its corrections. */
enum HiddenMistake implements Mistake {
  INDEX_A_AVERAGE,
  INDEX_A_TWO_WAY_AVERAGE,
  INDEX_B_TWO_WAY_DISCOUNTED,
  INDEX_B_TWO_WAY_AVERAGE,
  WAIT_TWO_WAY,
  REWARD_ORDER,
  OSCILLATION_IGNORED(
      "The formulas for p01 + p10 <= 1 are used on an arm that oscillates.",
      "One rest then takes belief 1 past the fixed point. For type A, W = rho1 + d ((1 + beta) (x - beta min(x, g(x))) + beta^2 min(x, g(1)))."),
  NEGATIVE_CORRELATION_IGNORED(
      "The formula for positive correlation is used where p01 + p10 > 1.",
      "There each rest swings the belief across its fixed point, so a wait is 0, 1 or endless, and is 1 wherever the first rest gets past the belief. proofs-notes/revealing.md has one formula for both."),
  BELIEF_FLIPPED(
      "The belief is taken as P(state 1).",
      "The belief is P(state 0): use 1 - belief, or in a file call the column belief1."),
  THRESHOLD_SIDE_ASSUMED(
      "Playing is taken to be best on one side of the threshold, but for these arms it is best on the other.",
      "The higher beliefs play just when rho0 - rho1 > (rest0 - rest1) (1 - beta (1 - play01 - play10)) / (1 - beta (1 - p01 - p10))."),
  AVERAGE_FOR_DISCOUNT(
      "The answer is the average-reward index, though beta is below 1.",
      "Use the discount; or, if the code is meant for average reward, check it with --average."),
  TYPE_B_P_TRAP(
      "The rates of a type B arm are the wrong way round.",
      "For a base type B arm p is the 1-to-0 rate (p01 = 0, p10 = p); in the two-way model it is the"
          + " 0-to-1 rate."),
  K_OFF_BY_ONE(
      "The wait K is off by one.",
      "K is the fewest rests that take the belief after a play strictly past the belief asked about. For type A it is the least k with g^k(1) < belief, counting from g^0(1) = 1, so it is at least 1."),
  MYOPIC(
      "The answer is the myopic reward, belief rho0 + (1 - belief) rho1, less any reward of a rest.",
      "The index also counts how a play or a rest changes later rewards; the two agree only for beta 0,"
          + " or at some beliefs, such as those of type A below the fixed point."),
  SIGN_FLIPPED(
      "A sign is flipped: of the whole index, or of rho0 - rho1.",
      "The index is a subsidy for resting, rho1 + (rho0 - rho1) (...), and falls as the reward falls.");

  private final String description;
  private final String fix;

  HiddenMistake() {
    this("", "");
  }

  HiddenMistake(String description, String fix) {
    this.description = description;
    this.fix = fix;
  }

  @Override
  public String id() {
    return EnumNames.of(this);
  }

  /** Returns the forms that this mistake takes. */
  List<Slip<HiddenProblem>> slips() {
    return switch (this) {
      case BELIEF_FLIPPED -> List.of(Slip.inInput(this, HiddenProblem::withBeliefFlipped));
      case AVERAGE_FOR_DISCOUNT -> List.of(Slip.inInput(this, HiddenProblem::underAverageReward));
      case TYPE_B_P_TRAP -> List.of(Slip.inInput(this, HiddenProblem::withRatesSwapped));
      case SIGN_FLIPPED ->
          List.of(
              Slip.inResult(this, problem -> index -> -index),
              Slip.inResult(this, problem -> problem::withSlopeFlipped));
      default -> List.of(Slip.inMethod(this, problem -> problem.answers(this)));
    };
  }

  @Override
  public String description() {
    return description.isEmpty()
        ? "As the paper has it ("
            + Audit.claim(id()).where()
            + "): "
            + Claim.plain(Audit.claim(id()).statement())
        : description;
  }

  @Override
  public String fix() {
    return fix.isEmpty() ? Claim.plain(Audit.claim(id()).correction()) : fix;
  }
}

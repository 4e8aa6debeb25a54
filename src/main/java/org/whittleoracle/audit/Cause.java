package org.whittleoracle.audit;

import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.Pure;
import org.whittleoracle.model.internal.EnumNames;

/** The root of one or more refuted claims. Headlines count these, so that no slip counts twice. */
public enum Cause {
  K_FOR_K_PLUS_1(
      Severity.ERROR,
      "type A index, average reward",
      "`rho1 + d g^K(1) + K d (x - g(x))`",
      "`rho1 + d g^K(1) + (K + 1) d (x - g(x))`"),
  TWO_WAY_B_INDEX(
      Severity.ERROR,
      "two-way type B index; `beta = 1` for average reward",
      "`rho1 + (1 - beta) d x`",
      "`rho1 + d (x - beta min(x, g(x)))`"),
  TWO_WAY_WAIT(
      Severity.ERROR,
      "two-way wait `K`",
      "`floor(log(t) / log(g(x))) + 1`",
      "`floor(log((t - x*) / (x - x*)) / log(1 - p - q)) + 1`"),
  NO_REST_BELOW_THRESHOLD(
      Severity.ERROR,
      "type A rest value",
      "rest `K(x, t)` times, then play",
      "rest `max(K(x, t), 1)` times, then play"),
  TWO_WAY_B_REST_CASES(
      Severity.ERROR,
      "two-way type B rest value, `t > x*`",
      "three cases, by `x` against `t`",
      "rest `max(K(x, t), 1)` times, then play for ever"),
  LEARNING_SETTING(Severity.ERROR),
  BETA_FOR_BETA_SQUARED(
      Severity.MISPRINT,
      "type B rest value, last term",
      "`beta rho1 / (1 - beta)`",
      "`beta^2 rho1 / (1 - beta)`"),
  TWO_WAY_B_REST_CONDITION(
      Severity.MISPRINT,
      "two-way type B rest value, `t < x*`",
      "plays after one rest if `x < t`",
      "plays after one rest if `g(x) < t`"),
  Q_FOR_P(Severity.MISPRINT, "type A lowest subsidy", "`rho0 + beta q d`", "`rho0 + beta p d`"),
  DRAW_FOR_VARIABLE(
      Severity.MISPRINT,
      "likelihood in the Bayes update",
      "that of the last draw",
      "that of each candidate"),
  STRICT_FOR_WEAK(Severity.MISPRINT),
  CLOSED_BRACKET(Severity.MISPRINT),
  B_FOR_A(Severity.MISPRINT),
  ANNOUNCED_SIZES(Severity.MISPRINT),
  UNSTATED_REWARD_ORDER(
      Severity.OMISSION,
      "every index and value",
      "any `rho0` and `rho1`",
      "if `rho0 > rho1`, rename the states first"),
  STEPS_SINCE_A_PLAY(
      Severity.OMISSION,
      "`k` in the likelihood",
      "steps since the last play",
      "idle steps since then: 0 for a repeat");

  private final Severity severity;
  private final @Nullable Fix fix;

  /**
   * What someone who implements the paper has to change.
   *
   * @param formula which formula it is
   * @param printed what the paper has
   * @param corrected what to use
   */
  public record Fix(String formula, String printed, String corrected) {}

  Cause(Severity severity) {
    this.severity = severity;
    this.fix = null;
  }

  Cause(Severity severity, String formula, String printed, String corrected) {
    this.severity = severity;
    this.fix = new Fix(formula, printed, corrected);
  }

  /** Returns how much it weighs. */
  @Pure
  public Severity severity() {
    return severity;
  }

  /** Returns the change to a formula; empty if no implementation is affected. */
  public Optional<Fix> fix() {
    return Optional.ofNullable(fix);
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}

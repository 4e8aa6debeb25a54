package org.whittleoracle.verification;

import java.util.Optional;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;

/**
 * One case with its answer, for other implementations to test against.
 *
 * @param id a stable name
 * @param group the kind of case
 * @param quantity what is asked: index, play, rest, threshold or wait
 * @param type the family of the arm
 * @param at the arm, the criterion and the belief
 * @param argument the subsidy, or for a wait the threshold; none for an index
 * @param expected the answer, exact or within 2^-200; none for a wait that never ends
 * @param exact whether the answer is exact, and short enough to print as a fraction
 * @param tolerance an absolute error that a sound implementation in doubles stays within
 * @param confirmed whether an independent method has bounded the answer within 1e-7
 */
public record TestVector(
    String id,
    Group group,
    Quantity quantity,
    String type,
    HiddenCase at,
    Optional<Rational> argument,
    Optional<Rational> expected,
    boolean exact,
    double tolerance,
    boolean confirmed) {
  /** The kinds of case. A program that reads one group never meets the cases of another. */
  public enum Group {
    /** Arms at everyday numbers, with p01 + p10 at most 1. */
    STANDARD,
    /** Cases that strain doubles. */
    HARD,
    /** Arms with p01 + p10 above 1. */
    OSCILLATING
  }
}

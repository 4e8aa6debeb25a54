package org.whittleoracle.conformance.internal;

import java.util.List;
import java.util.Optional;
import org.whittleoracle.model.Case;
import org.whittleoracle.number.Rational;

/**
 * One case with its answer, for other implementations to test against.
 *
 * @param id a stable name
 * @param group {@code standard}, {@code hard} for cases that strain doubles, or {@code oscillating}
 * @param quantity what is asked: index, play, rest, threshold or wait
 * @param at the arm, the criterion and the belief
 * @param argument the subsidy, or for a wait the threshold; none for an index
 * @param expected the answer, exact or within 2^-200; none for a wait that never ends
 * @param exact whether the answer is exact, and short enough to print as a fraction
 * @param tolerance an absolute error that a sound implementation in doubles stays within
 * @param catches the known mistakes that give another answer here
 * @param confirmed whether an independent method has bounded the answer within 1e-7
 */
public record TestVector(
    String id,
    String group,
    String quantity,
    Case at,
    Optional<Rational> argument,
    Optional<Rational> expected,
    boolean exact,
    double tolerance,
    List<String> catches,
    boolean confirmed) {}

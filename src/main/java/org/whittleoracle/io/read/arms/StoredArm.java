package org.whittleoracle.io.read.arms;

import java.util.List;
import java.util.Optional;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.FiniteArm;

/**
 * A finite arm as a file gives it.
 *
 * @param arm the arm, with each row scaled to sum to 1
 * @param rested whether the file says nothing of resting, so that it changes and earns nothing
 * @param rowSumError the furthest that any row was from summing to 1
 * @param singlePrecision whether the entries were rounded to single precision, as their type or
 *     their sums show
 * @param names the names of the states, or nothing
 * @param beta the discount, if the file has one
 */
public record StoredArm(
    FiniteArm arm,
    boolean rested,
    double rowSumError,
    boolean singlePrecision,
    List<String> names,
    Optional<Rational> beta) {}

package org.whittleoracle.solver.finite.search;

import java.util.Optional;
import org.whittleoracle.solver.finite.bounds.Crossings;

/**
 * What a search found. An arm with neither a witness nor a reason is indexable, up to the doubts of
 * its crossings.
 *
 * @param crossings all that is known of where the states change
 * @param witness shows that the arm is not indexable
 * @param undecided what stood in the way of a verdict, and what to try
 */
public record Finding(
    Crossings crossings, Optional<Crossings.Witness> witness, Optional<String> undecided) {}

package org.whittleoracle.playlist.ranking;

import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Criterion;

/**
 * The index of one arm as it rests from a belief. It tends to a limit, and its deviation from that
 * limit is held by its logarithm, since it soon becomes too small for a double.
 */
sealed interface IndexCourse permits MonotoneCourse, OscillatingCourse {
  static IndexCourse of(ExactCourse exact, Criterion criterion) {
    WhittleIndex index = WhittleIndex.of(exact.arm, criterion);
    return exact.arm.oscillates()
        ? new OscillatingCourse(exact, index)
        : new MonotoneCourse(exact, index);
  }

  /** The index after some rests, in doubles. */
  double at(long rests);

  /** The index after some rests, less its limit. */
  SignedLog deviation(long rests);

  /**
   * A number of rests such that the index there and the index now bound all those of the next
   * {@code more} steps.
   */
  long furthestWithin(long rests, long more);
}

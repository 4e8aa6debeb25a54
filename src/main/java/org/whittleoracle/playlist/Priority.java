package org.whittleoracle.playlist;

import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.ranking.RestingIndex;

/**
 * The Whittle index of one arm as it rests from a belief, compared without false ties.
 *
 * <p>The index of a long-rested arm is nearer to its limit than doubles resolve. So indices that
 * doubles leave close are compared as an exact limit plus a deviation held by its logarithm, and
 * failing that as fractions. With beta 0 the index is the chance of a like.
 */
public final class Priority {
  private final RestingIndex index;

  private Priority(RestingIndex index) {
    this.index = index;
  }

  /**
   * Prepares any arm that a play resets.
   *
   * @param start the belief from which the rests are counted
   * @throws LimitException for a rate or {@code 1 - beta} that is positive but below 1e-290
   */
  public static Priority of(Arm arm, Belief start, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("start", start);
    Require.present("criterion", criterion);
    return new Priority(new RestingIndex(arm, start, criterion));
  }

  /**
   * Returns the index after some rests, within 2e-12.
   *
   * @param rests not negative
   */
  public double at(long rests) {
    return index.at(Require.count("rests", rests));
  }

  /**
   * Returns the exact sign of this index after some rests, less another after its own. Both must be
   * for the same criterion.
   *
   * @return 1 if this index is the higher, -1 if the other is, and 0 only if they are equal
   * @throws UndecidedException if they agree to eleven digits in their deviations too, and are too
   *     large to compare as fractions
   */
  public int compare(long rests, Priority other, long otherRests) {
    Criterion theirs = Require.present("other", other).index.criterion();
    if (!index.criterion().equals(theirs)) {
      throw new InputException(
          "other: must have the same criterion, got beta " + theirs.beta().toPlainString());
    }
    return index.compare(
        Require.count("rests", rests), other.index, Require.count("otherRests", otherRests));
  }
}

package org.whittleoracle.playlist.internal;

import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;

/** The rule that some other plays must come before an item returns. */
public final class MinGap {
  private MinGap() {}

  /**
   * Returns the steps for which an item must rest after a play. Items played in the same step as it
   * do not count as coming between.
   *
   * @param gap the other plays that must come between
   * @param plays the plays of one step
   * @param items the size of the catalogue
   * @throws InputException if there are too few items to keep the rule
   */
  public static int rests(int gap, int plays, int items) {
    long rests = (Require.count("min-gap", gap) + plays - 1) / plays;
    if ((rests + 1) * plays > items) {
      throw new InputException(
          "min-gap: a gap of "
              + gap
              + (plays > 1 ? ", with " + plays + " plays a step," : "")
              + " needs at least "
              + (rests + 1) * plays
              + " items, but there are "
              + items);
    }
    return (int) rests;
  }
}

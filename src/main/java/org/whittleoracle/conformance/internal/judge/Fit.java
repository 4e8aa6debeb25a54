package org.whittleoracle.conformance.internal.judge;

/**
 * How the answer of code with some slips compares with one that was given.
 *
 * @param applies whether the slips make a difference here
 * @param matches whether they give this wrong answer
 * @param close whether they give it within the tolerance, with nothing allowed for a loose search
 * @param sharp whether they give it so nearly that it is no chance
 * @param telling whether they do better than a repeated input, a repeated answer or lost digits
 * @param clear whether, besides, they are far from the truth
 */
record Fit(
    boolean applies,
    boolean matches,
    boolean close,
    boolean sharp,
    boolean telling,
    boolean clear) {
  private static final Fit IDLE = new Fit(false, false, false, false, false, false);
  private static final Fit MISSES = new Fit(true, false, false, false, false, false);

  /** At a coarser tolerance than this, a match can happen by chance. */
  private static final double SHARP_TOLERANCE = 1e-4;

  /** A match this near, as a share of the mistake, does not happen by chance. */
  private static final double SHARP_SHARE = 1e-3;

  /** A search with a mistake may converge loosely too, and miss by this share of the mistake. */
  private static final double LOOSENESS = 0.03;

  /** The error of a program's own doubles, and of the predictions'. */
  private static final double SLACK = 1e-10;

  /** A match is evidence only if the mistake misses the truth by this many tolerances. */
  private static final double CLEARLY = 2;

  /** Returns the best fit of any of the answers that the code might give. */
  static Fit of(Sample<?> row, double[] predictions, boolean searched) {
    Fit best = IDLE;
    for (double predicted : predictions) {
      Fit fit = of(row, predicted, searched);
      best = fit.strength() > best.strength() ? fit : best;
    }
    return best;
  }

  private static Fit of(Sample<?> row, double predicted, boolean searched) {
    double truth = row.attempt.truth().value();
    double tolerance = row.attempt.tolerance();
    double gap = Math.abs(predicted - truth);
    double apart = Math.abs(predicted - row.answer());
    boolean close = apart <= tolerance + SLACK * Math.max(1, Math.abs(truth));
    if (!row.isWrong
        || !(apart < gap)
        || !close && !(searched && apart <= tolerance + LOOSENESS * gap)) {
      return gap > tolerance && !(searched && Double.isInfinite(gap)) ? MISSES : IDLE;
    }
    boolean telling = !row.isCancelled() && (!row.isTrivial || apart <= SLACK);
    return new Fit(
        true,
        true,
        close,
        close && tolerance <= SHARP_TOLERANCE
            || searched && apart + row.attempt.answer().printing() <= SHARP_SHARE * gap,
        telling,
        telling && gap > CLEARLY * (tolerance + SLACK));
  }

  private int strength() {
    return clear ? 4 : telling ? 3 : matches ? 2 : applies ? 1 : 0;
  }
}

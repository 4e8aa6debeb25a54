package org.whittleoracle.conformance.internal.judge;

/**
 * What is known of an index.
 *
 * @param value the index, or an estimate within its bounds
 * @param lower the least that it can be
 * @param upper the most that it can be
 * @param settled whether an answer outside that range is certainly wrong
 * @param promisedWidth the widest range that may let an answer pass at a finer tolerance
 */
public record Truth(
    double value, double lower, double upper, boolean settled, double promisedWidth) {
  /** Nothing is known. */
  public static final Truth UNKNOWN = new Truth(Double.NaN, Double.NaN, Double.NaN, false, 0);

  /** There is no index, so NaN is the right answer. */
  public static final Truth NO_INDEX = new Truth(Double.NaN, Double.NaN, Double.NaN, true, 0);

  /** What an answer is found to be. */
  public enum Verdict {
    RIGHT,
    WRONG,
    UNDECIDED
  }

  Verdict of(double answer, double tolerance) {
    if (!settled && (!Double.isNaN(answer) || Double.isNaN(value))) {
      return Verdict.UNDECIDED;
    } else if (Double.compare(answer, value) == 0
        || lower - tolerance <= answer && answer <= upper + tolerance) {
      return upper - lower > Math.max(tolerance, promisedWidth) ? Verdict.UNDECIDED : Verdict.RIGHT;
    }
    return Verdict.WRONG;
  }
}

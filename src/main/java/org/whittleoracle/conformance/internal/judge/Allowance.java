package org.whittleoracle.conformance.internal.judge;

/**
 * The error that passes for one answer.
 *
 * @param fixed a part that is the same for every arm
 * @param scaled a part that grows with an index or a reward larger than 1
 */
public record Allowance(double fixed, double scaled) {
  /** What plain double arithmetic meets. */
  public static final Allowance USUAL = new Allowance(0, Judge.DEFAULT_TOLERANCE);

  /** Returns a tolerance that a user has set. */
  public static Allowance of(double tolerance) {
    return new Allowance(tolerance, 0);
  }

  /** Returns the error that passes where the larger of 1, the index and the rewards has a size. */
  public double at(double scale) {
    return fixed + scaled * scale;
  }
}

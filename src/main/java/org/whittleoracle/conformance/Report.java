package org.whittleoracle.conformance;

import java.util.List;
import org.whittleoracle.conformance.internal.judge.Judgement;

/**
 * The result of a {@link Conformance} or {@link FiniteConformance} check. Agreement on the cases
 * tried is a test, not a proof.
 */
public final class Report {
  private final long rows;
  private final long wrong;
  private final List<String> diagnoses;
  private final String text;

  Report(Judgement judgement) {
    rows = judgement.rows();
    wrong = judgement.wrong();
    diagnoses = judgement.diagnosisIds();
    text =
        String.join("\n", judgement.lines())
            .replaceAll("--tolerance (\\S+)", "tolerance($1)")
            .replace("--state-rewards", "withStateRewards()")
            .replace("--rewards 0,1", "rewards(0, 1)");
  }

  /** Returns the number of answers judged, which is at least 1. */
  public long rows() {
    return rows;
  }

  /** Returns the number of wrong answers. */
  public long wrong() {
    return wrong;
  }

  /** Returns the ids of the known mistakes that fit the wrong answers; empty if none does. */
  public List<String> diagnoses() {
    return diagnoses;
  }

  /**
   * Fails a test if any answer was wrong.
   *
   * @throws AssertionError with {@link #toString} as its message
   */
  public void assertPassed() {
    if (wrong > 0) {
      throw new AssertionError(text);
    }
  }

  /** Returns the report for people: counts, worst cases, the simplest failure and the diagnosis. */
  @Override
  public String toString() {
    return text;
  }
}

package org.whittleoracle.audit;

/**
 * A claim with what its check found.
 *
 * @param claim the claim
 * @param finding the result of its check
 */
public record Verdict(Claim claim, Finding finding) {
  /** Returns {@code proved}, {@code holds} or {@code refuted}. */
  public String label() {
    if (!finding.holds()) {
      return "refuted";
    }
    return claim.proofs().isEmpty() ? "holds" : "proved";
  }

  /**
   * Tells whether the check agrees with the catalogue, which corrects just the claims that fail.
   */
  public boolean isAsRecorded() {
    return finding.holds() == claim.correction().isEmpty();
  }
}

package org.whittleoracle.audit;

import java.util.Optional;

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
    return claim.theorems().isEmpty() ? "holds" : "proved";
  }

  /** Returns what the verdict rests on, keeping apart the build's proof and what ran just now. */
  public String evidence() {
    if (!finding.holds()) {
      return finding.evidence();
    }
    String now = "checked just now: " + finding.evidence();
    if (claim.theorems().isEmpty()) {
      return now;
    }
    return "proved in the build by the Coq "
        + (claim.theorems().size() == 1 ? "theorem " : "theorems ")
        + String.join(" and ", claim.theorems())
        + (claim.premises().isEmpty() ? "" : ", for " + String.join(" and ", claim.premises()))
        + "; "
        + now;
  }

  /** Returns the cause on record if the check refuted the claim. */
  public Optional<Cause> cause() {
    return finding.holds() ? Optional.empty() : claim.cause();
  }

  /**
   * Tells whether the check agrees with the catalogue, which corrects just the claims that fail.
   */
  public boolean isAsRecorded() {
    return finding.holds() == claim.correction().isEmpty();
  }
}

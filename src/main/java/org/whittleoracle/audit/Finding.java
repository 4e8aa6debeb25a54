package org.whittleoracle.audit;

/**
 * What a check found.
 *
 * @param holds whether the claim survived
 * @param evidence what was tried, or the case that refutes the claim
 * @param printed what the paper gives for that case; empty if the claim holds
 * @param truth the true value; empty if the claim holds
 * @param command a command that shows the true value; empty if the claim holds
 */
public record Finding(
    boolean holds, String evidence, String printed, String truth, String command) {
  static Finding survived(String evidence) {
    return new Finding(true, evidence, "", "", "");
  }

  /** Keeps the two values only if they refute the claim. */
  static Finding of(boolean holds, String evidence, String printed, String truth, String command) {
    return holds ? survived(evidence) : new Finding(false, evidence, printed, truth, command);
  }
}

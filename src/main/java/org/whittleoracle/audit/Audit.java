package org.whittleoracle.audit;

import java.util.List;
import java.util.stream.Stream;
import org.whittleoracle.number.InputException;

/** The one catalogue of the paper's claims. It feeds the tests, the command and the notes. */
public final class Audit {
  private static final List<Claim> CLAIMS =
      Stream.of(
              StructureClaims.lemmas(),
              StructureClaims.theorems(),
              StructureClaims.slips(),
              FormulaClaims.indices(),
              FormulaClaims.values(),
              FormulaClaims.waits(),
              ExperimentClaims.scheduling(),
              ExperimentClaims.learning())
          .flatMap(List::stream)
          .toList();

  private Audit() {}

  /** Returns every claim. */
  public static List<Claim> claims() {
    return CLAIMS;
  }

  /** Returns the claim with an id. */
  public static Claim claim(String id) {
    return CLAIMS.stream()
        .filter(claim -> claim.id().equals(id))
        .findFirst()
        .orElseThrow(
            () -> new InputException("there is no claim '" + id + "'; run audit to list them"));
  }

  /** Runs the checks of some claims, on all cores. */
  public static List<Verdict> judge(List<Claim> claims) {
    return claims.parallelStream().map(Claim::judge).toList();
  }

  /** Returns the counts of each verdict, as a sentence. */
  public static String tally(List<Verdict> verdicts) {
    return verdicts.size()
        + (verdicts.size() == 1 ? " claim: " : " claims: ")
        + count(verdicts, "proved")
        + " proved, "
        + count(verdicts, "holds")
        + " hold as tested, "
        + count(verdicts, "refuted")
        + " refuted.";
  }

  private static long count(List<Verdict> verdicts, String label) {
    return verdicts.stream().filter(verdict -> verdict.label().equals(label)).count();
  }
}

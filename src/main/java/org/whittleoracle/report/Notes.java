package org.whittleoracle.report;

import java.util.List;
import java.util.stream.Collectors;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.audit.Claim;
import org.whittleoracle.audit.Finding;
import org.whittleoracle.audit.Verdict;

/** The two pages of proofs-notes that are written from the audit, in Markdown. */
public final class Notes {
  private Notes() {}

  /** Returns the page of refuted claims. */
  public static String errata(List<Verdict> verdicts) {
    StringBuilder page =
        new StringBuilder(
            """
            # Errata

            <!-- Written by: ./whittle audit --page errata -o proofs-notes/errata.md -->

            These statements of R. Meshram, A. Gopalan and D. Manjunath, *A Hidden Markov Restless
            Multi-armed Bandit Model for Playout Recommendation Systems*, did not survive checking. The
            paper's main results stand: the threshold policy, indexability, and the discounted indices of
            its base model are all [confirmed](claims.md). Most entries here are slips in a limit or in a
            list of cases.

            `x` is the belief, `d = rho0 - rho1`, `r(x)` is the reward of a play and `g(x)` the belief after
            a rest. A printed value of an index or value function is outside the interval that the
            [solver](solver.md) certifies, and the true one is inside it. Entries about experiments show what
            the stated parameters give; the paper's own runs may have used others.
            """);
    for (Verdict verdict : verdicts) {
      Claim claim = verdict.claim();
      Finding finding = verdict.finding();
      if (!finding.holds()) {
        page.append(
            """

            ## %s

            **As printed** (%s). %s

            **Correction.** %s

            | case | printed | true |
            |---|---|---|
            | %s | %s | %s |

            ```sh
            %s
            ```
            """
                .formatted(
                    claim.id(),
                    claim.where(),
                    claim.statement(),
                    claim.correction(),
                    finding.evidence(),
                    finding.printed(),
                    finding.truth(),
                    finding.command()));
      }
    }
    return page.toString();
  }

  /** Returns the table from each claim to its verdict, properties and proofs. */
  public static String claims(List<Verdict> verdicts) {
    StringBuilder page =
        new StringBuilder(
            """
            # Claims

            <!-- Written by: ./whittle audit --page claims -o proofs-notes/claims.md -->

            %s

            - **proved**: Z3 discharges the obligations named, for all parameters, and the build fails
              without them. The steps that join them are listed in the [trusted base](trusted-base.md).
            - **holds**: it passed every test, and has no machine-checked proof.
            - **refuted**: there is a counterexample, in the [errata](errata.md). Its properties test the
              corrected statement.

            Every claim but `reward-order` is read with `rho0 <= rho1`, and "decreases" is strict when
            `rho0 < rho1`. Properties are jqwik methods; proofs are groups in `Obligations.java`.

            | claim | where | says | verdict | properties | proofs |
            |---|---|---|---|---|---|
            """
                .formatted(Audit.tally(verdicts)));
    for (Verdict verdict : verdicts) {
      Claim claim = verdict.claim();
      String label =
          verdict.finding().holds() ? verdict.label() : "[refuted](errata.md#" + claim.id() + ")";
      page.append(
          "| `%s` | %s | %s | %s | %s | %s |\n"
              .formatted(
                  claim.id(),
                  claim.where(),
                  claim.statement(),
                  label,
                  code(claim.properties()),
                  code(claim.proofs())));
    }
    return page.toString();
  }

  private static String code(List<String> names) {
    return names.stream().map(name -> "`" + name + "`").collect(Collectors.joining(", "));
  }
}

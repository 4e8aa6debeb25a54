package org.whittleoracle.cli.view;

import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.audit.Cause;
import org.whittleoracle.audit.Claim;
import org.whittleoracle.audit.Finding;
import org.whittleoracle.audit.Headline;
import org.whittleoracle.audit.Verdict;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;

/** The verdicts of the audit, in each format. */
public final class AuditView {
  private AuditView() {}

  /**
   * Writes some verdicts.
   *
   * @param explainAll whether text also details the claims that stand
   */
  public static void write(List<Verdict> verdicts, boolean explainAll, Output output) {
    if (output.format() != Format.TEXT) {
      List<Fields> rows = verdicts.stream().map(AuditView::fields).toList();
      output.report(new Fields().put("claims", rows), rows);
      return;
    }
    output.line(Headline.of(verdicts));
    output.line("");
    output.table(verdicts.stream().map(AuditView::overview).toList());
    verdicts.stream()
        .filter(v -> !v.finding().holds() || explainAll)
        .forEach(v -> explain(v, output));
    output.line("");
    output.line(Claim.LEGEND);
    output.line("No prover ran just now: each claim was tried against the solver or rerun.");
    output.line(
        "The build, mvn -Pcoq verify, checks the theorems named; see src/coq/Statements.v.");
  }

  private static Fields fields(Verdict verdict) {
    Claim claim = verdict.claim();
    Finding finding = verdict.finding();
    boolean refuted = !finding.holds();
    List<String> theorems = refuted ? List.of() : claim.theorems();
    return new Fields()
        .put("id", claim.id())
        .put("verdict", verdict.label())
        .put("where", claim.where())
        .put("claim", Claim.plain(claim.statement()))
        .put("evidence", verdict.evidence())
        .put("printed", refuted ? finding.printed() : null)
        .put("true", refuted ? finding.truth() : null)
        .put("correction", refuted ? Claim.plain(claim.correction()) : null)
        .put("command", nullIfEmpty(finding.command()))
        .put("proofs", claim.proofs())
        .put("properties", claim.properties())
        .put("theorem", theorems.isEmpty() ? null : theorems.get(0))
        .put("severity", verdict.cause().map(Cause::severity).orElse(null))
        .put("cause", verdict.cause().orElse(null))
        .put("note", nullIfEmpty(Claim.plain(claim.note())))
        .put("inPaper", claim.inPaper())
        .put("theorems", theorems)
        .put("premises", nullIfEmpty(String.join(" and ", claim.premises())));
  }

  private static @Nullable String nullIfEmpty(String text) {
    return text.isEmpty() ? null : text;
  }

  private static Fields overview(Verdict verdict) {
    Fields all = fields(verdict);
    return all.only("id", "where", "verdict", "severity").put("theorem", all.get("theorems"));
  }

  private static void explain(Verdict verdict, Output output) {
    output.line("");
    output.single(
        fields(verdict)
            .only(
                "id",
                "severity",
                "cause",
                "claim",
                "note",
                "evidence",
                "printed",
                "true",
                "correction",
                "command"));
  }
}

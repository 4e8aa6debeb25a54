package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.audit.Cause;
import org.whittleoracle.audit.Claim;
import org.whittleoracle.audit.Finding;
import org.whittleoracle.audit.Headline;
import org.whittleoracle.audit.Verdict;
import org.whittleoracle.io.Fields;
import org.whittleoracle.io.Format;
import org.whittleoracle.io.Output;
import org.whittleoracle.report.Notes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "A verdict on each claim of the paper. Each is checked now, but no prover is run.",
      "proved: it passed here, and mvn -Pcoq verify proves it. holds: it passed here.",
      "refuted: it needs a correction, for an error, a misprint or an omission.",
      "Exit status 1 only if a verdict is not the one on record."
    },
    footer = {
      "  whittle audit",
      "  whittle audit 'Theorem 1'",
      "  whittle audit 3.2",
      "  whittle audit index-a-average",
      "  whittle audit --page errata"
    })
final class AuditCommand extends Subcommand {
  enum Page {
    ERRATA,
    CLAIMS
  }

  @Parameters(
      paramLabel = "CLAIM",
      description = "An id, a place in the paper, a severity or a cause; by default, all claims.")
  private List<String> ids = new ArrayList<>();

  @Option(
      names = "--page",
      paramLabel = "errata|claims",
      description = "Write a page of proofs-notes, in Markdown.")
  private @Nullable Page page;

  AuditCommand(Console console) {
    super(console);
  }

  @Override
  int run(Output output) {
    List<Verdict> verdicts = Audit.judge(ids.isEmpty() ? Audit.claims() : Audit.find(ids));
    List<Fields> rows = verdicts.stream().map(AuditCommand::fields).toList();
    if (page != null) {
      output.text(page == Page.ERRATA ? Notes.errata(verdicts) : Notes.claims(verdicts));
    } else if (output.format() == Format.TEXT) {
      output.line(Headline.of(verdicts));
      output.line("");
      output.table(verdicts.stream().map(AuditCommand::overview).toList());
      verdicts.stream()
          .filter(v -> !v.finding().holds() || !ids.isEmpty())
          .forEach(v -> explain(v, output));
      output.line("");
      output.line(Claim.LEGEND);
      output.line("No prover ran just now: each claim was tried against the solver or rerun.");
      output.line(
          "The build, mvn -Pcoq verify, checks the theorems named; see src/coq/Statements.v.");
    } else {
      output.report(new Fields().put("claims", rows), rows);
    }
    return verdicts.stream().allMatch(Verdict::isAsRecorded) ? Status.FINE : Status.DISAGREEMENT;
  }

  private static Fields fields(Verdict verdict) {
    Claim claim = verdict.claim();
    Finding finding = verdict.finding();
    boolean refuted = !finding.holds();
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
        .put("theorem", refuted ? null : nullIfEmpty(claim.theorem()))
        .put("severity", verdict.cause().map(Cause::severity).orElse(null))
        .put("cause", verdict.cause().orElse(null))
        .put("note", nullIfEmpty(Claim.plain(claim.note())))
        .put("inPaper", claim.inPaper());
  }

  private static @Nullable String nullIfEmpty(String text) {
    return text.isEmpty() ? null : text;
  }

  private static Fields overview(Verdict verdict) {
    return fields(verdict).only("id", "where", "verdict", "severity", "theorem");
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

package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.audit.Claim;
import org.whittleoracle.audit.Finding;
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
      "A verdict on each claim of the paper, computed now.",
      "proved: it passed here, and the build proves it with Z3. holds: it passed here.",
      "refuted: a case is shown. Exit status 1 only if a verdict is not the one on record."
    },
    footer = {
      "  whittle audit",
      "  whittle audit index-a-average",
      "  whittle audit --page errata"
    })
final class AuditCommand extends Subcommand {
  enum Page {
    ERRATA,
    CLAIMS
  }

  @Parameters(paramLabel = "ID", description = "The claims to check; by default, all.")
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
    List<Verdict> verdicts =
        Audit.judge(ids.isEmpty() ? Audit.claims() : ids.stream().map(Audit::claim).toList());
    List<Fields> rows = verdicts.stream().map(AuditCommand::fields).toList();
    if (page != null) {
      output.text(page == Page.ERRATA ? Notes.errata(verdicts) : Notes.claims(verdicts));
    } else if (output.format() == Format.TEXT) {
      output.table(rows.stream().map(row -> row.only("id", "where", "verdict")).toList());
      verdicts.stream()
          .filter(v -> !v.finding().holds() || !ids.isEmpty())
          .forEach(v -> explain(v, output));
      output.line("");
      output.line(Claim.LEGEND);
      output.line(Audit.tally(verdicts));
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
        .put("evidence", finding.evidence())
        .put("printed", refuted ? finding.printed() : null)
        .put("true", refuted ? finding.truth() : null)
        .put("correction", refuted ? Claim.plain(claim.correction()) : null)
        .put("command", refuted ? finding.command() : null)
        .put("proofs", claim.proofs())
        .put("properties", claim.properties());
  }

  private static void explain(Verdict verdict, Output output) {
    output.line("");
    output.single(
        fields(verdict)
            .only("id", "claim", "evidence", "printed", "true", "correction", "command"));
  }
}

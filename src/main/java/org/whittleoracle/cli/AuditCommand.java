package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.audit.Verdict;
import org.whittleoracle.cli.view.AuditView;
import org.whittleoracle.io.write.Output;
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

  @Option(
      names = "--seed",
      paramLabel = "S",
      description =
          "For the claims that rest on random draws (default: ${DEFAULT-VALUE}). It moves their figures, but should move no verdict.")
  private long seed = Audit.USUAL_SEED;

  AuditCommand(Console console) {
    super(console);
  }

  @Override
  int run(Output output) {
    List<Verdict> verdicts = Audit.judge(ids.isEmpty() ? Audit.claims() : Audit.find(ids), seed);
    if (page != null) {
      output.text(page == Page.ERRATA ? Notes.errata(verdicts) : Notes.claims(verdicts));
    } else {
      AuditView.write(verdicts, !ids.isEmpty(), output);
    }
    return verdicts.stream().allMatch(Verdict::isAsRecorded) ? Status.FINE : Status.DISAGREEMENT;
  }
}

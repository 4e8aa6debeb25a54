package org.whittleoracle.cli;

import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.report.ReportPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Writes one self-contained HTML page of verdicts and charts. Beta is 0.99 unless given.",
    footer = {
      "  whittle report -o report.html",
      "  whittle report test-data/five-arms-c.csv --beta 0.9 -o report.html"
    })
final class ReportCommand extends TableCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A catalogue to report on, in place of the paper's examples.")
  private @Nullable String file;

  @Option(
      names = "--chart",
      description = "Write only the chart of the printed and true indices, as SVG.")
  private boolean chart;

  @Mixin private CriterionOptions criterionFlags = new CriterionOptions();
  @Mixin private ArmOptions arm = new ArmOptions();

  ReportCommand(Console console) {
    super(console);
  }

  @Override
  List<String> endings() {
    return List.of(chart ? "svg" : "html");
  }

  @Override
  int run(Output output) {
    Criterion criterion = criterionFlags.orElse(Experiments.BETA);
    String path = file;
    if (output.format() != Format.TEXT) {
      throw new InputException(
          "format: a report is HTML; audit, simulate and learn give JSON and CSV");
    } else if (chart && (path != null || !arm.with(criterionFlags.flags()).isEmpty())) {
      throw new InputException(
          "--chart draws only the paper's example; for the charts of a catalogue, leave it out");
    } else if (path == null && !arm.with(Map.of()).isEmpty()) {
      throw new InputException(
          "--type, --rho0 and the like fill the columns of a catalogue; give FILE");
    } else if (chart) {
      output.text(ReportPage.headlineChart());
    } else if (path == null) {
      output.text(ReportPage.ofPaper(criterion));
    } else {
      Catalogue catalogue = catalogue(path, arm.with(Map.of()), criterionFlags);
      output.text(ReportPage.ofCatalogue(catalogue.items(), catalogue.criterionOr(criterion)));
    }
    return Status.FINE;
  }
}

package org.whittleoracle.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.InputException;
import org.whittleoracle.report.IndexPicture;
import org.whittleoracle.report.Picture;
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
      description =
          "Write only the chart of the printed and true indices, as SVG or PNG: of the arm or the catalogue that is given, or else of the README's example.")
  private boolean chart;

  @Mixin private CriterionOptions criterionFlags = new CriterionOptions();
  @Mixin private ArmOptions arm = new ArmOptions();

  ReportCommand(Console console) {
    super(console);
  }

  @Override
  List<String> endings() {
    return chart ? List.of("svg", "png") : List.of("html");
  }

  @Override
  int run(Output output) {
    Criterion criterion = criterionFlags.orElse(Experiments.BETA);
    String path = file;
    if (output.format() != Format.TEXT) {
      throw new InputException(
          "format: a report is HTML; audit, simulate and learn give JSON and CSV");
    } else if (chart) {
      chart(path, criterion).write(output);
    } else if (path == null && !arm.with(Map.of()).isEmpty()) {
      throw new InputException(
          "--type, --rho0 and the like fill the columns of a catalogue; give FILE");
    } else if (path == null) {
      output.text(ReportPage.ofPaper(criterion));
    } else {
      Catalogue catalogue = catalogue(path, arm.with(Map.of()), criterionFlags);
      output.text(ReportPage.ofCatalogue(catalogue.items(), catalogue.criterionOr(criterion)));
    }
    return Status.FINE;
  }

  private Picture chart(@Nullable String path, Criterion criterion) {
    Map<Column, String> flags = arm.with(Map.of());
    if (path != null) {
      Catalogue catalogue = catalogue(path, flags, criterionFlags);
      return IndexPicture.printedAndTrue(catalogue.items(), catalogue.criterionOr(criterion));
    } else if (flags.isEmpty() && criterionFlags.flags().isEmpty()) {
      return IndexPicture.headline();
    }
    boolean marked = CaseReader.BELIEFS.stream().anyMatch(flags::containsKey);
    if (!marked) {
      flags.put(Column.BELIEF, "0");
    }
    flags.put(Column.BETA, criterion.beta().toString());
    CaseReader.requireAll(flags, CaseReader.columns(Column.BETA));
    HiddenCase c = caseReader().read(Row.of(flags));
    return IndexPicture.printedAndTrue(
        c.arm(), criterion, marked ? Optional.of(c.belief()) : Optional.empty());
  }
}

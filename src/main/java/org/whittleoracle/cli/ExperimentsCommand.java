package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.io.ExperimentTables;
import org.whittleoracle.io.ExperimentTables.Part;
import org.whittleoracle.io.Fields;
import org.whittleoracle.io.Format;
import org.whittleoracle.io.Output;
import org.whittleoracle.number.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Reruns the experiments of the paper, with each policy's gap to the bound.",
    footer = {"  whittle experiments", "  whittle experiments five-arms --format csv"})
final class ExperimentsCommand extends Subcommand {
  @Parameters(
      paramLabel = "PART",
      description =
          "Any of: ${COMPLETION-CANDIDATES} (default: the first three, which are the paper's).")
  private List<Part> chosen = new ArrayList<>();

  ExperimentsCommand(Console console) {
    super(console);
  }

  @Override
  int run(Output output) {
    List<Part> parts =
        chosen.isEmpty() ? List.of(Part.FIVE_ARMS, Part.RANDOM, Part.LEARNING) : chosen;
    if (output.format() == Format.CSV && parts.size() > 1) {
      throw new InputException("CSV holds one table; name one of " + List.of(Part.values()));
    }
    Fields whole = new Fields();
    try (Progress progress =
        new Progress(console, "experiments", parts.stream().mapToInt(Part::steps).sum())) {
      for (Part part : parts) {
        List<Fields> rows = ExperimentTables.run(part, progress::step);
        whole.put(part.toString(), rows);
        if (output.format() == Format.TEXT) {
          output.text((whole.keys().size() > 1 ? "\n" : "") + part.caption() + "\n\n");
        }
        if (output.format() != Format.JSON) {
          output.table(rows);
        }
      }
    }
    if (output.format() == Format.JSON) {
      output.single(whole);
    }
    return Status.FINE;
  }
}

package org.whittleoracle.cli;

import org.whittleoracle.cli.view.VectorView;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.verification.Vectors;
import picocli.CommandLine.Command;

@Command(
    description = "Writes the conformance vectors, byte for byte as they are in test-data.",
    footer = {
      "  whittle vectors --format json -o vectors.json",
      "  whittle vectors --format csv -o vectors.csv"
    })
final class VectorsCommand extends Subcommand {
  VectorsCommand(Console console) {
    super(console);
  }

  @Override
  int run(Output output) {
    VectorView.write(Vectors.all(), output);
    return Status.FINE;
  }
}

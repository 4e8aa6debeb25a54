package org.whittleoracle.cli;

import org.whittleoracle.cli.view.FiniteVectorView;
import org.whittleoracle.cli.view.VectorView;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.InputException;
import org.whittleoracle.verification.Vectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Writes the conformance vectors, byte for byte as they are in test-data.",
    footer = {
      "  whittle vectors --format json -o vectors.json",
      "  whittle vectors --format csv -o vectors.csv",
      "  whittle vectors --revealing --format json -o revealing-vectors.json",
      "  whittle vectors --finite -o finite-vectors.json"
    })
final class VectorsCommand extends Subcommand {
  @Option(
      names = "--finite",
      description = "Write the finite arms with their exact indices, as JSON.")
  private boolean finite;

  @Option(
      names = "--revealing",
      description = "Write the cases of channels and other arms whose state a play reveals.")
  private boolean revealing;

  VectorsCommand(Console console) {
    super(console);
  }

  @Override
  int run(Output output) {
    if (finite && revealing) {
      throw new InputException("give --finite or --revealing, not both");
    } else if (revealing) {
      VectorView.writeRevealing(Vectors.revealing(), output);
    } else if (!finite) {
      VectorView.write(Vectors.all(), output);
    } else if (output.format() == Format.CSV) {
      throw new InputException("format: the finite vectors are JSON");
    } else {
      FiniteVectorView.write(output);
    }
    return Status.FINE;
  }
}

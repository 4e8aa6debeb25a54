package org.whittleoracle.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.whittleoracle.cli.view.CertificateView;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.write.Destination;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.Solution;

/**
 * The file that {@code --certificate} names. It is checked before the work, and written whole or
 * not at all.
 */
final class CertificateFile {
  private final Destination destination;

  /**
   * Refuses a name that Coq would, or that another file of the command has.
   *
   * @param output the file that the results go to
   * @param inputs every file that the command has opened
   */
  CertificateFile(String name, String output, List<Source> inputs) {
    Destination named = Destination.of(name);
    Path path = Path.of(name).toAbsolutePath().normalize();
    if (!String.valueOf(path.getFileName()).matches("[\\p{L}_][\\p{L}0-9_]*\\.v")) {
      throw new InputException(
          name
              + ": coqc needs a name such as my_arm.v, of letters, digits and _, with a letter first");
    }
    if (inputs.stream().anyMatch(named::wouldReplace)
        || named.wouldReplace(output)
        || path.equals(Path.of(output).toAbsolutePath().normalize())) {
      throw new InputException(
          name + ": is also the input or the output; give --certificate another file");
    }
    destination = named;
  }

  /** Writes the certificate of a solution, or returns why there is none. */
  Optional<String> write(CertificateView view, BoundedSolution found) {
    if (found.solution() instanceof Solution.Undecided) {
      return Optional.of("the arm is undecided");
    }
    try (Output text = new Output(Format.TEXT)) {
      view.write(found, text);
      destination.write(text);
      return Optional.empty();
    } catch (UndecidedException open) {
      return Optional.of(String.valueOf(open.getMessage()));
    }
  }
}

package org.whittleoracle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** One run of {@code coqc} on a file, with what it printed. */
public record CoqRun(String file, int status, String output) {
  /** Compiles a file of a folder, whose other files it may require from the library Whittle. */
  public static CoqRun of(Path folder, String file) throws IOException, InterruptedException {
    List<String> command = List.of("coqc", "-q", "-Q", ".", "Whittle", file);
    Process coq;
    try {
      coq =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    } catch (IOException missing) {
      throw new AssertionError(
          "-Pcoq needs coqc 8.16 on the PATH; on Debian, install the package coq", missing);
    }
    String output = new String(coq.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new CoqRun(file, coq.waitFor(), output);
  }

  /** The output of a run that must have succeeded. */
  public String ok() {
    assertThat(status).as("coqc %s%n%s", file, output).isZero();
    return output;
  }

  /** The names in the output of Print Assumptions. */
  public static List<String> assumptions(String printed) {
    // Each assumption starts a line, and its type follows after a colon or on indented lines.
    return printed
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith(" ") && !line.equals("Axioms:"))
        .map(line -> line.replaceFirst(" :.*", ""))
        .toList();
  }
}

package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.whittleoracle.testing.CoqSources;
import org.whittleoracle.testing.Generated;

/** Has Coq check the proofs of src/coq. It runs only in the profile {@code -Pcoq}. */
@EnabledIfSystemProperty(named = "coq", matches = "true", disabledReason = "needs mvn -Pcoq")
class CoqProofs {
  @Test
  void everyStatementIsProvedFromTheListedAxiomsAlone(@TempDir Path folder)
      throws IOException, InterruptedException {
    for (String file : CoqSources.files()) {
      Files.copy(CoqSources.FOLDER.resolve(file), folder.resolve(file));
      coqc(folder, file);
    }
    Files.writeString(folder.resolve("Assumptions.v"), assumptionsQuery());
    // Each assumption starts a line, and its type follows after a colon or on indented lines.
    Stream<String> assumed =
        coqc(folder, "Assumptions.v")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith(" ") && !line.equals("Axioms:"))
            .map(line -> line.replaceFirst(" :.*", ""));
    List<String> axioms = Files.readAllLines(CoqSources.FOLDER.resolve("axioms.txt"));
    assertThat(assumed).containsExactlyInAnyOrderElementsOf(axioms);

    List<Map<String, String>> vectors = CoqPrinter.indexVectors();
    Generated.forSummary(
        "coq",
        "Coq ran: it proved all %s statements of src/coq, with %s of the %s index vectors."
            .formatted(
                CoqSources.statements().size(),
                vectors.stream().filter(CoqPrinter::isSmallEnough).count(),
                vectors.size()));
  }

  /**
   * Gives each theorem the type of its statement, so that a weaker one cannot stand in for it, and
   * each example the type that Applied.v reads off that theorem.
   */
  private static String assumptionsQuery() throws IOException {
    String check =
        """
        (ltac:(first [exact (%1$sTheorems.%2$s : forall a, %1$sStatements.%2$s a)
                     | exact (%1$sTheorems.%2$s : %1$sStatements.%2$s)])),
        (%1$sExamples.%2$s : Applied.applied %1$sTheorems.%2$s)""";
    StringBuilder imports = new StringBuilder();
    List<String> checks = new ArrayList<>();
    for (String family : CoqSources.FAMILIES) {
      imports.append("From Whittle Require ").append(family).append("Examples.\n");
      for (String name : CoqSources.statements(family)) {
        checks.add(check.formatted(family, name));
      }
    }
    return imports
        + "Definition all := ("
        + String.join(",\n", checks)
        + ").\nPrint Assumptions all.\n";
  }

  private static String coqc(Path folder, String file) throws IOException, InterruptedException {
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
    assertThat(coq.waitFor()).as("%s%n%s", String.join(" ", command), output).isZero();
    return output;
  }
}

package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.whittleoracle.testing.CoqRun;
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
      CoqRun.of(folder, file).ok();
    }
    Files.writeString(folder.resolve("Assumptions.v"), assumptionsQuery());
    List<String> assumed = CoqRun.assumptions(CoqRun.of(folder, "Assumptions.v").ok());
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
}

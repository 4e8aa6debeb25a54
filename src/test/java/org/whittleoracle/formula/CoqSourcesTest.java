package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.whittleoracle.testing.CoqSources;
import org.whittleoracle.testing.Generated;

class CoqSourcesTest {
  @Test
  void theCoqDefinitionsAreTheShippedFormulas() throws IOException {
    Generated.isUpToDate("src/coq/Formulas.v", CoqPrinter.formulas());
  }

  @Test
  void theCoqVectorsAreThePublishedOnes() throws IOException {
    Generated.isUpToDate("src/coq/Vectors.v", CoqPrinter.vectors());
  }

  @Test
  void everyStatementHasATheoremAndEveryFileIsCompiled() throws IOException {
    assertThat(CoqSources.theorems()).isNotEmpty().isEqualTo(CoqSources.statements());
    assertThat(CoqSources.FOLDER.toFile().list((folder, name) -> name.endsWith(".v")))
        .containsExactlyInAnyOrderElementsOf(CoqSources.files());
  }

  @Test
  void everyTheoremIsAppliedToAConcreteArm() throws IOException {
    assertThat(CoqSources.examples()).isEqualTo(CoqSources.theorems());
  }

  @Test
  void everyPrintedDefinitionIsInAStatement() throws IOException {
    assertThat(CoqSources.namesInStatements()).containsAll(CoqPrinter.realNames());
  }

  /** The build with Coq is what decides this. Here a gap is caught without Coq too. */
  @Test
  void noProofIsLeftOpen() throws IOException {
    for (String file : CoqSources.files()) {
      assertThat(CoqSources.FOLDER.resolve(file))
          .content()
          .doesNotContainPattern("\\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset)\\b");
    }
  }
}

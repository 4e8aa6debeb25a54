package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.audit.Claim;

/** Which statements are put to Z3. These tests need no prover. */
class ObligationsTest {
  /** Deleting or renaming any obligation fails here, until the list is changed on purpose. */
  @Test
  void everyObligationIsOnRecordByName() throws IOException {
    List<String> names =
        Stream.concat(
                FormulaProofs.obligations().map(Obligation::toString),
                FormulaProofs.misprints().stream()
                    .map(misprint -> "fails, as it must: " + misprint))
            .toList();
    assertThat(names)
        .doesNotHaveDuplicates()
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/z3-obligations.txt")));
  }

  @Test
  void claimsNameExactlyTheGroupsThatAreProved() {
    List<String> named = Audit.claims().stream().flatMap(claim -> claim.proofs().stream()).toList();
    assertThat(FormulaProofs.obligations().map(Obligation::group)).hasSameElementsAs(named);
  }

  @Test
  void everyWrongFormulaIsPutToZ3() {
    Stream<String> formulas =
        Audit.claims().stream()
            .filter(claim -> !claim.correction().isEmpty())
            .map(Claim::id)
            .filter(id -> id.matches("(index|rest-value)-.*|wait-two-way|reward-order"));
    assertThat(FormulaProofs.misprints().stream().map(Obligation::group))
        .hasSameElementsAs(formulas.toList());
  }
}

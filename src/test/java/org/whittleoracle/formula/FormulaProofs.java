package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.audit.Claim;

/** Runs Z3 on every obligation. An answer of unknown is not the one expected, so it fails. */
class FormulaProofs {
  static Stream<Obligation> obligations() {
    return Stream.of(IndexObligations.list(), LemmaObligations.list(), PrintedObligations.right())
        .flatMap(List::stream);
  }

  static List<Obligation> misprints() {
    return PrintedObligations.wrong();
  }

  @ParameterizedTest
  @MethodSource("obligations")
  void holdsForAllParameters(Obligation obligation) {
    assertThat(counterexample(obligation))
        .as("a counterexample to %s", obligation)
        .isEqualTo(Status.UNSATISFIABLE);
  }

  @ParameterizedTest
  @MethodSource("misprints")
  void aWrongPrintedFormulaHasACounterexample(Obligation misprint) {
    assertThat(Audit.claim(misprint.group()).correction()).isNotEmpty();
    assertThat(counterexample(misprint))
        .as("a counterexample to %s", misprint)
        .isEqualTo(Status.SATISFIABLE);
  }

  private static Status counterexample(Obligation obligation) {
    try (Context z3 = new Context()) {
      World world = new World(z3, obligation.average());
      BoolExpr goal = obligation.goal().apply(world);
      // Not only satisfiable, but by an arm that is no degenerate case.
      BoolExpr lively =
          world.all(
              world.f.rho0().below(world.f.rho1()),
              world.zero.below(world.f.beta()),
              world.zero.below(world.f.p01().add(world.f.p10())));
      assertThat(world.check(lively))
          .as("the hypotheses of %s", obligation)
          .isEqualTo(Status.SATISFIABLE);
      return world.check(z3.mkNot(goal));
    }
  }

  /** Deleting or renaming any obligation fails here, until the list is changed on purpose. */
  @Test
  void everyObligationIsOnRecordByName() throws IOException {
    List<String> names =
        Stream.concat(
                obligations().map(Obligation::toString),
                misprints().stream().map(misprint -> "fails, as it must: " + misprint))
            .toList();
    assertThat(names)
        .doesNotHaveDuplicates()
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/z3-obligations.txt")));
  }

  @Test
  void claimsNameExactlyTheGroupsThatAreProved() {
    List<String> named = Audit.claims().stream().flatMap(claim -> claim.proofs().stream()).toList();
    assertThat(obligations().map(Obligation::group)).hasSameElementsAs(named);
  }

  @Test
  void everyWrongFormulaIsPutToZ3() {
    Stream<String> formulas =
        Audit.claims().stream()
            .filter(claim -> !claim.correction().isEmpty())
            .map(Claim::id)
            .filter(id -> id.matches("(index|rest-value)-.*|wait-two-way|reward-order"));
    assertThat(misprints().stream().map(Obligation::group)).hasSameElementsAs(formulas.toList());
  }
}

package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.testing.Generated;

/** Runs Z3 on every obligation. An answer of unknown is not the one expected, so it fails. */
@DisabledIfSystemProperty(named = "z3.skip", matches = "true", disabledReason = "-Dz3.skip")
class FormulaProofs {
  @BeforeAll
  static void z3RunsOnThisPlatform() {
    try {
      new Context().close();
    } catch (LinkageError | RuntimeException e) {
      throw new AssertionError(
          "The bundled Z3 cannot start here. It serves Linux with glibc 2.34 or later, macOS and Windows; see docs/development.md. To build without its proofs, add -Dz3.skip, and the summary will say that Z3 did not run.",
          e);
    }
  }

  /** The summary is shown only if every test passed. */
  @AfterAll
  static void tellTheSummary() throws IOException {
    Generated.forSummary(
        "z3",
        "Z3 ran: it proved "
            + obligations().count()
            + " steps of algebra, and refuted "
            + misprints().size()
            + " printed formulas.");
  }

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
}

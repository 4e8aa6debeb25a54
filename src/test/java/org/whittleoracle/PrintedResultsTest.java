package org.whittleoracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.whittleoracle.cli.Run;
import org.whittleoracle.conformance.FiniteConformance;
import org.whittleoracle.conformance.FiniteInputs;
import org.whittleoracle.learning.Posterior;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.finite.OptimalValues;

/** A result that is printed, logged or shown by a failed assertion says what it holds. */
class PrintedResultsTest {
  private static final Criterion HALF = Criterion.discounted(0.5);

  /** Each state keeps itself, so its index is its reward, and it plays below that subsidy. */
  private static final FiniteArm STILL =
      FiniteArm.rested(new double[][] {{1, 0}, {0, 1}}, new double[] {1, 3});

  @Test
  void aSolutionShowsItsVerdictBoundsAndEvidence() {
    BoundedSolution found = FiniteSolver.withBounds(STILL, HALF);
    assertThat(STILL).hasToString("FiniteArm[states=2]");
    assertThat(found.toString())
        .startsWith("BoundedSolution[indexable, indices=[1.0 [")
        .contains("], 3.0 [")
        .endsWith("evidence=" + found.evidence() + "]");
  }

  @Test
  void valuesShowThePolicy() {
    OptimalValues best = FiniteSolver.values(STILL, HALF, 2);
    assertThat(best.toString())
        .startsWith("OptimalValues[values=[4.0 [")
        .contains("], 6.0 [", "plays=[false, true]")
        .doesNotContain("gains", "tied");
    assertThat(FiniteSolver.values(STILL, Criterion.average(), 3).toString())
        .contains("gains=[3.0 [", "tied=[1]");
  }

  @Test
  void aSimulationShowsItsRewards() {
    List<Item> loved = List.of(Item.of("loved", Arm.typeB(0, 1, 0.5), Belief.ZERO));
    assertThat(Simulation.of(loved, Policy.WHITTLE, HALF, 2, 1))
        .hasToString("Simulation[total=2.0, discounted=1.5, plays=[2]]");
  }

  @Test
  void aPosteriorShowsItsLikeliestArm() {
    Arm liked = Arm.typeA(1, 1, 0.5);
    Posterior prior = Posterior.uniform(List.of(Arm.typeA(0, 0, 0.5), liked), arm -> Belief.ZERO);
    assertThat(prior.after(0, true))
        .hasToString("Posterior[candidates=2, likeliest=" + liked + ", mass=1.0]");
  }

  @Test
  void theInputsOfAFiniteCheckCanBePastedIntoSolve() {
    List<FiniteInputs> seen = new ArrayList<>();
    FiniteConformance.standard()
        .check(
            in -> {
              seen.add(in);
              return new double[in.states()];
            });
    FiniteInputs last = seen.get(seen.size() - 1);
    assertThat(Run.shell("solve - --format csv", last.toString()).ok().lines())
        .hasSize(1 + last.states());
  }
}

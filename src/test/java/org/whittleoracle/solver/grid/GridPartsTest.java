package org.whittleoracle.solver.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.DualSpeedSolver;

/** The parts of the grid solver whose faults its own error bounds would hide. */
class GridPartsTest {
  private static final Arm ARM = Arm.twoWay(ArmType.A, 0.2, 0.8, 0.25, 0.1);

  private static GridModel model(Arm arm, double beta) {
    return GridModel.of(HiddenArm.of(arm), Criterion.discounted(beta));
  }

  /** The fixed point is 2/7. */
  @Test
  void sweepsGoOutwardFromTheFixedPoint() {
    BeliefGrid grid =
        new BeliefGrid(model(ARM, 0.9), DoubleStream.of(1, 0.6, 0, 0.1, 0.25, 0.3, 0.25, 0.4));
    assertThat(grid.order).containsExactly(3, 2, 4, 1, 0, 5, 6);
  }

  /** Three slow modes, which plain sweeps would need some 20,000 steps to damp. */
  @Test
  void extrapolationRemovesSlowModes() {
    double[] rates = {0.999, 0.99, 0.9};
    double[] values = new double[rates.length];
    ExtrapolatedIteration.Sweep sweep =
        x -> {
          double change = 0;
          for (int i = 0; i < x.length; i++) {
            double step = (1 - rates[i]) * (i + 1 - x[i]);
            x[i] += step;
            change = Math.max(change, Math.abs(step));
          }
          return change;
        };
    assertThat(ExtrapolatedIteration.solve(sweep, values, 1e-12, 100_000)).isBetween(10, 80);
    assertThat(values).containsExactly(new double[] {1, 2, 3}, within(1e-9));
  }

  /** A run is nine sweeps, and a tenth to try the extrapolation. */
  @Test
  void iterationStopsWhenItsSweepsAreSpentOrItsToleranceIsMet() {
    int[] calls = {0};
    ExtrapolatedIteration.Sweep never =
        x -> {
          calls[0]++;
          x[0]++;
          return 1;
        };
    assertThat(ExtrapolatedIteration.solve(never, new double[1], 0.5, 20))
        .isEqualTo(calls[0])
        .isEqualTo(20);
    assertThat(ExtrapolatedIteration.solve(never, new double[1], 1, 20)).isOne();
  }

  /** The steps halve, so extrapolation heads for 2; this sweep then reports a larger change. */
  @Test
  void anExtrapolationThatMakesThingsWorseIsUndone() {
    double[] values = {0};
    ExtrapolatedIteration.solve(
        x -> {
          double step = (2 - x[0]) / 2;
          x[0] += step;
          return step < 1e-3 ? 1 : step;
        },
        values,
        0,
        1);
    assertThat(values).containsExactly(2 - Math.pow(2, -8));
  }

  /**
   * With no discount to speak of there is no other error: 45 roundings of M + subsidy + L each way.
   */
  @Test
  void boundsAllowForRounding() {
    ConvexBounds bounds = ConvexBounds.of(model(ARM, 0.5));
    bounds.solve(4, 0);
    Interval rest = bounds.enclosure().orElseThrow().rest(0.5);
    assertThat(rest.contains(Rational.of(8))).isTrue();
    assertThat(rest.width()).isCloseTo(2 * 5e-15 * (8 + 4 + 2) / 0.5, within(2e-14));
  }

  /**
   * Resting for ever at a node that is its own successor is solved at once, however near beta is to
   * 1.
   */
  @Test
  void aRestThatStaysPutIsSolvedInOneSweep() {
    ConvexBounds bounds = ConvexBounds.of(model(Arm.typeA(0.2, 0.8, 0), 0.9999));
    bounds.estimate(1, 1e9);
    assertThat(bounds.estimatedAdvantage(1)).isCloseTo(0.2 - 1, within(1e-6));
    assertThat(bounds.estimatedAdvantage(0.5)).isCloseTo(0.5 - 1, within(1e-6));
  }

  /** Linear values are carried to a finer grid unchanged. */
  @Test
  void refiningKeepsTheIterate() {
    ConvexBounds bounds = ConvexBounds.of(model(ARM, 0.9));
    bounds.solve(0.4, 1e-9);
    double before = bounds.estimatedAdvantage(0.5);
    bounds.refine();
    assertThat(bounds.estimatedAdvantage(0.5)).isCloseTo(before, within(1e-12));
    assertThat(bounds.exhausted()).isFalse();
  }

  /**
   * The subsidies tried are -0.4 + 0.0375 (k + 1/2). With beta 0, belief 1/32 has the last as its
   * index.
   */
  @Test
  void theScanSkipsOnlyASubsidyInsideTheInterval() {
    DualSpeedSolver solver = DualSpeedSolver.of(ARM, Epsilon.of(0.5), Criterion.discounted(0));
    assertThat(solver.index(Belief.of(1.0 / 32)))
        .extracting(DualSpeedIndex::confirmed, DualSpeedIndex::undecided)
        .containsExactly(31, 0);
    assertThat(solver.index(Belief.of(0.5)))
        .extracting(DualSpeedIndex::confirmed, DualSpeedIndex::undecided)
        .containsExactly(32, 0);
  }

  /**
   * At this beta rounding alone is wider than the target, so the search must give up, truthfully.
   */
  @Test
  void pastItsRangeTheIntervalIsWideButTrue() {
    Criterion patient = Criterion.discounted(0.9999);
    Arm slow = Arm.typeA(0.2, 0.8, 0.02);
    Interval index =
        DualSpeedSolver.of(slow, Epsilon.ZERO, patient).index(Belief.of(0.3)).interval();
    assertThat(index.contains(ClosedForm.exact(slow, patient).index(Belief.of(0.3)))).isTrue();
    assertThat(index.width()).isBetween(DualSpeedSolver.WIDTH, 0.01);
  }
}

package org.whittleoracle.solver;

import java.util.function.DoubleUnaryOperator;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.SolverLimits;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.solver.grid.GridProgram;

/**
 * Certified dynamic programming for a dual-speed arm, with discounted reward.
 *
 * <pre>{@code
 * Arm arm = Arm.twoWay(ArmType.A, 0.2, 0.8, 0.25, 0.1);
 * DualSpeedSolver solver = DualSpeedSolver.of(arm, Epsilon.of(0.3), Criterion.discounted(0.9));
 * Interval index = solver.index(Belief.of(0.5)).interval();
 * }</pre>
 *
 * <p>A play updates the belief by Bayes' rule on the like, then moves it by the play transitions
 * (Meshram, Gopalan and Manjunath, section 5). The value is bounded above by interpolation and
 * below by the worth of a policy, on a grid that is refined until the bounds are near enough or a
 * few seconds of work are spent. Every interval counts rounding, and is true at any width.
 */
public final class DualSpeedSolver {
  /** The width sought for an index or a value, and reached for beta up to 0.99 (tested). */
  public static final double WIDTH = GridProgram.WIDTH;

  private final GridProgram program;

  /** The belief that a play resets to, whose gain is given with the values. */
  private final double reset;

  @SideEffectFree
  private DualSpeedSolver(GridProgram program, double reset) {
    this.program = program;
    this.reset = reset;
  }

  /**
   * Prepares an arm.
   *
   * @param epsilon the chance that a play does not reset the arm
   * @throws LimitException for beta above 0.9999, which includes average reward
   */
  @SideEffectFree
  public static DualSpeedSolver of(Arm arm, Epsilon epsilon, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("epsilon", epsilon);
    Require.present("criterion", criterion);
    if (GridProgram.MAX_BETA.isLessThan(criterion.beta())) {
      throw new LimitException(
          "beta: a dual-speed arm (epsilon above 0) needs discounted reward with beta at most"
              + " 0.9999; average reward is not served");
    }
    return new DualSpeedSolver(
        new GridProgram(HiddenArm.dualSpeed(arm, epsilon), criterion, 0),
        arm.afterPlay().value().doubleValue());
  }

  /**
   * Brackets a subsidy at which the best action changes, and tests that it changes only there.
   *
   * @return the bracket, with the counts of the test
   */
  @SideEffectFree
  public DualSpeedIndex index(Belief belief) {
    Require.present("belief", belief);
    return program.index(belief.value().doubleValue());
  }

  /**
   * Returns intervals that hold the play and rest values.
   *
   * @param subsidy what a rest earns
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SideEffectFree
  public Values<Interval> values(Belief belief, Rational subsidy) {
    return values(belief, subsidy, WIDTH);
  }

  /**
   * Returns the same, refining only until the intervals are narrow enough.
   *
   * @param subsidy what a rest earns
   * @param width the width that is enough; positive
   */
  @SideEffectFree
  public Values<Interval> values(Belief belief, Rational subsidy, double width) {
    Require.present("belief", belief);
    Require.present("subsidy", subsidy);
    Require.that(width > 0, "width", "positive", width);
    double perRest = SolverLimits.subsidy(subsidy).doubleValue();
    return program.values(belief.value().doubleValue(), reset, perRest, width).orElseThrow();
  }

  /**
   * Returns the index as a function of the belief, for simulation: estimates at 129 beliefs, joined
   * by lines. It is not certified; its error is usually below 1e-3.
   *
   * @return a function that throws {@link InputException} for a belief outside [0, 1]
   */
  @SideEffectFree
  public DoubleUnaryOperator approximateIndex() {
    DoubleUnaryOperator estimate = program.estimateIndices();
    return belief -> estimate.applyAsDouble(Require.probability("belief", belief));
  }
}

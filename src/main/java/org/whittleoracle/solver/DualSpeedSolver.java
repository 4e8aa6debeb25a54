package org.whittleoracle.solver;

import static java.util.Collections.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.Magnitudes;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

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
@SuppressWarnings("purity") // Each call works in bounds of its own, which never escape.
public final class DualSpeedSolver {
  /** The width sought for an index or a value, and reached for beta up to 0.99 (tested). */
  public static final double WIDTH = 1e-6;

  private static final Rational MAX_BETA = Rational.of(9999, 10000);

  private static final int MAX_REFINEMENTS = 80;

  /** Subsidies tried in the test for a single crossing. */
  private static final int SCAN_POINTS = 32;

  /** Cells of the table behind {@link #approximateIndex}, and the accuracy of its solves. */
  private static final int TABLE_CELLS = 128;

  private static final double TABLE_ACCURACY = 1e-5;

  private final DualModel model;
  private final double reset;

  /** Always playing is optimal up to this subsidy, and always resting from the other. */
  private final Interval range;

  private DualSpeedSolver(Arm arm, Epsilon epsilon, Criterion criterion) {
    model = DualModel.of(arm, epsilon, criterion);
    reset = arm.afterPlay().value().doubleValue();
    Rational best = arm.rho0().max(arm.rho1());
    Rational worst = arm.rho0().min(arm.rho1());
    range = Interval.of(worst.subtract(best.subtract(worst))).hull(Interval.of(best));
  }

  /**
   * Prepares an arm.
   *
   * @throws LimitException for beta above 0.9999, which includes average reward
   */
  @SideEffectFree
  public static DualSpeedSolver of(Arm arm, Epsilon epsilon, Criterion criterion) {
    if (MAX_BETA.isLessThan(criterion.beta())) {
      throw new LimitException(
          "beta: a dual-speed arm (epsilon above 0) needs discounted reward with beta at most"
              + " 0.9999; average reward is not served");
    }
    return new DualSpeedSolver(arm, epsilon, criterion);
  }

  /** Brackets a subsidy at which the best action changes, and tests that it changes only there. */
  @SideEffectFree
  public DualSpeedIndex index(Belief belief) {
    double x = belief.value().doubleValue();
    Interval crossing = new Crossing(model, x).bracket(range);
    List<Integer> agreement = new ArrayList<>();
    for (int point = 0; point < SCAN_POINTS; point++) {
      double subsidy = range.lower() + range.width() * (point + 0.5) / SCAN_POINTS;
      if (!crossing.overlaps(Interval.point(subsidy))) {
        agreement.add(
            new Crossing(model, x).certainSign(subsidy, range.width())
                * (subsidy < crossing.lower() ? 1 : -1));
      }
    }
    return new DualSpeedIndex(
        crossing, frequency(agreement, 1), frequency(agreement, 0), frequency(agreement, -1));
  }

  /**
   * Returns intervals that hold the play and rest values.
   *
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SideEffectFree
  public Values<Interval> values(Belief belief, Rational subsidy) {
    return values(belief, subsidy, WIDTH);
  }

  /** Returns the same, refining only until the intervals are as narrow as a positive width. */
  @SideEffectFree
  public Values<Interval> values(Belief belief, Rational subsidy, double width) {
    double x = belief.value().doubleValue();
    double at = Magnitudes.subsidy(subsidy).doubleValue();
    ConvexBounds bounds = new ConvexBounds(model, x, model.fixedPoint());
    for (int round = 1; ; round++) {
      bounds.certify(at, width / 8);
      Interval play = bounds.play(x);
      Interval rest = bounds.rest(x);
      if (Math.max(play.width(), rest.width()) <= width
          || bounds.exhausted()
          || round == MAX_REFINEMENTS) {
        Interval gap = new Interval(Math.nextDown(model.gap()), Math.nextUp(model.gap()));
        Interval gain = bounds.play(reset).max(bounds.rest(reset)).multiply(gap);
        return new Values<>(play, rest, play.max(rest), gain);
      }
      bounds.refine();
    }
  }

  /**
   * Returns the index as a function of the belief, for simulation: estimates at 129 beliefs, joined
   * by lines. It is not certified; its error is usually below 1e-3.
   */
  @SideEffectFree
  public DoubleUnaryOperator approximateIndex() {
    double[] beliefs =
        IntStream.rangeClosed(0, TABLE_CELLS).mapToDouble(i -> i / (double) TABLE_CELLS).toArray();
    if (range.width() <= WIDTH) {
      return belief -> range.midpoint();
    }
    ConvexBounds bounds = new ConvexBounds(model, beliefs);
    double[] indices =
        Arrays.stream(beliefs)
            .map(x -> Crossing.estimate(bounds, x, range, TABLE_ACCURACY, TABLE_ACCURACY))
            .toArray();
    return new LinearInterpolator().interpolate(beliefs, indices)::value;
  }
}

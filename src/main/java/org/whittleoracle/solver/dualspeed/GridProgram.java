package org.whittleoracle.solver.dualspeed;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/** The dynamic program of one dual-speed arm, on grids of beliefs that each call makes anew. */
@SuppressWarnings("purity") // Each call works in bounds of its own, which never escape.
public final class GridProgram {
  /** The width sought for an index or a value. */
  public static final double WIDTH = 1e-6;

  private static final int MAX_REFINEMENTS = 80;

  /** The accuracy of the solves behind {@link #estimateIndices}. */
  private static final double ESTIMATE_ACCURACY = 1e-5;

  private final DualSpeedModel model;
  private final double reset;
  private final Interval range;

  /** Prepares an arm, for a discount below 1. */
  @SideEffectFree
  public GridProgram(Arm arm, Epsilon epsilon, Criterion criterion) {
    model = DualSpeedModel.of(arm, epsilon, criterion);
    reset = arm.afterPlay().value().doubleValue();
    Rational best = arm.rho0().max(arm.rho1());
    Rational worst = arm.rho0().min(arm.rho1());
    range = Interval.of(worst.subtract(best.subtract(worst))).hull(Interval.of(best));
  }

  /**
   * Returns the subsidies up to which always playing is optimal, and from which always resting is.
   */
  @SideEffectFree
  public Interval range() {
    return range;
  }

  /** Returns subsidies at which playing, and then resting, is certainly optimal at a belief. */
  @SideEffectFree
  public Interval crossing(double belief) {
    return new CrossingSearch(model, belief).bracket(range);
  }

  /** Returns the certified sign of the advantage of playing, or 0 if a few grids leave it open. */
  @SideEffectFree
  public int certainSign(double belief, double subsidy) {
    return new CrossingSearch(model, belief).certainSign(subsidy, range.width());
  }

  /**
   * Returns bounds on the values, refined until they are as narrow as a width or the work is spent.
   */
  @SideEffectFree
  public Values<Interval> values(double belief, double subsidy, double width) {
    ConvexBounds bounds = new ConvexBounds(model, belief, model.fixedPoint());
    for (int round = 1; ; round++) {
      bounds.certify(subsidy, width / 8);
      Interval play = bounds.play(belief);
      Interval rest = bounds.rest(belief);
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

  /** Returns uncertified estimates of the index at evenly spaced beliefs, joined by lines. */
  @SideEffectFree
  public DoubleUnaryOperator estimateIndices(int cells) {
    if (range.width() <= WIDTH) {
      return belief -> range.midpoint();
    }
    double[] beliefs =
        IntStream.rangeClosed(0, cells).mapToDouble(i -> i / (double) cells).toArray();
    ConvexBounds bounds = new ConvexBounds(model, beliefs);
    double[] indices =
        Arrays.stream(beliefs)
            .map(
                x ->
                    CrossingSearch.estimate(bounds, x, range, ESTIMATE_ACCURACY, ESTIMATE_ACCURACY))
            .toArray();
    return new LinearInterpolator().interpolate(beliefs, indices)::value;
  }
}

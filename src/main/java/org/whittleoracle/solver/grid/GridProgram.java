package org.whittleoracle.solver.grid;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.ArmBounds;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.grid.CrossingSearch.Crossing;

/**
 * The dynamic program of one arm whose rewards lie between -1 and 1, on grids of beliefs that each
 * call makes anew. It reports what it could bound, however loosely; {@link GridSolver} judges that.
 */
@SuppressWarnings("purity") // Each call works in bounds of its own, which never escape.
public final class GridProgram {
  /** The width sought for an index or a value. */
  public static final double WIDTH = 1e-6;

  /** The largest discount served: rounding grows with the square of 1 / (1 - beta). */
  public static final Rational MAX_BETA = Rational.of(9999, 10000);

  private static final int MAX_REFINEMENTS = 80;

  /** Subsidies tried in the test for a single crossing. */
  private static final int SCAN_POINTS = 32;

  /** Cells of the table behind {@link #estimateIndices}. */
  private static final int TABLE_CELLS = 128;

  /** The accuracy of the solves behind that table. */
  private static final double ESTIMATE_ACCURACY = 1e-5;

  /** Beyond this discount those solves may not converge, so the table comes from elimination. */
  private static final double MAX_SWEPT_BETA = 0.99;

  /** The discount whose table stands for that of average reward. */
  private static final Criterion NEARLY_AVERAGE = new Criterion(Rational.of(999_999, 1_000_000));

  /** Nodes swept for all the subsidies of the test for a single crossing: about ten seconds. */
  private static final long MAX_TOTAL_WORK = 3 * ConvexBounds.MAX_WORK;

  private final ArmBounds known;
  private final GridModel model;
  private final int orbitLength;

  /**
   * Prepares an arm.
   *
   * @param orbitLength how many beliefs the first grid takes from the rests after the query, and
   *     from those after a play in each state
   */
  @SideEffectFree
  public GridProgram(HiddenArm arm, Criterion criterion, int orbitLength) {
    this.known = new ArmBounds(arm, criterion);
    this.model = GridModel.of(arm, criterion);
    this.orbitLength = orbitLength;
  }

  /**
   * Returns subsidies up to which always playing is optimal, and from which always resting is. They
   * take in what a play earns over a rest, and one more spread of the rewards either side.
   *
   * @throws UndecidedException if there are none
   */
  @SideEffectFree
  Interval range() {
    Optional<Rational> lowest = known.alwaysPlayUpTo();
    Optional<Rational> highest = known.alwaysRestFrom();
    if (lowest.isEmpty() || highest.isEmpty()) {
      throw new UndecidedException(
          "the average-reward index may be infinite, since one action never moves the state; use a discount");
    }
    HiddenArm arm = known.arm();
    Rational in0 = known.premium(Belief.ONE, Rational.ZERO);
    Rational in1 = known.premium(Belief.ZERO, Rational.ZERO);
    Rational below = in0.min(in1).subtract(arm.rho0().subtract(arm.rho1()).abs());
    Rational above = in0.max(in1).add(arm.rest0().subtract(arm.rest1()).abs());
    return Interval.of(below.min(lowest.get())).hull(Interval.of(above.max(highest.get())));
  }

  private ConvexBounds firstGrid(double belief) {
    DoubleStream orbits =
        DoubleStream.of(belief, afterPlayIn(0), afterPlayIn(1))
            .flatMap(start -> model.orbit(start, orbitLength));
    DoubleStream always = DoubleStream.of(belief, model.fixedPoint());
    return ConvexBounds.of(model, DoubleStream.concat(always, orbits).toArray());
  }

  private double afterPlayIn(int state) {
    return known.arm().afterPlayIn(state).value().doubleValue();
  }

  /** Brackets a subsidy at which the best action changes, to a width if the work allows. */
  @SideEffectFree
  Crossing crossing(double belief, double width) {
    return new CrossingSearch(firstGrid(belief), belief).narrow(range(), width);
  }

  /** Brackets a subsidy at which the best action changes, and tests that it changes only there. */
  @SideEffectFree
  public DualSpeedIndex index(double belief) {
    return scan(belief, crossing(belief, WIDTH).bracket());
  }

  /** Counts the subsidies across the range whose certified action fits a single crossing. */
  @SideEffectFree
  DualSpeedIndex scan(double belief, Interval crossing) {
    Interval range = range();
    int confirmed = 0;
    int undecided = 0;
    int contradicted = 0;
    long work = 0;
    for (int point = 0; point < SCAN_POINTS; point++) {
      double subsidy = range.lower() + range.width() * (point + 0.5) / SCAN_POINTS;
      if (!crossing.overlaps(Interval.point(subsidy))) {
        int expected = subsidy < crossing.lower() ? 1 : -1;
        ConvexBounds bounds = firstGrid(belief);
        CrossingSearch search = new CrossingSearch(bounds, belief);
        int found = work > MAX_TOTAL_WORK ? 0 : search.certainSign(subsidy, range.width());
        work += bounds.work;
        confirmed += found == expected ? 1 : 0;
        undecided += found == 0 ? 1 : 0;
        contradicted += found == -expected ? 1 : 0;
      }
    }
    return new DualSpeedIndex(crossing, confirmed, undecided, contradicted);
  }

  /**
   * Returns bounds on the values, refined until they are as narrow as a width or the work is spent.
   * With a discount there always are some.
   *
   * @param reference the belief whose gain is given, and to which average values are relative
   */
  @SideEffectFree
  public Optional<Values<Interval>> values(
      double belief, double reference, double subsidy, double width) {
    ConvexBounds bounds = firstGrid(belief);
    Optional<Values<Interval>> last = Optional.empty();
    for (int round = 1; ; round++) {
      bounds.solve(subsidy, width / 8);
      Optional<Values<Interval>> found = bounds.values(belief, reference);
      last = found.isPresent() ? found : last;
      boolean narrow = found.isPresent() && widest(found.get()) <= width;
      if (narrow || bounds.exhausted() || round == MAX_REFINEMENTS) {
        return last;
      }
      bounds.refine();
    }
  }

  /** Returns the width of the play value or of the rest value, whichever is wider. */
  @SideEffectFree
  static double widest(Values<Interval> values) {
    return Math.max(values.play().width(), values.rest().width());
  }

  /** Returns bounds on the gain from a belief, refined in the same way. */
  @SideEffectFree
  Interval gain(double belief, double subsidy, double width) {
    return withGainWithin(belief, subsidy, width).gain(belief);
  }

  private ConvexBounds withGainWithin(double belief, double subsidy, double width) {
    ConvexBounds bounds = firstGrid(belief);
    double accuracy = model.isAverage() ? width : width / 8 / model.gap();
    for (int round = 1; ; round++) {
      bounds.solve(subsidy, accuracy);
      if (bounds.gain(belief).width() <= width || bounds.exhausted() || round == MAX_REFINEMENTS) {
        return bounds;
      }
      bounds.refine();
    }
  }

  /** Returns the relative values of the interpolated program as points, and the certified gain. */
  @SideEffectFree
  Values<Interval> estimateValues(double belief, double reference, double subsidy, double width) {
    ConvexBounds bounds = withGainWithin(belief, subsidy, width);
    Backups at = bounds.backups;
    double base =
        Math.max(at.playAt(bounds.values, reference), at.restAt(bounds.values, reference));
    Interval play = Interval.point(at.playAt(bounds.values, belief) - base);
    Interval rest = Interval.point(at.restAt(bounds.values, belief) - base);
    return new Values<>(play, rest, play.max(rest), bounds.gain(reference));
  }

  /** Returns uncertified estimates of the index at 129 evenly spaced beliefs, joined by lines. */
  @SideEffectFree
  public DoubleUnaryOperator estimateIndices() {
    Interval range = range();
    if (range.width() <= WIDTH) {
      return belief -> range.midpoint();
    }
    double[] beliefs =
        IntStream.rangeClosed(0, TABLE_CELLS).mapToDouble(i -> i / (double) TABLE_CELLS).toArray();
    if (model.beta() > MAX_SWEPT_BETA) {
      return IndexTable.of(
          model.isAverage() ? GridModel.of(known.arm(), NEARLY_AVERAGE) : model, beliefs);
    }
    ConvexBounds bounds = ConvexBounds.of(model, beliefs);
    double[] indices =
        Arrays.stream(beliefs)
            .map(
                x ->
                    CrossingSearch.estimate(bounds, x, range, ESTIMATE_ACCURACY, ESTIMATE_ACCURACY))
            .toArray();
    return new LinearInterpolator().interpolate(beliefs, indices)::value;
  }
}

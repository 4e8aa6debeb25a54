package org.whittleoracle.solver.grid;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.ArmBounds;
import org.whittleoracle.model.internal.SolverLimits;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.grid.CrossingSearch.Crossing;

/**
 * Dynamic programming for any hidden arm, with discounted or average reward.
 *
 * <pre>{@code
 * HiddenArm arm = HiddenArm.channel(0.2, 0.1).withSignals(0.1, 0.8);
 * GridSolver.Index index = GridSolver.of(arm, Criterion.average()).index(Belief.of(0.5));
 * }</pre>
 *
 * <p>The value is bounded above by interpolation and below by the worth of a policy, on a grid that
 * is refined until the bounds are near enough or a few seconds of work are spent. Every interval
 * counts rounding; see proofs-notes/solver.md. Where no useful one can be had, the answer is marked
 * as an estimate, and where an estimate could mislead it is undecided.
 */
public final class GridSolver {
  /** A wider interval, for each unit of its size, is not offered as certified. */
  private static final double USEFUL_WIDTH = 1e-3;

  /** An estimate is offered only if its check puts it this near, for each unit of its size. */
  private static final double ESTIMATE_WIDTH = 1e-2;

  /** An average-reward index with no useful bounds is extrapolated from these two discounts. */
  private static final Criterion PATIENT = new Criterion(Rational.of(998, 1000));

  private static final Criterion MORE_PATIENT = new Criterion(Rational.of(9995, 10000));

  /** The second is four times as near to 1, so a third of the step between them is still to go. */
  private static final double STILL_TO_GO = 1.0 / 3;

  /** Those discounts see only what mixes well within their horizon. */
  private static final Rational SLOWEST_MIXING = Rational.of(1, 50);

  /** Relative values are estimated only from a solve that bounds the gain this closely. */
  private static final double SETTLED_GAIN = 1e-7;

  /** A revealing arm can reach only three rows of beliefs; the first grid has this much of each. */
  private static final int ORBIT_LENGTH = 48;

  /** The arm with its rewards divided by the scale. */
  private final HiddenArm unitArm;

  private final Criterion criterion;
  private final Rational scale;
  private final GridProgram program;

  /**
   * A subsidy at which the best action changes. It is the index if the action changes only there.
   *
   * @param estimate the best estimate, which lies in the certified interval if there is one
   * @param certified the interval and the test of a single crossing; empty for a mere estimate
   */
  public record Index(double estimate, Optional<DualSpeedIndex> certified) {
    /** Holds the answer as given. */
    @SideEffectFree
    public Index {}
  }

  /**
   * The values at one belief and one subsidy.
   *
   * @param values under average reward, relative to the belief after a play in state 0
   * @param certified if false, all but the gain are points that only estimate the values
   */
  public record Solved(Values<Interval> values, boolean certified) {
    /** Holds the answer as given. */
    @SideEffectFree
    public Solved {}
  }

  @SideEffectFree
  private GridSolver(HiddenArm arm, Criterion criterion) {
    Rational by = new ArmBounds(arm, criterion).scale();
    HiddenArm unit =
        arm.withPlayRewards(arm.rho0().divide(by), arm.rho1().divide(by))
            .withRestRewards(arm.rest0().divide(by), arm.rest1().divide(by));
    this.unitArm = unit;
    this.criterion = criterion;
    this.scale = by;
    this.program = programOf(unit, criterion);
  }

  @SideEffectFree
  private static GridProgram programOf(HiddenArm arm, Criterion criterion) {
    return new GridProgram(arm, criterion, arm.isRevealing() ? ORBIT_LENGTH : 0);
  }

  /**
   * Prepares an arm.
   *
   * @throws LimitException for beta between 0.9999 and 1
   */
  @SideEffectFree
  public static GridSolver of(HiddenArm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    if (!criterion.isAverage() && GridProgram.MAX_BETA.isLessThan(criterion.beta())) {
      throw new LimitException(
          "beta: dynamic programming on a grid needs beta at most 0.9999, or average reward");
    }
    return new GridSolver(arm, criterion);
  }

  /** Returns the width aimed at: 1e-6 times the largest size of a reward, and at least 1e-6. */
  @SideEffectFree
  public double width() {
    return GridProgram.WIDTH * scale.doubleValue();
  }

  /**
   * Finds a subsidy at which the best action changes, and tests that it changes only there.
   *
   * @throws UndecidedException if it can be neither bounded nor safely estimated
   */
  @SideEffectFree
  public Index index(Belief belief) {
    double x = Require.present("belief", belief).value().doubleValue();
    if (program.range().width() > GridProgram.WIDTH) {
      requireBoundedSlope("index");
    }
    Crossing found = program.crossing(x, GridProgram.WIDTH);
    if (isWithin(found.bracket().width(), USEFUL_WIDTH, found.estimate())) {
      DualSpeedIndex unit = program.scan(x, found.bracket());
      Interval interval = scaled(unit.interval());
      return new Index(
          Math.max(interval.lower(), Math.min(interval.upper(), scaled(found.estimate()))),
          Optional.of(
              new DualSpeedIndex(
                  interval, unit.confirmed(), unit.undecided(), unit.contradicted())));
    } else if (isWithin(found.bracket().width(), ESTIMATE_WIDTH, found.estimate())) {
      return new Index(scaled(found.estimate()), Optional.empty());
    }
    Optional<Double> limit = criterion.isAverage() ? limitOfDiscounts(x) : Optional.empty();
    if (limit.isEmpty()) {
      throw new UndecidedException(
          "the best action changes somewhere in "
              + scaled(found.bracket())
              + ", but the arm settles too slowly to say where; use a smaller discount");
    }
    double inside =
        Math.max(found.bracket().lower(), Math.min(found.bracket().upper(), limit.get()));
    return new Index(scaled(inside), Optional.empty());
  }

  /** Extrapolates the index from two discounts, if both are well bounded and they nearly agree. */
  @SideEffectFree
  private Optional<Double> limitOfDiscounts(double belief) {
    if (!mixesQuicklyOrNever()) {
      return Optional.empty();
    }
    Crossing far = programOf(unitArm, PATIENT).crossing(belief, USEFUL_WIDTH / 10);
    Crossing near = programOf(unitArm, MORE_PATIENT).crossing(belief, USEFUL_WIDTH / 10);
    return isWithin(far.bracket().hull(near.bracket()).width(), ESTIMATE_WIDTH, near.estimate())
        ? Optional.of(near.estimate() + STILL_TO_GO * (near.estimate() - far.estimate()))
        : Optional.empty();
  }

  /**
   * Returns the play and rest values, refined until they are narrow enough.
   *
   * @param subsidy what a rest earns beyond its reward
   * @param width the width that is enough; positive
   * @throws LimitException if the subsidy is beyond 1e100 either way
   * @throws UndecidedException if relative values can be neither bounded nor safely estimated
   */
  @SideEffectFree
  public Solved values(Belief belief, Rational subsidy, double width) {
    double x = Require.present("belief", belief).value().doubleValue();
    double perRest = unitSubsidy(subsidy);
    double enough = unitWidth(width);
    requireBoundedSlope("values");
    double reference = unitArm.afterPlayIn(0).value().doubleValue();
    Optional<Values<Interval>> bounds = program.values(x, reference, perRest, enough);
    if (bounds.isPresent() && (!criterion.isAverage() || isUseful(bounds.get(), enough))) {
      return new Solved(scaled(bounds.get()), true);
    }
    // Relative values can jump at a subsidy, so those just either side must agree.
    Values<Interval> found = program.estimateValues(x, reference, perRest, SETTLED_GAIN);
    for (int side = -1; side <= 1; side += 2) {
      double nearby = perRest + side * GridProgram.WIDTH;
      Values<Interval> beside = program.estimateValues(x, reference, nearby, SETTLED_GAIN);
      double play = found.play().hull(beside.play()).width();
      double rest = found.rest().hull(beside.rest()).width();
      boolean settled = Math.max(found.gain().width(), beside.gain().width()) <= SETTLED_GAIN;
      if (!settled || !mixesQuicklyOrNever() || Math.max(play, rest) > USEFUL_WIDTH) {
        throw new UndecidedException(
            "the relative values of average reward do not settle near this subsidy; use a discount");
      }
    }
    Interval play = Interval.point(scaled(found.play().midpoint()));
    Interval rest = Interval.point(scaled(found.rest().midpoint()));
    return new Solved(new Values<>(play, rest, play.max(rest), scaled(found.gain())), false);
  }

  @SideEffectFree
  private static boolean isUseful(Values<Interval> bounds, double enough) {
    double size = Math.max(Math.abs(bounds.play().midpoint()), Math.abs(bounds.rest().midpoint()));
    return isWithin(GridProgram.widest(bounds), Math.max(enough, USEFUL_WIDTH), size);
  }

  /**
   * Returns an interval that holds the gain from a belief: the long-run average reward, or {@code 1
   * - beta} times the value. It stays wide if that average depends on the belief.
   *
   * @param subsidy what a rest earns beyond its reward
   * @param width the width that is enough; positive
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SideEffectFree
  public Interval gain(Belief belief, Rational subsidy, double width) {
    double x = Require.present("belief", belief).value().doubleValue();
    return scaled(program.gain(x, unitSubsidy(subsidy), unitWidth(width)));
  }

  /**
   * Returns the index as a function of the belief, for scheduling: estimates at 129 beliefs, joined
   * by lines. It is not certified. The table of beta 0.999999 stands for average reward.
   *
   * @throws UndecidedException if the index may be infinite
   */
  @SideEffectFree
  public DoubleUnaryOperator approximateIndex() {
    DoubleUnaryOperator unit = program.estimateIndices();
    double by = scale.doubleValue();
    return belief -> by * unit.applyAsDouble(Require.probability("belief", belief));
  }

  @SideEffectFree
  private void requireBoundedSlope(String what) {
    if (new ArmBounds(unitArm, criterion).steepestSlope().isEmpty()) {
      throw new UndecidedException(
          "the grid cannot bound the average-reward "
              + what
              + ", since one action never mixes the states; use a discount");
    }
  }

  @SideEffectFree
  private boolean mixesQuicklyOrNever() {
    Rational rest = mixing(unitArm.p01(), unitArm.p10());
    Rational play = mixing(unitArm.play01(), unitArm.play10());
    return (rest.signum() == 0 || !rest.isLessThan(SLOWEST_MIXING))
        && (play.signum() == 0 || !play.isLessThan(SLOWEST_MIXING));
  }

  /** The share of the distance between two beliefs that a move with these rates removes. */
  @SideEffectFree
  private static Rational mixing(Rational from0to1, Rational from1to0) {
    return from0to1.add(from1to0).complement().abs().complement();
  }

  @Pure
  private static boolean isWithin(double width, double share, double size) {
    return width <= share * Math.max(1, Math.abs(size));
  }

  @SideEffectFree
  private double unitSubsidy(Rational subsidy) {
    return SolverLimits.subsidy(Require.present("subsidy", subsidy)).divide(scale).doubleValue();
  }

  @SideEffectFree
  private double unitWidth(double width) {
    return Require.that(width > 0, "width", "positive", width) / scale.doubleValue();
  }

  @SideEffectFree
  private double scaled(double unit) {
    return unit * scale.doubleValue();
  }

  @SideEffectFree
  private Interval scaled(Interval unit) {
    return scale.equals(Rational.ONE) ? unit : unit.multiply(Interval.of(scale));
  }

  @SideEffectFree
  private Values<Interval> scaled(Values<Interval> unit) {
    return new Values<>(
        scaled(unit.play()), scaled(unit.rest()), scaled(unit.value()), scaled(unit.gain()));
  }
}

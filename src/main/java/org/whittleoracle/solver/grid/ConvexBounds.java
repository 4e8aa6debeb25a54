package org.whittleoracle.solver.grid;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;

/**
 * Bounds on the value of an arm at one subsidy after another, on a grid that can be refined: the
 * working space of one call of {@link GridProgram}.
 *
 * <p>The value is convex in the belief, so value iteration with interpolation between nodes bounds
 * it above, and the worth of any controller bounds it below; see {@link Backups}. Neither iteration
 * need converge, since each criterion has its own way to turn residuals into a slack.
 */
abstract sealed class ConvexBounds permits DiscountedBounds, AverageBounds {
  /** Counted in proofs-notes/solver.md: under 45 roundings of 1.1e-16 in one backup. */
  static final double ROUNDING = 5e-15;

  /**
   * Rounding alone moves a value by about this share in each sweep, so iterating to a finer
   * tolerance would never end.
   */
  static final double SWEEP_NOISE = 2e-15;

  /** Nodes swept in all, after which no bound is tightened further: a few seconds. */
  static final long MAX_WORK = 300_000_000;

  private static final int FIRST_CELLS = 64;
  private static final int MAX_NODES = 200_000;
  private static final int MAX_SWEEPS = 3000;

  /** A refinement aims to cut the largest error in a cell by this factor. */
  private static final double REFINEMENT = 8;

  final GridModel model;

  /** The grid, and the subsidy last asked about. */
  Backups backups;

  /** The upper iterate at each node. */
  double[] values;

  /** The controller's worth from each node. */
  double[] lines;

  long work;

  ConvexBounds(GridModel model, DoubleStream beliefs) {
    this.model = model;
    backups = new Backups(new BeliefGrid(model, beliefs), 0);
    values = new double[backups.size];
    lines = new double[2 * backups.size];
  }

  /** Starts on an even grid with some more beliefs. */
  static ConvexBounds of(GridModel model, double... beliefs) {
    DoubleStream even =
        IntStream.rangeClosed(0, FIRST_CELLS).mapToDouble(i -> i / (double) FIRST_CELLS);
    DoubleStream all = DoubleStream.concat(even, Arrays.stream(beliefs));
    return model.isAverage() ? new AverageBounds(model, all) : new DiscountedBounds(model, all);
  }

  /** Solves the interpolated program, so that its values are within about the accuracy. */
  abstract void estimate(double subsidy, double accuracy);

  /** Does the same for the controller too, which {@link #gain} and {@link #refine} need. */
  abstract void solve(double subsidy, double accuracy);

  /** Returns the bounds that the last {@link #solve} proves, if any. They last until the next. */
  abstract Optional<Enclosure> enclosure();

  /** Holds the long-run average reward from a belief, or 1 - beta times its value. */
  abstract Interval gain(double belief);

  /** Returns bounds on the values at a belief; under average reward, relative to a reference. */
  abstract Optional<Values<Interval>> values(double belief, double reference);

  boolean exhausted() {
    return work > MAX_WORK || backups.size > MAX_NODES;
  }

  /** The advantage of playing in the interpolated program: an estimate, not a bound. */
  final double estimatedAdvantage(double belief) {
    return backups.advantageAt(values, belief);
  }

  /** Sweeps until a pass changes little, or for as long as one solve may take. */
  final void iterate(ExtrapolatedIteration.Sweep sweep, double[] iterate, double tolerance) {
    int sweeps = ExtrapolatedIteration.solve(sweep, iterate, tolerance, mostSweeps(iterate));
    work += (long) iterate.length * sweeps;
  }

  static int mostSweeps(double[] iterate) {
    return (int) Math.min(MAX_SWEEPS, MAX_WORK / 4 / iterate.length);
  }

  /**
   * Returns the allowance for rounding in one backup. It covers the arithmetic on the values and on
   * the rewards, and the effect of a slightly wrong next belief.
   *
   * @param slope a bound on the slope of the value, and at least 1
   */
  final double rounding(double[] iterate, double slope) {
    return ROUNDING * (largest(iterate) + Math.abs(backups.subsidy) + slope);
  }

  static double largest(double[] iterate) {
    return Arrays.stream(iterate).map(Math::abs).max().orElse(0);
  }

  /** For each cell, its width times the change across it in the slope of the lines. */
  final double[] cellErrors() {
    double[] nodes = backups.grid.nodes;
    int n = nodes.length;
    double[] errors = new double[n - 1];
    for (int cell = 0; cell < n - 1; cell++) {
      double turn = lines[cell + 1] - lines[n + cell + 1] - (lines[cell] - lines[n + cell]);
      errors[cell] = Math.abs(turn) * (nodes[cell + 1] - nodes[cell]);
    }
    return errors;
  }

  /** Splits the cells whose errors are the largest. */
  void refine() {
    BeliefGrid coarse = backups.grid;
    double[] nodes = coarse.nodes;
    double[] errors = cellErrors();
    double aim = largest(errors) / REFINEMENT;
    DoubleStream.Builder beliefs = DoubleStream.builder().add(1);
    for (int cell = 0; cell < errors.length; cell++) {
      int parts = errors[cell] > aim ? (int) Math.sqrt(errors[cell] / aim) + 1 : 1;
      for (int part = 0; part < parts; part++) {
        beliefs.add(nodes[cell] + (nodes[cell + 1] - nodes[cell]) * part / parts);
      }
    }
    backups = new Backups(new BeliefGrid(model, beliefs.build()), backups.subsidy);
    values = transfer(coarse, values, 0).toArray();
    lines =
        DoubleStream.concat(transfer(coarse, lines, 0), transfer(coarse, lines, nodes.length))
            .toArray();
    work += 10L * values.length;
  }

  /** Interpolates numbers from an earlier grid onto the present one. */
  final DoubleStream transfer(BeliefGrid coarse, double[] old, int offset) {
    return Arrays.stream(backups.grid.nodes).map(belief -> coarse.interpolate(old, offset, belief));
  }
}

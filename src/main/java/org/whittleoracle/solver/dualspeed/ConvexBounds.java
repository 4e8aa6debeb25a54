package org.whittleoracle.solver.dualspeed;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.whittleoracle.number.Interval;
import org.whittleoracle.solver.dualspeed.BeliefGrid.Landing;
import org.whittleoracle.solver.dualspeed.DualSpeedModel.Move;

/**
 * Bounds on the value of a dual-speed arm at one subsidy after another: the working space of one
 * call of {@link GridProgram}.
 *
 * <p>The value is convex in the belief, so value iteration with interpolation between nodes bounds
 * it above. The nodes are also the states of a controller that takes the action found best at each
 * and moves to a neighbour of the true next belief; its worth in each hidden state is a line that
 * bounds the value below. Neither iteration need converge: each bound is widened by its Bellman
 * residual and an allowance for rounding, over 1 - beta.
 */
final class ConvexBounds {
  /** Counted in proofs-notes/solver.md: under 40 roundings of 1.1e-16 in one backup. */
  private static final double ROUNDING = 5e-15;

  /**
   * Rounding alone moves a value by about this share in each sweep, so iterating to a finer
   * tolerance would never end.
   */
  private static final double SWEEP_NOISE = 2e-15;

  private static final int FIRST_CELLS = 64;
  private static final int MAX_NODES = 200_000;

  /** Nodes swept in all, after which no bound is tightened further: a few seconds. */
  private static final long MAX_WORK = 300_000_000;

  private static final int MAX_SWEEPS = 3000;

  /** A refinement aims to cut the largest error in a cell by this factor. */
  private static final double REFINEMENT = 8;

  private final DualSpeedModel model;
  private BeliefGrid grid;
  private double subsidy;

  /** The upper iterate at each node. */
  private double[] values;

  /** The controller's worth from each node: all in hidden state 0, then all in state 1. */
  private double[] lines;

  private double upperSlack;
  private double lowerSlack;
  private long work;

  ConvexBounds(DualSpeedModel model, double... beliefs) {
    this.model = model;
    DoubleStream even =
        IntStream.rangeClosed(0, FIRST_CELLS).mapToDouble(i -> i / (double) FIRST_CELLS);
    grid = new BeliefGrid(model, DoubleStream.concat(even, Arrays.stream(beliefs)));
    values = new double[grid.nodes.length];
    lines = new double[2 * grid.nodes.length];
  }

  boolean exhausted() {
    return work > MAX_WORK || grid.nodes.length > MAX_NODES;
  }

  /** Solves the interpolated program, so that its values are within about the accuracy. */
  void estimate(double at, double accuracy) {
    subsidy = at;
    iterate(this::sweepValues, values, accuracy);
  }

  /** Does the same, and makes {@link #play}, {@link #rest} and {@link #refine} ready. */
  void certify(double at, double accuracy) {
    estimate(at, accuracy);
    int n = values.length;
    boolean[] plays = new boolean[n];
    double excess = 0;
    for (int node = 0; node < n; node++) {
      plays[node] = playAt(values, node) > restAt(values, node);
      excess =
          Math.max(excess, Math.max(playAt(values, node), restAt(values, node)) - values[node]);
    }
    iterate(worth -> sweepLines(worth, plays), lines, accuracy);
    double deficit = 0;
    for (int node = 0; node < n; node++) {
      deficit = Math.max(deficit, lines[node] - line(lines, node, plays[node], 0));
      deficit = Math.max(deficit, lines[n + node] - line(lines, node, plays[node], 1));
    }
    upperSlack = (excess + rounding(values)) / model.gap();
    lowerSlack = (deficit + rounding(lines)) / model.gap();
  }

  private void iterate(ExtrapolatedIteration.Sweep sweep, double[] iterate, double accuracy) {
    double noise = SWEEP_NOISE * Math.max(1, Math.abs(subsidy)) / model.gap();
    double tolerance = Math.max(accuracy * model.gap(), noise);
    int sweeps = (int) Math.min(MAX_SWEEPS, MAX_WORK / 4 / iterate.length);
    work += (long) iterate.length * ExtrapolatedIteration.solve(sweep, iterate, tolerance, sweeps);
  }

  /**
   * Returns the allowance for rounding in one backup. It covers the arithmetic on the values and on
   * the subsidy, and the effect of a slightly wrong next belief, given that the value has a slope
   * of at most 1 / (1 - beta).
   */
  private double rounding(double[] iterate) {
    double largest = Arrays.stream(iterate).map(Math::abs).max().orElse(0);
    return ROUNDING * (largest + Math.abs(subsidy) + 1 / model.gap());
  }

  private double playAt(double[] value, int node) {
    double ahead = grid.like.expect(value, node) + grid.dislike.expect(value, node);
    return grid.like.chance()[node] + model.beta() * ahead;
  }

  private double restAt(double[] value, int node) {
    return subsidy + model.beta() * grid.rest.expect(value, node);
  }

  private double sweepValues(double[] value) {
    double change = 0;
    for (int node : grid.order) {
      double old = value[node];
      double play = playAt(value, node);
      double rest = old + (restAt(value, node) - old) / (1 - staying(node));
      value[node] = play > rest ? play : rest;
      double step = Math.abs(value[node] - old);
      change = step > change ? step : change;
    }
    return change;
  }

  /**
   * Returns beta times the weight with which a rest from a node is interpolated back onto that same
   * node. A sweep solves for this loop at once, which would otherwise converge slowly.
   */
  private double staying(int node) {
    int offset = node - grid.rest.cell()[node];
    double share = grid.rest.share()[node];
    return model.beta() * (offset == 0 ? 1 - share : offset == 1 ? share : 0);
  }

  private double sweepLines(double[] worth, boolean[] plays) {
    int n = values.length;
    Move rest = model.rest();
    double change = 0;
    for (int node : grid.order) {
      double in0 = line(worth, node, plays[node], 0) - worth[node];
      double in1 = line(worth, node, plays[node], 1) - worth[n + node];
      double step = Math.abs(in0) + Math.abs(in1);
      change = step > change ? step : change;
      double stay = plays[node] ? 0 : staying(node);
      if (stay != 0) {
        // The inverse of I - stay P, for the two hidden states' transition matrix P.
        double flow = stay * (in1 - in0) / (1 - stay * (rest.from0to0() - rest.from1to0()));
        in0 = (in0 + flow * rest.from0to1()) / (1 - stay);
        in1 = (in1 - flow * rest.from1to0()) / (1 - stay);
      }
      worth[node] += in0;
      worth[n + node] += in1;
    }
    return change;
  }

  /** One step of the controller from a node, in a hidden state. */
  private double line(double[] worth, int node, boolean play, int state) {
    if (!play) {
      return subsidy + model.beta() * onward(grid.rest, worth, node, state);
    }
    double ahead = onward(grid.like, worth, node, state) + onward(grid.dislike, worth, node, state);
    return model.like().chance(1 - state) + model.beta() * ahead;
  }

  private double onward(Landing landing, double[] worth, int node, int state) {
    int low = landing.cell()[node];
    int high = values.length + low;
    double share = landing.share()[node];
    double in0 = worth[low] + share * (worth[low + 1] - worth[low]);
    double in1 = worth[high] + share * (worth[high + 1] - worth[high]);
    Move move = landing.move();
    return state == 0
        ? move.from0to0() * in0 + move.from0to1() * in1
        : move.from1to0() * in0 + move.from1to1() * in1;
  }

  /** The advantage of playing in the interpolated program: an estimate, not a bound. */
  double estimatedAdvantage(double belief) {
    double ahead = above(model.like(), belief) + above(model.dislike(), belief);
    return model.like().chance(belief)
        - subsidy
        + model.beta() * (ahead - above(model.rest(), belief));
  }

  /** Holds the value of playing at a belief. */
  Interval play(double belief) {
    return bounds(model.like().chance(belief), belief, model.like(), model.dislike());
  }

  /** Holds the value of resting at a belief. */
  Interval rest(double belief) {
    return bounds(subsidy, belief, model.rest());
  }

  /**
   * Bounds the value of one action by one more backup of each iterate. That backup multiplies their
   * errors by beta and adds its own rounding, which together stay within the same slacks.
   */
  private Interval bounds(double reward, double belief, Move... moves) {
    double low = 0;
    double high = 0;
    for (Move move : moves) {
      low += below(move, belief);
      high += above(move, belief);
    }
    return new Interval(
        reward + model.beta() * low - lowerSlack, reward + model.beta() * high + upperSlack);
  }

  private double above(Move move, double belief) {
    return move.chance(belief) * grid.interpolate(values, 0, move.next(belief));
  }

  private double below(Move move, double belief) {
    double next = move.next(belief);
    int cell = grid.cell(next);
    return move.chance(belief) * Math.max(onLine(cell, next), onLine(cell + 1, next));
  }

  private double onLine(int node, double belief) {
    return belief * lines[node] + (1 - belief) * lines[values.length + node];
  }

  /** Splits the cells across which the slope of the lines changes most for their width. */
  void refine() {
    double[] nodes = grid.nodes;
    int n = nodes.length;
    double[] errors = new double[n - 1];
    for (int cell = 0; cell < n - 1; cell++) {
      double turn = lines[cell + 1] - lines[n + cell + 1] - (lines[cell] - lines[n + cell]);
      errors[cell] = Math.abs(turn) * (nodes[cell + 1] - nodes[cell]);
    }
    double aim = Arrays.stream(errors).max().orElse(0) / REFINEMENT;
    DoubleStream.Builder beliefs = DoubleStream.builder().add(1);
    for (int cell = 0; cell < n - 1; cell++) {
      int parts = errors[cell] > aim ? (int) Math.sqrt(errors[cell] / aim) + 1 : 1;
      for (int part = 0; part < parts; part++) {
        beliefs.add(nodes[cell] + (nodes[cell + 1] - nodes[cell]) * part / parts);
      }
    }
    BeliefGrid coarse = grid;
    grid = new BeliefGrid(model, beliefs.build());
    values = transfer(coarse, values, 0).toArray();
    lines = DoubleStream.concat(transfer(coarse, lines, 0), transfer(coarse, lines, n)).toArray();
    work += 10L * values.length;
  }

  private DoubleStream transfer(BeliefGrid coarse, double[] old, int offset) {
    return Arrays.stream(grid.nodes).map(belief -> coarse.interpolate(old, offset, belief));
  }
}

package org.whittleoracle.solver.grid;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;

/**
 * Under average reward the residuals bound the gain. They bound the relative values once both
 * iterates are tied to an {@link Anchor}; see proofs-notes/solver.md.
 *
 * <p>Either the arm plays again and again, or it ends by resting for ever. Sweeps would take very
 * long to pass from one of these to the other when their gains are close, so each is solved apart.
 */
final class AverageBounds extends ConvexBounds {
  /** Whole steps would carry errors round a cycle for ever; shorter ones damp them. */
  private static final double STEP = 0.75;

  /** Residuals add up over many steps, so they must be this much finer than the accuracy. */
  private static final double RESIDUAL_SHARE = 1e-4;

  /** Rounding could keep a rest at a node nearer than this to the fixed point for ever. */
  private static final double CLEARANCE = 1e-9;

  /** Bounds on the gain that keep this share of their width from grid to grid have stalled. */
  private static final double STALLED = 0.99;

  /** Sweeps cost more than with a discount, so fewer make up the same few seconds. */
  private static final long MAX_AVERAGE_WORK = MAX_WORK / 2;

  /** The iterate of the program in which the fixed point of resting must play. */
  private double[] playingOn;

  private boolean restsForEver;
  private boolean[] plays = {};
  private Interval gain = Interval.ZERO;

  /** Refinements in a row that found no error that a finer grid would remove. */
  private int idleRefinements;

  private double gainWidthBefore = Double.POSITIVE_INFINITY;

  AverageBounds(GridModel model, DoubleStream beliefs) {
    super(
        model,
        DoubleStream.concat(
            DoubleStream.of(0, 1, model.fixedPoint()),
            beliefs.filter(belief -> Math.abs(belief - model.fixedPoint()) > CLEARANCE)));
    playingOn = values;
  }

  @Override
  void estimate(double subsidy, double accuracy) {
    Backups at = new Backups(backups.grid, subsidy);
    backups = at;
    int fixed = at.grid.fixedNode();
    double restGain = at.grid.restReward[fixed] + subsidy;
    double tolerance = tolerance(playingOn, accuracy);
    double[] rises = new double[at.size];
    restsForEver = false;
    iterate(
        value -> {
          for (int node = 0; node < at.size; node++) {
            double play = at.play(value, node);
            double rest = at.rest(value, node);
            rises[node] = (play > rest || node == fixed ? play : rest) - value[node];
          }
          Rises found = relax(value, rises);
          restsForEver = found.greatest <= restGain + tolerance;
          return restsForEver ? 0 : found.greatest - found.least;
        },
        playingOn,
        tolerance);
    values = playingOn;
    if (restsForEver) {
      // The solution wanted is the least, so the sweeps start below it and never extrapolate.
      values = Arrays.stream(at.grid.nodes).map(belief -> belief * model.restSlope()).toArray();
      Span kept = new Span(fixed, fixed);
      int sweeps = 1;
      while (at.sweepValues(values, restGain, kept) > tolerance && sweeps < mostSweeps(values)) {
        sweeps++;
      }
      work += (long) sweeps * at.size;
    }
  }

  private record Rises(double least, double greatest) {}

  /** Moves each entry part of the way to its backup, and keeps the first where it is. */
  private static Rises relax(double[] iterate, double[] rises) {
    double least = rises[0];
    double greatest = rises[0];
    for (int i = 0; i < iterate.length; i++) {
      least = rises[i] < least ? rises[i] : least;
      greatest = rises[i] > greatest ? rises[i] : greatest;
      iterate[i] += STEP * (rises[i] - rises[0]);
    }
    return new Rises(least, greatest);
  }

  private double tolerance(double[] iterate, double accuracy) {
    double noise = 2 * SWEEP_NOISE * (1 + Math.abs(backups.subsidy) + largest(iterate));
    return Math.max(accuracy * RESIDUAL_SHARE, noise);
  }

  @Override
  void solve(double subsidy, double accuracy) {
    estimate(subsidy, accuracy);
    Backups at = backups;
    plays = at.greedy(values);
    plays[at.grid.fixedNode()] = !restsForEver;
    double[] rises = new double[lines.length];
    iterate(
        worth -> {
          for (int node = 0; node < at.size; node++) {
            rises[node] = at.line(worth, node, plays[node], 0) - worth[node];
            rises[at.size + node] = at.line(worth, node, plays[node], 1) - worth[at.size + node];
          }
          Rises found = relax(worth, rises);
          return found.greatest - found.least;
        },
        lines,
        tolerance(lines, accuracy));
    double slope = 1 + Math.min(model.steepest(), steepestCell());
    gain =
        new Interval(
            at.leastRise(lines, plays, Span.NONE) - rounding(lines, 1),
            at.greatestRise(values, Span.NONE) + rounding(values, slope));
  }

  private double steepestCell() {
    double[] nodes = backups.grid.nodes;
    double steepest = 0;
    for (int node = 1; node < nodes.length; node++) {
      double slope = (values[node] - values[node - 1]) / (nodes[node] - nodes[node - 1]);
      steepest = Math.max(steepest, Math.abs(slope));
    }
    return steepest;
  }

  @Override
  Interval gain(double belief) {
    return gain;
  }

  @Override
  Optional<Enclosure> enclosure() {
    if (Double.isInfinite(model.steepest())) {
      return Optional.empty();
    }
    Backups at = backups;
    double slope = 1 + model.steepest();
    // The iterations aim past each inequality by this much, so that they need not converge.
    double margin = gain.width() + 2 * Math.max(rounding(values, slope), rounding(lines, slope));
    int home = home();
    Span anchor = home >= 0 ? new Span(home, home) : Anchor.choose(at, values, plays, margin);
    work += (long) Anchor.SWEEPS * at.size;

    double[] upper = values.clone();
    iterate(value -> at.sweepValues(value, gain.lower() - margin, anchor), upper, margin / 4);
    double upperSlack = rounding(upper, slope);
    if (!(at.greatestRise(upper, anchor) + upperSlack < gain.lower())) {
      return Optional.empty();
    }

    OptionalDouble known = OptionalDouble.empty();
    if (home >= 0) {
      double leaving = restsForEver ? at.play(upper, home) : at.rest(upper, home);
      if (leaving - upper[home] + upperSlack < gain.lower()) {
        known = OptionalDouble.of(restsForEver ? model.restSlope() : model.playSlope());
      }
    }
    Anchor.Line floor = Anchor.floor(at, upper, anchor, known, upperSlack);
    int n = at.size;
    double shift = floor.inState0() - lines[anchor.first()];
    double[] lower = new double[lines.length];
    Arrays.setAll(lower, i -> lines[i] + shift);
    Arrays.fill(lower, anchor.first(), anchor.last() + 1, floor.inState0());
    Arrays.fill(lower, n + anchor.first(), n + anchor.last() + 1, floor.inState1());
    iterate(worth -> at.sweepLines(worth, plays, gain.upper() + margin, anchor), lower, margin / 4);
    double lowerSlack = rounding(lower, slope);
    if (!(at.leastRise(lower, plays, anchor) - lowerSlack > gain.upper())) {
      return Optional.empty();
    }
    return Optional.of(new Enclosure(at, upper, upperSlack, lower, lowerSlack));
  }

  /** The node at which the arm seems to end by repeating one action for ever, or -1. */
  private int home() {
    if (restsForEver) {
      return backups.grid.fixedNode();
    }
    int edge = model.heldByPlay() * (backups.size - 1);
    boolean stays = edge >= 0 && plays[edge] && backups.grid.playReward[edge] >= gain.lower();
    return stays ? edge : -1;
  }

  @Override
  Optional<Values<Interval>> values(double belief, double reference) {
    Optional<Enclosure> found = enclosure();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    // The gain cancels, since the best backup at the reference holds it too.
    Interval base = found.get().best(reference);
    Interval play = found.get().play(belief).subtract(base);
    Interval rest = found.get().rest(belief).subtract(base);
    return Optional.of(new Values<>(play, rest, play.max(rest), gain));
  }

  @Override
  boolean exhausted() {
    return super.exhausted() || work > MAX_AVERAGE_WORK || idleRefinements > 2;
  }

  @Override
  void refine() {
    double cellError = largest(cellErrors());
    boolean stalled = gain.width() > Math.max(cellError, STALLED * gainWidthBefore);
    boolean idle = stalled || cellError <= rounding(lines, 1);
    gainWidthBefore = gain.width();
    idleRefinements = idle ? idleRefinements + 1 : 0;
    if (!idle) {
      BeliefGrid coarse = backups.grid;
      super.refine();
      playingOn = transfer(coarse, playingOn, 0).toArray();
    }
  }
}

package org.whittleoracle.solver.lines;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.internal.ArmBounds;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * Bounds the relative values of average reward between two envelopes, which are pinned together at
 * a belief that the arm keeps coming back to. The argument is in proofs-notes/solver.md.
 */
final class PinnedIteration {
  /** The length of the sample path on which the pin is chosen; its first quarter is left out. */
  private static final int PATH = 256;

  /** Multiples of this spread evenly over [0, 1), and stand in for random draws. */
  private static final double GOLDEN = 0.6180339887498949;

  /** Bends smaller than this many margins do not count as the end of a straight stretch. */
  private static final double SMALL_BEND = 8;

  /** A visit to the very end of a stretch counts as one this far inside it. */
  private static final double LEAST_DEPTH = 1e-9;

  /** Lines backed up in each of the two iterations: some tenths of a second. */
  private static final long MAX_WORK = 400_000;

  private final ArmBounds known;
  private final Backup backup;
  private final Interval gain;
  private final double pruning;

  /** Each iteration aims this far past its inequality, so that it need not converge. */
  private final double margin;

  /**
   * Prepares the iterations.
   *
   * @param pruning how far pruning may lower an envelope; well above rounding
   */
  PinnedIteration(ArmBounds known, Backup backup, Interval gain, double pruning) {
    this.known = known;
    this.backup = backup;
    this.gain = gain;
    this.pruning = pruning;
    this.margin = 4 * pruning + gain.width();
  }

  /** Holds the advantage of playing at a belief, given an envelope that nearly solves the arm. */
  Optional<Interval> advantage(Envelope solved, double belief) {
    Optional<Rational> steepest = known.steepestSlope();
    if (steepest.isEmpty()) {
      return Optional.empty();
    }
    double pin = choosePin(solved);
    double height = solved.near(pin);
    Envelope start = solved.map(line -> line.plus(-height));
    Envelope upper = settle(start, u -> step(u, margin - gain.lower()).pinnedAt(pin));
    int piece = upper.pieceAt(pin);
    int knot = pin - upper.knot(piece) <= upper.knot(piece + 1) - pin ? piece : piece + 1;
    if (!(backup.greatestRise(upper, knot) < gain.lower())) {
      return Optional.empty();
    }

    double slope = Interval.of(steepest.get()).upper();
    Line floor = floor(upper, knot, slope);
    Envelope floorAlone = Envelope.of(List.of(floor));
    double charge = -margin - gain.upper();
    Envelope lower = settle(start, l -> step(l, charge).max(floorAlone));
    // Each piece must be the floor, or a backup that clears the envelope with the gain paid.
    Envelope pieces = backup.of(lower).map(line -> line.plus(charge)).max(floorAlone);
    double overshoot = 0;
    for (int k = 0; k < pieces.size(); k++) {
      double rise = backup.leastRise(pieces, k, lower);
      if (pieces.line(k).equals(floor)) {
        overshoot = Math.max(overshoot, -rise);
      } else if (!(rise + margin > backup.rounding(lower))) {
        return Optional.empty();
      }
    }

    double slack = overshoot + backup.rounding(lower) + backup.rounding(upper);
    return Optional.of(
        new Interval(
            backup.play(lower, belief) - backup.rest(upper, belief) - slack,
            backup.play(upper, belief) - backup.rest(lower, belief) + slack));
  }

  /** A line below every convex function that lies under the knots of an envelope and meets one. */
  private Line floor(Envelope upper, int knot, double steepest) {
    double pin = upper.knot(knot);
    double height = upper.atKnot(knot);
    double least = Math.max(-steepest, upper.chordSlope(pin, height, -1));
    double greatest = Math.min(steepest, upper.chordSlope(pin, height, 1));
    double rounding = backup.rounding(upper);
    boolean fixed = known.arm().fixedPoint(Belief.ONE).value().equals(Rational.ofBinary(pin));
    if (fixed && backup.play(upper, pin) - height + rounding < gain.lower()) {
      // Resting for ever is optimal at the pin, and that policy has a slope of its own.
      least = known.restSlope().orElseThrow().doubleValue();
      greatest = least;
    }
    Line ends = new Line((1 - pin) * least, -pin * greatest);
    return ends.plus(height - rounding - Backup.ROUNDING * steepest);
  }

  private Envelope step(Envelope envelope, double added) {
    return backup.of(envelope).pruned(pruning).map(line -> line.plus(added));
  }

  private Envelope settle(Envelope start, UnaryOperator<Envelope> step) {
    Envelope now = start;
    for (long work = 0; work < MAX_WORK; work += LineIteration.cost(now)) {
      Envelope next = step.apply(now);
      if (Math.max(next.mostAbove(now), now.mostAbove(next)) <= margin / 2) {
        return now;
      }
      now = next;
    }
    return now;
  }

  /** Picks a belief that is often visited, well inside a straight stretch. Any would be sound. */
  private double choosePin(Envelope solved) {
    double fixedPoint = known.arm().fixedPoint(Belief.ONE).value().doubleValue();
    if (backup.play(solved, fixedPoint) <= backup.rest(solved, fixedPoint)) {
      return fixedPoint;
    }
    Envelope coarse = solved.pruned(SMALL_BEND * margin);
    double[] weights = new double[coarse.size()];
    double[] moments = new double[coarse.size()];
    int best = 0;
    double belief = fixedPoint;
    for (int step = 0; step < PATH; step++) {
      belief = backup.follow(solved, belief, step * GOLDEN % 1);
      if (step >= PATH / 4) {
        int piece = coarse.pieceAt(belief);
        double depth = Math.min(belief - coarse.knot(piece), coarse.knot(piece + 1) - belief);
        weights[piece] += Math.max(depth, LEAST_DEPTH);
        moments[piece] += Math.max(depth, LEAST_DEPTH) * belief;
        best = weights[piece] > weights[best] ? piece : best;
      }
    }
    return moments[best] / weights[best];
  }
}

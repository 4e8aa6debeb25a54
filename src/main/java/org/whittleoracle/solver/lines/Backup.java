package org.whittleoracle.solver.lines;

import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Rational;

/**
 * The Bellman backup of an envelope at one subsidy, and the measures of its residual that every
 * bound rests on. Those count all that pruning lost, since they compare with a backup in full.
 */
final class Backup {
  /** A residual has under 27 roundings of 1.1e-16, each of at most the size of its terms. */
  static final double ROUNDING = 3e-15;

  private final Line playReward;
  private final Line restReward;
  private final Outcome yes;
  private final Outcome no;
  private final Outcome rested;

  /** The largest size of a reward, with the subsidy. */
  private final double rewardSize;

  /** For each state now, beta times the chance of an outcome together with each next state. */
  private record Outcome(Line toState0, Line toState1) {
    static Outcome of(Rational in0, Rational in1, Rational from0to1, Rational from1to0) {
      return new Outcome(
          line(in0.multiply(from0to1.complement()), in1.multiply(from1to0)),
          line(in0.multiply(from0to1), in1.multiply(from1to0.complement())));
    }

    Line before(Line next) {
      return toState0.times(next.inState0()).plus(toState1.times(next.inState1()));
    }

    double worth(Envelope next, double belief) {
      return next.highest(toState0.at(belief), toState1.at(belief));
    }

    double chance(double belief) {
      return toState0.at(belief) + toState1.at(belief);
    }

    double next(double belief) {
      return toState0.at(belief) / chance(belief);
    }
  }

  Backup(HiddenArm arm, Criterion criterion, Rational subsidy, double scale) {
    Rational beta = criterion.beta();
    Rational yes0 = beta.multiply(arm.signal0());
    Rational yes1 = beta.multiply(arm.signal1());
    playReward = line(arm.rho0(), arm.rho1());
    restReward = line(arm.rest0().add(subsidy), arm.rest1().add(subsidy));
    yes = Outcome.of(yes0, yes1, arm.play01(), arm.play10());
    no = Outcome.of(beta.subtract(yes0), beta.subtract(yes1), arm.play01(), arm.play10());
    rested = Outcome.of(beta, beta, arm.p01(), arm.p10());
    rewardSize = scale + subsidy.abs().doubleValue();
  }

  private static Line line(Rational inState0, Rational inState1) {
    return new Line(inState0.doubleValue(), inState1.doubleValue());
  }

  /** Each line of the result is the worth of one action followed by lines of the envelope. */
  Envelope of(Envelope next) {
    Envelope play = next.map(line -> yes.before(line).plus(playReward)).plus(next.map(no::before));
    return play.max(next.map(line -> rested.before(line).plus(restReward)));
  }

  double play(Envelope next, double belief) {
    return playReward.at(belief) + yes.worth(next, belief) + no.worth(next, belief);
  }

  double rest(Envelope next, double belief) {
    return restReward.at(belief) + rested.worth(next, belief);
  }

  /** The allowance for rounding in one backup of an envelope, and in its difference from it. */
  double rounding(Envelope envelope) {
    return ROUNDING * (rewardSize + envelope.magnitude());
  }

  /**
   * Bounds above how far a backup rises over an envelope. A backup is convex, so on each piece it
   * rises most at a knot.
   *
   * @param skipped a knot to leave out, or -1
   */
  double greatestRise(Envelope envelope, int skipped) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int knot = 0; knot <= envelope.size(); knot++) {
      if (knot != skipped) {
        double belief = envelope.knot(knot);
        double best = Math.max(play(envelope, belief), rest(envelope, belief));
        greatest = Math.max(greatest, best - envelope.atKnot(knot));
      }
    }
    return greatest + rounding(envelope);
  }

  /** Bounds below how far a backup rises over an envelope. */
  double leastRise(Envelope envelope) {
    Envelope backedUp = of(envelope);
    double least = Double.POSITIVE_INFINITY;
    for (int piece = 0; piece < backedUp.size(); piece++) {
      least = Math.min(least, leastRise(backedUp, piece, envelope));
    }
    return least;
  }

  /** Bounds below how far one piece rises over an envelope: least at an end, by convexity. */
  double leastRise(Envelope pieces, int piece, Envelope envelope) {
    double least = Double.POSITIVE_INFINITY;
    for (int knot = piece; knot <= piece + 1; knot++) {
      double x = pieces.knot(knot);
      least = Math.min(least, pieces.line(piece).at(x) - envelope.highest(x, 1 - x));
    }
    return least - rounding(envelope);
  }

  /**
   * The belief after the action that looks best, under average reward.
   *
   * @param draw a number in [0, 1) that picks the signal
   */
  double follow(Envelope envelope, double belief, double draw) {
    if (play(envelope, belief) <= rest(envelope, belief)) {
      return rested.next(belief);
    }
    boolean showsYes = draw < yes.chance(belief) || no.chance(belief) == 0;
    return (showsYes ? yes : no).next(belief);
  }
}

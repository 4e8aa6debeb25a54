package org.whittleoracle.playlist.ranking;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.internal.Signal;
import org.whittleoracle.solver.dispatch.Solvers;

/**
 * Follows the belief and the index of one arm that is not of type A or B. It is immutable, so equal
 * arms and separate runs share one.
 */
final class Follower {
  /** A hundred times the accuracy of an index, which also covers the rounding of the belief. */
  private static final double MARGIN = 100 * RevealingIndex.ACCURACY;

  private final HiddenArm arm;
  private final Criterion criterion;
  private final DoubleUnaryOperator index;

  /** The closed form of the index, unless the arm is noisy. */
  private final @Nullable RevealingForm form;

  /** The sign of the slope of the index in the belief. */
  private final int direction;

  /** For an index that is affine in the belief: its slope, and its value at belief 0. */
  private final Rational slope;

  private final Rational intercept;

  private final double scale;
  private final double logMemory;
  private final boolean alternates;

  /** The starts that follow a play in state 0 and in state 1. */
  private final List<Start> afterPlay;

  /**
   * A belief from which rests are counted, as the fixed point plus an offset.
   *
   * @param belief the belief
   * @param fixedPoint the belief that rests lead to from there
   * @param offset the belief less that
   * @param exactOffset the same, in a form that cannot underflow
   */
  record Start(Belief belief, double fixedPoint, double offset, SignedLog exactOffset) {}

  /**
   * Prepares an arm.
   *
   * @param ranked an arm that rests in the same way, whose index is to be used
   */
  Follower(HiddenArm arm, HiddenArm ranked, Criterion criterion) {
    this.arm = arm;
    this.criterion = criterion;
    if (ranked.isRevealing()) {
      RevealingForm precise = RevealingForm.precise(ranked, criterion);
      form = RevealingForm.exact(ranked, criterion);
      index = RevealingIndex.of(ranked, criterion)::at;
      direction = Integer.signum(precise.index(Belief.ONE).compareTo(precise.index(Belief.ZERO)));
    } else {
      form = null;
      index = Solvers.approximateIndex(ranked, criterion);
      direction = 0;
    }
    intercept = ranked.rho1().subtract(ranked.rest1());
    slope = ranked.rho0().subtract(ranked.rest0()).subtract(intercept);
    scale = ranked.largestReward().doubleValue();
    logMemory = arm.memory().log();
    alternates = arm.memory().signum() < 0;
    afterPlay = List.of(start(arm, arm.afterPlayIn(0)), start(arm, arm.afterPlayIn(1)));
  }

  static Start start(HiddenArm arm, Belief belief) {
    Rational fixedPoint = arm.fixedPoint(belief).value();
    Rational offset = belief.value().subtract(fixedPoint);
    return new Start(belief, fixedPoint.doubleValue(), offset.doubleValue(), SignedLog.of(offset));
  }

  private double belief(Start start, long rests) {
    double size = rests == 0 ? 1 : Math.exp(rests * logMemory);
    double decay = alternates && rests % 2 == 1 ? -size : size;
    return Math.max(0, Math.min(1, start.fixedPoint() + start.offset() * decay));
  }

  /** Returns the belief that follows a play, which was made some rests after a start. */
  Start afterPlay(Start start, long rests, Signal signal) {
    if (arm.resets()) {
      return afterPlay.get(0);
    }
    double in0 = belief(start, rests);
    if (signal != Signal.UNSEEN) {
      double likely0 = chance(signal, arm.signal0());
      double likely1 = chance(signal, arm.signal1());
      // A signal that only one state can give is believed, even if that state seemed impossible.
      if ((likely0 == 0) != (likely1 == 0)) {
        return afterPlay.get(likely0 == 0 ? 1 : 0);
      }
      double total = in0 * likely0 + (1 - in0) * likely1;
      in0 = total == 0 ? in0 : in0 * likely0 / total;
    }
    double next = in0 * belief(afterPlay.get(0), 0) + (1 - in0) * belief(afterPlay.get(1), 0);
    Belief rounded = new Belief(Rational.ofBinary(Math.min(next, 1)));
    if (form != null) {
      return start(arm, rounded);
    }
    // Nothing about a noisy arm is compared exactly, so doubles are enough.
    double fixedPoint = logMemory == 0 && !alternates ? next : start.fixedPoint();
    return new Start(rounded, fixedPoint, next - fixedPoint, SignedLog.ZERO);
  }

  private static double chance(Signal signal, Rational ofYes) {
    return (signal == Signal.YES ? ofYes : ofYes.complement()).doubleValue();
  }

  double index(Start start, long rests) {
    return index.applyAsDouble(belief(start, rests));
  }

  /**
   * An item of this arm at one step.
   *
   * @param item its position in the catalogue
   * @param follower its arm
   * @param start its belief before its latest rests
   * @param rests how many those were
   * @param index its index now
   */
  record Standing(int item, Follower follower, Start start, long rests, double index)
      implements Contender {
    @Override
    public double margin() {
      return Double.isInfinite(index) ? 0 : MARGIN * Math.max(follower.scale, Math.abs(index));
    }

    @Override
    public Optional<ExtendedRational> exactIndex() {
      RevealingForm exact = follower.form;
      if (exact == null) {
        return Optional.empty();
      }
      Rational offset = start.belief().value().subtract(fixedPoint());
      Rational left =
          offset.signum() == 0
              ? offset
              : offset.multiply(ExactCourse.power(follower.arm.memory(), rests));
      return Optional.of(exact.index(new Belief(fixedPoint().add(left))));
    }

    private Rational fixedPoint() {
      return follower.arm.fixedPoint(start.belief()).value();
    }

    /**
     * Orders two close indices without working them out, if their beliefs settle it. That is so for
     * equal arms, whose index is monotone, and at beta 0, where every index is affine.
     */
    OptionalInt compareByBelief(Standing other) {
      if (follower.form == null || other.follower.form == null) {
        return OptionalInt.empty();
      } else if (follower == other.follower) {
        if (follower.direction == 0
            || rests == other.rests && start.belief().equals(other.start.belief())) {
          return OptionalInt.of(0);
        }
        SignedLog unit = new SignedLog(follower.direction, 0);
        Rational apart =
            follower.logMemory < 0
                ? Rational.ZERO
                : fixedPoint().subtract(other.fixedPoint()).multiply(follower.direction);
        return SignedLog.signOfSum(
            SignedLog.of(apart), deviation(unit), other.deviation(unit).negate());
      } else if (follower.criterion.beta().signum() > 0) {
        return OptionalInt.empty();
      }
      return SignedLog.signOfSum(
          SignedLog.of(limit().subtract(other.limit())),
          deviation(SignedLog.of(follower.slope)),
          other.deviation(SignedLog.of(other.follower.slope)).negate());
    }

    private Rational limit() {
      return follower.intercept.add(follower.slope.multiply(fixedPoint()));
    }

    /** The belief less the fixed point, times a factor. */
    private SignedLog deviation(SignedLog factor) {
      double log =
          factor.log() + start.exactOffset().log() + (rests == 0 ? 0 : rests * follower.logMemory);
      int sign =
          factor.sign()
              * start.exactOffset().sign()
              * (follower.alternates && rests % 2 == 1 ? -1 : 1);
      return log == Double.NEGATIVE_INFINITY ? SignedLog.ZERO : new SignedLog(sign, log);
    }
  }
}

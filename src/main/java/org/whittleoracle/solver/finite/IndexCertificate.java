package org.whittleoracle.solver.finite;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.PathOutcome.Found;
import org.whittleoracle.solver.finite.PathOutcome.Obstacle;
import org.whittleoracle.solver.finite.PathOutcome.Refuted;
import org.whittleoracle.solver.finite.PathOutcome.Stopped;

/**
 * Turns a path of policies into certified bounds on the indices. It trusts nothing about how the
 * path was found: it sees only the residuals and advantages at the subsidies where policies change.
 *
 * <p>Under one policy each true advantage is linear in the subsidy, so bounds on it at two
 * checkpoints bound it between them. That gives a <i>firm range</i>, in which every state's action
 * is strictly the better one, so that the policy is optimal. A state's index lies in the <i>gap</i>
 * between the last firm range where it plays and the first where it rests. If no other state is in
 * doubt in that gap, the state changes there exactly once. Otherwise the gap is a tie, and nothing
 * is claimed about the actions inside it.
 */
final class IndexCertificate {
  /** An error this far below the aim, once magnified, is not what keeps a gap wide. */
  private static final Rational NEGLIGIBLE = Rational.of(1, 1L << 60);

  /** The significant bits of a doubtful share of a range. */
  private static final int SHARE_BITS = 60;

  /** Doubt over less than this share of a range shows the slope of an advantage well enough. */
  private static final Rational SHORT_HEAD = Rational.of(1, 8);

  private final @Nullable Accuracy required;
  private final Rational negligibleWidth;
  private final boolean[] resting;
  private final boolean[] restedInFirmRange;
  private final List<Range> firmRanges = new ArrayList<>();

  /** For each state that rests, the place in that list of the first range where it does. */
  private final int[] firstRest;

  private final Rational[] estimates;
  private final Rational[] lowerBounds;
  private final List<Range> ties = new ArrayList<>();

  /** The states that have changed or been in doubt since the last firm range. */
  private final BitSet inGap = new BitSet();

  private int changesInGap;
  private @Nullable Checkpoint<?> last;
  private double residual;

  /** Whether an error on the way was large enough to explain a doubt. */
  private boolean coarse;

  private @Nullable String doubt;

  /**
   * Starts at a subsidy of minus infinity, where every state plays.
   *
   * @param required gives up at the first gap that misses this; null never gives up
   * @param negligibleWidth firm ranges this narrow count as part of a gap
   */
  IndexCertificate(int states, @Nullable Accuracy required, Rational negligibleWidth) {
    this.required = required;
    this.negligibleWidth = negligibleWidth;
    resting = new boolean[states];
    restedInFirmRange = new boolean[states];
    firstRest = new int[states];
    estimates = new Rational[states];
    Arrays.fill(estimates, Rational.ZERO);
    lowerBounds = estimates.clone();
  }

  /**
   * Takes in the current policy up to a checkpoint, at a subsidy no lower than the last one.
   *
   * @param horizon as {@link PolicyEquations#horizon} defines it, or null if there is none
   * @return the outcome if this settles it, else null
   */
  @Nullable PathOutcome reach(Checkpoint<?> end, @Nullable Rational horizon) {
    Checkpoint<?> start = last;
    last = end;
    residual = Math.max(residual, Math.min(end.residual().doubleValue(), Double.MAX_VALUE));
    if (horizon == null) {
      return Stopped.tooFewDigits();
    }
    Rational error = end.error(horizon);
    if (required != null) {
      // With an error past the aim, even a lead of the size of the rewards may be in doubt.
      if (!required.isMetBy(Range.around(Rational.ZERO, error))) {
        return Stopped.tooFewDigits();
      }
      coarse |= !isNegligible(error.multiply(horizon));
    }
    BitSet closeAtEnd = end.closeCalls(resting, error);
    PathOutcome outcome = null;
    if (start == null) {
      Rational to = end.subsidy().subtract(shortfall(end, closeAtEnd, error));
      outcome = enter(new Range(to.subtract(Rational.ONE), to), null);
    } else {
      Rational startError = start.error(horizon);
      BitSet closeAtStart = start.closeCalls(resting, startError);
      inGap.or(closeAtStart);
      if (!closeAtStart.intersects(closeAtEnd)) {
        Rational length = end.subsidy().subtract(start.subsidy());
        Rational head = doubtfulShare(closeAtStart, start, startError, end, error);
        Rational tail = doubtfulShare(closeAtEnd, end, error, start, startError);
        Range firm =
            new Range(
                start.subsidy().add(length.multiply(head)),
                end.subsidy().subtract(length.multiply(tail)));
        outcome =
            negligibleWidth.isLessThan(firm.width())
                ? enter(firm, head.isLessThan(SHORT_HEAD) ? start.subsidy() : null)
                : null;
      }
    }
    inGap.or(closeAtEnd);
    if (outcome == null
        && required != null
        && !required.isMetBy(new Range(lastFirmRange().to(), end.subsidy()))) {
      return stalled(nearTie(inGap.nextSetBit(0), end.subsidy()));
    }
    return outcome;
  }

  /** Tells whether an error is far below the accuracy that is required, if any is. */
  boolean isNegligible(Rational error) {
    return required != null && error.isLessThan(required.unit().multiply(NEGLIGIBLE));
  }

  /** The outcome when the path cannot go on: a tie, unless rounding may be the cause. */
  Stopped stalled(String tie) {
    return required == null || coarse ? Stopped.tooFewDigits() : new Stopped(Obstacle.TIE, tie);
  }

  /** Changes the action of a state at the last checkpoint. */
  void change(int state) {
    Checkpoint<?> at = lastCheckpoint();
    last = at.afterChange(state);
    resting[state] = !resting[state];
    estimates[state] = at.subsidy();
    inGap.set(state);
    changesInGap++;
  }

  /** Takes in all subsidies past the last checkpoint, from which every state rests. */
  PathOutcome finish(@Nullable Rational horizon) {
    if (horizon == null) {
      return Stopped.tooFewDigits();
    }
    Checkpoint<?> start = lastCheckpoint();
    Rational error = start.error(horizon);
    BitSet close = start.closeCalls(resting, error);
    inGap.or(close);
    Rational from = start.subsidy().add(shortfall(start, close, error));
    PathOutcome outcome = enter(new Range(from, from.add(Rational.ONE)), start.subsidy());
    if (outcome != null) {
      return outcome;
    } else if (doubt != null) {
      return new Stopped(Obstacle.TOUCH, doubt);
    }
    List<Range> ranges =
        IntStream.range(0, firstRest.length)
            .mapToObj(
                state -> new Range(lowerBounds[state], firmRanges.get(firstRest[state]).from()))
            .toList();
    Found found = new Found(ranges, List.of(estimates), List.copyOf(ties), residual);
    return required == null || found.meets(required) ? found : Stopped.tooFewDigits();
  }

  /**
   * How far the subsidy must move from a checkpoint for every lead to be positive, when all states
   * take one action, so that each lead grows just as fast as the subsidy moves.
   */
  private Rational shortfall(Checkpoint<?> point, BitSet close, Rational error) {
    return close.stream()
        .mapToObj(state -> point.leastLead(state, resting[state], error).negate())
        .reduce(Rational.ZERO, Rational::max);
  }

  /** The share of the way from one checkpoint to another over which some lead may be negative. */
  private Rational doubtfulShare(
      BitSet close, Checkpoint<?> near, Rational nearError, Checkpoint<?> far, Rational farError) {
    Rational share = Rational.ZERO;
    for (int state = close.nextSetBit(0); state >= 0; state = close.nextSetBit(state + 1)) {
      Rational deficit = near.leastLead(state, resting[state], nearError).negate();
      if (deficit.signum() > 0) {
        Rational lead = far.leastLead(state, resting[state], farError);
        share = share.max(quotientAbove(deficit, deficit.add(lead)));
      }
    }
    return share;
  }

  /**
   * Rounds a quotient below 1 up to a binary fraction, with which later arithmetic is much faster.
   */
  private static Rational quotientAbove(Rational part, Rational whole) {
    BigInteger top = part.numerator().multiply(whole.denominator());
    BigInteger bottom = part.denominator().multiply(whole.numerator());
    int shift = SHARE_BITS + bottom.bitLength() - top.bitLength();
    return Rational.of(
        top.shiftLeft(shift).divide(bottom).add(BigInteger.ONE), BigInteger.ONE.shiftLeft(shift));
  }

  /**
   * Closes the gap before a firm range; returns any outcome that this settles.
   *
   * @param changedAt the subsidy of the last change, if the doubt after it was short
   */
  private @Nullable PathOutcome enter(Range firm, @Nullable Rational changedAt) {
    for (int state = inGap.nextSetBit(0); state >= 0; state = inGap.nextSetBit(state + 1)) {
      if (resting[state] == restedInFirmRange[state]) {
        if (coarse) {
          return Stopped.tooFewDigits();
        }
        doubt = nearTie(state, firm.from());
      } else if (resting[state]) {
        restedInFirmRange[state] = true;
        firstRest[state] = firmRanges.size();
        lowerBounds[state] = lowerBound(firm, changedAt);
      } else {
        return witness(state, firm);
      }
    }
    if (changesInGap > 1) {
      ties.add(new Range(lastFirmRange().to(), firm.from()));
    }
    firmRanges.add(firm);
    inGap.clear();
    changesInGap = 0;
    return null;
  }

  /**
   * A state that is alone in its gap changes where its advantage is 0 under either policy. The new
   * policy's may be far steeper, as in a rested arm. At the change that advantage is under an
   * eighth of its error, so it is 0 no further before the change than twice the doubt after it.
   */
  private Rational lowerBound(Range firm, @Nullable Rational changedAt) {
    Rational gapStart = lastFirmRange().to();
    if (changedAt == null || changesInGap > 1 || inGap.cardinality() > 1) {
      return gapStart;
    }
    return gapStart.max(changedAt.subtract(firm.from().subtract(changedAt).multiply(2)));
  }

  private PathOutcome witness(int state, Range playing) {
    Range rested =
        Collections.max(
            firmRanges.subList(firstRest[state], firmRanges.size()),
            Comparator.comparing(Range::width));
    return new Refuted(state, rested, playing, residual);
  }

  private Range lastFirmRange() {
    return firmRanges.get(firmRanges.size() - 1);
  }

  private Checkpoint<?> lastCheckpoint() {
    if (last == null) {
      throw new IllegalStateException("the path has reached no checkpoint");
    }
    return last;
  }

  private static String nearTie(int state, Rational subsidy) {
    return "state " + state + " is too near a tie at subsidy " + subsidy.floatValue();
  }
}

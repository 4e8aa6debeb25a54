package org.whittleoracle.playlist;

import java.util.OptionalInt;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;

/**
 * The Whittle index of one arm as it rests from a belief, compared without false ties.
 *
 * <p>The index of a long-rested arm is nearer to its limit than doubles resolve. So indices that
 * doubles leave close are compared as an exact limit plus a deviation held by its logarithm, and
 * failing that as fractions. With beta 0 the index is the chance of a like.
 */
public final class Priority {
  /** Indices further apart than this in doubles are in that order: five times their error. */
  static final double MARGIN = 1e-11;

  /** The largest exact belief, in bits. */
  private static final long MAX_BITS = 100_000;

  private final Arm arm;
  private final Belief start;
  private final Criterion criterion;

  /** Null for an oscillating arm. */
  private final @Nullable WhittleIndex index;

  private final double limit;

  /** Found at the first near tie. Threads may race to set it, but to the same value. */
  private @Nullable Rational exactLimit;

  /** The sign of the reward at the start, less that at the fixed point. */
  private final int side;

  private final double logReward;
  private final double logDistance;
  private final double logMemory;

  private Priority(Arm arm, Belief start, Criterion criterion) {
    this.arm = arm;
    this.start = start;
    this.criterion = criterion;
    Belief fixed = arm.fixedPoint(start);
    Rational distance = start.value().subtract(fixed.value());
    Rational reward = distance.multiply(arm.rho0().subtract(arm.rho1()));
    index = arm.oscillates() ? null : WhittleIndex.of(arm, criterion);
    limit = index == null ? Double.NaN : index.at(fixed);
    side = reward.signum();
    logReward = reward.log();
    logDistance = distance.log();
    logMemory = arm.memory().log();
  }

  /**
   * Prepares any arm that a play resets.
   *
   * @throws LimitException for a rate or {@code 1 - beta} that is positive but below 1e-290
   */
  public static Priority of(Arm arm, Belief start, Criterion criterion) {
    return new Priority(arm, start, criterion);
  }

  /** Returns the index after some rests, within 2e-12. */
  public double at(long rests) {
    if (index == null) {
      double fixed = arm.fixedPoint(start).value().doubleValue();
      double belief =
          fixed + (start.value().doubleValue() - fixed) * Drift.of(arm, start).decay(rests);
      Belief near = Belief.of(Math.max(0, Math.min(1, belief)));
      return Oscillation.index(arm, criterion, near).doubleValue();
    }
    return hasSettled(rests) ? limit : limit + side * Math.exp(logFade(rests)) * stretch(rests);
  }

  /**
   * Returns the exact sign of this index after some rests, less another after its own. Both must be
   * for the same criterion.
   *
   * @throws UndecidedException if they agree to eleven digits in their deviations too, and are too
   *     large to compare as fractions
   */
  public int compare(long rests, Priority other, long otherRests) {
    double difference = at(rests) - other.at(otherRests);
    if (Math.abs(difference) > MARGIN) {
      return difference > 0 ? 1 : -1;
    } else if (isTwin(other) && rests == otherRests) {
      return 0;
    } else if (rests < otherRests) {
      return -other.compareClosely(otherRests, this, rests);
    }
    return compareClosely(rests, other, otherRests);
  }

  /** For an other arm that has rested no longer than this, so is the cheaper to expand. */
  private int compareClosely(long rests, Priority other, long otherRests) {
    if (index != null && other.index != null) {
      SignedLog mine = deviation(rests);
      if (isTwin(other) && mine.sign() != 0) {
        return -mine.sign();
      }
      SignedLog limits = SignedLog.of(exactLimit().subtract(other.exactLimit()));
      OptionalInt sign = SignedLog.signOfSum(limits, mine, other.deviation(otherRests).negate());
      if (sign.isEmpty()) {
        sign =
            SignedLog.signOfSum(SignedLog.of(exactLimit().subtract(other.exact(otherRests))), mine);
      }
      if (sign.isPresent()) {
        return sign.getAsInt();
      }
    }
    return Integer.signum(exact(rests).compareTo(other.exact(otherRests)));
  }

  /**
   * Given that this is ahead of the other or wins their tie, tells whether it certainly still does
   * at every step while both rest some more.
   */
  boolean staysAhead(long rests, Priority other, long otherRests, long more) {
    double lowest = Math.min(at(rests), at(turningPoint(rests, more)));
    double highest = Math.max(other.at(otherRests), other.at(other.turningPoint(otherRests, more)));
    if (lowest - highest > MARGIN || isTwin(other) && rests == otherRests) {
      return true;
    } else if (!(Math.abs(limit - other.limit) <= MARGIN)) {
      return false;
    }
    int sign = deviation(rests).sign();
    int otherSign = other.deviation(otherRests).sign();
    if (sign != deviation(rests + more).sign()
        || otherSign != other.deviation(otherRests + more).sign()) {
      return false;
    } else if (arm.equals(other.arm) && logMemory != Double.NEGATIVE_INFINITY) {
      // A rest keeps the beliefs of equal arms in order.
      return true;
    } else if (!exactLimit().equals(other.exactLimit())) {
      return false;
    } else if (sign != otherSign || sign == 0) {
      return true;
    }
    return sign > 0
        ? deviatesMore(rests, other, otherRests, more)
        : other.deviatesMore(otherRests, this, rests, more);
  }

  /** The log of a deviation is linear in the rests, plus that of a stretch which only grows. */
  private boolean deviatesMore(long rests, Priority other, long otherRests, long more) {
    double least = Math.log(stretch(rests));
    double most = Math.log(other.stretch(otherRests + more));
    return SignedLog.exceeds(logFade(rests) + least, other.logFade(otherRests) + most)
        && SignedLog.exceeds(
            logFade(rests + more) + least, other.logFade(otherRests + more) + most);
  }

  /** With now, the step whose index bounds those of the coming steps. */
  private long turningPoint(long rests, long more) {
    return index == null ? rests + 1 : rests + more;
  }

  private boolean isTwin(Priority other) {
    return arm.equals(other.arm) && start.equals(other.start);
  }

  private boolean hasSettled(long rests) {
    return side == 0 || rests > 0 && logMemory == Double.NEGATIVE_INFINITY;
  }

  private double logDecay(long rests) {
    return rests == 0 ? 0 : rests * logMemory;
  }

  /** The log of how far the reward is from its limit. */
  private double logFade(long rests) {
    return logReward + logDecay(rests);
  }

  private double stretch(long rests) {
    return index == null ? Double.NaN : index.stretch(side < 0, logDistance + logDecay(rests));
  }

  /** The index less its limit. */
  private SignedLog deviation(long rests) {
    double stretch = hasSettled(rests) ? 0 : stretch(rests);
    return stretch == 0 ? SignedLog.ZERO : new SignedLog(side, logFade(rests) + Math.log(stretch));
  }

  private Rational exactLimit() {
    Rational known = exactLimit;
    if (known == null) {
      known = ClosedForm.exact(arm, criterion).index(arm.fixedPoint(start));
      exactLimit = known;
    }
    return known;
  }

  private Rational exact(long rests) {
    Rational memory = arm.memory();
    Rational fixed = arm.fixedPoint(start).value();
    // Powers of -1, 0 and 1 repeat, and nothing matters when the reward does not move.
    boolean repeats = memory.bitLength() == 1 || side == 0;
    long exponent = repeats ? Math.min(rests, 2 + rests % 2) : rests;
    try {
      if (exponent * memory.bitLength() > MAX_BITS) {
        throw new LimitException("the belief needs more than " + MAX_BITS + " bits");
      }
      Rational distance = start.value().subtract(fixed).multiply(memory.pow((int) exponent));
      Belief belief = new Belief(fixed.add(distance));
      return index == null
          ? Oscillation.index(arm, criterion, belief)
          : ClosedForm.exact(arm, criterion).index(belief);
    } catch (LimitException e) {
      throw new UndecidedException(
          "two indices near " + at(rests) + " are too close to order: " + e.getMessage());
    }
  }
}

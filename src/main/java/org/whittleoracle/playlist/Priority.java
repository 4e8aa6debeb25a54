package org.whittleoracle.playlist;

import java.util.Optional;
import java.util.OptionalInt;
import org.checkerframework.checker.nullness.qual.Nullable;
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

  private final ExactCourse exact;

  /** Null for an oscillating arm. */
  private final @Nullable WhittleIndex index;

  private final double limit;

  /** The sign of the reward at the start, less that at the fixed point. */
  private final int side;

  private final double logReward;
  private final double logDistance;
  private final double logMemory;

  private Priority(Arm arm, Belief start, Criterion criterion) {
    exact = new ExactCourse(arm, start, criterion);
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
      Arm arm = exact.arm;
      Belief start = exact.start;
      double fixed = arm.fixedPoint(start).value().doubleValue();
      double belief =
          fixed + (start.value().doubleValue() - fixed) * Drift.of(arm, start).decay(rests);
      Belief near = Belief.of(Math.max(0, Math.min(1, belief)));
      return exact.index(near).doubleValue();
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
    }
    try {
      return rests < otherRests
          ? -other.compareClosely(otherRests, this, rests)
          : compareClosely(rests, other, otherRests);
    } catch (LimitException e) {
      throw new UndecidedException(
          "two indices near " + at(rests) + " are too close to order: " + e.getMessage());
    }
  }

  /** For an other arm that has rested no longer than this, so is the cheaper to expand. */
  private int compareClosely(long rests, Priority other, long otherRests) {
    Rational limits = exact.limit().subtract(other.exact.limit());
    SignedLog mine = deviation(rests);
    OptionalInt sign =
        SignedLog.signOfSum(SignedLog.of(limits), mine, other.deviation(otherRests).negate());
    if (sign.isEmpty() && limits.signum() == 0) {
      sign = compareWithoutSharedRests(rests, other, otherRests);
    }
    if (sign.isEmpty()) {
      sign =
          SignedLog.signOfSum(
              SignedLog.of(exact.limit().subtract(other.exact.at(otherRests))), mine);
    }
    return sign.isPresent()
        ? sign.getAsInt()
        : Integer.signum(exact.at(rests).compareTo(other.exact.at(otherRests)));
  }

  /** For equal limits: rests that shrink both deviations alike can be left out of both. */
  private OptionalInt compareWithoutSharedRests(long rests, Priority other, long otherRests) {
    Rational memory = exact.arm.memory();
    if (!memory.equals(other.exact.arm.memory()) || memory.signum() == 0) {
      return OptionalInt.empty();
    }
    Optional<Rational> mine = exact.coefficient(rests);
    Optional<Rational> theirs = other.exact.coefficient(otherRests);
    if (index != null && mine.isEmpty() && theirs.isEmpty() && exact.arm.equals(other.exact.arm)) {
      // One curve, which falls strictly with the distance from the fixed point.
      mine = Optional.of(exact.distance().abs().negate());
      theirs = Optional.of(other.exact.distance().abs().negate());
    }
    if (mine.isEmpty() || theirs.isEmpty()) {
      return OptionalInt.empty();
    }
    Rational ahead =
        mine.get().multiply(ExactCourse.power(memory, rests - otherRests)).subtract(theirs.get());
    return OptionalInt.of(otherRests % 2 == 0 ? ahead.signum() : ahead.signum() * memory.signum());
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
    } else if (exact.arm.equals(other.exact.arm) && logMemory != Double.NEGATIVE_INFINITY) {
      // A rest keeps the beliefs of equal arms in order.
      return true;
    } else if (!exact.limit().equals(other.exact.limit())) {
      return false;
    } else if (sign != otherSign || sign == 0 || fadesLike(other)) {
      return true;
    }
    return sign > 0
        ? deviatesMore(rests, other, otherRests, more)
        : other.deviatesMore(otherRests, this, rests, more);
  }

  /** Whether every rest scales both deviations by the same factor. */
  private boolean fadesLike(Priority other) {
    return logMemory == other.logMemory
        && exact.arm.memory().equals(other.exact.arm.memory())
        && exact.coefficient(0).isPresent()
        && other.exact.coefficient(0).isPresent();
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
    return exact.arm.equals(other.exact.arm) && exact.start.equals(other.exact.start);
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
    if (index == null) {
      Optional<Rational> coefficient = exact.coefficient(rests);
      if (coefficient.isEmpty()) {
        return SignedLog.of(exact.at(rests).subtract(exact.limit()));
      }
      Rational signed = rests % 2 == 0 ? coefficient.get() : coefficient.get().negate();
      return new SignedLog(signed.signum(), signed.log() + logDecay(rests));
    }
    double stretch = hasSettled(rests) ? 0 : stretch(rests);
    return stretch == 0 ? SignedLog.ZERO : new SignedLog(side, logFade(rests) + Math.log(stretch));
  }
}

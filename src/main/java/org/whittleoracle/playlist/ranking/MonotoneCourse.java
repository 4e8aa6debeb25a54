package org.whittleoracle.playlist.ranking;

import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.Rational;

/**
 * The course of an arm that does not oscillate. Its deviation is the distance of the reward from
 * its own limit, which fades by the same factor at every rest, times {@link WhittleIndex#stretch}.
 */
final class MonotoneCourse implements IndexCourse {
  /** The index at the fixed point. */
  final double limit;

  /** The logarithm of the factor by which a rest shrinks the distance to the fixed point. */
  final double logMemory;

  private final WhittleIndex index;

  /** The sign of the reward at the start, less that at the fixed point. */
  private final int side;

  private final double logReward;
  private final double logDistance;

  MonotoneCourse(ExactCourse exact, WhittleIndex index) {
    this.index = index;
    Arm arm = exact.arm;
    Belief fixed = arm.fixedPoint(exact.start);
    Rational distance = exact.start.value().subtract(fixed.value());
    Rational reward = distance.multiply(arm.rho0().subtract(arm.rho1()));
    limit = index.at(fixed);
    side = reward.signum();
    logReward = reward.log();
    logDistance = distance.log();
    logMemory = arm.memory().log();
  }

  @Override
  public double at(long rests) {
    return hasSettled(rests) ? limit : limit + side * Math.exp(logFade(rests)) * stretch(rests);
  }

  @Override
  public SignedLog deviation(long rests) {
    double stretch = hasSettled(rests) ? 0 : stretch(rests);
    return stretch == 0 ? SignedLog.ZERO : new SignedLog(side, logFade(rests) + Math.log(stretch));
  }

  @Override
  public long furthestWithin(long rests, long more) {
    return rests + more;
  }

  /**
   * Tells whether this deviation is certainly the larger one, now and for some more steps.
   *
   * <p>The stretch never falls as an arm rests, so this one's is least now and the other's is
   * greatest at the end. With those held fixed, both logarithms are linear in the rests, and it is
   * enough to compare them at the two ends.
   */
  boolean deviatesMore(long rests, MonotoneCourse other, long otherRests, long more) {
    double least = Math.log(stretch(rests));
    double most = Math.log(other.stretch(otherRests + more));
    return SignedLog.exceeds(logFade(rests) + least, other.logFade(otherRests) + most)
        && SignedLog.exceeds(
            logFade(rests + more) + least, other.logFade(otherRests + more) + most);
  }

  private boolean hasSettled(long rests) {
    return side == 0 || rests > 0 && logMemory == Double.NEGATIVE_INFINITY;
  }

  private double logDecay(long rests) {
    return rests == 0 ? 0 : rests * logMemory;
  }

  /** The logarithm of how far the reward is from its limit. */
  private double logFade(long rests) {
    return logReward + logDecay(rests);
  }

  private double stretch(long rests) {
    return index.stretch(side < 0, logDistance + logDecay(rests));
  }
}

package org.whittleoracle.playlist.ranking;

import java.util.Optional;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.number.Rational;

/** The course of an arm whose belief swings across its fixed point at every rest. */
final class OscillatingCourse implements IndexCourse {
  private final ExactCourse exact;
  private final WhittleIndex index;
  private final double fixedPoint;
  private final double distance;

  /** The logarithm of the factor by which a rest shrinks the size of the swing. */
  private final double logMemory;

  OscillatingCourse(ExactCourse exact, WhittleIndex index) {
    this.exact = exact;
    this.index = index;
    fixedPoint = exact.arm.fixedPoint(exact.start).value().doubleValue();
    distance = exact.distance().doubleValue();
    logMemory = exact.arm.memory().log();
  }

  @Override
  public double at(long rests) {
    double swing = (rests % 2 == 0 ? distance : -distance) * Math.exp(rests * logMemory);
    // Rounding can take the belief just outside [0, 1].
    return index.at(Math.max(0, Math.min(1, fixedPoint + swing)));
  }

  @Override
  public SignedLog deviation(long rests) {
    Optional<Rational> coefficient = exact.coefficient(rests);
    if (coefficient.isEmpty()) {
      return SignedLog.of(exact.at(rests).subtract(exact.limit()));
    }
    Rational signed = rests % 2 == 0 ? coefficient.get() : coefficient.get().negate();
    return new SignedLog(signed.signum(), signed.log() + rests * logMemory);
  }

  /** The swings never grow, so the next step is the furthest on the other side. */
  @Override
  public long furthestWithin(long rests, long more) {
    return rests + 1;
  }
}

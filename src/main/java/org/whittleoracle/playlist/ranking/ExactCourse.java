package org.whittleoracle.playlist.ranking;

import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/** The index of one arm as it rests from a belief, in fractions: the last resort for a near tie. */
final class ExactCourse {
  /** The largest power of the memory that is expanded, in bits. */
  private static final long MAX_BITS = 100_000;

  /**
   * The index of an oscillating arm is linear between corners, and each corner is a fraction built
   * from a few of the parameters. A distance of 2^-n from the fixed point, with n this many times
   * their bits, is therefore inside the first linear piece.
   */
  private static final int CORNER_FACTOR = 8;

  final Arm arm;
  final Belief start;
  private final Criterion criterion;

  /** Found at the first near tie. Threads may race to set it, but to the same value. */
  private @Nullable Rational limit;

  ExactCourse(Arm arm, Belief start, Criterion criterion) {
    this.arm = arm;
    this.start = start;
    this.criterion = criterion;
  }

  Rational index(Belief belief) {
    return ClosedForm.exact(arm, criterion).index(belief);
  }

  Rational limit() {
    Rational known = limit;
    if (known == null) {
      known = index(arm.fixedPoint(start));
      limit = known;
    }
    return known;
  }

  /** Returns the starting belief less the fixed point. */
  Rational distance() {
    return start.value().subtract(arm.fixedPoint(start).value());
  }

  /** The index after some rests; throws {@link LimitException} if that is too long a fraction. */
  Rational at(long rests) {
    Rational left =
        distance().signum() == 0 ? Rational.ZERO : distance().multiply(power(arm.memory(), rests));
    return index(new Belief(arm.fixedPoint(start).value().add(left)));
  }

  static Rational power(Rational memory, long rests) {
    // Powers of -1, 0 and 1 repeat.
    long exponent = memory.bitLength() == 1 ? Math.min(rests, 2 + rests % 2) : rests;
    if (exponent * memory.bitLength() > MAX_BITS) {
      throw new LimitException("the belief needs more than " + MAX_BITS + " bits");
    }
    return memory.pow((int) exponent);
  }

  /**
   * Where the index is linear from the fixed point to the belief after some rests, the c that makes
   * it {@code limit + c memory^rests}.
   */
  Optional<Rational> coefficient(long rests) {
    Rational distance = distance();
    Rational probe = distance;
    if (distance.signum() == 0 || arm.rho0().equals(arm.rho1())) {
      return Optional.of(Rational.ZERO);
    } else if (arm.oscillates()) {
      int bits =
          arm.rho0().bitLength()
              + arm.rho1().bitLength()
              + arm.p01().bitLength()
              + arm.p10().bitLength()
              + criterion.beta().bitLength();
      Rational near = Rational.of(1, 2).pow(CORNER_FACTOR * bits);
      if (rests * arm.memory().log() + distance.log() > near.log()) {
        return Optional.empty();
      }
      probe = near.multiply(rests % 2 == 0 ? distance.signum() : -distance.signum());
    } else if (curves()) {
      return Optional.empty();
    }
    Rational rise = index(new Belief(arm.fixedPoint(start).value().add(probe))).subtract(limit());
    return Optional.of(rise.divide(probe).multiply(distance));
  }

  /**
   * Tells whether the index has infinitely many linear pieces on the way to the fixed point. That
   * happens when both the start and the belief after a play earn less than the fixed point does.
   */
  private boolean curves() {
    Rational settled = arm.reward(arm.fixedPoint(start));
    return criterion.beta().signum() > 0
        && arm.reward(start).isLessThan(settled)
        && arm.reward(arm.afterPlay()).isLessThan(settled);
  }
}

package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.bounds.Range;

/**
 * Looks inside the ties that average reward leaves, with one discount that stands for all near 1.
 *
 * <p>With beta = 1 - 1/N, each sign on the exact path is that of a polynomial in N whose whole
 * coefficients have a known bound. For an N beyond that bound it is the sign of the leading
 * coefficient, so the path is the one taken for all larger N too.
 */
public final class DiscountNearOne {
  /** A subsidy of this many bits enters the polynomials without passing the bound. */
  private static final int WITNESS_BITS = 64;

  /** The coefficients of N - 1 and of N add up to this, in size. */
  private static final BigInteger COEFFICIENTS = BigInteger.valueOf(3);

  private DiscountNearOne() {}

  public static Rational of(IntegerArm arm) {
    int bits = arm.minorBits(COEFFICIENTS) + WITNESS_BITS + 4;
    return Rational.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(bits)).complement();
  }

  /** Among the crossings at that discount, finds a witness that holds for every beta near 1. */
  public static Optional<Crossings.Witness> lastingWitness(Crossings near) {
    for (int state = 0; state < near.states(); state++) {
      List<Rational> at = near.of(state).stream().map(gap -> gap.from().value()).toList();
      for (int back = 1; back < at.size(); back += 2) {
        Rational playAt = new Range(at.get(back), at.get(back + 1)).shortNumber();
        Range rests = new Range(at.get(back - 1), at.get(back));
        for (Rational restAt : List.of(rests.shortNumber(), rests.from(), rests.to())) {
          if (Math.max(restAt.bitLength(), playAt.bitLength()) <= WITNESS_BITS) {
            return Optional.of(new Crossings.Witness(state, restAt, playAt));
          }
        }
      }
    }
    return Optional.empty();
  }
}

package org.whittleoracle.formula;

import java.util.OptionalLong;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.formula.Formulas.Wait;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/**
 * What a run of rests does, in fractions.
 *
 * @param memory 1 - p01 - p10
 * @param fixedPoint the belief that a rest leaves alone; any number if it leaves them all
 * @param beta the discount
 * @param exact whether a power that is too long is refused, and not rounded
 */
record Resting(Rational memory, Rational fixedPoint, Rational beta, boolean exact) {
  /** The powers in an exact result may take this many bits together: about 30,000 digits. */
  private static final int MAX_EXACT_BITS = 100_000;

  /**
   * The bits kept in a rounded power. A wait of 1e18 steps can lose the last 61 of them, which
   * leaves more than the 200 that are promised.
   */
  private static final int WORKING_BITS = 320;

  /** A formula divides by at most this many small inputs, each of which can magnify an error. */
  private static final int DIVISIONS = 3;

  @SideEffectFree
  Resting {}

  /** The belief that rests lead to, or swing about. */
  @SideEffectFree
  Rational limit(Rational from) {
    return memory.equals(Rational.ONE) ? from : fixedPoint;
  }

  @SideEffectFree
  Rational once(Rational from) {
    return fixedPoint.add(memory.multiply(from.subtract(fixedPoint)));
  }

  /** The fewest rests that take a belief strictly to one side of a threshold, if any do. */
  @SideEffectFree
  OptionalLong stepsPast(Rational from, Rational threshold, Side side) {
    if (side.holds(from, threshold)) {
      return OptionalLong.of(0);
    } else if (memory.signum() < 0) {
      // The swings never grow, so no later belief lies outside the first two.
      return side.holds(once(from), threshold) ? OptionalLong.of(1) : OptionalLong.empty();
    }
    Rational limit = limit(from);
    if (!side.holds(limit, threshold)) {
      return OptionalLong.empty();
    }
    Rational share = threshold.subtract(limit).divide(from.subtract(limit));
    return OptionalLong.of(Powers.firstBelow(memory, share));
  }

  /**
   * Works out the effect of some rests.
   *
   * @param inputBits the length of the caller's other inputs. Where powers are rounded, longer
   *     inputs get more working precision, because dividing by a small input magnifies the error
   */
  @SideEffectFree
  Wait<Rational> waitOf(Rational from, long steps, int inputBits) {
    double size = Powers.size(beta, steps) + Powers.size(memory, steps);
    if (exact && size > MAX_EXACT_BITS) {
      throw new LimitException(
          "the exact result needs more than the limit of " + MAX_EXACT_BITS + " bits");
    }
    int bits = WORKING_BITS + DIVISIONS * (beta.bitLength() + memory.bitLength() + inputBits);
    boolean expand = exact || size < bits;
    Rational discount = expand ? Powers.exact(beta, steps) : Powers.roundedDown(beta, steps, bits);
    Rational decay = expand ? Powers.exact(memory, steps) : Powers.roundedDown(memory, steps, bits);
    Rational annuity =
        beta.equals(Rational.ONE)
            ? Rational.of(steps, 1)
            : discount.complement().divide(beta.complement());
    Rational limit = limit(from);
    return new Wait<>(discount, annuity, limit.add(decay.multiply(from.subtract(limit))));
  }
}

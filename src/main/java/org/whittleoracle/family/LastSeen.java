package org.whittleoracle.family;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/**
 * A belief given by its history: the last play saw a state, and some rests followed.
 *
 * @param state the state that was seen, 0 or 1
 * @param rests the steps without a play since
 */
public record LastSeen(int state, int rests) {
  private static final int MAX_RESTS = 999_999_999;

  /** The longest belief that is worked out exactly: always, and when exact results are wanted. */
  private static final int USUAL_BITS = 4000;

  private static final int EXACT_BITS = 100_000;

  /** A longer one keeps this many decimal places, which no index in doubles can tell from all. */
  private static final int PLACES = 700;

  /** Checks two numbers as they were typed. */
  public static LastSeen of(Rational state, Rational rests) {
    if (state.signum() != 0 && !state.equals(Rational.ONE)) {
      throw new InputException("seen: must be 0 or 1, got " + state.toPlainString());
    } else if (rests.signum() < 0 || !rests.denominator().equals(BigInteger.ONE)) {
      throw new InputException(
          "rests: must be a whole number from 0, got " + rests.toPlainString());
    } else if (Rational.of(MAX_RESTS).isLessThan(rests)) {
      throw new LimitException("rests: must be below the limit of 1e9");
    }
    return new LastSeen(state.intValue(), rests.intValue());
  }

  /**
   * Returns the belief.
   *
   * @param exact whether a belief that is too long is refused, and not rounded
   */
  public Belief belief(HiddenArm arm, boolean exact) {
    if (!arm.isRevealing()) {
      throw new InputException("seen: a play of this arm does not show its state; give a belief");
    }
    Rational start = arm.afterPlayIn(state).value();
    Rational fixed = arm.fixedPoint(new Belief(start)).value();
    return new Belief(fixed.add(start.subtract(fixed).multiply(decay(arm.memory(), exact))));
  }

  private Rational decay(Rational memory, boolean exact) {
    // Powers of -1, 0 and 1 do not grow.
    long bits = memory.bitLength() <= 1 ? 0 : (long) rests * memory.bitLength();
    if (bits <= (exact ? EXACT_BITS : USUAL_BITS)) {
      return memory.pow(rests);
    } else if (exact) {
      throw new LimitException(
          "rests: the exact belief needs more than the limit of " + EXACT_BITS + " bits");
    } else if (rests * memory.log() < -PLACES * Math.log(10)) {
      return Rational.ZERO;
    }
    MathContext digits = new MathContext(PLACES);
    BigDecimal power = memory.round(digits).pow(rests, digits).movePointRight(PLACES);
    return Rational.of(power.toBigInteger(), BigInteger.TEN.pow(PLACES));
  }
}

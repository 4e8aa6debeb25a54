package org.whittleoracle.verification;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.verification.TestVector.Group;

/**
 * A question for a conformance vector, before it has an id or an answer.
 *
 * @param group the kind of case
 * @param quantity what is asked
 * @param type the family under which the arm is published
 * @param c the arm, the criterion and the belief
 * @param argument the subsidy, or for a wait the threshold; an index ignores it
 */
record VectorRequest(Group group, Quantity quantity, String type, HiddenCase c, Rational argument) {
  /** The longest fraction that is published: about 40 digits in each of its parts. */
  private static final int SHORT_BITS = 133;

  /** A hundred times what plain doubles lose on the standard group, relative to the answer. */
  private static final double LEAST_TOLERANCE = 1e-12;

  /** Tolerances are this many times the effect of reading the inputs into doubles. */
  private static final double SAFETY = 100;

  /** A case more sensitive to its inputs than this tests luck, so it is left out. */
  private static final double MOST_TOLERANCE = 1e-7;

  /** An answer is confirmed if a method without the closed forms bounds it this closely. */
  static final double CONFIRMED_WIDTH = 1e-7;

  /** Nudges the argument, to find answers that jump or are ill-conditioned. */
  private static final Rational NUDGE = Rational.parse("1e-15");

  /**
   * Tells whether the belief is a decimal, and the answer survives reading the case into doubles.
   */
  boolean isFair() {
    return !c.belief().value().toPlainString().contains("/") && tolerance() <= MOST_TOLERANCE;
  }

  /** Returns a value that is equal for two requests that ask the same. */
  Object question() {
    return List.of(c, quantity == Quantity.INDEX ? "" : argument);
  }

  /** Returns the id of the request that has some place, counted from 1, among those of its kind. */
  String id(int place) {
    String prefix = group == Group.STANDARD ? "" : EnumNames.of(group) + "-";
    return String.format(Locale.ROOT, "%s%s-%04d", prefix, EnumNames.of(quantity), place);
  }

  private Optional<Rational> expected(HiddenCase at, Rational given) {
    return quantity.closed(RevealingForm.precise(at.arm(), at.criterion()), at.belief(), given);
  }

  /** The answer, with -1 for a wait that never ends. */
  private Rational value(HiddenCase at, Rational given) {
    return expected(at, given).orElse(Rational.of(-1));
  }

  /**
   * Returns the error to allow, as a power of ten. A wait is a whole number, and gets 0 unless
   * rounding the inputs changes it.
   */
  private double tolerance() {
    Rational exact = value(c, argument);
    HiddenCase read = InputRounding.read(c);
    double effect =
        Stream.of(argument.subtract(NUDGE), argument.add(NUDGE))
            .map(nudged -> value(read, nudged).subtract(exact).abs())
            .reduce(Rational.ZERO, Rational::max)
            .doubleValue();
    if (quantity == Quantity.WAIT) {
      return effect;
    }
    double needed = Math.max(SAFETY * effect, LEAST_TOLERANCE * exact.abs().doubleValue());
    Rational tolerance = Rational.of(LEAST_TOLERANCE);
    while (tolerance.doubleValue() < needed) {
      tolerance = tolerance.multiply(10);
    }
    return tolerance.doubleValue();
  }

  /** Answers by the closed forms, and fails if the independent method contradicts them. */
  TestVector answer(String id) {
    Optional<Rational> expected = expected(c, argument);
    Rational value = expected.orElse(Rational.of(-1));
    Optional<Interval> bounds = quantity.bounds(c, argument, value);
    if (bounds.isPresent() && !bounds.get().contains(value)) {
      throw new IllegalStateException(id + " is outside " + bounds.get());
    }
    return new TestVector(
        id,
        group,
        quantity,
        type,
        c,
        quantity == Quantity.INDEX ? Optional.empty() : Optional.of(argument),
        expected,
        value.bitLength() <= SHORT_BITS && isExact(expected),
        tolerance(),
        bounds.isPresent() && bounds.get().width() <= CONFIRMED_WIDTH);
  }

  private boolean isExact(Optional<Rational> value) {
    try {
      return quantity
          .closed(RevealingForm.exact(c.arm(), c.criterion()), c.belief(), argument)
          .equals(value);
    } catch (LimitException tooLong) {
      return false;
    }
  }
}

package org.whittleoracle.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Rational;

/**
 * Indices, waits and values for waits of any length, where {@link ClosedForm} stops at 1e18.
 *
 * <p>It shares no step with the doubles. It takes no logarithm and does not rearrange the index: it
 * joins runs of 1, 2, 4 and more rests in long binary fractions, and finds a value as that of the
 * best plan, without a threshold.
 */
final class DoublingReference {
  /** The bits kept beyond those that small inputs use up, so errors are far below 1e-30. */
  private static final int SPARE_BITS = 160;

  private final Arm arm;
  private final boolean mirrored;
  private final boolean average;
  private final int bits;
  private final BigInteger one;
  private final BigInteger beta;
  private final BigInteger gap;
  private final BigInteger rho1;
  private final BigInteger slope;
  private final BigInteger fixedPoint;
  private final Rests none;
  private final Rests single;

  /** Runs of 2^j rests, the longest first. The longest leaves no memory of the start. */
  private final List<Rests> doublings = new ArrayList<>();

  /** A run of rests, with beta^count, the sum of the earlier powers, and (1 - p01 - p10)^count. */
  private record Rests(
      BigInteger count, BigInteger discount, BigInteger annuity, BigInteger decay) {}

  /** Prepares the arm and criterion of a case, with bits enough for its belief too. */
  DoublingReference(Case c) {
    mirrored = c.arm().rho1().isLessThan(c.arm().rho0());
    arm = mirrored ? c.arm().mirror() : c.arm();
    average = c.criterion().isAverage();
    Rational exactGap = c.criterion().beta().complement();
    Rational exactSlope = arm.rho0().subtract(arm.rho1());
    Rational fixed = arm.fixedPoint(Belief.ONE).value();
    Rational distance = ordered(c.belief()).subtract(fixed);
    // The rate counts twice: a wait magnifies the error of a power, and then that of its sum.
    bits =
        SPARE_BITS
            + Stream.of(arm.totalRate(), arm.totalRate(), exactGap, exactSlope, distance)
                .filter(small -> small.signum() != 0)
                .mapToInt(n -> n.denominator().bitLength() - n.abs().numerator().bitLength())
                .sum();
    one = BigInteger.ONE.shiftLeft(bits);
    gap = scaled(exactGap);
    beta = one.subtract(gap);
    rho1 = scaled(arm.rho1());
    slope = scaled(exactSlope);
    fixedPoint = scaled(fixed);
    none = new Rests(BigInteger.ZERO, one, BigInteger.ZERO, one);
    single = new Rests(BigInteger.ONE, beta, one, scaled(arm.memory()));
    // A belief that oscillates or never moves goes no further than its first two places.
    if (!arm.oscillates() && arm.totalRate().signum() != 0) {
      doublings.add(single);
      while (doublings.get(0).decay.signum() != 0) {
        doublings.add(0, join(doublings.get(0), doublings.get(0)));
      }
    }
  }

  /** The definition of W in Statements.v. */
  Rational index(Belief belief) {
    BigInteger x = scaled(ordered(belief));
    BigInteger reset = scaled(arm.afterPlay().value());
    Rests wait = firstWhere(rests -> after(rests, reset).compareTo(x) < 0);
    if (after(wait, reset).compareTo(x) >= 0) {
      return fraction(reward(x));
    }
    BigInteger net = reward(x).subtract(times(beta, reward(x.min(after(single, x)))));
    Rests cycle = join(wait, single);
    return fraction(
        times(net, cycle.annuity).add(times(cycle.discount, reward(after(wait, reset)))));
  }

  /** The rests that take a belief past a threshold, or infinity. */
  double waitSteps(Belief from, Belief threshold) {
    BigInteger start = scaled(ordered(from));
    BigInteger end = scaled(ordered(threshold));
    Predicate<Rests> past = rests -> after(rests, start).compareTo(end) < 0;
    Rests wait = firstWhere(past);
    return past.test(wait) ? wait.count.doubleValue() : Double.POSITIVE_INFINITY;
  }

  /** The values of the best plans of the form "rest some steps, then play" or "rest for ever". */
  Values<Rational> values(Belief belief, Rational exactSubsidy) {
    BigInteger subsidy = scaled(exactSubsidy);
    BigInteger reset = scaled(arm.afterPlay().value());
    Rests cycle =
        firstWhere(rests -> !oneMoreRestPays(rests, reset, subsidy, gain(rests, reset, subsidy)));
    BigInteger gain = subsidy.max(gain(none, reset, subsidy)).max(gain(cycle, reset, subsidy));

    BigInteger x = scaled(ordered(belief));
    BigInteger next = after(single, x);
    BigInteger surplus = subsidy.subtract(gain);
    Rests wait = firstWhere(rests -> !oneMoreRestPays(rests, next, subsidy, gain));
    BigInteger later =
        Stream.of(none, single, wait)
            .map(
                rests ->
                    times(surplus, rests.annuity)
                        .add(times(rests.discount, reward(after(rests, next)).subtract(gain))))
            .reduce(BigInteger::max)
            .orElseThrow();
    if (!average) {
      later = later.max(over(surplus, gap));
    } else if (surplus.signum() == 0) {
      later = later.max(BigInteger.ZERO);
    }
    BigInteger base = average ? BigInteger.ZERO : over(gain, gap);
    Rational play = fraction(reward(x).subtract(gain).add(base));
    Rational rest = fraction(surplus.add(times(beta, later)).add(base));
    return new Values<>(play, rest, play.max(rest), fraction(gain));
  }

  /** The gain of resting, playing, and repeating. */
  private BigInteger gain(Rests rests, BigInteger reset, BigInteger subsidy) {
    BigInteger earned =
        times(subsidy, rests.annuity).add(times(rests.discount, reward(after(rests, reset))));
    return over(earned, rests.annuity.add(rests.discount));
  }

  private boolean oneMoreRestPays(
      Rests rests, BigInteger from, BigInteger subsidy, BigInteger gain) {
    BigInteger now = after(rests, from);
    BigInteger waiting = subsidy.add(times(beta, reward(after(single, now)).subtract(gain)));
    return waiting.compareTo(reward(now)) > 0;
  }

  /**
   * The fewest rests that meet a condition which then stays met. If none does, the result does not
   * meet it either.
   */
  private Rests firstWhere(Predicate<Rests> condition) {
    if (condition.test(none)) {
      return none;
    }
    Rests tooFew = none;
    for (Rests more : doublings) {
      Rests longer = join(tooFew, more);
      tooFew = condition.test(longer) ? tooFew : longer;
    }
    return join(tooFew, single);
  }

  private Rests join(Rests first, Rests second) {
    return new Rests(
        first.count.add(second.count),
        times(first.discount, second.discount),
        first.annuity.add(times(first.discount, second.annuity)),
        times(first.decay, second.decay));
  }

  private BigInteger after(Rests rests, BigInteger belief) {
    return fixedPoint.add(times(rests.decay, belief.subtract(fixedPoint)));
  }

  private BigInteger reward(BigInteger belief) {
    return rho1.add(times(slope, belief));
  }

  private Rational ordered(Belief belief) {
    return (mirrored ? belief.mirror() : belief).value();
  }

  private BigInteger times(BigInteger a, BigInteger b) {
    return a.multiply(b).shiftRight(bits);
  }

  private BigInteger over(BigInteger a, BigInteger b) {
    return a.shiftLeft(bits).divide(b);
  }

  private BigInteger scaled(Rational value) {
    return value.numerator().shiftLeft(bits).divide(value.denominator());
  }

  private Rational fraction(BigInteger value) {
    return Rational.of(value, one);
  }
}

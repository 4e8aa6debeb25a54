package org.whittleoracle.solver.finite;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;

/**
 * Estimates a limit as the discount goes to 1, from certified results at two discounts very near
 * it.
 *
 * <p>The discounts are 1 - 2^-e for two exponents e. Both must be far slower than every time scale
 * that the elimination meets. A number that is the same at both is taken as its limit, and one that
 * grows with 1 / (1 - beta) as infinite. Nothing proves that a discount still nearer to 1 would not
 * change the result, so it is an estimate.
 */
final class VanishingDiscount {
  /** How far the first discount is beyond any time scale, and the second beyond it, in bits. */
  private static final int MARGIN = 64;

  /** So that the discount is also far below the differences that entries of 17 digits make. */
  private static final int LEAST_EXPONENT = 2 * MARGIN;

  /** Results that still differ after this many pairs of discounts are moving with the discount. */
  private static final int MAX_PAIRS = 3;

  /** How closely the results at two discounts must agree, as a share in {@link Accuracy}. */
  static final Rational AGREEMENT = Rational.of(1, 1_000_000_000_000L);

  /** The fractions of an arm with more entries would take minutes and gigabytes. */
  private static final long MAX_ENTRIES = 1_000_000;

  private static final String TOO_MUCH_WORK =
      "the limit as beta goes to 1 needs more digits than the work limit allows";

  private VanishingDiscount() {}

  /**
   * One discount, and a precision for it.
   *
   * @param exponent the discount is 1 less 2 to the minus this
   * @param bits the precision
   */
  record Discount(int exponent, int bits) {
    /** Values grow as 1 / (1 - beta), so do errors in them, and advantages may shrink as much. */
    static Discount of(int exponent) {
      return new Discount(exponent, 3 * exponent + MARGIN);
    }

    Rational beta() {
      return powerOfTwo(exponent).reciprocal().complement();
    }

    /** The slowest time scale that this discount leaves room for. */
    Rational maxDelay() {
      return powerOfTwo(exponent - MARGIN);
    }

    /** A difference this much below the rewards is taken to vanish in the limit. */
    Rational vanishing() {
      return powerOfTwo(exponent - MARGIN / 2).reciprocal();
    }
  }

  /**
   * A question that can be answered for any discount.
   *
   * @param <T> an answer for one discount
   * @param <L> the answer in the limit
   */
  interface Question<T extends @NonNull Object, L extends @NonNull Object> {
    /** The work of one answer. */
    double work(int bits);

    /** Answers for one discount, or says what stood in the way. Two calls may run at once. */
    Attempt<T> answer(Discount discount);

    /** The limit of the answers at two discounts, or null if they do not show one. */
    @Nullable L limit(T far, T near, Discount nearDiscount);
  }

  /**
   * An answer, or else what stood in its way.
   *
   * @param answer the answer, or null
   * @param obstacle what stood in the way, if there is no answer
   * @param <T> the kind of answer
   */
  record Attempt<T extends @NonNull Object>(@Nullable T answer, PathOutcome.Obstacle obstacle) {}

  /**
   * Returns the limit for the {@link IntendedArm}.
   *
   * @throws UndecidedException if it is not seen within the work allowed
   */
  static <T extends @NonNull Object, L extends @NonNull Object> L limit(
      FiniteArm given, Function<FiniteArm, Question<T, L>> about) {
    if (given.entries() > MAX_ENTRIES) {
      throw new UndecidedException(TOO_MUCH_WORK);
    }
    FiniteArm arm = IntendedArm.of(given);
    Question<T, L> question = about.apply(arm);
    int exponent = firstExponent(arm, question);
    for (int pairs = 0; pairs < MAX_PAIRS; exponent += Math.max(exponent / 4, MARGIN)) {
      Discount nearer = Discount.of(exponent + MARGIN);
      List<T> answers =
          Stream.of(Discount.of(exponent), nearer)
              .parallel()
              .flatMap(discount -> answer(question, discount).stream())
              .toList();
      if (answers.size() == 2) {
        L limit = question.limit(answers.get(0), answers.get(1), nearer);
        if (limit != null) {
          return limit;
        }
        pairs++;
      }
    }
    throw new UndecidedException("the answer keeps changing as beta goes to 1");
  }

  /** Raises the precision until there is an answer. Returns none if the discount is too small. */
  private static <T extends @NonNull Object> Optional<T> answer(
      Question<T, ?> question, Discount first) {
    for (int bits = first.bits();
        question.work(bits) <= Workload.LONG;
        bits = Workload.moreBits(bits)) {
      Attempt<T> attempt = question.answer(new Discount(first.exponent(), bits));
      if (attempt.answer() != null || attempt.obstacle() == PathOutcome.Obstacle.DELAY) {
        return Optional.ofNullable(attempt.answer());
      }
    }
    throw new UndecidedException(TOO_MUCH_WORK);
  }

  /**
   * The first discount is beyond even the rarest path through the states, as far as brief work
   * allows.
   */
  private static int firstExponent(FiniteArm arm, Question<?, ?> question) {
    double rarest = rarestPathBits(arm);
    int exponent = LEAST_EXPONENT;
    while (exponent < rarest + MARGIN
        && question.work(Discount.of(exponent + MARGIN).bits()) <= Workload.BRIEF) {
      exponent += MARGIN;
    }
    return exponent;
  }

  /**
   * Bounds minus the binary logarithm of the chance of any path that repeats no state. Such a path
   * leaves each state once at most, and enters each once at most.
   */
  private static double rarestPathBits(FiniteArm arm) {
    double[] leaving = new double[arm.states()];
    double[] entering = new double[arm.states()];
    for (TransitionRow[] rows : arm.rows) {
      for (int state = 0; state < rows.length; state++) {
        for (int k = 0; k < rows[state].columns.length; k++) {
          int next = rows[state].columns[k];
          if (next != state && rows[state].weights[k] > 0) {
            double bits = -Math.log(rows[state].weights[k]) / Math.log(2);
            leaving[state] = Math.max(leaving[state], bits);
            entering[next] = Math.max(entering[next], bits);
          }
        }
      }
    }
    return Math.min(Arrays.stream(leaving).sum(), Arrays.stream(entering).sum());
  }

  /** The limit of a number from its values at two discounts; NaN if they do not show one. */
  static double limitOf(Rational far, Rational near, Discount discount, Accuracy accuracy) {
    if (accuracy.withShare(AGREEMENT).isMetBy(new Range(far.min(near), far.max(near)))) {
      return near.abs().isLessThan(discount.vanishing().multiply(accuracy.unit()))
          ? 0
          : near.doubleValue();
    }
    boolean grows =
        far.signum() == near.signum()
            && far.abs().multiply(powerOfTwo(MARGIN - 1)).isLessThan(near.abs());
    return grows ? near.signum() * Double.POSITIVE_INFINITY : Double.NaN;
  }

  private static Rational powerOfTwo(int exponent) {
    return Rational.of(BigInteger.ONE.shiftLeft(exponent));
  }
}

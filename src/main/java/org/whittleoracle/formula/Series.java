package org.whittleoracle.formula;

import java.util.Arrays;
import org.apache.commons.math3.Field;
import org.apache.commons.math3.FieldElement;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;

/**
 * A function of the discount near 1, as the first terms of its Laurent series in {@code 1 - beta}.
 * Running a discounted formula on these gives its limit exactly, also where the formula divides 0
 * by 0 at beta 1, and tells the sign that a difference has for every beta near enough to 1.
 */
final class Series implements FieldElement<Series>, Field<Series> {
  /**
   * The terms kept. Each leading term that cancels costs one. A value loses at most five that way:
   * two each in a numerator and its determinant, and one in a difference of values.
   */
  private static final int TERMS = 7;

  /** The power of {@code 1 - beta} in the first term. */
  private final int order;

  /** The known coefficients, of which the first is not 0. There are none if all those known are. */
  private final Rational[] terms;

  @SideEffectFree
  private Series(int order, Rational[] terms) {
    int zeros = 0;
    while (zeros < terms.length && terms[zeros].signum() == 0) {
      zeros++;
    }
    this.order = order + zeros;
    this.terms = Arrays.copyOfRange(terms, zeros, terms.length);
  }

  /** Gives a coefficient from its position and those before it. */
  private interface Recurrence {
    @SideEffectFree
    Rational term(int position, Rational[] earlier);
  }

  @SideEffectFree
  @SuppressWarnings("purity") // It fills an array of its own, which never escapes.
  private static Series of(int order, int length, Recurrence recurrence) {
    Rational[] terms = new Rational[length];
    for (int position = 0; position < length; position++) {
      terms[position] = recurrence.term(position, terms);
    }
    return new Series(order, terms);
  }

  @SideEffectFree
  static Series constant(Rational value) {
    return of(0, TERMS, (n, earlier) -> n == 0 ? value : Rational.ZERO);
  }

  /** Returns beta^steps, by the binomial theorem. */
  @SideEffectFree
  static Series power(long steps) {
    return of(
        0,
        TERMS,
        (n, earlier) ->
            n == 0 ? Rational.ONE : earlier[n - 1].multiply(Rational.of(n - 1 - steps, n)));
  }

  /** Returns 1 + beta + ... + beta^(steps-1). */
  @SideEffectFree
  static Series annuity(long steps) {
    return of(
        0,
        TERMS,
        (n, earlier) ->
            n == 0
                ? Rational.of(steps, 1)
                : earlier[n - 1].multiply(Rational.of(n - steps, n + 1)));
  }

  /** The sign for every beta near enough to 1; 0 if no known term differs from 0. */
  @Pure
  int signum() {
    return terms.length == 0 ? 0 : terms[0].signum();
  }

  /** Tells whether this vanishes faster than another as beta goes to 1. */
  @Pure
  boolean isNegligibleBeside(Series other) {
    return order > other.order;
  }

  @SideEffectFree
  ExtendedRational limit() {
    if (order > 0) {
      return ExtendedRational.of(Rational.ZERO);
    } else if (terms.length == 0) {
      throw new UndecidedException("the limit as beta goes to 1 needs more terms than are kept");
    } else if (order == 0) {
      return ExtendedRational.of(terms[0]);
    }
    return signum() > 0 ? ExtendedRational.POSITIVE_INFINITY : ExtendedRational.NEGATIVE_INFINITY;
  }

  @Pure
  private Rational coefficient(int power) {
    return power < order ? Rational.ZERO : terms[power - order];
  }

  @Override
  public Series add(Series other) {
    int first = Math.min(order, other.order);
    int unknown = Math.min(order + terms.length, other.order + other.terms.length);
    return of(
        first,
        unknown - first,
        (n, earlier) -> coefficient(first + n).add(other.coefficient(first + n)));
  }

  @Override
  public Series subtract(Series other) {
    return add(other.negate());
  }

  @Override
  public Series negate() {
    return multiply(-1);
  }

  @Override
  public Series multiply(int factor) {
    return of(order, terms.length, (n, earlier) -> terms[n].multiply(factor));
  }

  @Override
  public Series multiply(Series other) {
    return of(
        order + other.order,
        Math.min(terms.length, other.terms.length),
        (n, earlier) -> convolution(terms, other.terms, n, n + 1));
  }

  @Override
  public Series divide(Series other) {
    Rational leading = other.terms.length == 0 ? Rational.ZERO : other.terms[0];
    Rational scale = leading.reciprocal();
    return of(
        order - other.order,
        Math.min(terms.length, other.terms.length),
        (n, earlier) -> terms[n].subtract(convolution(earlier, other.terms, n, n)).multiply(scale));
  }

  /** The sum of {@code first[i] second[position - i]} over some first values of i. */
  @SideEffectFree
  private static Rational convolution(
      Rational[] first, Rational[] second, int position, int count) {
    Rational sum = Rational.ZERO;
    for (int i = 0; i < count; i++) {
      if (first[i].signum() != 0 && second[position - i].signum() != 0) {
        sum = sum.add(first[i].multiply(second[position - i]));
      }
    }
    return sum;
  }

  @Override
  public Series reciprocal() {
    return getOne().divide(this);
  }

  @Override
  public Field<Series> getField() {
    return this;
  }

  @Override
  public Series getZero() {
    return constant(Rational.ZERO);
  }

  @Override
  public Series getOne() {
    return constant(Rational.ONE);
  }

  @Override
  public Class<Series> getRuntimeClass() {
    return Series.class;
  }
}

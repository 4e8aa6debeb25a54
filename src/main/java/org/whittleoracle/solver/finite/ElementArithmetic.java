package org.whittleoracle.solver.finite;

import java.util.Arrays;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.number.Rational;

/**
 * An arithmetic whose numbers are objects. A subclass gives the operations on single numbers.
 *
 * @param <T> a number
 */
abstract class ElementArithmetic<T extends @NonNull Comparable<T>> implements Arithmetic<T[]> {
  abstract T zero();

  /** Returns a fraction rounded to this precision. One that is positive stays positive. */
  abstract T rounded(Rational value);

  abstract Rational exact(T value);

  abstract T sum(T a, T b);

  abstract T difference(T a, T b);

  abstract T negated(T value);

  /** Returns the product. That of two positive numbers is positive, however small it is. */
  abstract T product(T a, T b);

  abstract T reciprocal(T value);

  abstract int signum(T value);

  /** Tells whether a / b is less than c / d, where b and d are positive. */
  abstract boolean isRatioLess(T a, T b, T c, T d);

  private T size(T value) {
    return signum(value) < 0 ? negated(value) : value;
  }

  @Override
  public T[] copy(T[] vector) {
    return vector.clone();
  }

  @Override
  public Rational get(T[] vector, int i) {
    return exact(vector[i]);
  }

  @Override
  public void set(T[] vector, int i, Rational value) {
    vector[i] = rounded(value);
  }

  @Override
  public void move(T[] target, int i, T[] source, int j) {
    target[i] = source[j];
  }

  @Override
  public void clear(T[] vector, int i) {
    vector[i] = zero();
  }

  @Override
  public void add(T[] target, int i, T[] source, int j) {
    target[i] = sum(target[i], source[j]);
  }

  @Override
  public void subtract(T[] target, int i, T[] source, int j) {
    target[i] = difference(target[i], source[j]);
  }

  @Override
  public void multiply(T[] target, int i, T[] source, int j) {
    target[i] = product(target[i], source[j]);
  }

  @Override
  public void invert(T[] vector, int i) {
    vector[i] = reciprocal(vector[i]);
  }

  @Override
  public void addDot(T[] target, int i, int[] columns, T[] weights, T[] vector) {
    T total = target[i];
    for (int k = 0; k < columns.length; k++) {
      total = sum(total, product(weights[k], vector[columns[k]]));
    }
    target[i] = total;
  }

  @Override
  public void addRow(T[] target, int[] columns, T[] weights, T[] factors, int j) {
    for (int k = 0; k < columns.length; k++) {
      target[columns[k]] = sum(target[columns[k]], product(weights[k], factors[j]));
    }
  }

  @Override
  public void addVector(T[] target, T[] vector, T[] factors, int j) {
    for (int i = 0; i < vector.length; i++) {
      target[i] = sum(target[i], product(vector[i], factors[j]));
    }
  }

  @Override
  public int sign(T[] vector, int i) {
    return signum(vector[i]);
  }

  @Override
  public int signBeyond(T[] vector, int i, T[] limit) {
    return size(vector[i]).compareTo(limit[0]) > 0 ? signum(vector[i]) : 0;
  }

  @Override
  public boolean isRatioLess(T[] tops, T[] bottoms, int i, int j) {
    return isRatioLess(
        signum(bottoms[i]) < 0 ? negated(tops[i]) : tops[i],
        size(bottoms[i]),
        signum(bottoms[j]) < 0 ? negated(tops[j]) : tops[j],
        size(bottoms[j]));
  }

  @Override
  public Rational largest(T[] vector, int length) {
    T largest = zero();
    for (int i = 0; i < length; i++) {
      T size = size(vector[i]);
      largest = size.compareTo(largest) > 0 ? size : largest;
    }
    return exact(largest);
  }

  @Override
  public T[] discountedChances(TransitionRow row, Rational beta) {
    Rational[] weights = row.fractions();
    Rational scale = beta.divide(Arrays.stream(weights).reduce(Rational.ZERO, Rational::add));
    T[] chances = zeros(weights.length);
    for (int k = 0; k < weights.length; k++) {
      chances[k] = rounded(weights[k].multiply(scale));
    }
    return chances;
  }

  @Override
  public T[] rewards(FiniteArm arm, int action) {
    T[] rewards = zeros(arm.states());
    for (int state = 0; state < rewards.length; state++) {
      rewards[state] = rounded(arm.exactReward(action, state));
    }
    return rewards;
  }
}

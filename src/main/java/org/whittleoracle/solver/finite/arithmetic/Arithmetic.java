package org.whittleoracle.solver.finite.arithmetic;

import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/**
 * Vectors of numbers in one precision, and the operations that the sparse solver needs on them. The
 * solver is written once over this, so that it can be run again with more digits.
 *
 * @param <V> a vector, which the operations change in place
 */
public interface Arithmetic<V extends @NonNull Object> {
  V zeros(int length);

  V copy(V vector);

  /** Returns the exact value of an entry. */
  Rational get(V vector, int i);

  /** Sets an entry to a value, rounded to this precision. */
  void set(V vector, int i, Rational value);

  /** Sets entry i of the target to entry j of the source. */
  void move(V target, int i, V source, int j);

  void clear(V vector, int i);

  /** Adds entry j of the source to entry i of the target. */
  void add(V target, int i, V source, int j);

  /** Subtracts entry j of the source from entry i of the target. */
  void subtract(V target, int i, V source, int j);

  /** Multiplies entry i of the target by entry j of the source. */
  void multiply(V target, int i, V source, int j);

  /** Replaces an entry, which is not 0, by its reciprocal. */
  void invert(V vector, int i);

  /**
   * For a range of rows in turn, adds the row's product with a vector to its owner in the target.
   * If the target is that vector, this solves triangular equations.
   */
  void addProducts(V target, Pattern rows, V entries, int from, int to, V vector);

  /** Adds one row, times entry j of the factors, to the target. */
  void addRow(V target, Pattern rows, V entries, int row, V factors, int j);

  /** Adds a vector, times entry j of the factors, to the start of the target. */
  void addVector(V target, V vector, V factors, int j);

  int sign(V vector, int i);

  /** Returns the sign of an entry, or 0 if its size is at most the first entry of the limit. */
  int signBeyond(V vector, int i, V limit);

  /** Tells whether the ratio of the tops to the bottoms is less at i than at j. */
  boolean isRatioLess(V tops, V bottoms, int i, int j);

  /** Returns the largest size among the first entries. */
  Rational largest(V vector, int length);

  /** Sets the entries from a first one on to the chances of a row, times the discount. */
  void setChances(V target, int first, TransitionRow row, Rational beta);

  /** Returns the rewards of an action. */
  V rewards(ArmData arm, int action);

  /** Returns a bound on the error of some roundings of numbers that are at most of a given size. */
  Rational rounding(int roundings, Rational size);

  /** Returns a vector of one entry. */
  default V scalar(Rational value) {
    V scalar = zeros(1);
    set(scalar, 0, value);
    return scalar;
  }
}

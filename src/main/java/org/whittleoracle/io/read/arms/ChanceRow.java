package org.whittleoracle.io.read.arms;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;
import org.whittleoracle.number.internal.ErrorContext;

/**
 * A row of transition chances that has been checked.
 *
 * @param row the row as read
 * @param sum the sum of its entries, in doubles
 */
record ChanceRow(NumberRow row, double sum) {
  /** What single precision can leave in a row, however many digits it was then printed with. */
  static final double SINGLE_NOISE = 1e-6;

  /** An arm with more entries than this may be held in doubles, if it has long rows. */
  static final long MANY_ENTRIES = 500_000;

  /** What summing and normalising in doubles can leave in a row that was meant to sum to 1. */
  private static final double FLOAT_NOISE = 1e-12;

  /** A row that misses 1 by less than this is scaled exactly by the arm itself. */
  private static final double LEFT_TO_THE_ARM = 5e-10;

  private static final int LONG_ROW = 400;

  /** The least bytes that reading and solving take for each entry of one matrix that is not 0. */
  private static final int BYTES_PER_ENTRY = 40;

  private static final int SAMPLED_ROWS = 50;

  /** Whether an entry keeps all of its digits, after some others of its row and of its array. */
  static boolean isKeptExactly(int inRow, long inArray) {
    return inRow < LONG_ROW || inArray < MANY_ENTRIES;
  }

  /** Once some rows of a matrix have been read, takes the rest to have as many entries. */
  static void requireMemory(Source source, int rows, long entries, int states) {
    if (rows == SAMPLED_ROWS) {
      source.needs(BYTES_PER_ENTRY * entries / rows * states);
    }
  }

  /**
   * Checks the entries of a row.
   *
   * @param where the name of the row, for messages
   */
  static ChanceRow of(Supplier<String> where, NumberRow row) {
    double sum = 0;
    for (int k = 0; k < row.values.length; k++) {
      double value = row.values[k];
      try {
        if (!(value > 0 && value <= 1 + FLOAT_NOISE)
            && (Rational.of(row.number(k)).signum() < 0 || value > 1)) {
          throw new InputException(
              "must be between 0 and 1, got " + Rational.of(value).toPlainString());
        }
      } catch (InputException e) {
        throw ErrorContext.add(where.get() + ", " + row.entry(k), e);
      }
      sum += value;
    }
    return new ChanceRow(row, sum);
  }

  /** Whether the row misses 1 by no more than the rounding of its digits explains. */
  boolean sumsToOne() {
    double miss = Math.abs(1 - sum);
    DecimalPrecision digits = row.digits;
    if (digits == null || miss <= SINGLE_NOISE) {
      return digits != null || miss <= FLOAT_NOISE;
    }
    for (double value : row.values) {
      digits = digits.with(NumberOutput.toString(value, true));
    }
    return miss < Arrays.stream(row.values).map(digits::halfUnit).sum() - FLOAT_NOISE;
  }

  /** How far the row is from summing to 1; 0 if that is only the noise of doubles. */
  double miss() {
    double miss = Math.abs(1 - sum);
    return miss <= FLOAT_NOISE ? 0 : isLong() ? miss : total().complement().abs().doubleValue();
  }

  Rational total() {
    return IntStream.range(0, row.values.length)
        .mapToObj(k -> Rational.of(row.number(k)))
        .reduce(Rational.ZERO, Rational::add);
  }

  boolean isLong() {
    return row.values.length > LONG_ROW;
  }

  private boolean needsScaling() {
    return Math.abs(1 - sum) > LEFT_TO_THE_ARM;
  }

  /** Whether doubles hold this row exactly. */
  boolean fitsDoubles() {
    return !row.hasFractions() && !needsScaling();
  }

  /** The entries of a full row as doubles. */
  double[] doubles() {
    double[] chances = new double[row.size];
    double total = needsScaling() ? sum : 1;
    for (int k = 0; k < row.values.length; k++) {
      chances[row.places[k]] = row.values[k] / total;
    }
    return chances;
  }

  /** The exact entries by next state, given the state of each kept entry. */
  Map<Integer, Number> byState(IntUnaryOperator stateOf) {
    Map<Integer, Number> chances = new HashMap<>();
    Rational total = needsScaling() ? total() : null;
    for (int k = 0; k < row.values.length; k++) {
      if (chances.put(
              stateOf.applyAsInt(k),
              total == null ? row.number(k) : Rational.of(row.number(k)).divide(total))
          != null) {
        throw new InputException(row.entry(k) + ": is given twice");
      }
    }
    return chances;
  }
}

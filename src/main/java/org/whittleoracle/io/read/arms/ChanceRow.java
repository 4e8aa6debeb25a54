package org.whittleoracle.io.read.arms;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;

/**
 * A row of transition chances that has been checked, and scaled if it missed 1 by more than noise.
 *
 * @param row the row as read
 * @param divisor what each entry is divided by
 * @param miss how far the row was from summing to 1
 */
record ChanceRow(NumberRow row, Rational divisor, double miss) {
  /** What summing and normalising in doubles can leave in a row that was meant to sum to 1. */
  private static final double FLOAT_NOISE = 1e-12;

  /** The same for single precision, however many digits its numbers were then printed with. */
  static final double SINGLE_NOISE = 1e-6;

  /** Longer rows are summed and scaled in doubles. */
  private static final int EXACT_ENTRIES = 400;

  /**
   * Checks a row. It may miss 1 by no more than the rounding of its digits explains.
   *
   * @param where the name of the row, for messages
   */
  static ChanceRow of(Supplier<String> where, NumberRow row) {
    double sum = 0;
    for (int k = 0; k < row.values.length; k++) {
      double value = row.values[k];
      if (!Double.isFinite(value)) {
        throw new InputException(where.get() + ", " + row.entry(k) + ": " + row.fault(k));
      } else if (value > 1 + FLOAT_NOISE || value <= 0 && Rational.of(row.number(k)).signum() < 0) {
        throw new InputException(
            where.get()
                + ", "
                + row.entry(k)
                + ": must be between 0 and 1, got "
                + Rational.of(value).toPlainString());
      }
      sum += value;
    }
    if (Math.abs(1 - sum) <= FLOAT_NOISE) {
      return new ChanceRow(row, Rational.ONE, 0);
    }
    if (!isExplained(Math.abs(1 - sum), row)) {
      throw new InputException(
          where.get()
              + ": sums to "
              + new BigDecimal(sum).round(new MathContext(12)).stripTrailingZeros().toPlainString()
              + ", not 1, by more than rounding its digits explains");
    }
    Rational total =
        isExact(row)
            ? IntStream.range(0, row.values.length)
                .mapToObj(k -> Rational.of(row.number(k)))
                .reduce(Rational.ZERO, Rational::add)
            : Rational.of(sum);
    return new ChanceRow(row, total, total.complement().abs().doubleValue());
  }

  private static boolean isExplained(double miss, NumberRow row) {
    DecimalPrecision digits = row.digits;
    if (digits == null || miss <= SINGLE_NOISE) {
      return digits != null;
    }
    for (double value : row.values) {
      digits = digits.with(NumberOutput.toString(value, true));
    }
    return miss < Arrays.stream(row.values).map(digits::halfUnit).sum() - FLOAT_NOISE;
  }

  private static boolean isExact(NumberRow row) {
    return row.values.length <= EXACT_ENTRIES;
  }

  /** Whether doubles hold this row as well as anything does. */
  boolean suitsDoubles() {
    return row.size != NumberRow.SPARSE && (!isExact(row) || !row.hasFractions() && miss == 0);
  }

  /** The entries of a full row as doubles. */
  double[] doubles() {
    double[] chances = new double[row.size];
    double total = divisor.doubleValue();
    for (int k = 0; k < row.values.length; k++) {
      chances[row.places[k]] = row.values[k] / total;
    }
    return chances;
  }

  /** The entries by next state, given the state of each kept entry. */
  Map<Integer, Number> byState(IntUnaryOperator stateOf) {
    Map<Integer, Number> chances = new HashMap<>();
    for (int k = 0; k < row.values.length; k++) {
      Number chance = row.number(k);
      if (miss > 0) {
        chance =
            isExact(row)
                ? Rational.of(chance).divide(divisor)
                : (Number) (row.values[k] / divisor.doubleValue());
      }
      if (chances.put(stateOf.applyAsInt(k), chance) != null) {
        throw new InputException(row.entry(k) + ": is given twice");
      }
    }
    return chances;
  }
}

package org.whittleoracle.io.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.solver.finite.FiniteArm;

/** One JSON list of numbers: as doubles, and also as fractions if it is short. */
final class JsonNumberList {
  /** What summing and normalising in doubles can leave in a row that was meant to sum to 1. */
  private static final double FLOAT_NOISE = 1e-12;

  private final double[] values;
  private final List<Rational> exact;

  /** How finely the decimals were typed. */
  private final DecimalPrecision digits;

  /** Whether any entry was a decimal, and so may have been rounded. */
  private final boolean rounded;

  private JsonNumberList(
      double[] values, List<Rational> exact, DecimalPrecision digits, boolean rounded) {
    this.values = values;
    this.exact = exact;
    this.digits = digits;
    this.rounded = rounded;
  }

  /** Zeros, with a 1 at a place unless that is negative. */
  static JsonNumberList unit(int size, int place) {
    double[] values = IntStream.range(0, size).mapToDouble(i -> i == place ? 1 : 0).toArray();
    DoubleStream kept = Arrays.stream(values).limit(FiniteArm.MAX_EXACT_STATES);
    return new JsonNumberList(
        values,
        new ArrayList<>(kept.mapToObj(Rational::of).toList()),
        DecimalPrecision.COARSEST,
        false);
  }

  static void requireRoom(String where, int size) {
    if (size == FiniteArm.MAX_STATES) {
      throw new LimitException(
          where + ": more than the limit of " + FiniteArm.MAX_STATES + " states");
    }
  }

  static JsonNumberList read(String where, JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw new InputException(where + ": expected a list of numbers");
    }
    DoubleStream.Builder values = DoubleStream.builder();
    List<Rational> exact = new ArrayList<>();
    DecimalPrecision digits = DecimalPrecision.COARSEST;
    boolean rounded = false;
    for (int size = 0; parser.nextToken() != JsonToken.END_ARRAY; size++) {
      requireRoom(where, size);
      boolean bare = parser.currentToken().isNumeric();
      String text = bare ? parser.getText() : Cells.number(Cells.trim(parser.getText()));
      digits = digits.with(text);
      rounded |= text.indexOf('/') < 0 && parser.currentToken() != JsonToken.VALUE_NUMBER_INT;
      double value = bare ? NumberInput.parseDouble(text, true) : Double.NaN;
      // The exact reader also refuses what a double would silently turn into 0 or infinity.
      if (size < FiniteArm.MAX_EXACT_STATES
          || !Double.isFinite(value)
          || value == 0 && text.length() > 3) {
        Rational fraction = parse(where + ", entry " + size, text);
        value = fraction.doubleValue();
        if (size < FiniteArm.MAX_EXACT_STATES) {
          exact.add(fraction);
        }
      }
      values.add(value);
    }
    return new JsonNumberList(values.build().toArray(), exact, digits, rounded);
  }

  private static Rational parse(String where, String text) {
    try {
      return Rational.parse(text);
    } catch (InputException e) {
      throw ErrorContext.add(where, e);
    }
  }

  int size() {
    return values.length;
  }

  double[] doubles() {
    return values;
  }

  Rational[] fractions() {
    return exact.toArray(new Rational[0]);
  }

  /**
   * Scales a row to sum to 1, if the rounding of its digits explains the miss; returns the miss.
   */
  double normalise(String where) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && values[i] <= 1 + FLOAT_NOISE)
          || i < exact.size() && exact.get(i).signum() < 0) {
        throw new InputException(
            where
                + ", entry "
                + i
                + ": must be between 0 and 1, got "
                + (Double.isFinite(values[i])
                    ? Rational.of(values[i]).toPlainString()
                    : values[i]));
      }
    }
    boolean complete = exact.size() == values.length;
    Rational total = complete ? exact.stream().reduce(Rational.ZERO, Rational::add) : Rational.ONE;
    double sum = complete ? total.doubleValue() : Arrays.stream(values).sum();
    double miss = complete ? total.complement().abs().doubleValue() : Math.abs(1 - sum);
    if (miss > FLOAT_NOISE) {
      double allowed =
          rounded ? Arrays.stream(values).filter(v -> v > 0).map(digits::halfUnit).sum() : 0;
      if (miss >= allowed - FLOAT_NOISE) {
        throw new InputException(
            where
                + ": sums to "
                + new BigDecimal(sum)
                    .round(new MathContext(12))
                    .stripTrailingZeros()
                    .toPlainString()
                + ", not 1, by more than rounding its digits explains");
      }
    }
    Arrays.setAll(values, i -> values[i] / sum);
    exact.replaceAll(entry -> entry.divide(total));
    return miss;
  }
}

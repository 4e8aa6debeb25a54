package org.whittleoracle.io.read.arms;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Json;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.solver.finite.FiniteArm;

/** Nested JSON lists of numbers. The innermost may be objects that name their entries. */
final class JsonArray implements NumberArray {
  /** Arm, state, action and next state, and one more of length 1. */
  private static final int MAX_AXES = 5;

  /** The most innermost lists of an array, and the most entries of one that is not of chances. */
  private static final int MAX_LENGTH = 4_000_000;

  /** Decimals of up to this many digits are the shortest that round to their doubles. */
  private static final int SAFE_DIGITS = 15;

  /**
   * In a row of chances, this many entries other than 0 are kept exactly, however long they are.
   */
  private static final int EXACT_CHANCES = 400;

  private final String key;
  private final boolean chances;
  private final List<NumberRow> rows = new ArrayList<>();

  /** The length of each axis but the last, by depth. */
  private final Map<Integer, Integer> lengths = new HashMap<>();

  private int axes = -1;

  private JsonArray(String key, boolean chances) {
    this.key = key;
    this.chances = chances;
  }

  /**
   * Reads the value at which a parser stands.
   *
   * @param key its name, for messages
   * @param chances whether it holds transition chances
   */
  static JsonArray read(String key, boolean chances, JsonParser parser) throws IOException {
    JsonArray array = new JsonArray(key, chances);
    if (parser.currentToken().isScalarValue()) {
      NumberRow.Builder row = new NumberRow.Builder(Json.line(parser));
      array.readEntry(row, parser, true);
      array.addRow(row.build(false), 0);
    } else {
      array.readList(parser, 1);
    }
    return array;
  }

  /** Reads numbers that a flag lists with commas. */
  static JsonArray listed(String flag, String text) {
    NumberRow.Builder row = new NumberRow.Builder(0);
    for (String entry : text.replaceAll("^\\s*\\[|]\\s*$", "").split(",", -1)) {
      try {
        row.add(Rational.parse(Cells.number(Cells.trim(entry))));
      } catch (InputException e) {
        throw ErrorContext.add(flag, e);
      }
    }
    JsonArray array = new JsonArray(flag, false);
    array.addRow(row.build(false), 1);
    return array;
  }

  private void readList(JsonParser parser, int depth) throws IOException {
    long line = Json.line(parser);
    boolean sparse = parser.currentToken() == JsonToken.START_OBJECT;
    if (depth > MAX_AXES) {
      throw new InputException(key + ": has lists nested more than " + MAX_AXES + " deep");
    } else if (!parser.nextToken().isStructStart()) {
      addRow(readRow(parser, line, sparse, depth), depth);
      return;
    }
    int length = 0;
    for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken(), length++) {
      if (!parser.currentToken().isStructStart()) {
        throw new InputException(
            key
                + (depth == 1
                    ? " row " + length + ": expected a list of numbers"
                    : " row " + (rows.size() - length) + ": mixes lists and numbers"));
      }
      readList(parser, depth + 1);
    }
    Integer expected = lengths.putIfAbsent(depth, length);
    if (expected != null && expected != length) {
      throw new InputException(
          key
              + ": has lists of "
              + expected
              + " and of "
              + length
              + " items on one axis; give arms of different sizes as a list of objects");
    }
  }

  private NumberRow readRow(JsonParser parser, long line, boolean sparse, int depth)
      throws IOException {
    NumberRow.Builder row = new NumberRow.Builder(line);
    int limit = !chances ? MAX_LENGTH : sparse ? FiniteArm.MAX_SPARSE_STATES : FiniteArm.MAX_STATES;
    int kept = 0;
    for (; !parser.currentToken().isStructEnd(); parser.nextToken()) {
      if (row.size() == limit) {
        throw new LimitException(
            key
                + ": more than the limit of "
                + limit
                + (chances ? " states" : " entries")
                + (limit == FiniteArm.MAX_STATES
                    ? " in a full row; give sparse rows, as {\"3\": 0.2}"
                    : ""));
      } else if (sparse) {
        row.key(Cells.trim(parser.currentName()));
        parser.nextToken();
      }
      if (parser.currentToken().isStructStart()) {
        throw new InputException(
            key
                + " row "
                + rows.size()
                + (chances && depth == 1
                    ? ": expected a list of numbers"
                    : ", entry " + row.size() + ": expected a number, not a list"));
      }
      kept += readEntry(row, parser, !chances || kept < EXACT_CHANCES) ? 1 : 0;
    }
    return row.build(sparse);
  }

  /** Adds one entry, and tells whether it is other than 0. */
  private boolean readEntry(NumberRow.Builder row, JsonParser parser, boolean exactly)
      throws IOException {
    boolean bare = parser.currentToken().isNumeric();
    if (bare && parser.getTextLength() == 1 && parser.getIntValue() == 0) {
      row.add(0);
      return false;
    }
    String text = bare ? parser.getText() : Cells.number(Cells.trim(parser.getText()));
    DecimalPrecision digits = DecimalPrecision.COARSEST.with(text);
    if (text.indexOf('/') < 0 && parser.currentToken() != JsonToken.VALUE_NUMBER_INT) {
      row.writtenTo(digits);
    }
    double value = bare ? NumberInput.parseDouble(text, true) : Double.NaN;
    // The exact reader also refuses what a double would silently turn into 0 or infinity.
    boolean inRange =
        Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL
            || value == 0 && text.length() <= 3;
    if (inRange && (!exactly || digits.significant() <= SAFE_DIGITS || isShortest(text, value))) {
      row.add(value);
    } else {
      try {
        row.add(Rational.parse(text));
      } catch (InputException unreadable) {
        row.addFault(String.valueOf(unreadable.getMessage()));
      }
    }
    return value != 0;
  }

  private static boolean isShortest(String text, double value) {
    String shortest = NumberOutput.toString(value, true);
    return shortest.equals(text) || new BigDecimal(shortest).compareTo(new BigDecimal(text)) == 0;
  }

  private void addRow(NumberRow row, int depth) {
    if (axes >= 0 && axes != depth) {
      throw new InputException(
          key + " row " + rows.size() + ": its lists are not nested as deep as the others");
    } else if (rows.size() == MAX_LENGTH) {
      throw new LimitException(key + ": more than the limit of " + MAX_LENGTH + " rows");
    }
    axes = depth;
    rows.add(row);
  }

  @Override
  public int[] shape() {
    return IntStream.rangeClosed(1, axes)
        .map(depth -> lengths.getOrDefault(depth, rows.get(0).size))
        .toArray();
  }

  @Override
  public NumberRow along(int axis, int[] index) {
    if (axis >= axes - 1) {
      return rowAt(index);
    }
    int[] moving = index.clone();
    int[] shape = shape();
    NumberRow.Builder gathered = new NumberRow.Builder(0);
    for (moving[axis] = 0; moving[axis] < shape[axis]; moving[axis]++) {
      NumberRow row = rowAt(moving);
      if (row.size != shape[axes - 1] || row.size == NumberRow.SPARSE) {
        throw new InputException(
            key + ": the list on line " + row.line + " must be as long as the others, and full");
      }
      gathered.addFrom(row, index[axes - 1]);
    }
    return gathered.build(false);
  }

  private NumberRow rowAt(int[] index) {
    int place = 0;
    for (int axis = 0; axis < axes - 1; axis++) {
      place = place * lengths.getOrDefault(axis + 1, 0) + index[axis];
    }
    return rows.get(place);
  }
}

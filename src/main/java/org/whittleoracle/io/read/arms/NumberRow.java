package org.whittleoracle.io.read.arms;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Cell;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;

/**
 * One list of numbers from a file, without its zeros. An entry that is not a number is remembered,
 * so that it can be reported once its arm and row are known.
 */
final class NumberRow {
  /** The size of a row that names its entries, and so has as many as the arm has states. */
  static final int SPARSE = -1;

  /** The count of entries, zeros included, or {@link #SPARSE}. */
  final int size;

  /** The line of the file on which the row starts, or 0 if the file has no lines. */
  final long line;

  /** The place of each entry that is kept. For a sparse row these count its keys. */
  final int[] places;

  /** The keys of a sparse row. */
  final List<String> keys;

  /** The nearest double to each entry, or NaN if it is not a number. */
  final double[] values;

  /** How finely the entries were written, or null if none of them can have been rounded. */
  final @Nullable DecimalPrecision digits;

  /**
   * By position among the kept entries, a fraction that no double stands for, or the words of a
   * fault.
   */
  private final Map<Integer, Object> others;

  private NumberRow(Builder built) {
    size = built.sparse ? SPARSE : built.size;
    line = built.line;
    places = Arrays.copyOf(built.places, built.count);
    keys = List.copyOf(built.keys);
    values = Arrays.copyOf(built.values, built.count);
    digits = built.digits;
    others = Map.copyOf(built.others);
  }

  /**
   * The k-th kept entry, as a double if that stands for it exactly. Refuses what is no finite
   * number.
   */
  Number number(int k) {
    Object other = others.get(k);
    if (!Double.isFinite(values[k])) {
      throw new InputException(
          other instanceof String fault ? fault : "'" + values[k] + "' is not a finite number");
    }
    return other instanceof Rational fraction ? fraction : (Number) values[k];
  }

  /** The same for the entry in a place of a row that is not sparse. */
  Number numberAt(int place) {
    int k = Arrays.binarySearch(places, place);
    return k < 0 ? (Number) 0.0 : number(k);
  }

  boolean hasFractions() {
    return !others.isEmpty();
  }

  /** How a message names the k-th kept entry. */
  String entry(int k) {
    return "entry " + (size == SPARSE ? keys.get(places[k]) : String.valueOf(places[k]));
  }

  /** Collects a row, entry by entry. */
  static final class Builder {
    /** Decimals of up to this many digits are the shortest that round to their doubles. */
    private static final int SAFE_DIGITS = 15;

    private final long line;
    private final List<String> keys = new ArrayList<>();
    private final Map<Integer, Object> others = new HashMap<>();
    private int[] places = new int[4];
    private double[] values = new double[4];
    private @Nullable DecimalPrecision digits;
    private boolean sparse;
    private int count;
    private int size;

    Builder(long line) {
      this.line = line;
    }

    Builder sparse() {
      sparse = true;
      return this;
    }

    int size() {
      return size;
    }

    int kept() {
      return count;
    }

    /** Adds zeros up to a place. */
    void skipTo(int place) {
      size = place;
    }

    /** Names the next entry of a sparse row. */
    void key(String key) {
      keys.add(key);
    }

    void add(double value) {
      if (value == 0) {
        size++;
      } else {
        keep(value, null);
      }
    }

    void add(Rational value) {
      if (value.signum() == 0) {
        size++;
      } else {
        keep(value.doubleValue(), value);
      }
    }

    /**
     * Adds a number as a file writes it.
     *
     * @param exactly whether to keep the digits that a double has no room for
     */
    void add(Cell cell, boolean exactly) {
      if (cell.text().equals("0")) {
        size++;
        return;
      }
      try {
        String text = cell.kind() == Cell.Kind.TEXT ? Cells.number(cell.text()) : cell.value();
        DecimalPrecision own = DecimalPrecision.COARSEST.with(text);
        if (text.indexOf('/') < 0 && (text.indexOf('.') >= 0 || text.indexOf('-') > 0)) {
          writtenTo(own);
        }
        double value = nearest(text);
        // The exact reader also refuses what a double would silently turn into 0 or infinity.
        boolean inRange =
            Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL
                || value == 0 && text.length() <= 3;
        if (inRange && (!exactly || own.significant() <= SAFE_DIGITS || isShortest(text, value))) {
          add(value);
        } else {
          add(Rational.parse(text));
        }
      } catch (InputException unreadable) {
        keep(Double.NaN, cell.isBlank() ? "is blank" : String.valueOf(unreadable.getMessage()));
      }
    }

    private static double nearest(String text) {
      try {
        return Cells.isBare(text) ? NumberInput.parseDouble(text, true) : Double.NaN;
      } catch (NumberFormatException notDecimal) {
        return Double.NaN;
      }
    }

    private static boolean isShortest(String text, double value) {
      String shortest = NumberOutput.toString(value, true);
      return shortest.equals(text)
          || text.length() < 2 * shortest.length()
              && new BigDecimal(shortest).compareTo(new BigDecimal(text)) == 0;
    }

    /** Adds the entry in one place of another row, which is not sparse. */
    void addFrom(NumberRow row, int place) {
      int k = Arrays.binarySearch(row.places, place);
      if (k < 0) {
        size++;
      } else {
        keep(row.values[k], row.others.get(k));
      }
      if (row.digits != null) {
        writtenTo(row.digits);
      }
    }

    /** Notes that some entry was rounded to these digits. The finest of all counts. */
    void writtenTo(DecimalPrecision more) {
      DecimalPrecision known = digits == null ? more : digits;
      digits =
          new DecimalPrecision(
              Math.max(known.places(), more.places()),
              Math.max(known.significant(), more.significant()));
    }

    private void keep(double value, @Nullable Object other) {
      if (count == places.length) {
        places = Arrays.copyOf(places, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      if (other != null) {
        others.put(count, other);
      }
      places[count] = size++;
      values[count++] = value;
    }

    NumberRow build() {
      return new NumberRow(this);
    }
  }
}

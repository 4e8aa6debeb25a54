package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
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

  /** By position among the kept entries, those that differ from their double's shortest decimal. */
  private final Map<Integer, Rational> fractions;

  private final Map<Integer, String> faults;

  private NumberRow(Builder built, int size) {
    this.size = size;
    line = built.line;
    places = Arrays.copyOf(built.places, built.count);
    keys = List.copyOf(built.keys);
    values = Arrays.copyOf(built.values, built.count);
    digits = built.digits;
    fractions = Map.copyOf(built.fractions);
    faults = Map.copyOf(built.faults);
  }

  /** The k-th kept entry, as a double if that stands for it exactly. */
  Number number(int k) {
    Rational fraction = fractions.get(k);
    return fraction == null ? (Number) values[k] : fraction;
  }

  boolean hasFractions() {
    return !fractions.isEmpty();
  }

  /** What is wrong with the k-th kept entry, if it is not a finite number. */
  String fault(int k) {
    return faults.getOrDefault(k, "'" + values[k] + "' is not a finite number");
  }

  /** How a message names the k-th kept entry. */
  String entry(int k) {
    return "entry " + (size == SPARSE ? keys.get(places[k]) : String.valueOf(places[k]));
  }

  /** Collects a row, entry by entry. */
  static final class Builder {
    private final long line;
    private final List<String> keys = new ArrayList<>();
    private final Map<Integer, Rational> fractions = new HashMap<>();
    private final Map<Integer, String> faults = new HashMap<>();
    private int[] places = new int[4];
    private double[] values = new double[4];
    private @Nullable DecimalPrecision digits;
    private int count;
    private int size;

    Builder(long line) {
      this.line = line;
    }

    int size() {
      return size;
    }

    /** Names the next entry, which makes the row sparse. */
    void key(String key) {
      keys.add(key);
    }

    void add(double value) {
      if (value == 0) {
        size++;
      } else {
        keep(value);
      }
    }

    void add(Rational value) {
      if (value.signum() == 0) {
        size++;
      } else {
        fractions.put(count, value);
        keep(value.doubleValue());
      }
    }

    void addFault(String cause) {
      faults.put(count, cause);
      keep(Double.NaN);
    }

    /** Adds the entry in one place of another row, which is not sparse. */
    void addFrom(NumberRow row, int place) {
      int k = Arrays.binarySearch(row.places, place);
      if (k < 0) {
        add(0);
      } else if (!Double.isFinite(row.values[k])) {
        addFault(row.fault(k));
      } else if (row.number(k) instanceof Rational fraction) {
        add(fraction);
      } else {
        add(row.values[k]);
      }
      DecimalPrecision theirs = row.digits;
      if (theirs != null) {
        writtenTo(theirs);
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

    private void keep(double value) {
      if (count == places.length) {
        places = Arrays.copyOf(places, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      places[count] = size++;
      values[count++] = value;
    }

    NumberRow build(boolean sparse) {
      return new NumberRow(this, sparse ? SPARSE : size);
    }
  }
}

package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.Cell;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.DecimalMark;
import org.whittleoracle.io.read.Json;
import org.whittleoracle.io.read.Json.Token;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.solver.finite.FiniteArm;

/**
 * An array that is held as its innermost lists: nested JSON, the rows of a grid, or a flag's list.
 */
final class RowArray implements NumberArray {
  /** Arm, state, action and next state, and one more of length 1. */
  private static final int MAX_AXES = 5;

  /** The most innermost lists of an array, and the most entries of one that is not of chances. */
  private static final int MAX_LENGTH = 4_000_000;

  /** The end of the message for a matrix that is too large. */
  static final String TOO_WIDE =
      " states in a full row; give sparse rows, as {\"3\": 0.2} in JSON or a SciPy sparse matrix";

  private final Source source;
  private final String key;
  private final boolean chances;
  private final List<NumberRow> rows = new ArrayList<>();

  /** The length of each axis but the last. */
  private final int[] lengths = new int[MAX_AXES + 1];

  private int axes = -1;
  private long entries;

  private RowArray(Source source, String key, boolean chances) {
    this.source = source;
    this.key = key;
    this.chances = chances;
  }

  /**
   * Reads the value that has been reached.
   *
   * @param key its name, for messages
   * @param chances whether it holds transition chances
   */
  static RowArray read(Source source, String key, boolean chances, Json json) {
    RowArray array = new RowArray(source, key, chances);
    if (json.current() == Token.CELL) {
      NumberRow.Builder row = new NumberRow.Builder(json.line());
      array.addEntry(row, json.cell());
      array.addRow(row.build(), 0);
    } else {
      array.readList(json, 1);
    }
    return array;
  }

  /** Reads numbers that a flag lists with commas. */
  static RowArray listed(Source source, String flag, String text) {
    NumberRow.Builder row = new NumberRow.Builder(0);
    Cells.listed(flag, text).forEach(row::add);
    RowArray array = new RowArray(source, flag, false);
    array.addRow(row.build(), 1);
    return array;
  }

  /** Makes a matrix of some rows. */
  static RowArray of(Source source, List<NumberRow> rows) {
    RowArray array = new RowArray(source, "P", true);
    rows.forEach(row -> array.addRow(row, 2));
    array.lengths[1] = rows.size();
    return array;
  }

  private void readList(Json json, int depth) {
    boolean sparse = json.current() == Token.OBJECT;
    long line = json.line();
    if (depth > MAX_AXES) {
      throw new InputException(key + ": has lists nested more than " + MAX_AXES + " deep");
    } else if (json.peek() == Token.CELL || json.peek() == Token.END) {
      NumberRow.Builder row = new NumberRow.Builder(line);
      addRow(readRow(json, sparse ? row.sparse() : row, sparse, depth), depth);
      return;
    } else if (sparse) {
      throw new InputException(
          key + ": expected a list of rows, not an object, whose keys could be rows or columns");
    }
    int length = 0;
    for (; json.next() != Token.END; length++) {
      if (json.current() == Token.CELL) {
        throw new InputException(
            key
                + " row "
                + (depth == 1
                    ? length + ": expected a list of numbers"
                    : rows.size() - length + ": mixes lists and numbers"));
      }
      readList(json, depth + 1);
    }
    if (lengths[depth] != 0 && lengths[depth] != length) {
      throw new InputException(
          key
              + ": has lists of "
              + lengths[depth]
              + " and of "
              + length
              + " items on one axis; give arms of different sizes as a list of objects");
    }
    lengths[depth] = length;
  }

  private NumberRow readRow(Json json, NumberRow.Builder row, boolean sparse, int depth) {
    int limit = !chances ? MAX_LENGTH : sparse ? FiniteArm.MAX_SPARSE_STATES : FiniteArm.MAX_STATES;
    while (json.next() != Token.END) {
      if (row.size() == limit) {
        throw new LimitException(
            key
                + ": more than the limit of "
                + limit
                + (!chances ? " entries" : sparse ? " states" : TOO_WIDE));
      } else if (json.current() != Token.CELL) {
        throw new InputException(
            key
                + " row "
                + rows.size()
                + (chances && depth == 1
                    ? ": expected a list of numbers"
                    : ", entry " + row.size() + ": expected a number, not a list"));
      } else if (sparse) {
        row.key(json.key());
      }
      addEntry(row, json.cell());
    }
    return row.build();
  }

  private void addEntry(NumberRow.Builder row, Cell cell) {
    if (!chances && cell.kind() == Cell.Kind.TEXT) {
      // This refuses a reward such as "1,200", which has two readings.
      new DecimalMark().settle(cell.text(), false, new DecimalMark());
    }
    row.add(cell, !chances || ChanceRow.isKeptExactly(row.kept(), entries));
  }

  private void addRow(NumberRow row, int depth) {
    if (axes >= 0 && axes != depth) {
      throw new InputException(
          key + " row " + rows.size() + ": its lists are not nested as deep as the others");
    } else if (rows.size() == MAX_LENGTH) {
      throw new LimitException(key + ": more than the limit of " + MAX_LENGTH + " rows");
    }
    axes = depth;
    entries += row.values.length;
    rows.add(row);
    ChanceRow.requireMemory(source, rows.size(), entries, chances ? row.size : 0);
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public int[] shape() {
    return IntStream.rangeClosed(1, axes)
        .map(depth -> depth < axes ? lengths[depth] : rows.get(0).size)
        .toArray();
  }

  @Override
  public NumberRow along(int axis, int[] index) {
    return axis == axes - 1 ? rowAt(index) : NumberArray.super.along(axis, index);
  }

  @Override
  public void addTo(NumberRow.Builder gathered, int[] index) {
    NumberRow row = rowAt(index);
    if (row.size != rows.get(0).size || row.size == NumberRow.SPARSE) {
      throw new InputException(
          key + ": the list on line " + row.line + " must be as long as the others, and full");
    }
    gathered.addFrom(row, axes == 0 ? 0 : index[axes - 1]);
  }

  private NumberRow rowAt(int[] index) {
    int place = 0;
    for (int axis = 0; axis < axes - 1; axis++) {
      place = place * lengths[axis + 1] + index[axis];
    }
    return rows.get(place);
  }
}

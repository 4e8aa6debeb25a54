package org.whittleoracle.solver.finite.dense;

import java.util.Arrays;
import org.whittleoracle.solver.finite.arithmetic.DenseLoops;
import org.whittleoracle.solver.finite.arithmetic.DoubleArithmetic;

/**
 * A matrix, stored by columns, under a sequence of rank-one updates.
 *
 * <p>Updates wait until there is a block of them and are then applied together, so each column is
 * read from memory once a block. Rows and columns asked for in between are corrected on the way.
 */
public final class Tableau {
  /**
   * How many updates wait before they are applied together. More would save memory traffic, but
   * lengthen the serial part of each step.
   */
  public static final int BLOCK = 48;

  /** How many rows one pass covers, chosen so that the pending vectors stay in cache. */
  private static final int TILE = 1024;

  /** How many columns one task covers: enough work to outweigh handing it to a thread. */
  private static final int STRIP = 64;

  private final double[][] columns;
  private final double[][] pendingColumns;
  private final double[][] pendingRows;
  private int pending;

  /**
   * For each row, the sum of the sizes of its first entries and of all that has been taken from
   * them.
   */
  private final double[] sizes;

  /** Takes over the columns. A block of 1 applies each update at once, on one thread. */
  Tableau(double[][] columns, int block) {
    this.columns = columns;
    pendingColumns = new double[block][];
    pendingRows = new double[block][];
    sizes = new double[columns[0].length];
    for (double[] column : columns) {
      DenseLoops.addSizes(sizes, column, 1, sizes.length);
    }
  }

  /** The largest of those sums, to which the rounding in any row is in proportion. */
  double largestRow() {
    return DoubleArithmetic.largestSize(sizes, sizes.length);
  }

  /** Returns minus the product of the first rows with a vector. Later rows are left stale. */
  double[] negatedProduct(double[] vector, int height) {
    flush(height, columns.length);
    double[][] product = {new double[height]};
    DenseLoops.subtractProduct(product, new double[][] {vector}, columns, 0, columns.length);
    return product[0];
  }

  /** Returns the first entries of a column as it now stands. */
  double[] column(int j, int height) {
    double[] column = Arrays.copyOf(columns[j], height);
    applyPending(column, 0, height, pendingColumns, pendingRows, j);
    return column;
  }

  /** Returns the first entries of a row as it now stands. */
  double[] row(int i, int width) {
    double[] row = new double[width];
    for (int j = 0; j < width; j++) {
      row[j] = columns[j][i];
    }
    applyPending(row, 0, width, pendingRows, pendingColumns, i);
    return row;
  }

  /** Exchanges two columns. */
  void swap(int a, int b) {
    double[] column = columns[a];
    columns[a] = columns[b];
    columns[b] = column;
    for (int k = 0; k < pending; k++) {
      double entry = pendingRows[k][a];
      pendingRows[k][a] = pendingRows[k][b];
      pendingRows[k][b] = entry;
    }
  }

  /**
   * Subtracts column times row. Entries beyond the height and width given are left stale, so those
   * must never grow from one call to the next.
   */
  void update(double[] column, int height, double[] row, int width) {
    pendingColumns[pending] = column;
    pendingRows[pending] = row.clone();
    double rowSize = 0;
    for (int j = 0; j < width; j++) {
      rowSize += Math.abs(row[j]);
    }
    DenseLoops.addSizes(sizes, column, rowSize, height);
    if (++pending == pendingColumns.length) {
      flush(height, width);
    }
  }

  private void flush(int height, int width) {
    DenseLoops.tasks((width + STRIP - 1) / STRIP, pending == 1 ? 0 : width)
        .forEach(strip -> apply(strip * STRIP, Math.min((strip + 1) * STRIP, width), height));
    pending = 0;
  }

  /**
   * The most roundings that a term goes through in a sum of so many updates, or in a product with
   * so many columns: one for each pass over the entry, and a few inside its own pass.
   */
  int roundings(int terms) {
    int block = pendingColumns.length;
    return (block % DenseLoops.DEPTH == 0 ? terms / DenseLoops.DEPTH : terms)
        + 4 * DenseLoops.DEPTH;
  }

  private void apply(int from, int to, int height) {
    int tiles = (height + TILE - 1) / TILE;
    for (int tile = 0; tile < tiles; tile++) {
      for (int j = from; j < to; j++) {
        applyPending(
            columns[j],
            height * tile / tiles,
            height * (tile + 1) / tiles,
            pendingColumns,
            pendingRows,
            j);
      }
    }
  }

  /** Over a range, subtracts each pending vector times one entry of its partner. */
  private void applyPending(
      double[] target, int from, int to, double[][] vectors, double[][] partners, int entry) {
    int k = 0;
    for (; k + DenseLoops.DEPTH <= pending; k += DenseLoops.DEPTH) {
      DenseLoops.subtractFour(
          target,
          from,
          to,
          vectors,
          k,
          partners[k][entry],
          partners[k + 1][entry],
          partners[k + 2][entry],
          partners[k + 3][entry]);
    }
    for (; k < pending; k++) {
      DenseLoops.subtract(target, vectors[k], partners[k][entry], from, to);
    }
  }
}

package org.whittleoracle.solver.finite;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A matrix, stored by columns, under a sequence of rank-one updates.
 *
 * <p>Updates wait until there is a block of them and are then applied together, so each column is
 * read from memory once a block. Rows and columns asked for in between are corrected on the way.
 */
final class Tableau {
  /**
   * How many updates wait before they are applied together. More would save memory traffic, but
   * lengthen the serial part of each step.
   */
  static final int BLOCK = 48;

  /** How many rows one pass covers, chosen so that the pending vectors stay in cache. */
  private static final int TILE = 1024;

  /** How many columns one task covers: enough work to outweigh handing it to a thread. */
  private static final int STRIP = 64;

  /** Updates that one pass over a column applies. */
  private static final int DEPTH = 4;

  private final double[][] columns;
  private final double[][] pendingColumns;
  private final double[][] pendingRows;
  private int pending;

  /** Takes over the columns. A block of 1 applies each update at once, on one thread. */
  Tableau(double[][] columns, int block) {
    this.columns = columns;
    pendingColumns = new double[block][];
    pendingRows = new double[block][];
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
    if (++pending < pendingColumns.length) {
      return;
    }
    tasks((width + STRIP - 1) / STRIP, pending == 1 ? 0 : width)
        .forEach(strip -> apply(strip * STRIP, Math.min((strip + 1) * STRIP, width), height));
    pending = 0;
  }

  /** Numbered tasks, in parallel if the matrix is wide enough to repay that. */
  static IntStream tasks(int count, int width) {
    return width < 4 * STRIP ? IntStream.range(0, count) : IntStream.range(0, count).parallel();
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
    for (; k + DEPTH <= pending; k += DEPTH) {
      subtractFour(target, from, to, vectors, partners, entry, k);
    }
    for (; k < pending; k++) {
      subtract(target, vectors[k], partners[k][entry], from, to);
    }
  }

  /**
   * Applies four pending updates in one pass. The operands are in local variables and share one
   * index, because the compiler does not vectorise a larger loop.
   */
  private static void subtractFour(
      double[] target,
      int from,
      int to,
      double[][] vectors,
      double[][] partners,
      int entry,
      int k) {
    double[] u0 = vectors[k];
    double[] u1 = vectors[k + 1];
    double[] u2 = vectors[k + 2];
    double[] u3 = vectors[k + 3];
    double c0 = partners[k][entry];
    double c1 = partners[k + 1][entry];
    double c2 = partners[k + 2][entry];
    double c3 = partners[k + 3][entry];
    for (int i = from; i < to; i++) {
      target[i] -= u0[i] * c0 + u1[i] * c1 + (u2[i] * c2 + u3[i] * c3);
    }
  }

  /** Subtracts a multiple of the source from the target. */
  static void subtract(double[] target, double[] source, double factor, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] -= factor * source[i];
    }
  }

  /** Four running sums, so that the additions overlap. */
  static double dot(double[] a, double[] b) {
    int whole = a.length - a.length % DEPTH;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = 0; i < whole; i += DEPTH) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (int i = whole; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }
}

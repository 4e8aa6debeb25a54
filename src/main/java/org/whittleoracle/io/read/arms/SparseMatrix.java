package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.FiniteArm;

/**
 * A matrix as {@code scipy.sparse.save_npz} stores it: by row, by column, by entry or by diagonal.
 */
final class SparseMatrix implements NumberArray {
  private final NpyArray data;
  private final int n;

  /**
   * For each row, and then for each column: the places across it, with the positions of their
   * entries.
   */
  private final List<List<List<int[]>>> lines = List.of(new ArrayList<>(), new ArrayList<>());

  private SparseMatrix(NpyArray data, int n) {
    this.data = data;
    this.n = n;
    lines.forEach(side -> IntStream.range(0, n).forEach(k -> side.add(new ArrayList<>(2))));
  }

  static boolean isOne(List<String> arrays) {
    return arrays.containsAll(List.of("format", "shape", "data"));
  }

  static SparseMatrix read(Source source) {
    String format = String.join("", NpyArray.read(source, "format").texts());
    int[] shape = NpyArray.read(source, "shape").wholes();
    if (shape.length != 2 || shape[0] != shape[1] || shape[0] <= 0) {
      throw new InputException(
          "the sparse matrix is not square; give one for each action with --rest and --play");
    } else if (shape[0] > FiniteArm.MAX_SPARSE_STATES) {
      throw source.limit(FiniteArm.MAX_SPARSE_STATES + " states");
    }
    SparseMatrix matrix = new SparseMatrix(NpyArray.read(source, "data"), shape[0]);
    try {
      matrix.readPlaces(format, name -> NpyArray.read(source, name).wholes());
    } catch (IndexOutOfBoundsException outside) {
      throw new InputException("the sparse matrix is damaged: an entry lies outside it");
    }
    return matrix;
  }

  private void readPlaces(String format, Function<String, int[]> arrays) {
    switch (format) {
      case "csr", "csc" -> {
        int[] starts = arrays.apply("indptr");
        int[] across = arrays.apply("indices");
        for (int line = 0; line < n; line++) {
          for (int k = starts[line]; k < starts[line + 1]; k++) {
            place(
                format.equals("csr") ? line : across[k],
                format.equals("csr") ? across[k] : line,
                k);
          }
        }
      }
      case "coo" -> {
        int[] rows = arrays.apply("row");
        int[] columns = arrays.apply("col");
        IntStream.range(0, rows.length).forEach(k -> place(rows[k], columns[k], k));
      }
      case "dia" -> {
        int[] offsets = arrays.apply("offsets");
        for (int k = 0; k < offsets.length; k++) {
          int end = Math.min(data.shape()[1], n + Math.min(offsets[k], 0));
          for (int column = Math.max(offsets[k], 0); column < end; column++) {
            place(column - offsets[k], column, k, column);
          }
        }
      }
      default ->
          throw new InputException(
              "is a sparse matrix in the format " + format + "; save it after tocsr()");
    }
  }

  private void place(int row, int column, int... index) {
    int[] shape = data.shape();
    if (shape.length != index.length || index[0] < 0 || index[0] >= shape[0]) {
      throw new IndexOutOfBoundsException();
    }
    int second = index.length > 1 ? index[1] : 0;
    lines.get(0).get(row).add(new int[] {column, index[0], second});
    lines.get(1).get(column).add(new int[] {row, index[0], second});
  }

  @Override
  public Source source() {
    return data.source();
  }

  @Override
  public int[] shape() {
    return new int[] {n, n};
  }

  @Override
  public void addTo(NumberRow.Builder row, int[] index) {
    row.addFrom(along(1, index), index[1]);
  }

  /** Entries in the same place add up, as they do in SciPy. */
  @Override
  public NumberRow along(int axis, int[] index) {
    Map<Integer, List<NumberRow>> byPlace = new TreeMap<>();
    for (int[] entry : lines.get(1 - axis).get(index[1 - axis])) {
      byPlace
          .computeIfAbsent(entry[0], place -> new ArrayList<>())
          .add(data.at(new int[] {entry[1], entry[2]}));
    }
    NumberRow.Builder row = new NumberRow.Builder(0);
    byPlace.forEach(
        (place, entries) -> {
          row.skipTo(place);
          if (entries.size() == 1) {
            row.addFrom(entries.get(0), 0);
          } else {
            row.add(
                entries.stream()
                    .map(entry -> Rational.of(entry.numberAt(0)))
                    .reduce(Rational.ZERO, Rational::add));
          }
        });
    row.skipTo(n);
    return row.build();
  }

  @Override
  public boolean isSinglePrecision() {
    return data.isSinglePrecision();
  }

  @Override
  public boolean isSparse() {
    return true;
  }
}

package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.Cell;
import org.whittleoracle.io.read.Grid;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.solver.finite.FiniteArm;

/**
 * A square matrix in text or in a sheet. Its rows and columns may have labels, and a blank is a 0.
 *
 * @param array the matrix
 * @param names the labels of the rows, or else of the columns, unless they only count
 */
record GridMatrix(NumberArray array, List<String> names) {
  static GridMatrix read(Source source) {
    List<NumberRow> rows = new ArrayList<>();
    List<String> firsts = new ArrayList<>();
    List<String> top = new ArrayList<>();
    AtomicLong entries = new AtomicLong();
    List<String> header =
        Grid.read(
            source,
            line -> {
              // One more cell may be a label, and another may follow a separator at the end.
              if (line.cells().size() > FiniteArm.MAX_STATES + 2
                  || rows.size() > FiniteArm.MAX_STATES) {
                throw source.limit(FiniteArm.MAX_STATES + RowArray.TOO_WIDE);
              }
              NumberRow.Builder row = new NumberRow.Builder(line.number());
              for (Cell cell : line.cells()) {
                if (cell.isBlank()) {
                  row.add(0);
                } else {
                  row.add(cell, ChanceRow.isKeptExactly(row.kept(), entries.get()));
                }
              }
              rows.add(row.build());
              entries.addAndGet(row.kept());
              firsts.add(line.cells().get(0).text());
              if (rows.size() == 1) {
                top.addAll(Cell.texts(line.cells()));
              }
              ChanceRow.requireMemory(source, rows.size(), entries.get(), row.size());
            });
    if (rows.isEmpty()) {
      throw source.error("has no rows of numbers; expected a JSON object with P0, P1, R0 and R1, or a matrix of numbers");
    }
    int width = rows.stream().flatMapToInt(row -> Arrays.stream(row.places)).max().orElse(0) + 1;
    int widest = rows.stream().mapToInt(row -> row.size).max().orElse(0);
    // Columns that are numbered with no corner before them show by a row too many, or a cell too
    // few.
    if (header.isEmpty()
        && rows.size() > 1
        && Grid.counts(top)
        && top.size() == rows.size() - 1
        && (top.size() == widest || Grid.counts(firsts.subList(1, firsts.size())))) {
      rows.remove(0);
      firsts.remove(0);
    }
    int n = rows.size();
    boolean named = firsts.stream().noneMatch(Grid::isValue);
    boolean labelled =
        named
            || widest > n
                && (Grid.counts(firsts) && width > n
                    || header.indexOf("") == 0 && !firsts.contains(""));
    int from = labelled ? 1 : 0;
    if (width - from > n || widest - from < n) {
      requireNumbers(source, rows, from);
      throw source.error(
          "has "
              + n
              + " rows of "
              + (widest - from)
              + " numbers, but a matrix of chances is square; give one for each action with --rest and --play");
    }
    List<String> across =
        header.subList(
            Math.min(header.size(), header.size() > n ? from : 0),
            Math.min(header.size(), n + from));
    List<String> down = labelled ? firsts : List.of();
    requireSameOrder(source, down, across);
    rows.replaceAll(row -> part(row, from, n));
    List<String> names =
        !onlyCount(down) ? down : across.size() == n && !onlyCount(across) ? across : List.of();
    return new GridMatrix(RowArray.of(source, rows), names);
  }

  /** A stray word is the likelier cause of a wrong shape, so it is looked for first. */
  private static void requireNumbers(Source source, List<NumberRow> rows, int from) {
    for (NumberRow row : rows) {
      try {
        Arrays.stream(row.places).filter(place -> place >= from).forEach(row::numberAt);
      } catch (InputException e) {
        throw source.error(
            row.line,
            e.getMessage()
                + "; a matrix may have labels only in its first row and its first column");
      }
    }
  }

  /**
   * The rows may count from 1 where the columns count from 0, as they do after R has read pandas.
   */
  private static void requireSameOrder(Source source, List<String> down, List<String> across) {
    Set<String> rows = Set.copyOf(down);
    if (!(Grid.counts(down) && Grid.counts(across))
        && IntStream.range(0, Math.min(across.size(), down.size()))
            .anyMatch(k -> rows.contains(across.get(k)) && !across.get(k).equals(down.get(k)))) {
      throw source.error("the rows and the columns have their states in different orders");
    }
  }

  /** Tells whether labels are the numbers that a writer makes up, such as 0, V1 or [1,]. */
  private static boolean onlyCount(List<String> labels) {
    return Grid.counts(
        labels.stream().map(label -> label.replaceAll("^[VX\\[],?|,?]$", "")).toList());
  }

  /** Some entries of a row. One that is too short stays so, to be refused with its line. */
  private static NumberRow part(NumberRow row, int from, int count) {
    if (from == 0 && row.size <= count) {
      return row;
    }
    NumberRow.Builder part = new NumberRow.Builder(row.line);
    IntStream.range(from, Math.min(row.size, from + count))
        .forEach(place -> part.addFrom(row, place));
    return part.build();
  }
}

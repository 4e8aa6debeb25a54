package org.whittleoracle.io.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Lines.Line;

/**
 * One sheet of a workbook, whose rows stream. A merged cell stands in every place that it covers.
 */
final class Sheet {
  private static final int MAX_COLUMNS = 1 << 14;

  private record Range(int top, int left, int bottom, int right) {
    /** Reads a range such as B2:C5, or one address. */
    static Range of(String text) {
      String first = text.replaceFirst(":.*", "");
      String last = text.replaceFirst(".*:", "");
      return new Range(row(first), column(first, 0), row(last), column(last, 0));
    }
  }

  private final Workbook book;
  private final String part;
  private final List<Range> merged = new ArrayList<>();

  /** The columns that hold anything. */
  private final IntSummaryStatistics used = new IntSummaryStatistics();

  private Sheet(Workbook book, String part) {
    this.book = book;
    this.part = part;
  }

  /** Returns a sheet for a glance at its cells as they are stored. */
  static Sheet unsurveyed(Workbook book, String part) {
    return new Sheet(book, part);
  }

  /** The merged ranges come after the rows, so the sheet is first read through for them. */
  static Sheet surveyed(Workbook book, String part) {
    Sheet sheet = new Sheet(book, part);
    try (Xml xml = new Xml(book.source, part)) {
      for (int column = -1; xml.next(); ) {
        if (xml.is("c")) {
          column = column(xml.get("r"), column + 1);
        } else if (xml.is("v") || xml.is("is") || xml.is("f")) {
          sheet.used.accept(column);
        } else if (xml.is("row")) {
          column = -1;
          if (xml.isTrue("hidden")) {
            book.source.note("rows that are hidden or filtered out are read too");
          }
        } else if (xml.is("mergeCell")) {
          sheet.merged.add(Range.of(xml.get("ref")));
        }
      }
    } catch (NumberFormatException e) {
      throw Xml.damaged(book.source);
    }
    sheet.merged.sort(Comparator.comparingInt(Range::top));
    return sheet;
  }

  private static int row(String address) {
    return Integer.parseInt(address.replaceFirst("^[A-Z]*", ""));
  }

  /** The column of an address such as C2, from 0. A cell need not state its address. */
  private static int column(String address, int otherwise) {
    int column = 0;
    for (int k = 0; k < address.length() && address.charAt(k) >= 'A'; k++) {
      column = Math.min(26 * column + address.charAt(k) - 'A' + 1, MAX_COLUMNS);
    }
    return column == 0 ? otherwise : column - 1;
  }

  /** Returns the rows that hold anything, below a row. All are as wide as the columns in use. */
  Lines open(long below) {
    return new Pass(below);
  }

  private final class Pass implements Lines {
    private final Xml xml = new Xml(book.source, part);
    private final Deque<Range> coming = new ArrayDeque<>(merged);
    private final Map<Range, Cell> reached = new HashMap<>();

    /** The ranges that one formula fills. Only the first cell of each shows that formula. */
    private final List<Range> spilled = new ArrayList<>();

    private final long below;
    private int row;

    Pass(long below) {
      this.below = below;
    }

    @Override
    public @Nullable Line next() {
      try {
        while (xml.nextWithin("sheetData")) {
          if (xml.is("row")) {
            row = xml.get("r").isEmpty() ? row + 1 : Integer.parseInt(xml.get("r"));
            spilled.removeIf(range -> range.bottom < row);
            List<Cell> cells = readRow();
            if (!cells.isEmpty() && row > below) {
              return new Line(row, cells);
            }
          }
        }
        return null;
      } catch (NumberFormatException | IndexOutOfBoundsException e) {
        throw Xml.damaged(book.source);
      }
    }

    private List<Cell> readRow() {
      List<Cell> cells = new ArrayList<>();
      for (int column = -1; xml.nextWithin("row"); ) {
        column = column(xml.get("r"), column + 1);
        Cell cell = xml.is("c") ? readCell(column) : Cell.BLANK;
        if (!cell.isBlank()) {
          widen(cells, column);
          cells.set(column, cell);
        }
      }
      if (cells.isEmpty() || used.getCount() == 0) {
        return cells;
      }
      widen(cells, used.getMax());
      while (!coming.isEmpty() && coming.getFirst().top <= row) {
        Range range = coming.removeFirst();
        reached.put(
            range,
            range.top == row && range.left < cells.size() ? cells.get(range.left) : Cell.BLANK);
      }
      reached.keySet().removeIf(range -> range.bottom < row);
      reached.forEach(
          (range, cell) ->
              IntStream.range(range.left, Math.min(range.right + 1, cells.size()))
                  .forEach(k -> cells.set(k, cell)));
      cells.subList(0, used.getMin()).clear();
      return cells;
    }

    private static void widen(List<Cell> cells, int column) {
      while (cells.size() <= column) {
        cells.add(Cell.BLANK);
      }
    }

    private Cell readCell(int column) {
      String address = xml.get("r");
      String type = xml.get("t");
      String style = xml.get("s");
      String stored = "";
      boolean formula =
          !spilled.isEmpty()
              && spilled.stream().anyMatch(range -> range.left <= column && column <= range.right);
      while (xml.nextWithin("c")) {
        formula |= xml.is("f");
        if (xml.is("f") && xml.get("t").equals("array")) {
          spilled.add(Range.of(xml.get("ref")));
        }
        stored = xml.is("v") ? xml.text() : xml.is("is") ? xml.runs("is") : stored;
      }
      return formula && book.isPlaceholder(type, stored)
          ? new Cell(
              Cell.Kind.UNCOMPUTED, address.isEmpty() ? "R" + row + "C" + (column + 1) : address)
          : book.cell(type, style, stored);
    }

    @Override
    public void close() {
      xml.close();
    }
  }
}

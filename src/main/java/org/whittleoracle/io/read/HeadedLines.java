package org.whittleoracle.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Lines.Line;

/**
 * The rows under a header, in text or in a sheet, without what people put among them: blank rows,
 * the header again, a row of units, and a row of totals.
 */
final class HeadedLines implements Records {
  private static final Pattern UNIT = Pattern.compile("[\\[(]?(" + Column.UNITS + ")[])]?");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|average|mean):?");

  private final Source source;
  private final Dialect dialect;
  private final Supplier<Lines> lines;
  private final List<String> headings;

  /** The line of the units, or 0. */
  private final long units;

  private volatile boolean leftOut;

  /** Takes the lines that follow the header. Any units become part of the headings. */
  HeadedLines(Source source, Dialect dialect, Supplier<Lines> lines) {
    this.source = source;
    this.dialect = dialect;
    this.lines = lines;
    headings = new ArrayList<>(dialect.headings());
    List<Line> first = Table.sample(lines, 2);
    units =
        first.size() == 2 && areUnits(first.get(0).cells(), first.get(1).cells())
            ? first.get(0).number()
            : 0;
    for (int k = 0; units > 0 && k < Math.min(headings.size(), first.get(0).cells().size()); k++) {
      String unit = first.get(0).cells().get(k).text().replaceAll("[\\p{Pd}\\[\\]()]", "");
      headings.set(k, headings.get(k) + (unit.isEmpty() ? "" : " (" + unit + ")"));
    }
    if (units > 0) {
      source.note("line " + units + " is read as the units of the columns");
    }
  }

  static boolean holdsOnlyUnits(List<Cell> cells) {
    return cells.stream().allMatch(cell -> cell.isBlank() || UNIT.matcher(cell.text()).matches());
  }

  private static boolean areUnits(List<Cell> cells, List<Cell> below) {
    return holdsOnlyUnits(cells)
        && IntStream.range(0, Math.min(cells.size(), below.size()))
            .anyMatch(k -> !cells.get(k).isBlank() && below.get(k).isNumber());
  }

  @Override
  public List<String> headings() {
    return headings;
  }

  @Override
  public String plainFormat() {
    boolean bare =
        dialect.title().lines().count() <= 1 && !dialect.isCommented() && units == 0 && !leftOut;
    return !bare
        ? ""
        : dialect.delimiter() == ',' ? "csv" : dialect.delimiter() == '\t' ? "tsv" : "";
  }

  @Override
  public Lines open() {
    return new Pass();
  }

  private final class Pass implements Lines {
    private final Lines all = lines.get();
    private List<Cell> above = List.of();
    private @Nullable Line ahead;

    @Override
    public @Nullable Line next() {
      Line line = ahead == null ? nextFilled() : ahead;
      ahead = null;
      if (line != null && !above.isEmpty() && looksLikeTotals(line.cells())) {
        ahead = nextFilled();
        if (ahead == null && isLeftOut(line)) {
          return null;
        }
      }
      above = line == null ? above : line.cells();
      return line;
    }

    private @Nullable Line nextFilled() {
      for (Line line = all.next(); line != null; line = all.next()) {
        List<Cell> cells = line.cells();
        int filled = firstFilled(cells, 0);
        if (filled < cells.size() && line.number() != units && !isDecoration(cells, filled)) {
          return fitted(line);
        }
      }
      return null;
    }

    /**
     * An item may be called Total, so such a row stays if nothing else tells it from the others.
     */
    private boolean isLeftOut(Line last) {
      List<Cell> cells = last.cells();
      int label = firstFilled(cells, 0);
      String heading = headings.get(label);
      leftOut =
          Column.named(heading)
                  .filter(column -> column != Column.NAME && column != Column.ARTIST)
                  .isPresent()
              || IntStream.range(0, cells.size())
                  .anyMatch(k -> cells.get(k).isBlank() && !above.get(k).isBlank());
      source.note(
          "line "
              + last.number()
              + (leftOut
                  ? " is left out, as a row of totals"
                  : " is read like any other; remove it if it holds totals"));
      return leftOut;
    }

    @Override
    public void close() {
      all.close();
    }
  }

  private static int firstFilled(List<Cell> cells, int from) {
    int position = from;
    while (position < cells.size() && cells.get(position).isBlank()) {
      position++;
    }
    return position;
  }

  private static boolean looksLikeTotals(List<Cell> cells) {
    int label = firstFilled(cells, 0);
    return cells.get(label).text().length() > 2
        && TOTAL.matcher(cells.get(label).text()).matches()
        && firstFilled(cells, label + 1) < cells.size()
        && cells.stream()
            .skip(label + 1L)
            .allMatch(
                cell -> cell.isBlank() || cell.isNumber() || cell.kind() == Cell.Kind.UNCOMPUTED);
  }

  /** The header where it recurs in joined files, or NumPy's footer. */
  private boolean isDecoration(List<Cell> cells, int filled) {
    List<String> header = dialect.written();
    String first = cells.get(filled).text();
    return filled < header.size()
            && first.equals(header.get(filled))
            && Cell.texts(cells).equals(header)
        || dialect.isCommented() && filled == 0 && (first.equals("#") || first.startsWith("# "));
  }

  /** Gives a row one cell for each heading, or says why it cannot. */
  private Line fitted(Line line) {
    List<Cell> cells = line.cells();
    int width = headings.size();
    if (cells.size() < width
        ? dialect.delimiter() == ' '
        : firstFilled(cells, width) < cells.size()) {
      throw source.error(
          line.number(),
          cells.size()
              + " cells under "
              + width
              + (cells.size() < width
                  ? " headings, and spaces do not show which are missing; write NA for a blank, or quote a heading of two words"
                  : " headings; quote any name or decimal comma that holds the separator"));
    }
    while (cells.size() < width) {
      cells.add(Cell.BLANK);
    }
    return cells.size() == width ? line : new Line(line.number(), cells.subList(0, width));
  }
}

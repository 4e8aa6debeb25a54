package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Cell;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.DecimalMark;
import org.whittleoracle.io.read.Grid;
import org.whittleoracle.io.read.Header;
import org.whittleoracle.io.read.Json;
import org.whittleoracle.io.read.Lines;
import org.whittleoracle.io.read.NumberLists;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.TableHints;
import org.whittleoracle.io.read.arms.FiniteArmFile.Outline;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.ErrorContext;

/**
 * The numbers in a file of answers, each under the labels of its row and its column. Which of those
 * are the arms is left to {@link StoredAnswers}.
 */
final class AnswerFile {
  /** What starts a label that the file does not give, and that only counts. */
  static final String UNLABELLED = "\0";

  /** The headings that name an arm or a state, and so never a column of answers. */
  private static final String ARM_OR_STATE = "arm(s|id)?|states?";

  /** The headings and keys of labels, where answers stand beside them. */
  private static final Pattern LABELS =
      Pattern.compile("|unnamed0|x|row|rownames?|level0|id|" + ARM_OR_STATE);

  /** One answer, and its line or 0. */
  record Entry(String row, String column, String text, long line) {}

  final List<Entry> entries = new ArrayList<>();

  /** The headings over the labels of the rows and of the columns, or nothing. */
  String down = "";

  String across = "";

  /** Whether the file has columns for the state and the arm or the index, so that it is a table. */
  private boolean isTable;

  private final Source source;
  private final TableHints hints;

  private AnswerFile(Source source, TableHints hints) {
    this.source = source;
    this.hints = hints;
  }

  static AnswerFile read(
      Source source, List<Outline> arms, TableHints hints, Function<Source, Table> tables) {
    AnswerFile file = new AnswerFile(source, hints);
    List<String> arrays = NpyArray.namesIn(source);
    if (!arrays.isEmpty() || source.startsWith(NpyArray.SIGNATURE)) {
      List<String> chosen =
          arrays.size() < 2
              ? arrays
              : arrays.stream().filter(name -> names(name, Column.INDEX)).limit(1).toList();
      if (chosen.isEmpty() && !arrays.isEmpty()) {
        throw source.error("has several arrays, and none is named indices");
      }
      file.addRows(source.naming(() -> NpyArray.read(source, String.join("", chosen)).textRows()));
    } else if (!hints.header().isEmpty() || !hints.columns().isEmpty()) {
      file.isTable = true;
    } else if (!source.isZip() && NumberLists.isKeyed(source)) {
      try (Json json = new Json(source)) {
        List<Object> values = json.rest();
        file.addJson(values.size() == 1 ? values.get(0) : values);
      }
    } else if (!source.isZip() && NumberLists.isBracketed(source)) {
      file.addRows(NumberLists.read(source, false));
    } else {
      file.addGrid(arms);
    }
    if (file.isTable) {
      file.addTable(tables.apply(source), arms.size());
    }
    return file;
  }

  private static boolean names(String heading, Column column) {
    return Column.named(heading, Set.of(column)).isPresent();
  }

  private boolean findsTable(Collection<? extends String> headings) {
    isTable |=
        hints.known(headings, Set.of(Column.STATE)) > 0
            && hints.known(headings, Set.of(Column.ARM, Column.INDEX)) > 0;
    return isTable;
  }

  /**
   * With no column of indices by name, the answers are in the only other one that has a heading.
   */
  private void addTable(Table table, int arms) {
    Header header = table.header();
    int[] others =
        IntStream.range(0, header.headings().size())
            .filter(
                k ->
                    header.columnAt(k) == null
                        && !LABELS.matcher(Column.key(header.headings().get(k))).matches())
            .toArray();
    boolean rowNumbers =
        header.holdsRowNumbers(Column.INDEX)
            && header.position(Column.INDEX) == 0
            && !header.isGiven(Column.INDEX);
    if (others.length == 1 && (!table.has(Column.INDEX) || rowNumbers)) {
      source.note("the answers are taken from the column " + header.headings().get(others[0]));
      Map<Column, String> columns = new EnumMap<>(Column.class);
      columns.putAll(hints.columns());
      columns.put(Column.INDEX, header.headings().get(others[0]));
      addLong(
          Table.open(
              source, StoredAnswers.COLUMNS, Map.of(), new TableHints(columns, hints.header())),
          arms);
    } else {
      addLong(table, arms);
    }
  }

  private void addLong(Table table, int arms) {
    (arms > 1
            ? List.of(Column.INDEX, Column.STATE, Column.ARM)
            : List.of(Column.INDEX, Column.STATE))
        .forEach(table::require);
    down = "arm";
    entries.clear();
    table.forEach(
        row ->
            entries.add(
                new Entry(
                    table.has(Column.ARM) ? row.required(Column.ARM) : "0",
                    row.required(Column.STATE),
                    row.text(Column.INDEX),
                    row.line())));
  }

  private void addRows(List<List<String>> rows) {
    for (int row = 0; row < rows.size(); row++) {
      for (int k = 0; k < rows.get(row).size(); k++) {
        entries.add(new Entry(UNLABELLED + row, UNLABELLED + k, rows.get(row).get(k), 0));
      }
    }
  }

  private void addGrid(List<Outline> arms) {
    List<Lines.Line> lines = new ArrayList<>();
    List<String> header = new ArrayList<>(Grid.read(source, lines::add));
    // NumPy writes a header as a comment.
    List<String> comments =
        source.isZip()
            ? List.of()
            : source.start().lines().filter(line -> line.startsWith("#")).toList();
    if (findsTable(header)
        || comments.stream().anyMatch(line -> findsTable(List.of(line.split("[,;\\s]+"))))
        || lines.isEmpty()) {
      return;
    }
    // A separator at the end of every line makes no column.
    int filled =
        Stream.concat(Stream.of(header), lines.stream().map(line -> Cell.texts(line.cells())))
            .mapToInt(AnswerFile::filledLength)
            .max()
            .orElse(0);
    lines.replaceAll(
        line ->
            new Lines.Line(
                line.number(), line.cells().subList(0, Math.min(filled, line.cells().size()))));
    header.subList(Math.min(filled, header.size()), header.size()).clear();
    int states = arms.stream().mapToInt(Outline::states).max().orElse(0);
    int total = arms.stream().mapToInt(Outline::states).sum();
    if (header.isEmpty()
        && Grid.counts(Cell.texts(lines.get(0).cells()))
        && (lines.size() == arms.size() + 1 && lines.size() != total
            || lines.size() == total + 1)) {
      header.addAll(Cell.texts(lines.remove(0).cells()));
      source.note("the first line is taken as the numbers of the columns");
    }
    int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    if (header.size() == width - 1 && width > 1) {
      header.add(0, "");
    }
    moveLabelsToTheFront(header, lines);
    if (header.size() == width && Column.key(header.get(width - 1)).matches(ARM_OR_STATE)) {
      throw source.error(
          "index: no such column; the file ends with the column " + header.get(width - 1));
    }
    List<String> firsts = column(lines, 0);
    // A row for each state of each arm ends with two labels and the answer.
    boolean isLong = lines.size() == total && total > arms.size() && width >= 3;
    int labels = isLong ? width - 2 : 0;
    while (!isLong
        && labels < Math.min(header.size(), width - 1)
        && isOverLabels(header.get(labels), column(lines, labels))) {
      labels++;
    }
    boolean numbered =
        Grid.counts(firsts) && width == (lines.size() == arms.size() ? states : 1) + 1;
    labels = labels == 0 && (numbered || firsts.stream().noneMatch(Grid::isValue)) ? 1 : labels;
    down = labels > 0 && labels <= header.size() ? header.get(labels - 1) : "";
    across = isLong && labels < header.size() ? header.get(labels) : "";
    addLines(lines, header, labels, isLong);
  }

  /** The column that names the arms, or the states, may stand after the answers. */
  private static void moveLabelsToTheFront(List<String> header, List<Lines.Line> lines) {
    List<String> keys = header.stream().map(Column::key).toList();
    int named = Math.max(keys.indexOf("arm"), keys.indexOf("state"));
    int labels =
        (int)
            keys.stream()
                .takeWhile(key -> key.equals("index") || LABELS.matcher(key).matches())
                .count();
    if (named > labels && lines.stream().allMatch(line -> line.cells().size() > named)) {
      Collections.rotate(header.subList(labels, named + 1), 1);
      lines.forEach(line -> Collections.rotate(line.cells().subList(labels, named + 1), 1));
    }
  }

  private static int filledLength(List<String> cells) {
    return IntStream.range(0, cells.size()).filter(k -> !cells.get(k).isEmpty()).max().orElse(-1)
        + 1;
  }

  private static List<String> column(List<Lines.Line> lines, int position) {
    return lines.stream()
        .map(line -> position < line.cells().size() ? line.cells().get(position).text() : "")
        .toList();
  }

  private static boolean isOverLabels(String heading, List<String> cells) {
    return LABELS.matcher(Column.key(heading)).matches()
        || Column.key(heading).equals("index") && Grid.counts(cells);
  }

  private void addLines(List<Lines.Line> lines, List<String> header, int labels, boolean isLong) {
    DecimalMark marks = new DecimalMark();
    lines.forEach(
        line ->
            line.cells().stream()
                .filter(cell -> cell.kind() == Cell.Kind.TEXT)
                .forEach(cell -> marks.survey(cell.text())));
    Map<String, Integer> taken = new HashMap<>();
    for (int place = 0; place < lines.size(); place++) {
      List<Cell> cells = lines.get(place).cells();
      long line = lines.get(place).number();
      String row =
          labels > 0 && labels <= cells.size() ? cells.get(labels - 1).text() : UNLABELLED + place;
      for (int k = isLong ? labels + 1 : labels; k < cells.size(); k++) {
        Cell cell = cells.get(k);
        int before = taken.getOrDefault(row, 0);
        taken.put(row, before + 1);
        String counted = UNLABELLED + before;
        boolean headed =
            k < header.size() && header.size() > labels + 1 && !header.get(k).isEmpty();
        try {
          if (Grid.isLabel(cell)) {
            throw new InputException("expected numbers, got '" + cell.text() + "'");
          }
          String text =
              cell.kind() == Cell.Kind.TEXT
                  ? marks.settle(cell.text(), false, new DecimalMark())
                  : cell.value();
          entries.add(
              new Entry(
                  row,
                  isLong ? cells.get(labels).text() : headed ? header.get(k) : counted,
                  text,
                  line));
        } catch (InputException e) {
          throw ErrorContext.add(source.place(line), e);
        }
      }
    }
  }

  /** The members of a list or an object, by their labels. */
  private static Map<String, Object> members(Object value) {
    Map<String, Object> members = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, member) -> members.put(String.valueOf(key), member == null ? Cell.BLANK : member));
    } else {
      (value instanceof List<?> list ? list : List.of(value))
          .forEach(
              member ->
                  members.put(UNLABELLED + members.size(), member == null ? Cell.BLANK : member));
    }
    return members;
  }

  private static List<String> texts(@Nullable Object value) {
    return value == null
        ? List.of()
        : members(value).values().stream()
            .map(member -> member instanceof Cell cell ? cell.text() : "")
            .toList();
  }

  /** Takes out of some members the one that holds labels. Pandas calls those its index. */
  private @Nullable Object removeLabels(Map<String, Object> members) {
    Object labels = null;
    for (String key : List.copyOf(members.keySet())) {
      boolean isIndex =
          key.equals("index")
              && members.size() > 1
              && texts(members.get(key)).stream().allMatch(text -> text.matches("\\d+|\\D.*"));
      if (!key.startsWith(UNLABELLED) && (isIndex || LABELS.matcher(Column.key(key)).matches())) {
        down = key;
        labels = members.remove(key);
      }
    }
    return labels;
  }

  private void addJson(Object value) {
    Map<String, Object> rows = members(value);
    Object columns = rows.get("columns");
    if (findsTable(columns == null ? rows.keySet() : texts(columns))) {
      return;
    }
    List<String> labels = texts(rows.get(columns == null ? "arm" : "index"));
    Object inner =
        NumberLists.indicesIn(rows)
            .or(
                () ->
                    Stream.of("data", "arms", "results")
                        .filter(rows::containsKey)
                        .findFirst()
                        .map(rows::get))
            .orElse(null);
    if (inner != null && (columns != null || labels.size() > 1)) {
      down = columns == null ? "arm" : down;
      List<Object> listed =
          List.copyOf(members(columns == null ? inner : rows.getOrDefault("data", inner)).values());
      for (int k = 0; k < listed.size(); k++) {
        addJsonRow(
            k < labels.size() ? labels.get(k) : UNLABELLED + k, listed.get(k), texts(columns));
      }
    } else if (inner != null) {
      addJson(inner);
    } else if (rows.values().stream().allMatch(Cell.class::isInstance)) {
      addJsonRow(UNLABELLED + 0, rows, List.of());
    } else {
      // An object may hold the columns of a frame, one of which may label the rows.
      List<String> columnLabels = value instanceof Map ? texts(removeLabels(rows)) : List.of();
      across = down;
      down = rows.keySet().stream().allMatch(key -> key.matches("V\\d+")) ? "state" : "";
      rows.forEach((label, row) -> addJsonRow(label, row, columnLabels));
    }
  }

  /** Adds the answers in a value, under the given headings if there is one for each. */
  private void addJsonRow(String label, Object value, List<String> headings) {
    Map<String, Object> cells = new LinkedHashMap<>();
    Map<String, Object> members = members(value);
    members.forEach(
        (key, cell) ->
            cells.put(headings.size() == members.size() ? headings.get(cells.size()) : key, cell));
    if (findsTable(cells.keySet())) {
      return;
    }
    Optional<Object> indices = NumberLists.indicesIn(cells);
    Object own =
        indices.isPresent()
            ? cells.get(cells.containsKey("arm") ? "arm" : "id")
            : removeLabels(cells);
    down = indices.isPresent() ? "arm" : down;
    String row = own instanceof Cell cell ? cell.text() : label;
    members(indices.orElse(cells))
        .forEach(
            (column, cell) -> {
              List<Object> single = List.copyOf(members(cell).values());
              if (single.size() != 1
                  || !(single.get(0) instanceof Cell answer)
                  || Grid.isLabel(answer)) {
                throw source.error(
                    row.replace(UNLABELLED, "row ")
                        + ", "
                        + column.replace(UNLABELLED, "entry ")
                        + ": expected a number"
                        + (cell instanceof Cell given ? ", got '" + given.text() + "'" : ""));
              }
              entries.add(new Entry(row, column, answer.text(), 0));
            });
  }
}

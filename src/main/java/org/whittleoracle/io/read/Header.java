package org.whittleoracle.io.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The headings of a table, and where the columns that a command reads are among them. */
public final class Header {
  /** What pandas, R and their readers call a column of row names. */
  private static final Pattern ROW_NAMES = Pattern.compile("|unnamed0|x|1|index|level0|rownames?");

  /** Keys that are no known spelling, but are probably meant as a parameter. */
  private static final Pattern LIKE_A_PARAMETER =
      Pattern.compile(
          "(?!.*(lower|upper|exact)$)(p[01]{2}|r(ho?|oh?)[01]|(rho|ρ)\\d?|(rest|passive|sig).{0,8}[01]|(play|active).{0,3}[01]{2}|(epsil|discount|beta|gamma|lambda|lamda|belie|beleif|subsid).{0,6})");

  private final List<String> headings;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);

  /** The first rows of the table. */
  private final List<List<Cell>> sample;

  private final TableHints hints;
  private final boolean[] percent;

  /** The position of the names of the rows, or -1. */
  private final int rowNames;

  Header(
      Source source,
      List<String> headings,
      List<List<Cell>> sample,
      Set<Column> wanted,
      TableHints hints) {
    this.headings = List.copyOf(headings);
    this.sample = sample;
    this.hints = hints;
    percent = new boolean[headings.size()];
    Map<Column, List<Integer>> candidates = new EnumMap<>(Column.class);
    for (int i = 0; i < headings.size(); i++) {
      String heading = headings.get(i);
      percent[i] = heading.contains("%") || heading.contains("\uFF05");
      Optional<Column> column =
          hints.chosen(heading).filter(wanted::contains).or(() -> Column.named(heading, wanted));
      if (column.isPresent()
          && (!hints.isOff(column.get()) || hints.isChosen(column.get(), heading))) {
        candidates.computeIfAbsent(column.get(), key -> new ArrayList<>()).add(i);
      }
    }
    for (Map.Entry<Column, List<Integer>> found : candidates.entrySet()) {
      positions.put(
          found.getKey(),
          choose(source, found.getKey(), found.getValue(), headings, sample, hints));
    }
    rowNames = findRowNames(headings, sample);
    int name = rowNames;
    Integer id = positions.get(Column.ID);
    if (id != null && (name < 0 || Column.ID.rank(headings.get(id)) > 0)) {
      name = id;
    }
    if (name >= 0 && wanted.contains(Column.NAME)) {
      positions.putIfAbsent(Column.NAME, name);
    }
  }

  /**
   * The first column that is not blank, if it has no real heading and does more than count rows.
   */
  private static int findRowNames(List<String> headings, List<List<Cell>> sample) {
    for (int position = 0; position < headings.size(); position++) {
      List<String> cells = cells(sample, position);
      if (!cells.stream().allMatch(String::isEmpty)) {
        boolean decimals = cells.stream().anyMatch(cell -> cell.matches("-?\\d*[.,]\\d+"));
        return ROW_NAMES.matcher(Column.key(headings.get(position))).matches()
                && !Grid.counts(cells)
                && !decimals
            ? position
            : -1;
      }
    }
    return -1;
  }

  private static List<String> cells(List<List<Cell>> sample, int position) {
    return sample.stream().map(row -> row.get(position).text()).toList();
  }

  private static int choose(
      Source source,
      Column column,
      List<Integer> places,
      List<String> headings,
      List<List<Cell>> sample,
      TableHints hints) {
    List<Integer> ranked = new ArrayList<>();
    for (int place : places) {
      String heading = headings.get(place);
      if (hints.isChosen(column, heading)) {
        return place;
      }
      // Pandas calls its row numbers "index", which must not pass for the answers.
      boolean lastLeft = ranked.isEmpty() && place == places.get(places.size() - 1);
      if (lastLeft
          || !Column.key(heading).equals("index")
          || !areRowNumbers(cells(sample, place))) {
        ranked.add(place);
      }
    }
    int[] ranks = headings.stream().mapToInt(column::rank).toArray();
    if (column == Column.ID) {
      // A bare "id" may number the rows, so any other name of an id comes first.
      Arrays.setAll(ranks, place -> ranks[place] == 0 ? Integer.MAX_VALUE : ranks[place]);
    }
    ranked.sort(Comparator.comparingInt(place -> ranks[place]));
    String best = headings.get(ranked.get(0));
    if (ranked.size() > 1
        && Column.mustBeAlone(ranks[ranked.get(0)])
        && ranks[ranked.get(0)] == ranks[ranked.get(1)]) {
      throw source.error(
          "columns '%s' and '%s' both mean %s; choose one, as in --column %3$s=%1$s"
              .formatted(best, headings.get(ranked.get(1)), column.label()));
    }
    return ranked.get(0);
  }

  private static boolean areRowNumbers(List<String> cells) {
    return cells.stream().filter(cell -> cell.matches("\\d+")).distinct().count() == cells.size();
  }

  /** Tells whether a column holds what look like the numbers of rows, in at least two of them. */
  public boolean holdsRowNumbers(Column column) {
    return position(column) >= 0
        && sample.size() > 1
        && areRowNumbers(cells(sample, position(column)));
  }

  /** Tells whether a position holds the names of the rows, and these are not just numbers. */
  public boolean holdsRowNames(int position) {
    return position == rowNames && !areRowNumbers(cells(sample, position));
  }

  /** Returns the text of the first cells at a position. */
  public List<String> firstCells(int position) {
    return cells(sample, position);
  }

  /** Tells whether the user named the heading of a column, or said that there is none. */
  public boolean isGiven(Column column) {
    return hints.isOff(column)
        || position(column) >= 0 && hints.isChosen(column, headings.get(position(column)));
  }

  boolean isEmpty() {
    return sample.isEmpty();
  }

  boolean isPercent(int position) {
    return percent[position];
  }

  /** Returns the headings that look like parameters but are not read. */
  public List<String> ignoredParameters() {
    return IntStream.range(0, headings.size())
        .filter(position -> columnAt(position) == null)
        .mapToObj(headings::get)
        .filter(
            heading ->
                Column.named(heading).filter(Column::isParameter).isPresent()
                    || LIKE_A_PARAMETER.matcher(Column.key(heading)).matches())
        .toList();
  }

  /** Returns the headings as they were written. */
  public List<String> headings() {
    return headings;
  }

  /** Returns where a column is, or -1. */
  public int position(Column column) {
    return positions.getOrDefault(column, -1);
  }

  /** The column that is read from a position, or null for an extra one. */
  public @Nullable Column columnAt(int position) {
    for (Map.Entry<Column, Integer> entry : positions.entrySet()) {
      if (entry.getValue() == position) {
        return entry.getKey();
      }
    }
    return null;
  }
}

package org.whittleoracle.io.read.arms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Grid;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.TableHints;
import org.whittleoracle.io.read.arms.AnswerFile.Entry;
import org.whittleoracle.io.read.arms.FiniteArmFile.Outline;
import org.whittleoracle.number.InputException;

/** The indices that an implementation gave for the arms of a file, as text by arm and state. */
public final class StoredAnswers {
  /** The columns of a table of answers. */
  public static final Set<Column> COLUMNS = Set.of(Column.ARM, Column.STATE, Column.INDEX);

  /** A number in a label such as V1, state_0 or [2,]. */
  private static final Pattern NUMBERED = Pattern.compile("[^\\d-]*(\\d{1,9})\\W*");

  private final Source source;
  private final List<Outline> arms;
  private final int mostStates;
  private final Map<Integer, Map<Integer, String>> answers = new HashMap<>();

  /** What was assumed, which is said once all of the answers have found their places. */
  private final List<String> notes = new ArrayList<>();

  private StoredAnswers(Source source, List<Outline> arms) {
    this.source = source;
    this.arms = arms;
    mostStates = arms.stream().mapToInt(Outline::states).max().orElse(0);
  }

  /**
   * Reads a table, or an array by arm and state.
   *
   * @param layout arm,state or state,arm if the user has said which comes first; else null
   * @param tables opens a source as a table
   */
  public static StoredAnswers read(
      Source source,
      FiniteArmFile arms,
      @Nullable String layout,
      TableHints hints,
      Function<Source, Table> tables) {
    StoredAnswers stored = new StoredAnswers(source, arms.outlines());
    AnswerFile file = AnswerFile.read(source, stored.arms, hints, tables);
    if (file.entries.isEmpty()) {
      throw source.error("has no answers");
    }
    stored.place(stored.byArm(file, layout));
    stored.notes.forEach(source::note);
    return stored;
  }

  private static List<String> labels(List<Entry> entries, Function<Entry, String> side) {
    return entries.stream().map(side).distinct().toList();
  }

  /** Turns the entries so that their rows are the arms. */
  private List<Entry> byArm(AnswerFile file, @Nullable String layout) {
    List<Entry> entries = file.entries;
    List<Entry> turned =
        entries.stream()
            .map(entry -> new Entry(entry.column(), entry.row(), entry.text(), entry.line()))
            .toList();
    List<String> rows = labels(entries, Entry::row);
    List<String> columns = labels(entries, Entry::column);
    if (layout != null && !layout.matches("arm,state|state,arm")) {
      throw new InputException("answer-layout: must be arm,state or state,arm, got " + layout);
    }
    int says =
        layout != null
            ? (layout.startsWith("arm") ? 1 : -1)
            : namesArms(file.down, rows) - namesArms(file.across, columns);
    boolean fits = rows.size() == arms.size() && columns.size() == mostStates;
    boolean fitsTurned = columns.size() == arms.size() && rows.size() == mostStates;
    if (says != 0) {
      return says > 0 ? entries : turned;
    } else if (fits && fitsTurned && arms.size() > 1 && !texts(entries).equals(texts(turned))) {
      // An array is by arm and state, but the labels of a frame may as well be the other way round.
      if (!rows.get(0).startsWith(AnswerFile.UNLABELLED)
          || !columns.get(0).startsWith(AnswerFile.UNLABELLED)) {
        throw source.error(
            "its rows could be the arms or the states; give --answer-layout arm,state or state,arm");
      }
      notes.add("is read as arm,state; --answer-layout says otherwise");
      return entries;
    } else if (fitsTurned && !fits) {
      if (arms.size() > 1) {
        notes.add("is read as state,arm; --answer-layout says otherwise");
      }
      return turned;
    } else if (rows.size() == arms.size()
        || rows.size() > 1 && columns.size() > 1
        || entries.size() == 1) {
      return entries;
    }
    // One row or one column holds the answers of every arm in turn.
    List<Entry> cut = new ArrayList<>();
    if (entries.size() != arms.stream().mapToInt(Outline::states).sum()) {
      throw source.error(
          "has "
              + entries.size()
              + " answers, which is not one for each state of "
              + arms.size()
              + " arms");
    }
    for (int arm = 0; arm < arms.size(); arm++) {
      for (int state = 0; state < arms.get(arm).states(); state++) {
        cut.add(
            new Entry(
                AnswerFile.UNLABELLED + arm,
                AnswerFile.UNLABELLED + state,
                entries.get(cut.size()).text(),
                0));
      }
    }
    return cut;
  }

  private static Set<List<String>> texts(List<Entry> entries) {
    return entries.stream()
        .map(entry -> List.of(entry.row(), entry.column(), entry.text()))
        .collect(Collectors.toSet());
  }

  /** 1 if some labels or their heading show them to be arms, -1 if states, and else 0. */
  private int namesArms(String heading, List<String> labels) {
    Set<String> words = new HashSet<>(List.of(Column.key(heading)));
    labels.forEach(label -> words.add(Column.key(label).replaceFirst("\\d+$", "")));
    // Names and ids that are numbers could as well be those of the other side.
    boolean named =
        labels.stream().anyMatch(label -> number(label) < 0 || !label.matches("\\W*\\d.*"));
    if (words.stream().anyMatch(word -> word.matches("arm(s|id)?"))
        || named && ids().keySet().containsAll(labels)) {
      return 1;
    }
    return words.stream().anyMatch(word -> word.matches("s|states?"))
            || named && arms.get(0).names().containsAll(labels)
        ? -1
        : 0;
  }

  private Map<String, Integer> ids() {
    return positions(arms.stream().map(Outline::id).toList());
  }

  private static Map<String, Integer> positions(List<String> names) {
    Map<String, Integer> positions = new HashMap<>();
    IntStream.range(0, names.size()).forEach(k -> positions.put(names.get(k), k));
    return positions;
  }

  private static int number(String label) {
    Matcher numbered = NUMBERED.matcher(label);
    return !Cells.isNumber(label) && numbered.matches()
        ? Integer.parseInt(String.valueOf(numbered.group(1)))
        : Grid.whole(label);
  }

  /**
   * Finds what some labels count: from 1 if they run from 1 to the count, and otherwise from 0. If
   * none is a number and there are just enough of them, they count in the order of the file.
   */
  private ToIntFunction<String> numbering(String what, List<String> labels, int count) {
    IntSummaryStatistics numbers =
        labels.stream().mapToInt(StoredAnswers::number).summaryStatistics();
    if (numbers.getMin() < 0
        && labels.size() == count
        && !labels.stream().anyMatch(Cells::isNumber)) {
      notes.add(
          "the "
              + what
              + " are taken in the order of the file, so '"
              + labels.get(0)
              + "' is number 0");
      Map<String, Integer> positions = positions(labels);
      return label -> positions.getOrDefault(label, -1);
    }
    int first = numbers.getMin() == 1 && numbers.getMax() == count ? 1 : 0;
    if (numbers.getMin() == 1 && numbers.getMax() <= count) {
      notes.add(
          first == 1
              ? "counts the " + what + " from 1; the results count them from 0"
              : "is taken to count the " + what + " from 0, though it has no 0");
    }
    return label -> number(label) - first;
  }

  private void place(List<Entry> entries) {
    List<String> rows = labels(entries, Entry::row);
    if (rows.get(0).startsWith(AnswerFile.UNLABELLED) && rows.size() != arms.size()) {
      throw source.error(
          "has "
              + rows.size()
              + " rows for "
              + arms.size()
              + " arms; give a row for each arm, or a table arm,state,index");
    }
    Map<String, Integer> ids = ids();
    ToIntFunction<String> armOf =
        ids.size() == arms.size() && ids.keySet().containsAll(rows)
            ? label -> ids.getOrDefault(label, -1)
            : numbering("arms", rows, arms.size());
    Map<Integer, List<Entry>> byArm = new TreeMap<>();
    for (Entry entry : entries) {
      int arm = armOf.applyAsInt(entry.row());
      if (arm < 0 || arm >= arms.size()) {
        throw source.error(
            entry.line(),
            "arm: there is no arm '" + entry.row() + "'; they run from 0 to " + (arms.size() - 1));
      }
      byArm.computeIfAbsent(arm, key -> new ArrayList<>()).add(entry);
    }
    // Names may be numbers too, so they are taken as names only if the answers use no others.
    List<String> columns = labels(entries, Entry::column);
    Set<String> names =
        arms.stream().flatMap(arm -> arm.names().stream()).collect(Collectors.toSet());
    ToIntFunction<String> numbered =
        names.containsAll(columns)
            ? label -> -1
            : names.stream().anyMatch(name -> number(name) < 0 && columns.contains(name))
                ? StoredAnswers::number
                : numbering("states", columns, mostStates);
    byArm.forEach((arm, own) -> place(arm, own, numbered));
  }

  private void place(int arm, List<Entry> entries, ToIntFunction<String> numbered) {
    int n = arms.get(arm).states();
    Map<Integer, String> byState = answers.computeIfAbsent(arm, key -> new TreeMap<>());
    Map<String, Integer> byName = positions(arms.get(arm).names());
    boolean usesNames =
        entries.stream()
            .allMatch(
                entry ->
                    byName.containsKey(entry.column())
                        || !Cells.isNumber(entry.text()) && number(entry.column()) < 0);
    boolean counted = entries.get(0).column().startsWith(AnswerFile.UNLABELLED);
    for (Entry entry : entries) {
      int state =
          usesNames ? byName.getOrDefault(entry.column(), -1) : numbered.applyAsInt(entry.column());
      if (counted && entries.size() == 1 && !Cells.isNumber(entry.text())) {
        // One word, such as None, stands for a whole row.
        IntStream.range(0, n).forEach(each -> byState.put(each, entry.text()));
      } else if (state >= 0 && state < n) {
        if (byState.put(state, entry.text()) != null) {
          throw source.error(
              entry.line(), "state: " + entry.column() + " of arm " + arm + " is there twice");
        }
      } else if (Cells.isNumber(entry.text())
          || state >= mostStates && !entry.text().isEmpty()
          || state < 0 && byName.isEmpty()) {
        // Anything else only pads the row of an arm that has fewer states than others.
        throw source.error(
            entry.line(),
            "arm "
                + arm
                + (counted
                    ? ": has " + entries.size() + " answers for " + n + " states"
                    : ": there is no state '"
                        + entry.column()
                        + "'; they run from 0 to "
                        + (n - 1)));
      }
    }
    if (counted && byState.size() < n) {
      throw source.error(
          entries.get(0).line(),
          "arm " + arm + ": has " + entries.size() + " answers for " + n + " states");
    }
  }

  /** Hands the text of every answer to an action. */
  public void forEach(Consumer<String> action) {
    answers.values().forEach(byState -> byState.values().forEach(action));
  }

  /** Returns the answers for an arm by state. A table may leave states out. */
  public Map<Integer, String> of(int arm) {
    return answers.getOrDefault(arm, Map.of());
  }
}

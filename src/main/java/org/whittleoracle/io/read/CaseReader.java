package org.whittleoracle.io.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.whittleoracle.family.Families;
import org.whittleoracle.family.Family;
import org.whittleoracle.family.Given;
import org.whittleoracle.family.LastSeen;
import org.whittleoracle.family.PaperType;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.HiddenItem;

/** Makes arms and cases of rows. */
public final class CaseReader {
  /** The columns that can give a belief. The last two go together. */
  public static final List<Column> BELIEFS =
      List.of(Column.BELIEF, Column.BELIEF1, Column.SEEN, Column.RESTS);

  /** The column of each parameter, by its position among the parameters. */
  private static final List<Column> PARAMETERS =
      Stream.of(Parameter.values()).map(parameter -> Column.valueOf(parameter.name())).toList();

  private final Consumer<String> warnings;
  private final boolean exact;

  /** Creates a reader that reports what is valid but probably not meant. */
  public CaseReader(Consumer<String> warnings) {
    this(warnings, false);
  }

  private CaseReader(Consumer<String> warnings, boolean exact) {
    this.warnings = warnings;
    this.exact = exact;
  }

  /** Returns a reader that never rounds the belief after many rests. */
  public CaseReader exactly() {
    return new CaseReader(warnings, true);
  }

  /** Returns the columns of an arm with its belief, and some more. */
  public static Set<Column> columns(Column... more) {
    Set<Column> columns = EnumSet.<Column>range(Column.TYPE, Column.RESTS);
    columns.addAll(Set.of(more));
    return columns;
  }

  /** Refuses flags that lack any of an arm, its belief and some more inputs, and names them all. */
  public static void requireAll(Map<Column, String> flags, Set<Column> wanted) {
    List<Column> missing = missing(Row.of(flags), flags::containsKey, wanted);
    if (!missing.isEmpty()) {
      throw new InputException(
          missing.stream().map(Column::label).collect(Collectors.joining(", "))
              + ": missing; give "
              + flagsOf(missing));
    }
  }

  /** Does the same for a table and its flags, as far as the type of its first row tells. */
  public static void requireAll(Table table, Set<Column> wanted) {
    List<Column> missing = new ArrayList<>();
    table.until(
        row -> {
          missing.addAll(missing(row, table::gives, wanted));
          return true;
        });
    if (!missing.isEmpty()) {
      throw table.missing(missing, flagsOf(missing));
    }
  }

  private static List<Column> missing(Row row, Predicate<Column> given, Set<Column> wanted) {
    Family family = row.has(Column.TYPE) ? family(row) : Families.ALL.get(0);
    Set<Column> needed = EnumSet.of(Column.TYPE, Column.BETA, Column.SUBSIDY);
    family
        .needs(parameter -> given.test(column(parameter)))
        .forEach(parameter -> needed.add(column(parameter)));
    if (!given.test(Column.BELIEF) && !given.test(Column.BELIEF1)) {
      boolean history = given.test(Column.SEEN) || given.test(Column.RESTS);
      needed.addAll(history ? Set.of(Column.SEEN, Column.RESTS) : Set.of(Column.BELIEF));
    }
    return needed.stream().filter(wanted::contains).filter(given.negate()).toList();
  }

  private static Column column(Parameter parameter) {
    return PARAMETERS.get(parameter.ordinal());
  }

  private static String flagsOf(List<Column> columns) {
    return columns.stream()
        .map(column -> "--" + column.label() + (column == Column.BETA ? " (or --average)" : ""))
        .collect(Collectors.joining(", "));
  }

  /** Reads an arm with its belief and criterion. */
  public HiddenCase read(Row row) {
    HiddenArm arm = arm(row);
    return new HiddenCase(arm, new Criterion(row.number(Column.BETA)), belief(row, arm));
  }

  /** Reads an item of a catalogue. */
  public HiddenItem item(String name, Row row) {
    HiddenArm arm = arm(row);
    return new HiddenItem(name, arm, belief(row, arm));
  }

  /** Reads the family of a row. */
  public static Family family(Row row) {
    return Families.named(row.required(Column.TYPE));
  }

  /** Reads whichever numbers of an arm a row has. */
  public static Given given(Row row) {
    Map<Parameter, Rational> numbers = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      if (row.has(column(parameter))) {
        numbers.put(parameter, row.number(column(parameter)));
      }
    }
    return new Given(numbers);
  }

  private HiddenArm arm(Row row) {
    Family family = family(row);
    Given given = given(row);
    for (Parameter needed : family.needs(given::has)) {
      if (!given.has(needed)) {
        // Reading the cell again gives the error that says what it holds in place of a number.
        row.number(column(needed));
      }
    }
    HiddenArm arm = family.arm(given);
    if (given.has(Parameter.Q)
        && given.get(Parameter.Q).signum() == 0
        && family.name().equals(ArmType.B.name())) {
      warnings.accept(
          "type B with q = 0 is not the base type B arm (the type B p trap): beside q, p is the"
              + " 0-to-1 rate; alone, it is the 1-to-0 rate. Leave q out for the base model");
    }
    return arm;
  }

  /** Reads the belief of an arm from the first of the ways in which a row gives it. */
  public Belief belief(Row row, HiddenArm arm) {
    Column way =
        row.has(Column.BELIEF)
            ? Column.BELIEF
            : row.has(Column.BELIEF1) ? Column.BELIEF1 : Column.SEEN;
    for (Column other : List.of(Column.BELIEF1, Column.SEEN)) {
      if (other != way && row.has(other)) {
        warnings.accept(other.label() + " is not used where " + way.label() + " is given too");
      }
    }
    if (way == Column.BELIEF1) {
      return new Belief(Require.exactProbability(way.label(), row.number(way)).complement());
    }
    return way == Column.SEEN && (row.has(way) || row.has(Column.RESTS))
        ? LastSeen.of(row.number(Column.SEEN), row.number(Column.RESTS)).belief(arm, exact)
        : new Belief(row.number(Column.BELIEF));
  }

  /** Reads A or B, where no other type will do. */
  public static ArmType type(String text) {
    if (Families.named(text) instanceof PaperType paper) {
      return paper.type();
    }
    throw new InputException("type: must be A or B here, got '" + text + "'");
  }
}

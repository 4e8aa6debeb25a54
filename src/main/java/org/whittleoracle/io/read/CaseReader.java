package org.whittleoracle.io.read;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.internal.ArmFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Item;

/** Makes arms and cases of rows. */
public final class CaseReader {
  private final Consumer<String> warnings;

  /** Creates a reader that reports what is valid but probably not meant. */
  public CaseReader(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Returns the columns of an arm with its belief, and some more. */
  public static Set<Column> columns(Column... more) {
    Set<Column> columns = EnumSet.<Column>range(Column.TYPE, Column.BELIEF);
    columns.addAll(Set.of(more));
    return columns;
  }

  /** Refuses flags that lack any of an arm, its belief and some more inputs, and names them all. */
  public static void requireAll(Map<Column, String> flags, Set<Column> wanted) {
    List<Column> missing = missing(flags::containsKey, wanted);
    if (!missing.isEmpty()) {
      throw new InputException(
          missing.stream().map(Column::label).collect(Collectors.joining(", "))
              + ": missing; give "
              + flagsOf(missing));
    }
  }

  /** Does the same for a table and its flags. */
  public static void requireAll(Table table, Set<Column> wanted) {
    List<Column> missing = missing(table::gives, wanted);
    if (!missing.isEmpty()) {
      throw table.missing(missing, flagsOf(missing));
    }
  }

  private static List<Column> missing(Predicate<Column> given, Set<Column> wanted) {
    boolean twoWay = given.test(Column.P01) || given.test(Column.P10);
    Set<Column> needed =
        EnumSet.of(
            Column.TYPE, Column.RHO0, Column.RHO1, Column.BELIEF, Column.BETA, Column.SUBSIDY);
    if (!given.test(Column.P)) {
      needed.addAll(twoWay ? Set.of(Column.P01, Column.P10) : Set.of(Column.P));
    }
    return needed.stream().filter(wanted::contains).filter(given.negate()).toList();
  }

  private static String flagsOf(List<Column> columns) {
    return columns.stream()
        .map(column -> "--" + column.label() + (column == Column.BETA ? " (or --average)" : ""))
        .collect(Collectors.joining(", "));
  }

  /** Reads an arm with its belief and criterion. */
  public Case read(Row row) {
    return new Case(arm(row), new Criterion(row.number(Column.BETA)), belief(row));
  }

  /** Reads an arm, with its rates as p, as p and q, or as p01 and p10. */
  public Arm arm(Row row) {
    ArmType type = type(row.required(Column.TYPE));
    Rational rho0 = row.number(Column.RHO0);
    Rational rho1 = row.number(Column.RHO1);
    if (row.has(Column.P01) || row.has(Column.P10)) {
      if (row.has(Column.P) || row.has(Column.Q)) {
        throw new InputException("p: give either p (and q) or p01 and p10, not both");
      }
      return new Arm(type, rho0, rho1, row.number(Column.P01), row.number(Column.P10));
    }
    Rational p = row.number(Column.P);
    Arm base = type == ArmType.A ? Arm.typeA(rho0, rho1, p) : Arm.typeB(rho0, rho1, p);
    if (!row.has(Column.Q)) {
      return base;
    }
    Rational q = Require.exactProbability("q", row.number(Column.Q));
    if (type == ArmType.B && q.signum() == 0) {
      warnings.accept(
          "type B with q = 0 is not the base type B arm (the type B p trap): beside q, p is the"
              + " 0-to-1 rate; alone, it is the 1-to-0 rate. Leave q out for the base model");
    }
    return new Arm(type, rho0, rho1, p, q);
  }

  /** Reads a belief. */
  public static Belief belief(Row row) {
    return new Belief(row.number(Column.BELIEF));
  }

  /** Reads what a play does to the arm. */
  public static ArmFamily family(Row row) {
    return ArmFamily.of(epsilon(row));
  }

  /** Tells whether a table with some columns could hold an arm that a play does not reset. */
  public static boolean mayNotReset(Predicate<Column> has) {
    return has.test(Column.EPSILON);
  }

  /** Reads an item of a catalogue. */
  public Item item(String name, Row row) {
    return new Item(name, arm(row), belief(row), epsilon(row));
  }

  /** Reads epsilon, which is 0 if left out. */
  private static Epsilon epsilon(Row row) {
    return row.text(Column.EPSILON).isEmpty() || row.text(Column.EPSILON).equals("NA")
        ? Epsilon.ZERO
        : new Epsilon(row.number(Column.EPSILON));
  }

  /** Reads A or B, in either case, with or without the word "type". */
  public static ArmType type(String text) {
    return switch (text.toUpperCase(Locale.ROOT).replace("TYPE", "").replace("-", "").strip()) {
      case "A" -> ArmType.A;
      case "B" -> ArmType.B;
      default -> throw new InputException("type: must be A or B, got '" + text + "'");
    };
  }
}

package org.whittleoracle.cli;

import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.CaseReader;
import org.whittleoracle.io.Column;
import org.whittleoracle.io.Echo;
import org.whittleoracle.io.Fields;
import org.whittleoracle.io.Output;
import org.whittleoracle.io.Row;
import org.whittleoracle.io.Table;
import org.whittleoracle.io.TableWriter;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.number.InputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that answers one case given by flags, or each row of a table. */
abstract class CaseCommand extends Subcommand {
  /** How a case is answered. */
  enum Method {
    CLOSED,
    DP,
    VI
  }

  /**
   * One case to answer.
   *
   * @param row where it came from
   * @param c the case
   * @param epsilon 0 unless the arm is dual-speed
   */
  record Query(Row row, Case c, Epsilon epsilon) {}

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A table of cases, or - for standard input. Flags fill the columns that it lacks.")
  private @Nullable String file;

  @Mixin private ArmOptions arm = new ArmOptions();
  @Mixin private CriterionOptions criterion = new CriterionOptions();

  @Option(names = "--exact", description = "Also give exact fractions, of up to 100,000 bits.")
  boolean exact;

  @Option(
      names = "--method",
      paramLabel = "closed|dp|vi",
      description =
          "The closed form, dynamic programming with certified bounds, or textbook value iteration with the same. By default, dp only where there is no closed form.")
  private @Nullable Method method;

  /** The exit status, unless the input is bad. */
  int status = Status.FINE;

  CaseCommand(Console console) {
    super(console);
  }

  /** Flags beyond those of a case. */
  Map<Column, String> moreFlags() {
    return Map.of();
  }

  abstract Set<Column> columns();

  /** The keys of every answer by the closed form, and of any other answer if one is possible. */
  abstract Fields blank(boolean dp, boolean dualSpeed);

  /** Answers by the closed form and, if asked, adds the solver's bounds, which scripts rely on. */
  abstract Fields closedForm(Query query, boolean withBounds);

  abstract Fields dynamicProgram(Query query);

  abstract Fields valueIteration(Query query);

  @Override
  final int run(Output output) {
    boolean bounded = method == Method.DP || method == Method.VI;
    if (exact && bounded) {
      throw new InputException("--exact needs the closed form, not --method dp or vi");
    }
    Map<Column, String> flags = arm.with(criterion.flags());
    flags.putAll(moreFlags());
    CaseReader reader = caseReader();
    if (file == null) {
      output.single(answer(reader, Row.of(flags)));
      return status;
    }
    Table table = table(file, columns(), flags);
    // The columns depend on the header alone, so that a script knows them in advance.
    boolean dualSpeed = table.has(Column.EPSILON) || flags.containsKey(Column.EPSILON);
    boolean twoWay =
        Set.of(Column.P01, Column.Q).stream().anyMatch(c -> table.has(c) || flags.containsKey(c));
    boolean dp = bounded || method == null && !exact && (twoWay || dualSpeed);
    Fields blank = blank(dp, dp && dualSpeed);
    Echo echo = new Echo(table);
    TableWriter writer = output.table();
    table.forEach(
        row -> {
          Fields answer = answer(reader, row);
          writer.add(echo.of(row).putAll(blank).putAll(answer));
        });
    writer.finish();
    return status;
  }

  private Fields answer(CaseReader reader, Row row) {
    Query query = new Query(row, reader.read(row), CaseReader.epsilon(row));
    if (query.epsilon().isZero()) {
      if (method == Method.VI) {
        return valueIteration(query);
      } else if (method == Method.DP) {
        return dynamicProgram(query);
      }
      return closedForm(query, method == null && !exact && query.c().arm().oscillates());
    }
    String cause = "epsilon: there is no closed form above 0";
    if (method == Method.VI) {
      throw new InputException(
          "epsilon: value iteration needs a play that resets; use --method dp");
    } else if (exact || method == Method.CLOSED) {
      throw new InputException(cause + "; leave out " + (exact ? "--exact" : "--method closed"));
    } else if (method == null) {
      console.note(cause + ", so dynamic programming gives certified bounds instead");
    }
    return dynamicProgram(query);
  }
}

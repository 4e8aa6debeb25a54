package org.whittleoracle.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.PassThroughColumns;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.io.write.TableWriter;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.ArmFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.solver.dispatch.CertifiedSolver;
import org.whittleoracle.solver.dispatch.Method;
import org.whittleoracle.solver.dispatch.Solvers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that answers one case given by flags, or each row of a table. */
abstract class CaseCommand extends TableCommand {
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

  /**
   * Answers by the closed form.
   *
   * @param bounds a solver whose bounds are to be shown beside the answer, if any
   */
  abstract Fields closedForm(Row row, Case c, Optional<CertifiedSolver> bounds);

  abstract Fields solved(Row row, Case c, CertifiedSolver solver);

  @Override
  final boolean mayReplaceInput() {
    return true;
  }

  @Override
  final int run(Output output) {
    boolean bounded = method == Method.DP || method == Method.VI;
    if (exact && bounded) {
      throw new InputException("--exact needs the closed form, not --method dp or vi");
    }
    Map<Column, String> flags = arm.with(criterion.flags());
    flags.putAll(moreFlags());
    CaseReader reader = caseReader();
    String path = file;
    List<String> sweep = Sweep.beliefs(flags.getOrDefault(Column.BELIEF, ""));
    TableWriter writer = output.table();
    if (path == null) {
      CaseReader.requireAll(flags, columns());
      if (sweep.isEmpty()) {
        output.single(answer(reader, Row.of(flags)));
        return status;
      }
      addRows(writer, row -> new Fields(), new Fields(), reader, Row.of(flags), sweep);
    } else {
      Table table = table(path, columns(), flags);
      CaseReader.requireAll(table, columns());
      // The columns depend on the header alone, so that a script knows them in advance.
      boolean dualSpeed = CaseReader.mayNotReset(table::gives);
      boolean twoWay = table.gives(Column.P01) || table.gives(Column.Q);
      boolean dp = bounded || method == null && !exact && (twoWay || dualSpeed);
      Fields blank = blank(dp, dp && dualSpeed);
      PassThroughColumns kept = new PassThroughColumns(table);
      List<String> beliefs = table.has(Column.BELIEF) ? List.of() : sweep;
      table.forEach(row -> addRows(writer, kept::of, blank, reader, row, beliefs));
    }
    writer.finish();
    return status;
  }

  /** Adds the answer for a row, or one for each belief of a sweep. */
  private void addRows(
      TableWriter writer,
      Function<Row, Fields> kept,
      Fields blank,
      CaseReader reader,
      Row row,
      List<String> sweep) {
    if (sweep.isEmpty()) {
      Fields answer = answer(reader, row);
      writer.add(kept.apply(row).putAll(blank).putAll(answer));
    }
    for (String belief : sweep) {
      Row point = row.withFlag(Column.BELIEF, belief);
      Fields answer = answer(reader, point);
      writer.add(
          kept.apply(row).put("belief", point.number(Column.BELIEF)).putAll(blank).putAll(answer));
    }
  }

  private Fields answer(CaseReader reader, Row row) {
    Case c = reader.read(row);
    ArmFamily family = CaseReader.family(row);
    Method asked = exact ? Method.CLOSED : method;
    Method chosen = asked == null ? Solvers.usualMethod(family) : Solvers.require(family, asked);
    if (chosen == Method.CLOSED) {
      // Scripts rely on the bounds that an oscillating arm gets when no method is named.
      Optional<CertifiedSolver> bounds =
          asked == null && c.arm().oscillates()
              ? Optional.of(Solvers.of(c.arm(), family, c.criterion(), Method.DP))
              : Optional.empty();
      return closedForm(row, c, bounds).put("method", chosen);
    } else if (asked == null) {
      console.note(
          family.field()
              + ": there is no closed form above 0, so dynamic programming gives certified bounds instead");
    }
    return solved(row, c, Solvers.of(c.arm(), family, c.criterion(), chosen)).put("method", chosen);
  }
}

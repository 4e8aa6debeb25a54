package org.whittleoracle.cli;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.JudgementView;
import org.whittleoracle.conformance.internal.ExternalProgram;
import org.whittleoracle.conformance.internal.FormulaCheck;
import org.whittleoracle.conformance.internal.Judge;
import org.whittleoracle.conformance.internal.Judgement;
import org.whittleoracle.conformance.internal.ProgramCheck;
import org.whittleoracle.conformance.internal.TextAnswers;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Case;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Judges another implementation of the index, and names any known mistake.",
      "With a FILE, flags fill missing columns. With --exec or --formula, they narrow the cases."
    },
    footer = {
      "  whittle check test-data/as-printed.csv",
      "  whittle check --exec 'python3 docs/examples/whittle_index.py'",
      "  whittle check --type A --average --formula 'rho1 + (rho0-rho1)*((1-p)^K + (K+1)*p*belief)'"
    })
final class CheckCommand extends Subcommand {
  private static final double MAX_TIMEOUT = 86_400;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A table of cases with your index column.")
  private @Nullable String file;

  @Option(
      names = "--exec",
      paramLabel = "CMD",
      description = "A shell command that reads cases as CSV and prints one index a line.")
  private @Nullable String program;

  @Option(
      names = "--formula",
      paramLabel = "EXPR",
      description = "Arithmetic over rho0, rho1, p, p01, p10, beta, belief and K. Needs --type.")
  private @Nullable String formula;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The largest error that passes. By default, what the digits printed explain.")
  private @Nullable String tolerance;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "Seconds allowed to the program (default: 20).")
  private double timeout = 20;

  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private ArmOptions arm = new ArmOptions();
  @Mixin private CriterionOptions criterion = new CriterionOptions();

  CheckCommand(Console console) {
    super(console);
  }

  @Override
  int run(Output output) {
    Judgement judgement = judge(arm.with(criterion.flags()));
    JudgementView.write(judgement, output);
    return judgement.wrong() > 0
        ? Status.DISAGREEMENT
        : judgement.undecided() > 0 ? Status.UNDECIDED : Status.FINE;
  }

  private Judgement judge(Map<Column, String> flags) {
    OptionalDouble fixed = OptionalDouble.empty();
    if (tolerance != null) {
      Row row = Row.of(Map.of(Column.TOLERANCE, tolerance));
      fixed =
          OptionalDouble.of(
              Require.notNegative("tolerance", row.number(Column.TOLERANCE).doubleValue()));
    }
    String path = file;
    String command = program;
    String text = formula;
    if (path != null && command == null && text == null) {
      scope.requireUnused();
      Table table =
          table(path, CaseReader.columns(Column.BETA, Column.INDEX, Column.TOLERANCE), flags);
      table.require(Column.INDEX);
      return judgeRows(table, new TextAnswers(Cells::number, fixed));
    } else if (path == null && command != null && text == null) {
      if (!(timeout > 0 && timeout <= MAX_TIMEOUT)) {
        throw new LimitException(
            "timeout: must be above 0 and at most 86400 seconds, got " + timeout);
      }
      List<Case> cases = scope.forProgram(flags);
      List<String> lines =
          ExternalProgram.run(
              command, ProgramCheck.input(cases), Duration.ofMillis((long) (timeout * 1000)));
      return ProgramCheck.judge(
          cases,
          lines.stream().map(Cells::trim).toList(),
          line -> Column.named(line).isPresent(),
          new TextAnswers(Cells::number, fixed));
    } else if (path == null && command == null && text != null) {
      FormulaCheck check = new FormulaCheck(text);
      return check.judge(
          scope.forFormula(flags, check.isTwoWay()), fixed.orElse(FormulaCheck.DEFAULT_TOLERANCE));
    }
    throw new InputException("give exactly one of FILE, --exec and --formula");
  }

  private Judgement judgeRows(Table table, TextAnswers answers) {
    table.until(row -> answers.survey(row.text(Column.INDEX)));
    CaseReader reader = caseReader();
    Judge judge = new Judge(false);
    table.forEach(
        row -> {
          double least =
              row.has(Column.TOLERANCE)
                  ? Require.notNegative("tolerance", row.number(Column.TOLERANCE).doubleValue())
                  : Judge.DEFAULT_TOLERANCE;
          answers.submit(
              judge,
              row.line(),
              reader.read(row),
              CaseReader.family(row),
              row.text(Column.INDEX),
              least);
        });
    return judge.finish(answers.describe(table.has(Column.TOLERANCE)));
  }
}

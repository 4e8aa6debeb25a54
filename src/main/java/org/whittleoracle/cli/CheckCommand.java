package org.whittleoracle.cli;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.JudgementView;
import org.whittleoracle.conformance.internal.expression.FormulaCheck;
import org.whittleoracle.conformance.internal.finite.FiniteCheck;
import org.whittleoracle.conformance.internal.hidden.HiddenCheck;
import org.whittleoracle.conformance.internal.judge.Allowance;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.conformance.internal.program.TextAnswers;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.arms.FiniteArmFile;
import org.whittleoracle.io.read.arms.StoredAnswers;
import org.whittleoracle.io.read.arms.StoredArm;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.report.CheckPicture;
import org.whittleoracle.solver.finite.FiniteSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Judges another implementation of the index, and names any known mistake.",
      "With a table of cases, flags fill missing columns. With --exec or --formula, they narrow the cases."
    },
    footer = {
      "  whittle check test-data/as-printed.csv",
      "  whittle check test-data/as-printed.csv -o answers.png",
      "  whittle check arms.npy --layout arm,state,action,next --rewards 0,1 --beta 0.9 --answers mine.npy",
      "  whittle check --exec 'python3 docs/examples/whittle_index.py'",
      "  whittle check --exec 'python3 docs/examples/revealing_index.py' --type channel",
      "  whittle check --exec 'python3 docs/examples/finite_index.py' --finite",
      "  whittle check --type A --average --formula 'rho1 + d (1-p)^K + (K + 1) d p x'"
    })
final class CheckCommand extends TableCommand {
  private static final double MAX_TIMEOUT = 86_400;

  /**
   * Seconds allowed by default. Code for finite arms iterates, and takes far longer than a formula.
   */
  private static final double TIMEOUT = 20;

  private static final double FINITE_TIMEOUT = 300;

  /** The relative rounding of single precision. */
  private static final double SINGLE_ROUNDING = 0x1p-24;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A table of cases with your index column; or with --answers, finite arms as solve reads them.")
  private @Nullable String file;

  @Option(
      names = "--answers",
      paramLabel = "FILE",
      description =
          "Your indices for the finite arms: a table arm,state,index, or an array or a wide table by arm and state.")
  private @Nullable String answersFile;

  @Option(
      names = "--answer-layout",
      paramLabel = "AXES",
      description = "arm,state or state,arm, where the answers could be either way round.")
  private @Nullable String answerLayout;

  @Option(
      names = "--exec",
      paramLabel = "CMD",
      description =
          "A shell command that prints one index a line. It reads CSV with the header type,rho0,rho1,p01,p10,belief,beta, or with --model base type,rho0,rho1,p,belief,beta. With --type channel it is p01,p10,belief,beta, and other types add their columns after p10. The belief is P(state 0), NOT P(state 1).")
  private @Nullable String program;

  @Option(
      names = "--finite",
      description =
          "Send the command finite arms instead, one JSON object a line (P0, P1, R0, R1, beta). It prints a line of indices for each.")
  private boolean finite;

  @Option(
      names = "--states",
      paramLabel = "N",
      description = "With --finite, the size of every arm.")
  private @Nullable Integer states;

  @Option(
      names = "--formula",
      paramLabel = "EXPR",
      description =
          "Arithmetic over rho0, rho1, d, p, q, p01, p10, beta, x, K, g(x) and r(x), or in the paper's notation. Needs --type.")
  private @Nullable String formula;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The largest error that passes. By default, what the digits printed explain.")
  private @Nullable String tolerance;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "Seconds allowed to the program (default: 20, or 300 with --finite).")
  private @Nullable Double timeout;

  @Mixin private ArmFileOptions reading = new ArmFileOptions();
  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private ArmOptions arm = new ArmOptions();
  @Mixin private CriterionOptions criterion = new CriterionOptions();

  CheckCommand(Console console) {
    super(console);
  }

  @Override
  boolean draws() {
    return true;
  }

  @Override
  int run(Output output) {
    Judgement judgement = judge(arm.with(criterion.flags()));
    if (output.isPicture()) {
      CheckPicture.of(judgement).write(output);
    } else {
      JudgementView.write(judgement, output);
    }
    return judgement.wrong() > 0
        ? Status.DISAGREEMENT
        : judgement.undecided() > 0 ? Status.UNDECIDED : Status.FINE;
  }

  private Judgement judge(Map<Column, String> flags) {
    String path = file;
    String command = program;
    String text = formula;
    String given = answersFile;
    boolean stored = path != null || reading.namesFiles();
    if (Stream.of(stored, command != null, text != null).filter(used -> used).count() != 1) {
      throw new InputException("give exactly one of FILE, --exec and --formula");
    } else if (given == null ? reading.describesFile() || answerLayout != null : !stored) {
      throw new InputException("finite arms in a file need both FILE and --answers");
    } else if (given == null && !finite && !reading.rewards().isEmpty()) {
      throw new InputException(
          "--rewards goes with FILE and --answers, or with --exec and --finite");
    } else if (finite ? command == null && given == null : states != null) {
      throw new InputException("--finite goes with --exec, and --states with --finite");
    } else if ((finite || given != null) && !arm.with(Map.of()).isEmpty()) {
      throw new InputException("--type, --rho0 and the like do not apply to finite arms");
    }
    TextAnswers answers = new TextAnswers(Cells::number, fixedTolerance());
    if (stored) {
      scope.requireUnused();
      return given == null
          ? judgeRows(String.valueOf(path), flags, answers)
          : judgeArms(path, given, answers);
    } else if (command != null) {
      requireNotOutput(command);
      ProgramRun run = new ProgramRun(console.programs, command, timeLimit(), hints(), answers);
      return finite
          ? run.onArms(scope.forFiniteArms(states, criterion, reading.rewards()).arms())
          : run.onCases(scope.forProgram(flags));
    }
    FormulaCheck check = new FormulaCheck(String.valueOf(text), CaseReader.family(Row.of(flags)));
    return check.judge(
        scope.forFormula(flags, check.isTwoWay()),
        answers.fixed().isPresent()
            ? Allowance.of(answers.fixed().getAsDouble())
            : FormulaCheck.USUAL);
  }

  private OptionalDouble fixedTolerance() {
    return tolerance == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(tolerance(Row.of(Map.of(Column.TOLERANCE, tolerance))));
  }

  private static double tolerance(Row row) {
    return Require.notNegative("tolerance", row.number(Column.TOLERANCE).doubleValue());
  }

  private Duration timeLimit() {
    double seconds = timeout != null ? timeout : finite ? FINITE_TIMEOUT : TIMEOUT;
    if (!(seconds > 0 && seconds <= MAX_TIMEOUT)) {
      throw new LimitException(
          "timeout: must be above 0 and at most 86400 seconds, got " + seconds);
    }
    return Duration.ofMillis((long) (seconds * 1000));
  }

  /** Refuses a table of cases with no answers, or with the row numbers of pandas in their place. */
  static void requireAnswers(Table table) {
    table.require(Column.INDEX);
    if (table.header().holdsRowNumbers(Column.INDEX)
        && table.header().columnAt(0) == Column.INDEX
        && table.header().headings().size() > 1) {
      throw table
          .source()
          .error(
              "index: holds the numbers of the rows; say which column has your answers, as in --column index="
                  + table.header().headings().get(table.header().headings().size() - 1));
    }
  }

  private Judgement judgeRows(String path, Map<Column, String> flags, TextAnswers answers) {
    Source source = source(path);
    if (FiniteArmFile.looksLikeArms(source)) {
      throw source.error("holds finite arms; give your indices for them with --answers FILE");
    }
    Set<Column> columns = CaseReader.columns(Column.BETA, Column.INDEX, Column.TOLERANCE);
    Table table = table(source, columns, flags);
    requireAnswers(table);
    CaseReader.requireAll(table, columns);
    table.first(row -> answers.survey(row.text(Column.INDEX)));
    CaseReader reader = caseReader();
    HiddenCheck judge = new HiddenCheck(HiddenCheck.Origin.FILE);
    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
    table.forEach(
        row -> {
          Answer answer = answers.read(row.text(Column.INDEX));
          Allowance allowance = answers.allowance(answer);
          if (row.has(Column.TOLERANCE)) {
            own.accept(tolerance(row));
            allowance = Allowance.of(answers.tolerance(answer, tolerance(row)));
          }
          judge.add(row.line(), row::place, reader.read(row), answer, allowance);
        });
    return own.getCount() == 0
        ? judge.finish(
            answers.describe(Judge.describe(Judge.DEFAULT_TOLERANCE)), answers.isRounded())
        : judge.finish(answers.describeOwn(own), false);
  }

  private Judgement judgeArms(@Nullable String path, String answersPath, TextAnswers answers) {
    FiniteArmFile arms = reading.open(path, this);
    StoredAnswers given =
        StoredAnswers.read(
            source(answersPath),
            arms,
            answerLayout,
            hints(),
            source -> table(source, StoredAnswers.COLUMNS, Map.of()));
    given.forEach(answers::survey);
    FiniteCheck judge = new FiniteCheck(answers.fixed());
    ArmFileOptions.forEach(
        arms,
        criterion,
        console,
        task -> FiniteSolver.withBounds(task.stored().arm(), task.criterion()),
        (task, truth) -> {
          StoredArm stored = task.stored();
          Map<Integer, Answer> byState = new TreeMap<>();
          given.of(task.number()).forEach((state, text) -> byState.put(state, answers.read(text)));
          if (byState.size() < stored.arm().states()) {
            judge.remark("Arms with states that have no answer, which are not checked");
          }
          double inputError =
              stored.singlePrecision() ? Math.max(SINGLE_ROUNDING, stored.rowSumError()) : 0;
          judge.add(
              new FiniteCheck.Solved(
                  task.number(), stored.arm(), task.criterion(), truth, inputError),
              byState,
              "");
        });
    return judge.finish(answers.describe(FiniteCheck.USUAL), answers.isRounded());
  }
}

package org.whittleoracle.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.PassThroughColumns;
import org.whittleoracle.family.GeneralType;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.io.write.TableWriter;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.report.IndexPicture;
import org.whittleoracle.solver.dispatch.CertifiedSolver;
import org.whittleoracle.solver.dispatch.Method;
import org.whittleoracle.solver.dispatch.Solvers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that answers one case given by flags, or each row of a table. */
abstract class CaseCommand extends TableCommand {
  private static final List<Map<Column, Rational>> NO_SWEEP = List.of(Map.of());

  /** The largest discount at which a dual-speed arm has bounds beside a closed form. */
  private static final double GRID_BETA = 0.9999;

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
  @Nullable Method method;

  /** The beliefs of a picture, if none is given. */
  private static final String WHOLE_SWEEP = "0:1:0.01";

  private @Nullable IndexPicture picture;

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

  /**
   * Which keys an answer can have beyond those of every answer.
   *
   * @param bounds the ends of a solver's intervals
   * @param noisy what is known of the indexability of an arm with no closed form
   * @param general what only the types other than A and B have
   */
  record ExtraKeys(boolean bounds, boolean noisy, boolean general) {}

  /** The keys of the answers, in order. */
  abstract Fields blank(ExtraKeys extra);

  /** Whether the answers for the types other than A and B have keys of their own. */
  abstract boolean hasGeneralKeys();

  /**
   * Answers by the closed form.
   *
   * @param bounds a solver whose bounds are to be shown beside the answer, if any
   */
  abstract Fields closedForm(Row row, HiddenCase c, Optional<CertifiedSolver> bounds);

  abstract Fields solved(Row row, HiddenCase c, CertifiedSolver solver);

  static boolean isGeneral(Row row) {
    return CaseReader.family(row) instanceof GeneralType;
  }

  @Override
  final String arrayColumn() {
    return columns().contains(Column.SUBSIDY) ? "value" : "index";
  }

  @Override
  final int run(Output output) {
    IndexPicture drawn = output.isPicture() ? new IndexPicture() : null;
    picture = drawn;
    answerAll(output);
    if (drawn != null) {
      drawn.finish().write(output);
    }
    return status;
  }

  private void answerAll(Output output) {
    CaseReader reader = reader();
    Map<Column, String> flags = arm.with(criterion.flags());
    flags.putAll(moreFlags());

    String path = file;
    TableWriter writer = output.table();
    boolean needsBeliefs =
        output.isPicture() && CaseReader.BELIEFS.stream().noneMatch(flags::containsKey);
    if (path == null) {
      if (needsBeliefs) {
        flags.put(Column.BELIEF, WHOLE_SWEEP);
      }
      List<Map<Column, Rational>> sweep = Sweep.points(flags, column -> true);
      CaseReader.requireAll(flags, columns());
      if (sweep.isEmpty()) {
        output.single(answer(reader, Row.of(flags), Map.of()));
        return;
      }
      // A noisy arm may have bounds at some points of a sweep, and only an estimate at others.
      HiddenCase first = reader.read(at(Row.of(flags), sweep.get(0)));
      boolean mayEstimate =
          (method == Method.DP || !first.arm().isRevealing())
              && first.arm().asPaperArm().isEmpty()
              && first.criterion().isAverage();
      Fields blank = mayEstimate ? blank(new ExtraKeys(true, true, false)) : new Fields();
      addRows(writer, PassThroughColumns.NONE, blank, reader, Row.of(flags), sweep);
    } else {
      Source source = sourceToRewrite(path);
      if (needsBeliefs
          && CaseReader.BELIEFS.stream()
              .noneMatch(Table.open(source, columns(), flags, hints())::has)) {
        flags.put(Column.BELIEF, WHOLE_SWEEP);
      }
      Set<Column> wanted = EnumSet.copyOf(columns());
      if (output.isPicture()) {
        wanted.add(Column.NAME);
      }
      Table table = table(source, wanted, flags);
      requireOwnFormat(table, output);
      CaseReader.requireAll(table, columns());
      Fields blank = blank(extraKeys(table));
      PassThroughColumns kept = PassThroughColumns.of(table, isOutput(source), console::note);
      List<Map<Column, Rational>> sweep =
          Sweep.points(flags, column -> !table.has(column) && !table.has(Column.BELIEF));
      table.forEach(row -> addRows(writer, kept, blank, reader, row, sweep));
      // A row of totals shows only at the end.
      requireOwnFormat(table, output);
    }
    writer.finish();
  }

  private CaseReader reader() {
    if (exact && isBounded()) {
      throw new InputException("--exact needs the closed form, not --method dp or vi");
    }
    return exact ? caseReader().exactly() : caseReader();
  }

  /** Answers some cases that are each given as flags, and returns the exit status. */
  final int answerEach(int cases, IntFunction<Map<Column, String>> flags, Output output) {
    CaseReader reader = reader();
    CaseReader.requireAll(flags.apply(0), columns());
    TableWriter writer = output.table();
    for (int number = 0; number < cases; number++) {
      try {
        writer.add(answer(reader, Row.of(flags.apply(number)), Map.of()));
      } catch (InputException e) {
        throw cases == 1 ? e : ErrorContext.add("case " + number, e);
      }
    }
    writer.finish();
    return status;
  }

  /** The results repeat their input, so they may take its place if they have its very format. */
  private void requireOwnFormat(Table table, Output output) {
    if (isOutput(table.source()) && !output.isIn(table.plainFormat(), table.source().isGzipped())) {
      throw table
          .source()
          .error(
              "is an input, and -o would erase its format, or what it holds besides the table; name another file");
    }
  }

  private boolean isBounded() {
    return method == Method.DP || method == Method.VI;
  }

  /**
   * The columns depend on the header and the types alone, so that a script knows them in advance.
   */
  private ExtraKeys extraKeys(Table table) {
    boolean twoWay = table.gives(Column.P01) || table.gives(Column.Q);
    boolean noisy =
        table.gives(Column.EPSILON)
            || table.gives(Column.PLAY01)
                && holds(table, row -> CaseReader.family(row).takes().contains(Parameter.SIGNAL0));
    boolean bounds =
        isBounded()
            || method == null
                && !exact
                && (noisy || twoWay && holds(table, row -> !isGeneral(row)));
    return new ExtraKeys(
        bounds,
        bounds && noisy,
        hasGeneralKeys() && twoWay && holds(table, CaseCommand::isGeneral));
  }

  private static boolean holds(Table table, Predicate<Row> wanted) {
    return table.first(wanted).isPresent();
  }

  /** Adds the answer for a row, or one for each point of a sweep. */
  private void addRows(
      TableWriter writer,
      PassThroughColumns kept,
      Fields blank,
      CaseReader reader,
      Row row,
      List<Map<Column, Rational>> sweep) {
    for (Map<Column, Rational> point : sweep.isEmpty() ? NO_SWEEP : sweep) {
      Fields answer = answer(reader, row, point);
      Fields results = new Fields();
      point.forEach((column, value) -> results.put(column.label(), value));
      writer.add(kept.before(row, results.putAll(blank).putAll(answer)));
    }
  }

  private static Row at(Row row, Map<Column, Rational> point) {
    Row moved = row;
    for (Map.Entry<Column, Rational> flag : point.entrySet()) {
      moved = moved.withFlag(flag.getKey(), flag.getValue().toString());
    }
    return moved;
  }

  private Fields answer(CaseReader reader, Row given, Map<Column, Rational> point) {
    Row row = at(given, point);
    HiddenCase c = reader.read(row);
    Fields answer = answer(row, c);
    IndexPicture drawn = picture;
    if (drawn != null) {
      drawn.add(
          row.text(Column.NAME), c, point, Double.parseDouble(Fields.text(answer.get("index"))));
    }
    return answer;
  }

  private Fields answer(Row row, HiddenCase c) {
    Method asked = exact ? Method.CLOSED : method;
    Method chosen = asked == null ? Solvers.usualMethod(c.arm()) : asked;
    if (!Solvers.serves(chosen, c.arm())) {
      throw new InputException(
          CaseReader.family(row).whyNoClosedForm()
              + (chosen == Method.VI ? ", and no value iteration" : "")
              + "; use --method dp");
    } else if (chosen == Method.CLOSED) {
      Optional<CertifiedSolver> bounds = asked == null ? usualBounds(row, c) : Optional.empty();
      return closedForm(row, c, bounds).put("method", chosen);
    } else if (asked == null) {
      console.note(
          CaseReader.family(row).whyNoClosedForm() + ", so dynamic programming is used instead");
    }
    return solved(row, c, Solvers.of(c.arm(), c.criterion(), chosen)).put("method", chosen);
  }

  /** Scripts rely on the bounds that an oscillating or dual-speed arm of type A or B gets. */
  private static Optional<CertifiedSolver> usualBounds(Row row, HiddenCase c) {
    boolean reset = c.arm().asPaperArm().isPresent();
    boolean expected =
        reset ? c.arm().memory().signum() < 0 : c.criterion().beta().doubleValue() <= GRID_BETA;
    return expected && !isGeneral(row)
        ? Optional.of(Solvers.of(c.arm(), c.criterion(), Method.DP))
        : Optional.empty();
  }
}

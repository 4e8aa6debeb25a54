package org.whittleoracle.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.whittleoracle.conformance.internal.finite.FiniteProbes;
import org.whittleoracle.conformance.internal.hidden.Question;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.conformance.internal.program.ExternalProgram;
import org.whittleoracle.conformance.internal.program.ProgramCheck;
import org.whittleoracle.conformance.internal.program.TextAnswers;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.NumberLists;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.TableHints;
import org.whittleoracle.number.InputException;

/** Runs a user's program on our cases, and reads its answers in whatever form it prints them. */
final class ProgramRun {
  private static final String OUTPUT = "the program's output";

  /** Leaves room in a message for the case that was reached. */
  private static final int MAX_COMPLAINT = 200;

  private final Console.Programs programs;
  private final String command;
  private final Duration limit;
  private final TableHints hints;
  private final TextAnswers answers;

  ProgramRun(
      Console.Programs programs,
      String command,
      Duration limit,
      TableHints hints,
      TextAnswers answers) {
    this.programs = programs;
    this.command = command;
    this.limit = limit;
    this.hints = hints;
    this.answers = answers;
  }

  Judgement onCases(List<Question> cases) {
    ExternalProgram.Result result = programs.run(command, ProgramCheck.input(cases), limit);
    requireSuccess(result, () -> ProgramCheck.crash(cases, countOrZero(() -> indices(result))));
    List<String> indices = new ArrayList<>(indices(result));
    while (indices.size() > cases.size() && indices.get(indices.size() - 1).isEmpty()) {
      indices.remove(indices.size() - 1);
    }
    return ProgramCheck.judge(cases, indices, answers);
  }

  Judgement onArms(List<FiniteProbes.Probe> arms) {
    String input = arms.stream().map(arm -> arm.json() + "\n").collect(Collectors.joining());
    ExternalProgram.Result result = programs.run(command, input, limit);
    Supplier<List<List<String>>> lines =
        () -> NumberLists.read(Source.ofText(OUTPUT, result.output()), false);
    requireSuccess(result, () -> ProgramCheck.finiteCrash(arms, countOrZero(lines)));
    return ProgramCheck.judgeFinite(arms, lines.get(), answers);
  }

  private List<String> indices(ExternalProgram.Result result) {
    Source source = Source.ofText(OUTPUT, result.output());
    if (!NumberLists.isTable(source, hints)) {
      return NumberLists.read(source, true).stream().flatMap(List::stream).toList();
    }
    Table table = Table.open(source, Set.of(Column.INDEX), Map.of(), hints);
    CheckCommand.requireAnswers(table);
    List<String> indices = new ArrayList<>();
    table.forEachIfAny(row -> indices.add(row.text(Column.INDEX)));
    return indices;
  }

  private static void requireSuccess(
      ExternalProgram.Result result, Supplier<String> whereItStopped) {
    if (result.status() != 0) {
      String said =
          result.complaint().isEmpty()
              ? ""
              : ": " + Cells.shortened(result.complaint(), MAX_COMPLAINT);
      // The shell gives these two when it cannot start the command at all.
      boolean started = result.status() != 126 && result.status() != 127;
      throw new InputException(
          "the program failed with exit status "
              + result.status()
              + said
              + (started ? whereItStopped.get() : ""));
    }
  }

  /** What a program printed before it crashed may be unreadable. */
  private static int countOrZero(Supplier<? extends List<?>> printed) {
    try {
      return printed.get().size();
    } catch (InputException unreadable) {
      return 0;
    }
  }
}

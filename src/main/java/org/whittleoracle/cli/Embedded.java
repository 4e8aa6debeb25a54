package org.whittleoracle.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.conformance.internal.program.ExternalProgram;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.TemporaryFiles;
import org.whittleoracle.io.read.arms.FiniteArmFile;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.InputException;
import org.whittleoracle.solver.dispatch.Method;

/**
 * The commands as the Python package calls them, inside its own process. Each answers in JSON, with
 * the messages of the command line. It is no part of the API.
 *
 * <p>Reading a command's flags takes longer than most answers, so index and solve are given theirs
 * directly.
 */
public final class Embedded {
  /** Stands where a message would name a file. The caller has none, so it is taken out again. */
  private static final String ARRAYS = "the arrays";

  private static final Pattern PLACE = Pattern.compile(ARRAYS + "(, line 1)?: ");

  private Embedded() {}

  /**
   * What a command did.
   *
   * @param status its exit status
   * @param output its results, or nothing if it failed
   * @param messages its notes, warnings and any error, one a line
   */
  public record Reply(int status, String output, String messages) {}

  /**
   * Gives the index of some cases, as a list of objects.
   *
   * @param cells for each name, the text of every case, or one text that serves them all
   * @param method closed, dp or vi; or nothing for the usual one
   */
  public static Reply index(String[] names, String[][] cells, boolean exact, String method) {
    return reply(
        console ->
            inJson(
                console,
                output -> {
                  IndexCommand command = new IndexCommand(console);
                  command.exact = exact;
                  command.method =
                      method.isEmpty()
                          ? null
                          : named("method", method, List.of(Method.values()), EnumNames::of);
                  List<Column> known = List.copyOf(command.columns());
                  List<Column> columns =
                      Stream.of(names)
                          .map(name -> named("column", name, known, Column::label))
                          .toList();
                  int cases = Stream.of(cells).mapToInt(column -> column.length).max().orElse(1);
                  return command.answerEach(cases, number -> flags(columns, cells, number), output);
                }));
  }

  private static Map<Column, String> flags(List<Column> columns, String[][] cells, int number) {
    Map<Column, String> flags = new EnumMap<>(Column.class);
    for (int k = 0; k < cells.length; k++) {
      flags.put(columns.get(k), cells[k][cells[k].length == 1 ? 0 : number]);
    }
    return flags;
  }

  private static <T extends @NonNull Object> T named(
      String kind, String name, List<T> choices, Function<T, String> label) {
    for (T choice : choices) {
      if (label.apply(choice).equals(name)) {
        return choice;
      }
    }
    throw new InputException(
        "there is no "
            + kind
            + " '"
            + name
            + "'; give one of "
            + String.join(", ", choices.stream().map(label).toList()));
  }

  /**
   * Solves finite arms that are given as NumPy holds them.
   *
   * @param batch whether each array has a first axis for the arm
   */
  public static Reply solve(
      String[] names, String[] headers, byte[][] entries, boolean batch, boolean exact) {
    return solve(
        notes ->
            FiniteArmFile.of(Source.named(ARRAYS), names, headers, entries, hints(batch), notes),
        exact);
  }

  /** Does the same for a JSON object, which may hold fractions and sparse rows. */
  public static Reply solveJson(String json, boolean batch, boolean exact) {
    Source source = Source.ofText(ARRAYS, json);
    try {
      return solve(notes -> FiniteArmFile.open(source, hints(batch), notes), exact);
    } finally {
      TemporaryFiles.delete(source.path());
    }
  }

  private static Reply solve(Function<Consumer<String>, FiniteArmFile> arms, boolean exact) {
    return reply(
        console ->
            inJson(
                console,
                output ->
                    new SolveCommand(console, exact)
                        .solve(arms.apply(console::note), null, output)));
  }

  private static FiniteArmFile.Hints hints(boolean batch) {
    return new FiniteArmFile.Hints(
        batch ? "arm,state,next" : null, batch ? "arm,state" : null, null, null, null);
  }

  /**
   * Runs check with some flags.
   *
   * @param program stands in for the command of --exec: from what that would read to what it would
   *     print
   */
  public static Reply check(String[] flags, UnaryOperator<String> program) {
    String[] words =
        Stream.concat(Stream.of("check", "--format=json", "--exec=the function"), Stream.of(flags))
            .toArray(String[]::new);
    return reply(
        console -> {
          console.programs =
              (command, input, limit) -> new ExternalProgram.Result(0, program.apply(input), "");
          return Main.run(console, words);
        });
  }

  private static int inJson(Console console, ToIntFunction<Output> command) {
    try (Output output = new Output(Format.JSON)) {
      int status = command.applyAsInt(output);
      output.commit(console.out);
      return status;
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      return Main.failure(console, e);
    }
  }

  private static Reply reply(ToIntFunction<Console> command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        command.applyAsInt(
            new Console(
                InputStream.nullInputStream(),
                out,
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false,
                false));
    return new Reply(
        status,
        out.toString(StandardCharsets.UTF_8),
        PLACE.matcher(err.toString(StandardCharsets.UTF_8)).replaceAll(""));
  }
}

package org.whittleoracle.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.conformance.internal.ExternalProgram;
import org.whittleoracle.io.read.Column;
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
   * Solves the finite arms in a file.
   *
   * @param batch whether each array has a first axis for the arm
   */
  public static Reply solve(String file, boolean batch, boolean exact) {
    ArmFileOptions reading =
        batch ? new ArmFileOptions("arm,state,next", "arm,state") : new ArmFileOptions();
    return reply(console -> inJson(console, new SolveCommand(console, file, reading, exact)::run));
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
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }
}

package org.whittleoracle.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.whittleoracle.io.read.Memory;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.UndecidedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the command line. */
@Command(
    name = "whittle",
    mixinStandardHelpOptions = true,
    usageHelpWidth = 100,
    description =
        "The true Whittle index of a hidden-Markov restless bandit arm, with the evidence.",
    footer = {
      "%nExamples:",
      "  whittle index --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0.5 --average --exact",
      "  whittle verify",
      "  whittle check my-results.csv",
      "%nFor one command: whittle help COMMAND. Exit status: 0 fine, 1 a disagreement was found,",
      "2 bad input or past a limit, 3 undecided or an internal error."
    })
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "index",
          "value",
          "verify",
          "audit",
          "check",
          "vectors",
          "simulate",
          "next",
          "learn",
          "solve",
          "experiments",
          "report");

  private static final Pattern CHOICES = Pattern.compile("\\[([-\\w, ]+)] \\(case-insensitive\\)");

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");

    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
            isTerminal("whittle.terminal"),
            isTerminal("whittle.screen"));
    System.exit(run(console, args));
  }

  /** The launcher says of each stream whether it is a terminal; Java cannot tell them apart. */
  private static boolean isTerminal(String property) {
    String said = System.getProperty(property);
    return said == null ? System.console() != null : Boolean.parseBoolean(said);
  }

  static int run(Console console, String... given) {
    String[] args = given;
    if (given.length == 0 || given[0].equals("help")) {
      args =
          Stream.concat(
                  Stream.of(given).skip(1).limit(1).filter(word -> !word.matches("help|-.*")),
                  Stream.of("--help"))
              .toArray(String[]::new);
    }
    if (!args[0].startsWith("-") && !COMMANDS.contains(args[0])) {
      console.say(
          "there is no command '"
              + args[0]
              + "'"
              + suggestion(args[0], COMMANDS)
              + " See whittle --help");
      return Status.BAD_INPUT;
    }
    CommandLine line = new CommandLine(new Main());
    // Reading a command's annotations takes time, so only the one named is loaded.
    boolean named = COMMANDS.contains(args[0]);
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      line.addSubcommand(name, command(name, console));
    }
    Package own = Main.class.getPackage();
    String version = own == null ? null : own.getImplementationVersion();
    line.getCommandSpec().version("whittle " + Objects.requireNonNullElse(version, "(unpackaged)"));
    line.setOut(new PrintWriter(new OutputStreamWriter(console.out, StandardCharsets.UTF_8)))
        .registerConverter(int.class, text -> (int) Spelling.whole(text, Integer.MAX_VALUE))
        .registerConverter(Integer.class, text -> (int) Spelling.whole(text, Integer.MAX_VALUE))
        .registerConverter(long.class, text -> Spelling.whole(text, Long.MAX_VALUE))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, words) -> misuse(console, e))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(console, e));
    try {
      return line.execute(Spelling.standard(line, args));
    } catch (VirtualMachineError | LinkageError e) {
      return failure(console, e);
    } finally {
      line.getOut().flush();
    }
  }

  private static Subcommand command(String name, Console console) {
    return switch (name) {
      case "index" -> new IndexCommand(console);
      case "value" -> new ValueCommand(console);
      case "verify" -> new VerifyCommand(console);
      case "audit" -> new AuditCommand(console);
      case "check" -> new CheckCommand(console);
      case "vectors" -> new VectorsCommand(console);
      case "simulate" -> new SimulateCommand(console);
      case "next" -> new NextCommand(console);
      case "learn" -> new LearnCommand(console);
      case "solve" -> new SolveCommand(console);
      case "experiments" -> new ExperimentsCommand(console);
      case "report" -> new ReportCommand(console);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int misuse(Console console, ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    if (e instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      String flag = unmatched.getUnmatched().get(0);
      console.say(
          "there is no flag '"
              + flag
              + "'"
              + suggestion(flag, e.getCommandLine().getCommandSpec().optionsMap().keySet())
              + " See "
              + command
              + " --help");
    } else {
      // Picocli lists choices by the names of their constants, and some of them twice.
      String message =
          CHOICES
              .matcher(String.valueOf(e.getMessage()))
              .replaceFirst(
                  found ->
                      Stream.of(
                              String.valueOf(found.group(1))
                                  .toLowerCase(Locale.ROOT)
                                  .replace('_', '-')
                                  .split(", "))
                          .distinct()
                          .collect(Collectors.joining(", ")));
      console.say(message + "; see " + command + " --help");
    }
    return Status.BAD_INPUT;
  }

  private static String suggestion(String word, Collection<? extends String> known) {
    return Spelling.nearest(word, known)
        .map(nearest -> "; did you mean " + nearest + "?")
        .orElse(".");
  }

  /** Java takes no new shutdown hook once a signal has begun to end it. */
  private static boolean isEnding() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread());
      return false;
    } catch (IllegalStateException ending) {
      return true;
    }
  }

  static int failure(Console console, Throwable thrown) {
    if (isEnding()) {
      // The failure is only an effect of the interrupt, whose own status the process will have.
      return Status.UNDECIDED;
    } else if (thrown instanceof InputException) {
      console.say(String.valueOf(thrown.getMessage()));
      return Status.BAD_INPUT;
    } else if (thrown instanceof OutOfMemoryError) {
      console.say(
          "the input "
              + Memory.advice(console.inputs.stream().mapToLong(Source::memory).max().orElse(0)));
      return Status.BAD_INPUT;
    } else if (thrown instanceof IOException) {
      // A reader that stops early, such as head, is not an error worth a message.
      if (!"Broken pipe".equals(thrown.getMessage())) {
        console.say("cannot write the results: " + thrown.getMessage());
      }
      return Status.BAD_INPUT;
    }
    console.say(
        thrown instanceof UndecidedException
            ? "undecided: " + thrown.getMessage()
            : "internal error: " + thrown);
    return Status.UNDECIDED;
  }
}

package org.whittleoracle.cli;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.write.Destination;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command shares: its help, and results that appear whole or not at all. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footerHeading = "%nExamples:%n")
abstract class Subcommand implements Callable<Integer> {
  /** The place in the help of the flags that commands share. */
  static final int LAST = 100;

  final Console console;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = LAST,
      description = "text, json or csv. By default, as the name of the output file ends.")
  private @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      order = LAST + 1,
      description = "Write the results to a file.")
  private String target = "-";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = LAST + 2,
      description = "Show this help.")
  private boolean help;

  private @Nullable Destination destination;

  Subcommand(Console console) {
    this.console = console;
  }

  /** Writes the results, and returns the exit status. */
  abstract int run(Output output);

  Format defaultFormat() {
    return Format.TEXT;
  }

  /** Whether the results hold all of the input, so that they may take its place. */
  boolean mayReplaceInput() {
    return false;
  }

  /** The format that the name of the output file asks for. */
  Optional<Format> formatOfName() {
    return Stream.of(Format.CSV, Format.JSON)
        .filter(named -> target.toUpperCase(Locale.ROOT).endsWith("." + named.name()))
        .findFirst();
  }

  @Override
  public final Integer call() throws IOException {
    Destination file = target.equals("-") ? null : Destination.of(target);
    destination = file;
    Format chosen = format;
    try (Output output =
        new Output(chosen != null ? chosen : formatOfName().orElse(defaultFormat()))) {
      int status = run(output);
      if (file == null || file.isStandardOutput()) {
        output.commit(console.out);
      } else {
        file.write(output);
      }
      return status;
    }
  }

  /** Finds an input file by the name that the user gave. */
  final Source source(String file) {
    if (destination != null
        && !file.equals("-")
        && destination.wouldReplace(file)
        && !mayReplaceInput()) {
      throw new InputException(file + ": is an input, which -o would erase; name another file");
    }
    return Source.of(file, console.in, console::note);
  }

  final CaseReader caseReader() {
    return new CaseReader(console::warn);
  }
}

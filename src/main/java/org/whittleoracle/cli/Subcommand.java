package org.whittleoracle.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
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
      description = "text, json or csv.")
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

  Subcommand(Console console) {
    this.console = console;
  }

  /** Writes the results, and returns the exit status. */
  abstract int run(Output output);

  Format defaultFormat() {
    return Format.TEXT;
  }

  @Override
  public final Integer call() throws IOException {
    try (Output output = new Output(format == null ? defaultFormat() : format)) {
      int status = run(output);
      if (target.equals("-")) {
        output.commit(console.out);
      } else {
        output.commit(target);
      }
      return status;
    }
  }

  final CaseReader caseReader() {
    return new CaseReader(console::warn);
  }
}

package org.whittleoracle.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.write.Destination;
import org.whittleoracle.io.write.FileName;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.internal.EnumNames;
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
      description =
          "Write the results to a file: .csv, .tsv, .json or text, and .gz after any. Indices and values may be .npy. index, solve, check, simulate and experiments draw a picture as .svg or .png.")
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

  /** The column of the results that a .npy file holds; nothing if they make no array. */
  String arrayColumn() {
    return "";
  }

  /** Whether the results can be a picture. */
  boolean draws() {
    return false;
  }

  /** The formats that the name of the output file may ask for. */
  List<String> endings() {
    List<String> endings = new ArrayList<>(List.of("csv", "tsv", "json"));
    if (!arrayColumn().isEmpty()) {
      endings.add("npy");
    }
    if (draws()) {
      endings.addAll(List.of("svg", "png"));
    }
    return endings;
  }

  @Override
  public final Integer call() throws IOException {
    FileName name = FileName.of(target);
    Format chosen = formatFor(name);
    Destination file = target.equals("-") ? null : Destination.of(target);
    destination = file;
    boolean onScreen = file == null || file.isStandardOutput() ? console.screen : file.isTerminal();
    try (Output output = new Output(chosen, name, arrayColumn(), onScreen)) {
      int status = run(output);
      if (file == null || file.isStandardOutput()) {
        output.commit(console.out);
      } else {
        file.write(output);
      }
      if (name.format().equals("npy")) {
        console.note(
            target
                + " holds only the column "
                + arrayColumn()
                + "; .csv and .json have the evidence too");
      }
      return status;
    }
  }

  /** Only --format may put text, CSV or JSON under the name of one of the other two. */
  private Format formatFor(FileName name) {
    String ending = name.format();
    Format asked = format;
    if (!ending.isEmpty() && !endings().contains(ending)) {
      throw new InputException(
          target
              + ": these results cannot be written as ."
              + ending
              + "; name a file ."
              + String.join(", .", endings())
              + " or .txt");
    } else if (name.isPicture() && asked != null && asked != Format.TEXT) {
      throw new InputException(
          target + ": its name asks for a picture, but --format for " + EnumNames.of(asked));
    } else if (!ending.matches("[ct]sv|json|npy")) {
      return asked != null ? asked : defaultFormat();
    }
    Format named = ending.equals("json") ? Format.JSON : Format.CSV;
    if (asked == null || asked == named) {
      return named;
    } else if (ending.equals(EnumNames.of(named)) && !name.gzip()) {
      console.warn(
          target
              + " will hold "
              + EnumNames.of(asked)
              + ", as --format asks, although its name says otherwise");
      return asked;
    }
    throw new InputException(
        target + ": its name asks for ." + ending + ", but --format for " + EnumNames.of(asked));
  }

  /** Whether -o names an input. */
  final boolean isOutput(Source input) {
    return destination != null && destination.wouldReplace(input);
  }

  /** Refuses a command to be run if -o names one of its files. */
  final void requireNotOutput(String command) {
    if (destination != null && destination.isUsedBy(command)) {
      throw new InputException(
          target + ": is named in --exec, and -o would erase it; name another file");
    }
  }

  final CaseReader caseReader() {
    return new CaseReader(console::warn);
  }
}

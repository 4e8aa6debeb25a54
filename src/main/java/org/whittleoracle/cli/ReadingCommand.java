package org.whittleoracle.cli;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import picocli.CommandLine.Option;

/** A command that reads files, none of which its results may destroy. */
abstract class ReadingCommand extends Subcommand {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = LAST - 3,
      description = "What text that is not UTF-8 is in, such as Shift_JIS, GBK or windows-1251.")
  private @Nullable String encoding;

  private boolean readStandardInput;

  ReadingCommand(Console console) {
    super(console);
  }

  /** How many tables this run opens. */
  int tables() {
    return 1;
  }

  /** Finds an input file by the name that the user gave, and refuses one that -o names too. */
  final Source source(String file) {
    Source source = sourceToRewrite(file);
    if (isOutput(source)) {
      throw source.error("is an input, which -o would erase; name another file");
    }
    return source;
  }

  /** Finds an input file for a caller that sees to it that nothing of it is lost. */
  final Source sourceToRewrite(String file) {
    if (file.equals("-") && readStandardInput) {
      throw new InputException("standard input can serve as only one file, but - is given twice");
    }
    readStandardInput |= file.equals("-");
    Charset charset = encoding == null ? null : charset(encoding);
    Source source = Source.of(file, console.in, console::note);
    console.inputs.add(source);
    // Beside a file in another encoding there may be one that this program wrote.
    if (charset != null && (tables() == 1 || !source.isUtf8())) {
      source.setEncoding(charset);
    }
    return source;
  }

  /** Python's names are taken too. Its cp932 is what Java calls windows-31j. */
  private static Charset charset(String name) {
    String known =
        name.toLowerCase(Locale.ROOT)
            .replaceFirst("^(cp932|shift.?jis|sjis)$", "windows-31j")
            .replaceFirst("-sig$", "");
    for (String spelling : List.of(known, known.replace('_', '-'), known.replaceAll("[-_ ]", ""))) {
      if (spelling.matches("[a-z\\d][-\\w]*") && Charset.isSupported(spelling)) {
        return Charset.forName(spelling);
      }
    }
    throw new InputException(
        "encoding: there is none called '"
            + name
            + "'; try a name such as Shift_JIS, GBK or windows-1251");
  }
}

package org.whittleoracle.cli;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Helps with what people type: the other names of flags, counts such as 1e3, and typing errors. */
final class Spelling {
  /** A longer word is no typing error of a flag. */
  private static final int LONGEST_WORD = 40;

  private Spelling() {}

  /** Rewrites each flag that goes by another name of its column. */
  static String[] standard(CommandLine line, String... args) {
    CommandLine command = args.length == 0 ? null : line.getSubcommands().get(args[0]);
    if (command == null) {
      return args;
    }
    Map<String, OptionSpec> options = command.getCommandSpec().optionsMap();
    String[] words = args.clone();
    for (int k = 1; k < words.length && !words[k].equals("--"); k++) {
      String[] parts = words[k].split("=", 2);
      if (parts[0].startsWith("--") && !options.containsKey(parts[0])) {
        Column column = Column.named(parts[0]).orElse(null);
        if (column != null && options.containsKey("--" + column.label())) {
          parts[0] = "--" + column.label();
          words[k] = String.join("=", parts);
        }
      }
      OptionSpec option = options.get(parts[0]);
      // The next word is then this flag's value, whatever it looks like.
      k += option != null && parts.length == 1 && option.arity().min() > 0 ? 1 : 0;
    }
    return words;
  }

  /** Reads a whole number, which may be written as 1e3. */
  static long whole(String text, long largest) {
    try {
      Rational value = Rational.parse(text.replace("_", ""));
      if (!value.denominator().equals(BigInteger.ONE)) {
        throw new TypeConversionException("'" + text + "' is not a whole number");
      } else if (Rational.of(largest).isLessThan(value)
          || value.isLessThan(Rational.of(-largest - 1))) {
        throw new TypeConversionException("'" + text + "' is too large");
      }
      return value.longValue();
    } catch (InputException unreadable) {
      throw new TypeConversionException("'" + text + "' is not a whole number");
    }
  }

  /**
   * Returns the known word that a word is nearest to, if a slip or two of the fingers explains it.
   */
  static Optional<String> nearest(String word, Collection<? extends String> known) {
    String typed = word.replaceFirst("^-+", "").replaceFirst("=.*", "").toLowerCase(Locale.ROOT);
    String best = null;
    int least = typed.length() > LONGEST_WORD ? 0 : typed.length() > 4 ? 3 : 2;
    for (String candidate : known) {
      String plain = candidate.replaceFirst("^-+", "");
      int distance =
          typed.length() > 2 && plain.startsWith(typed)
              ? Math.min(1, edits(typed, plain))
              : least == 0 ? 0 : edits(typed, plain);
      if (distance < least && distance < plain.length()) {
        best = candidate;
        least = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * The fewest letters added, dropped, changed or swapped with a neighbour that turn one word into
   * another.
   */
  private static int edits(String from, String to) {
    int[][] edits = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        int least = Math.max(i, j);
        if (i > 0 && j > 0) {
          int change = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
          least = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        }
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          least = Math.min(least, edits[i - 2][j - 2] + 1);
        }
        edits[i][j] = least;
      }
    }
    return edits[from.length()][to.length()];
  }
}

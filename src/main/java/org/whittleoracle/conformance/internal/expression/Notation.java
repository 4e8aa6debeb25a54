package org.whittleoracle.conformance.internal.expression;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits a formula into tokens, and puts the paper's notation and that of our fixes in one form.
 */
final class Notation {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|\\\\?\\p{L}(?:_\\{\\w+}|[\\p{L}\\p{N}_])*|\\\\[,;!\\\\ ]|\\*\\*|\\S)");

  /** What a fix says before its formula, and after it. */
  private static final Pattern BEFORE = Pattern.compile("\\bW(\\s*\\(\\S+?\\))?\\s*&?=&?");

  private static final Pattern AFTER = Pattern.compile("(?<=\\S):\\s|\\.(\\s|$)(?<!\\d\\.\\s)");

  private static final Pattern FULL_STOP = Pattern.compile("\\.\\s*$");

  /** Marks of LaTeX that only set the type. */
  private static final Pattern IGNORED =
      Pattern.compile("\\\\(left|right|[bB]igg?[lr]?|nonumber|[,;!\\\\ ])|[$`]");

  private static final Map<String, String> SYNONYMS =
      Map.of(
          "x", "belief", "pi", "belief", "gamma", "g", "rho", "r", "ln", "log", "times", "*",
          "cdot", "*", "×", "*", "·", "*", "−", "-");

  private static final Map<String, String> GREEK =
      Map.of("ρ", "rho", "β", "beta", "π", "pi", "γ", "gamma");

  /** The paper's longer name for K. */
  private static final List<String> WAIT_FROM_ONE = List.of("K", "(", "1", ",", "belief", ")");

  private Notation() {}

  /** A token in standard form, as it was written, and its column from 1. */
  record Token(String text, String written, int column) {}

  /**
   * Returns the tokens, ending with an empty one. Of a sentence, only its formula for W is read.
   */
  static List<Token> tokens(String text) {
    int from = 0;
    int to = text.length();
    Matcher start = BEFORE.matcher(text);
    if (start.find()) {
      from = start.end();
    }
    // Anything but a whole sentence is read to its end, so that no part is dropped in silence.
    boolean isSentence = from > 0 && FULL_STOP.matcher(text).find();
    Matcher end = (isSentence ? AFTER : FULL_STOP).matcher(text);
    if (end.find(from)) {
      to = end.start();
    }
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = TOKEN.matcher(text).region(from, to);
    while (matcher.find()) {
      String written = text.substring(matcher.start(1), matcher.end(1));
      if (!IGNORED.matcher(written).matches()) {
        tokens.add(new Token(standard(written), written, matcher.start(1) + 1));
      }
      List<Token> last =
          tokens.subList(Math.max(tokens.size() - WAIT_FROM_ONE.size(), 0), tokens.size());
      if (last.stream().map(Token::text).toList().equals(WAIT_FROM_ONE)) {
        last.subList(1, last.size()).clear();
      }
    }
    tokens.add(new Token("", "", to + 1));
    return tokens;
  }

  private static String standard(String written) {
    String name = written;
    if (written.matches("\\\\?\\p{L}.*")) {
      name = Normalizer.normalize(written, Normalizer.Form.NFKC).replaceAll("[\\\\_{}]", "");
      name = GREEK.getOrDefault(name.substring(0, 1), name.substring(0, 1)) + name.substring(1);
    }
    return SYNONYMS.getOrDefault(name, name);
  }
}

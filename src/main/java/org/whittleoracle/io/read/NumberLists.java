package org.whittleoracle.io.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rows of numbers as programs print them: bare on lines, in brackets as JSON and NumPy do, after
 * R's {@code [1]}, or under a key such as {@code indices} in JSON objects.
 */
public final class NumberLists {
  /** What programs print for a number that they could not compute. */
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)|[-+]?(nan|inf|infinity)|na|none|null");

  /** The names of types, as in {@code np.float64(0.3)} and {@code array([0.3], dtype=float32)}. */
  private static final Pattern WRAPPING =
      Pattern.compile(
          "\\b[A-Za-z][\\w.]*\\(|,? *\\b(dtype|device|requires_grad|grad_fn)=[^,)]*|[()\"']");

  private static final Pattern R_PREFIX = Pattern.compile("\\[(\\d+)(,?)] +(?=[^\\[\\],])");
  private static final Pattern TOKEN = Pattern.compile("[\\[\\]]|[^\\[\\]\\s,;]+");
  private static final Pattern KEYED = Pattern.compile("\\s*\\[?\\s*\\{");

  private final Source source;
  private final boolean onePerLine;
  private final List<List<String>> rows = new ArrayList<>();

  /** The numbers since the last bracket. */
  private List<String> open = new ArrayList<>();

  private int depth;

  private NumberLists(Source source, boolean onePerLine) {
    this.source = source;
    this.onePerLine = onePerLine;
  }

  /**
   * Tells whether a file is a table with headings, which {@link Table} reads, and not such rows.
   */
  public static boolean isTable(Source source, TableHints hints) {
    if (source.startsWith(Source.ZIP_SIGNATURE)
        || !hints.header().isEmpty()
        || !hints.columns().isEmpty()) {
      return true;
    }
    try {
      String start = source.start();
      if (KEYED.matcher(start).lookingAt()) {
        return !Pattern.compile("[\"'](indices|index|whittle\\w*)[\"']\\s*:\\s*\\[")
                .matcher(start)
                .find()
            || Pattern.compile("[\"'](state|type|rho0|columns)[\"']\\s*:\\s*\\[")
                .matcher(start)
                .find();
      }
      return start
          .lines()
          .limit(Dialect.MAX_TITLE_LINES)
          .map(line -> List.of(line.split("[,;|\\s]+")))
          .anyMatch(cells -> hints.known(cells) > 1 && 2 * hints.known(cells) > cells.size() - 3);
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
  }

  /**
   * Reads the rows. Each entry is a number, or a word such as NaN that stands for none.
   *
   * @param onePerLine whether a bare line is a single number, which may be blank or have a decimal
   *     comma
   */
  public static List<List<String>> read(Source source, boolean onePerLine) {
    NumberLists printed = new NumberLists(source, onePerLine);
    try (BufferedReader reader = new BufferedReader(source.open())) {
      if (KEYED.matcher(source.start()).lookingAt()) {
        Json.read(source, printed::readKeyed);
        return printed.rows;
      }
      long number = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        printed.readLine(++number, Cells.trim(line));
      }
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
    return printed.rows;
  }

  private void readKeyed(JsonParser parser) throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (token == JsonToken.FIELD_NAME && Column.INDEX.rank(parser.currentName()) >= 0) {
        do {
          JsonToken inner = parser.nextToken();
          take(
              Json.line(parser),
              inner == JsonToken.START_ARRAY
                  ? "["
                  : inner == JsonToken.END_ARRAY ? "]" : parser.getText());
        } while (depth > 0);
        closeRow();
      }
    }
  }

  private void readLine(long number, String line) {
    if (line.startsWith("#") && !onePerLine || number == 1 && Column.named(line).isPresent()) {
      return;
    }
    String text = line;
    Matcher prefix = R_PREFIX.matcher(line);
    boolean fromR = depth == 0 && prefix.lookingAt();
    if (fromR) {
      text = line.substring(prefix.end());
      // R goes on with a long vector after the place of the next entry.
      if (!rows.isEmpty() && line.matches("\\[(?!1])\\d+] .*")) {
        open = rows.remove(rows.size() - 1);
      }
    }
    text = WRAPPING.matcher(text).replaceAll(" ").strip();
    if (onePerLine && depth == 0 && !fromR && !text.contains("[")) {
      take(number, text.replaceFirst(",$", ""));
    } else {
      TOKEN.matcher(text).results().forEach(token -> take(number, token.group()));
    }
    if (depth == 0) {
      closeRow();
    }
  }

  private void take(long line, String token) {
    if (token.equals("[") || token.equals("]")) {
      // In a list of lists, a null stands for a whole row.
      if (token.equals("[") && depth > 0) {
        open.forEach(word -> rows.add(new ArrayList<>(List.of(word))));
        open = new ArrayList<>();
      }
      closeRow();
      depth = Math.max(depth + (token.equals("[") ? 1 : -1), 0);
    } else if (NO_NUMBER.matcher(token).matches() || Cells.isNumber(token)) {
      open.add(token);
    } else {
      throw source.error(
          line, "expected " + (onePerLine ? "one number" : "numbers") + ", got '" + token + "'");
    }
  }

  private void closeRow() {
    if (!open.isEmpty()) {
      rows.add(open);
      open = new ArrayList<>();
    }
  }
}

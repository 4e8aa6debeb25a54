package org.whittleoracle.io.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Rows of numbers as programs print them: bare on lines, in brackets as JSON and NumPy do, after
 * R's {@code [1]}, or under a key such as {@code indices} in JSON objects.
 */
public final class NumberLists {

  /** The names of types, as in {@code np.float64(0.3)} and {@code array([0.3], dtype=float32)}. */
  private static final Pattern WRAPPING =
      Pattern.compile(
          "\\b[A-Za-z][\\w.]*\\(|,? *\\b(dtype|device|requires_grad|grad_fn)=[^,)]*|[()\"']");

  private static final Pattern R_PREFIX = Pattern.compile("\\[(\\d+)(,?)] +(?=[^\\[\\],])");
  private static final Pattern TOKEN = Pattern.compile("[\\[\\]]|[^\\[\\]\\s,;]+");
  private static final Pattern KEYED = Pattern.compile("\\s*(//[^\\n]*\\s+){0,30}\\[?\\s*\\{");

  private static final Pattern BRACKETED =
      Pattern.compile(
          "(?im)^[^#\\n]*?(\\[\\s*([-+.\\d\\['\"]|na|null|none|inf|np\\.|array)|\\(\\s*[-+.\\d])");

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
    if (!hints.header().isEmpty() || !hints.columns().isEmpty()) {
      return true;
    }
    String start = source.start();
    if (isKeyed(source)) {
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
  }

  /** Tells whether a file is JSON with objects. */
  public static boolean isKeyed(Source source) {
    return KEYED.matcher(source.start()).lookingAt();
  }

  /** Tells whether a file has lists in brackets, other than the labels of a matrix of R. */
  public static boolean isBracketed(Source source) {
    return BRACKETED.matcher(source.start()).find() && !source.start().contains("[,1]");
  }

  /** Returns the list or the object, or the null, that an object has under a name for indices. */
  public static Optional<Object> indicesIn(Map<String, Object> object) {
    return object.entrySet().stream()
        .filter(member -> !(member.getValue() instanceof Cell cell) || cell.isBlank())
        .filter(member -> Column.INDEX.rank(member.getKey()) >= 0)
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /**
   * Reads the rows. Each entry is a number, or a word such as NaN that stands for none.
   *
   * @param onePerLine whether a bare line is a single number, which may be blank or have a decimal
   *     comma
   */
  public static List<List<String>> read(Source source, boolean onePerLine) {
    NumberLists printed = new NumberLists(source, onePerLine);
    if (isKeyed(source)) {
      try (Json json = new Json(source)) {
        printed.takeJson(json.rest(), false);
      }
      return printed.rows;
    }
    try (BufferedReader reader = new BufferedReader(source.open())) {
      long number = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        printed.readLine(++number, Cells.trim(line));
      }
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
    return printed.rows;
  }

  /** Takes the numbers in a JSON value that stand under a name for indices. */
  private void takeJson(@Nullable Object value, boolean wanted) {
    if (value instanceof Cell cell && wanted) {
      take(0, cell.isBlank() ? "null" : cell.text());
    } else if (value instanceof List<?> list) {
      take(0, "[");
      list.forEach(inner -> takeJson(inner, wanted));
      take(0, "]");
    } else if (value instanceof Map<?, ?> object) {
      object.forEach((key, inner) -> takeJson(inner, Column.INDEX.rank(String.valueOf(key)) >= 0));
      closeRow();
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
    } else if (Grid.isValue(token)) {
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

package org.whittleoracle.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the files of src/coq hold, read as text. */
public final class CoqSources {
  public static final Path FOLDER = Path.of("src/coq");

  /**
   * The paper's arms, and revealing arms. Each has a Statements.v, a Theorems.v and an Examples.v,
   * with this in front of the name.
   */
  public static final List<String> FAMILIES = List.of("", "Revealing");

  private static final String STATEMENT = "Definition (\\w+) : Prop :=";

  /** A definition ends at the first full stop that is followed by a space or a new line. */
  private static final Pattern DEFINITION =
      Pattern.compile("(?ms)^(?:Definition|Fixpoint) (\\w+)(.*?)\\.\\s");

  private static final Pattern NAME = Pattern.compile("\\w+(\\.\\w+)?");

  private CoqSources() {}

  /** The files in the order in which they are compiled. */
  public static List<String> files() throws IOException {
    return Files.readAllLines(FOLDER.resolve("_CoqProject")).stream()
        .filter(line -> line.endsWith(".v"))
        .toList();
  }

  /** The names of all propositions in the files of statements. */
  public static List<String> statements() throws IOException {
    return inEveryFamily("Statements.v", STATEMENT);
  }

  /** The names of the propositions of one of the {@link #FAMILIES}. */
  public static List<String> statements(String family) throws IOException {
    return names(family + "Statements.v", STATEMENT);
  }

  /** The names of all theorems in the files of theorems. */
  public static List<String> theorems() throws IOException {
    return inEveryFamily("Theorems.v", "Theorem (\\w+)");
  }

  /** The names of the theorems that the files of examples apply to a concrete arm. */
  public static List<String> examples() throws IOException {
    return inEveryFamily("Examples.v", "Example (\\w+) : applied \\w*Theorems\\.\\1\\.");
  }

  /** The names that the propositions use, directly or through a definition of the same file. */
  public static Set<String> namesInStatements() throws IOException {
    Set<String> all = new HashSet<>();
    for (String family : FAMILIES) {
      Map<String, String> bodies = new HashMap<>();
      DEFINITION
          .matcher(code(family + "Statements.v"))
          .results()
          .forEach(match -> bodies.put(match.group(1), match.group(2)));
      Set<String> used = new HashSet<>(statements(family));
      Deque<String> open = new ArrayDeque<>(used);
      while (!open.isEmpty()) {
        NAME.matcher(bodies.getOrDefault(open.pop(), ""))
            .results()
            .map(MatchResult::group)
            .filter(used::add)
            .forEach(open::push);
      }
      all.addAll(used);
    }
    return all;
  }

  private static List<String> inEveryFamily(String file, String regex) throws IOException {
    List<String> all = new ArrayList<>();
    for (String family : FAMILIES) {
      all.addAll(names(family + file, regex));
    }
    return all;
  }

  /** The text of a file, without its comments. */
  private static String code(String file) throws IOException {
    return Files.readString(FOLDER.resolve(file)).replaceAll("(?s)\\(\\*.*?\\*\\)", "");
  }

  private static List<String> names(String file, String regex) throws IOException {
    return Pattern.compile("(?m)^" + regex)
        .matcher(code(file))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}

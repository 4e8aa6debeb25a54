package org.whittleoracle.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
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

  /** The names of the propositions in Statements.v. */
  public static List<String> statements() throws IOException {
    return names("Statements.v", "Definition (\\w+) : Prop :=");
  }

  /** The names of the theorems in Theorems.v. */
  public static List<String> theorems() throws IOException {
    return names("Theorems.v", "Theorem (\\w+)");
  }

  /** The names of the theorems that Examples.v applies to a concrete arm. */
  public static List<String> examples() throws IOException {
    return names("Examples.v", "Example (\\w+) : applied Theorems\\.\\1\\.");
  }

  /** The names that the propositions of Statements.v use, directly or through a definition. */
  public static Set<String> namesInStatements() throws IOException {
    Map<String, String> bodies = new HashMap<>();
    DEFINITION
        .matcher(code("Statements.v"))
        .results()
        .forEach(match -> bodies.put(match.group(1), match.group(2)));
    Set<String> used = new HashSet<>(statements());
    Deque<String> open = new ArrayDeque<>(used);
    while (!open.isEmpty()) {
      NAME.matcher(bodies.getOrDefault(open.pop(), ""))
          .results()
          .map(MatchResult::group)
          .filter(used::add)
          .forEach(open::push);
    }
    return used;
  }

  /** The text of a file, without its comments. */
  public static String code(String file) throws IOException {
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

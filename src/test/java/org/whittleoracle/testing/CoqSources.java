package org.whittleoracle.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** What the files of src/coq hold, read as text. */
public final class CoqSources {
  public static final Path FOLDER = Path.of("src/coq");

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

  private static List<String> names(String file, String regex) throws IOException {
    return Pattern.compile("(?m)^" + regex)
        .matcher(Files.readString(FOLDER.resolve(file)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}

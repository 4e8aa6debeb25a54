package org.whittleoracle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.whittleoracle.cli.Run;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.report.IndexPicture;
import org.whittleoracle.testing.Generated;

/**
 * The pages say what the product does: shown output is real, examples run, and links lead
 * somewhere.
 */
class DocsTest {
  /** The last digit of such a number may differ with the processor's logarithm. */
  private static final String LONG_DECIMAL = "(\\d\\.\\d{14,})";

  private static double[] longDecimals(String text) {
    return matches(LONG_DECIMAL, text).stream().mapToDouble(Double::parseDouble).toArray();
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    for (String folder : List.of("docs", "proofs-notes", "test-data")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages;
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<String> blocks(String language) throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : pages()) {
      blocks.addAll(matches("(?s)```" + language + "\n(.*?)```", Files.readString(page)));
    }
    return blocks;
  }

  static List<String> transcripts() throws IOException {
    return blocks("console");
  }

  static List<String> examples() throws IOException {
    return blocks("java");
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void aCommandPrintsWhatThePageShows(String transcript) {
    String command = transcript.lines().findFirst().orElseThrow();
    Run run = Run.shell(command.substring("$ ".length()));
    String printed = command + "\n" + run.err() + run.out();
    assertThat(printed.replaceAll(LONG_DECIMAL, "#"))
        .isEqualTo(transcript.replaceAll(LONG_DECIMAL, "#"));
    assertThat(longDecimals(printed))
        .containsExactly(longDecimals(transcript), within(WhittleIndex.ACCURACY));
  }

  /** An example is imports and statements; a comment after a statement is a line that it prints. */
  @ParameterizedTest
  @MethodSource("examples")
  void anExampleCompilesAndPrintsWhatItSays(String example, @TempDir Path folder) throws Exception {
    var parts =
        example.lines().collect(Collectors.partitioningBy(line -> line.startsWith("import ")));
    String source =
        String.join("\n", parts.get(true))
            + "\npublic class Example { public static void run() {\n"
            + String.join("\n", parts.get(false))
            + "\n} }";
    Path file = Files.writeString(folder.resolve("Example.java"), source);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      loader.loadClass("Example").getMethod("run").invoke(null);
    } finally {
      System.setOut(console);
    }
    assertThat(printed.toString(UTF_8).lines())
        .isNotEmpty()
        .isEqualTo(matches("; // (.*)", example));
  }

  /**
   * The layout follows the fonts of the machine, so with other fonts only the curves are compared.
   */
  @Test
  void theReadmesChartIsWhatTheReportDraws() throws IOException {
    String drawn = IndexPicture.headline().svg();
    String committed = Files.readString(Path.of("docs/index-chart.svg"));
    if (Boolean.getBoolean("regenerate")
        || matches(" font (\\w+) -->", drawn).equals(matches(" font (\\w+) -->", committed))) {
      Generated.isUpToDate("docs/index-chart.svg", drawn);
    } else {
      assertThat(matches("<!-- curves (\\w+)", committed))
          .as("docs/index-chart.svg is stale")
          .hasSize(1)
          .isEqualTo(matches("<!-- curves (\\w+)", drawn));
    }
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page : pages()) {
      assertThat(matches("]\\((?!https://)([^)#]+)[^)]*\\)", Files.readString(page)))
          .allSatisfy(target -> assertThat(page.resolveSibling(target)).exists());
    }
  }

  @Test
  void everyCommandHasHelpWithExamples() {
    List<String> commands = matches("(?m)^  ([a-z]+)  ", Run.shell("--help").ok());
    assertThat(commands).hasSize(12);
    commands.forEach(
        name ->
            assertThat(Run.shell(name + " --help").ok()).contains("Examples:\n  whittle " + name));
    assertThat(Run.shell("--version").ok()).startsWith("whittle ");
  }
}

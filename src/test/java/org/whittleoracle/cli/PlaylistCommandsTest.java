package org.whittleoracle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that take a catalogue: simulate, next, learn and report. */
class PlaylistCommandsTest {
  private static final String SET_B = "test-data/five-arms-b.csv";
  private static final String TWINS =
      "name,type,rho0,rho1,p,belief\none,A,0.2,0.8,0.25,0.5\ntwo,A,0.2,0.8,0.25,0.5\n";

  @Test
  void simulateGivesTheKnownValuesAndABound() {
    JsonNode json =
        shell("simulate " + SET_B + " --policy whittle --steps 800 --beta 0.99 --format json")
            .json();
    assertThat(json.get("plays")).hasToString("[0,33,0,0,767]");
    assertThat(json.get("total").asText()).startsWith("605.23532");
    assertThat(json.get("upperBound").doubleValue())
        .isGreaterThan(json.get("discounted").doubleValue());
    shell("simulate " + SET_B + " --beta 0.99 --steps 0").refused("steps");
    shell("simulate " + SET_B + " --beta 0.99 --policy best").refused("round-robin");
  }

  /** Taking turns is optimal: 0.5, then 0.575, then 0.35 for ever. */
  @Test
  void aSmallCatalogueAlsoGetsItsOptimum() {
    JsonNode json = shell("simulate - --beta 0.5 --policy round-robin --format json", TWINS).json();
    assertThat(0.5 + 0.575 / 2 + 0.35 / 2)
        .isBetween(json.get("optimumLower").doubleValue(), json.get("optimumUpper").doubleValue());
  }

  /**
   * A type B item that is always liked is worth 1 a step. With a gap of 1 it takes turns with an
   * item worth 0.5, which costs 0.5 at every second step.
   */
  @Test
  void simulateShowsWhatAGapCosts() {
    String items = "name,type,rho0,rho1,p,belief\nloved,B,1,1,0.5,0\nplain,A,0.5,0.5,0.5,0\n";
    JsonNode json =
        shell("simulate - --beta 0.5 --steps 4 --min-gap 1 --format json", items).json();
    assertThat(json.get("plays")).hasToString("[2,2]");
    assertThat(json.get("totalCost").doubleValue()).isEqualTo(1);
    assertThat(json.get("discountedCost").doubleValue()).isEqualTo(0.5 / 2 + 0.5 / 8);
    shell("simulate - --beta 0.5 --min-gap 2", items)
        .refused("min-gap", "at least 3 items, but there are 2");
    shell("simulate - --beta 0.5 --min-gap -1", items).refused("min-gap");
    shell("simulate - --beta 0.5 --min-gap 1 --policy rollout", items)
        .refused("rollout cannot keep a gap");
  }

  @Test
  void dualSpeedArmsAreSampled() {
    Run run = shell("simulate - --beta 0.5 --epsilon 0.2 --steps 20 --format json", TWINS);
    assertThat(run.json().get("totalMargin").doubleValue()).isPositive();
    assertThat(run.err()).contains("sampled");
    assertThat(shell("simulate - --beta 0.5 --epsilon 0.2 --policy rollout", TWINS).err())
        .contains("rollout serves only types A and B with no epsilon");
    assertThat(shell("next - --epsilon 0.2 --count 2", TWINS).ok()).isEqualTo("one\ntwo\n");
  }

  @Test
  void nextContinuesAHistory(@TempDir Path folder) throws IOException {
    Path catalogue = Files.writeString(folder.resolve("twins.csv"), TWINS);
    String next = "next '" + catalogue + "' --count 3 --history -";
    assertThat(shell(next, "item\n").ok()).isEqualTo("one\ntwo\none\n");
    assertThat(shell(next + " --format json", "item,liked\none,1\n").json().get("items"))
        .hasToString("[\"two\",\"one\",\"two\"]");
    assertThat(shell(next, "item\none\nthree\n").err())
        .contains("1 play is not in the catalogue", "'three'");
  }

  @Test
  void learnWritesACatalogueThatNextAccepts(@TempDir Path folder) throws IOException {
    String log = "item,liked\n" + "=cmd(),1\n\"b, side\",no\n".repeat(10);
    Path file = Files.writeString(folder.resolve("log.csv"), log);
    for (String format : List.of("csv", "json")) {
      Run learnt = shell("learn --history - --p 0.1,0.5 --format " + format, log);
      assertThat(learnt.err()).contains("cannot identify");
      assertThat(learnt.ok()).contains(format.equals("csv") ? "\n'=cmd()," : "\"=cmd()\"");
      assertThat(shell("next - --history '" + file + "'", learnt.out()).ok()).isEqualTo("=cmd()\n");
    }
  }

  @Test
  void learnRefusesMalformedRows() {
    shell("learn --history -", "item,liked\narm1,maybe\n").refused("line 2", "liked", "'maybe'");
    shell("learn --history -", "item,liked\n,1\n").refused("line 2", "blank");
    shell("learn test-data/plays.csv").refused("--history");
    shell("learn " + SET_B + " --p 0.5").refused("'arm1'", "grid");
  }

  @Test
  void aReportIsOnePageInWhichNamesStayText() {
    String page = shell("report - --beta 0.9", TWINS.replace("one", "<script>&")).ok();
    assertThat(page)
        .contains("&lt;script&gt;&amp;", "index-a-average")
        .doesNotContain("<script", "http:", "https:", "A dashed curve");
    assertThat(shell("report - --average", TWINS).ok()).contains("A dashed curve");
    List<String> charts =
        Pattern.compile("base64,([^\"]+)")
            .matcher(page)
            .results()
            .map(m -> new String(Base64.getDecoder().decode(m.group(1)), UTF_8))
            .toList();
    assertThat(charts)
        .hasSize(2 * 7)
        .allSatisfy(svg -> assertThat(svg).contains("<svg").doesNotContain("<script"));
  }
}

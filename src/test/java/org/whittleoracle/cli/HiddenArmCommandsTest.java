package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.number.Rational;

/** Each command, on the families beyond the paper's. */
class HiddenArmCommandsTest {
  private static final String CHANNEL = " --type channel --p01 0.2 --p10 0.1";
  private static final String NOISY =
      " --type hidden --p01 0.1 --p10 0.2 --play01 0.4 --play10 0.05 --rho0 0.2 --rho1 0.9";

  /** Three equal channels with positive correlation, so the best is the likeliest to be good. */
  private static final String CHANNELS =
      """
      name,type,p01,p10,belief1
      low,channel,0.2,0.1,0.3
      middle,channel,0.2,0.1,0.5
      high,channel,0.2,0.1,0.7
      """;

  private static String exact(String flags) {
    return shell("index " + flags + " --exact --format json").json().get("exact").asText();
  }

  /** Each fraction was found from three linear equations, and confirmed by value iteration. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--type channel --p01 0.2 --p10 0.1 --belief 0.5 | 472399/722399 | 511/761",
        "--type channel --p01 0.8 --p10 0.7 --belief 0.5 | 25/41 | 5/8",
        "--type collapsing --p01 0.1 --p10 0.2 --play01 0.4 --play10 0.05 --belief 0.3 | 500931/1215461 | 193/363",
        "--type collapsing --p01 0.05 --p10 0.3 --play01 0.1 --play10 0.02 --belief 0.5 | 6453/11786 | 141/182",
        "--type hidden --rho0 0.2 --rho1 0.8 --p01 0.25 --p10 0 --play01 0 --play10 1 --belief 0.5 | 955591/3200000 | 79/320"
      })
  void everyMethodFindsTheKnownIndex(String flags, String discounted, String average) {
    assertThat(exact(flags + " --beta 0.9")).isEqualTo(discounted);
    assertThat(exact(flags + " --average")).isEqualTo(average);
    for (String method : List.of("dp", "vi")) {
      JsonNode json =
          shell("index " + flags + " --beta 0.9 --format json --method " + method).json();
      assertThat(Rational.parse(discounted).doubleValue())
          .isBetween(json.get("lower").doubleValue(), json.get("upper").doubleValue());
    }
    shell("verify " + flags + " --average").ok();
  }

  /** After a play in state 1 the belief is 0.1, and two rests take it to 0.17 and then 0.219. */
  @Test
  void aBeliefMayBeGivenInThreeWays() {
    assertThat(exact(CHANNEL + " --beta 0.9 --belief 0.219"))
        .isEqualTo(exact(CHANNEL + " --beta 0.9 --belief1 0.781"))
        .isEqualTo(exact(CHANNEL + " --beta 0.9 --seen 1 --rests 2"));
    assertThat(shell("index" + CHANNEL + " --beta 0 --seen 0:1 --rests 0:1 --format csv").ok())
        .isEqualToNormalizingNewlines(
            "seen,rests,index,method\n0,0,0.2,closed\n0,1,0.34,closed\n1,0,0.9,closed\n1,1,0.83,closed\n");
  }

  /** A rest never leaves state 0, so one play that may move it gains for ever. */
  @Test
  void anInfiniteLimitIsSaidSo() {
    assertThat(
            exact(
                "--type hidden --p01 0 --p10 0 --play01 0.4 --play10 0 --rho0 0 --rho1 1 --rest1 1 --belief 1 --average"))
        .isEqualTo("Infinity");
  }

  @Test
  void theThresholdComesWithItsSide() {
    JsonNode json =
        shell(
                "value"
                    + CHANNEL
                    + " --belief 0.4 --beta 0.9 --subsidy 472399/722399 --exact --format json")
            .json();
    assertThat(json.get("thresholdExact").asText()).isEqualTo("1/2");
    assertThat(json.get("side").asText()).isEqualTo("below");
    assertThat(json.get("action").asText()).isEqualTo("play");
  }

  @Test
  void aNearlyRevealingArmHasNearlyTheRevealingIndex() {
    JsonNode json =
        shell(
                "index --type hidden --p01 0.2 --p10 0.1 --play01 0.2 --play10 0.1 --rho0 0 --rho1 1 --signal0 1e-12 --belief 0.5 --average --format json")
            .json();
    assertThat(511.0 / 761)
        .isBetween(json.get("lower").doubleValue(), json.get("upper").doubleValue());
    assertThat(json.get("indexability").asText()).startsWith("not proved");
  }

  @Test
  void anEstimateSaysSoAndHasNoBounds() {
    Run run =
        shell(
            "index --type hidden --p01 0.03 --p10 0 --play01 0.02 --play10 0.03 --rho0 0.3 --rho1 0.6 --belief 0.45 --average");
    assertThat(run.ok()).contains("an estimate, with no bounds").doesNotContain("lower");
    assertThat(run.err()).doesNotContain("certified");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        CHANNEL + " --belief 0.5 --play01 0.3 | play01: does not go with type channel",
        CHANNEL + " --belief 0.5 --epsilon 0.3 | epsilon: does not go with type channel",
        CHANNEL + " --belief 0.5 --p 0.3 | p: does not go with type channel",
        "--type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0.5 --rest0 1 | rest0: does not go with type A",
        CHANNEL + " --belief 0.5 --belief1 0.5 | give only one of",
        CHANNEL + " --belief1 1.5 | belief1: must be between 0 and 1",
        CHANNEL + " --seen 1 | rests: missing",
        CHANNEL + " --seen 2 --rests 1 | seen: must be 0 or 1",
        CHANNEL + " --seen 1 --rests 0.5 | rests: must be a whole number",
        CHANNEL + " --seen 1 --rests 1e8 --exact | limit",
        CHANNEL + " --belief 0.5 --rho1 1e101 | rho1: must be between -1e100 and 1e100",
        NOISY + " --seen 1 --rests 1 | does not show its state",
        NOISY + " --belief 0.5 --exact | no closed form",
        "--type hidden --p01 0.1 --belief 0.5 | rho0, rho1, p10, play01, play10: missing",
        "--type hidden --p01 0 --p10 0 --play01 0 --play10 0 --rho0 -2 --rho1 1 --belief 0 | signal0: must be given"
      })
  void badInputGetsOneLine(String flags, String cause) {
    shell("index " + flags + " --beta 0.9").refused(cause);
  }

  @Test
  void aTableMayMixFamiliesAndBeChecked() {
    String table =
        """
        type,rho0,rho1,p,p01,p10,belief,beta,index
        A,0.2,0.8,0.25,,,0.5,1,0.246875000000
        channel,,,,0.8,0.7,0.5,1,0.625000000000
        """;
    assertThat(shell("check -", table).ok()).startsWith("PASS: 0 wrong of 2");
    assertThat(shell("check -", table.replace("0.625", "0.626")).status()).isEqualTo(1);
  }

  /** Liu and Zhao's index between the steady state and p11 is wrong elsewhere. */
  @Test
  void aFormulaIsJudgedOnChannels() {
    String check = "check --type channel --formula 'belief1 / (1 - beta p11 + beta belief1)'";
    assertThat(shell(check).status()).isEqualTo(1);
    shell(check + " --p01 0.2 --p10 0.1 --belief1 0.8").ok();
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @ValueSource(strings = {"channel", "collapsing"})
  void theExampleProgramPasses(String type) {
    Run run = shell("check --exec 'python3 docs/examples/revealing_index.py' --type " + type);
    assumeFalse(run.err().contains("exit status 127"), "the build does not need Python");
    assertThat(run.ok()).startsWith("PASS");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramThatAssumesOneSideIsDiagnosed(@TempDir Path folder) throws IOException {
    String right = Files.readString(Path.of("docs/examples/revealing_index.py"));
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.py"), right.replace("side = 1 if tilt > 0 else -1", "side = 1"));
    Run run = shell("check --exec 'python3 " + wrong + "' --type channel");
    assumeFalse(run.err().contains("exit status 127"), "the build does not need Python");
    assertThat(run.out()).contains("Diagnosis: threshold-side-assumed");
  }

  @Test
  void nextFollowsTheSignals(@TempDir Path folder) throws IOException {
    String next =
        "next '"
            + Files.writeString(folder.resolve("c.csv"), CHANNELS)
            + "' --history - --format json";
    assertThat(shell(next, "item,liked\nhigh,1\n").json().get("items")).hasToString("[\"high\"]");
    assertThat(shell(next, "item,liked\nhigh,0\n").json().get("items")).hasToString("[\"middle\"]");
    assertThat(shell(next + " --plays 2", "item,liked\nhigh,0\nmiddle,1\n").json().get("steps"))
        .hasToString("[[\"middle\",\"low\"]]");
    shell(next + " --plays 4", "item,liked\n").refused("plays: must be between 1 and the 3 items");
    shell(next + " --plays 2", "item,liked\nhigh,0\nhigh,1\n").refused("high");
  }

  /** Both actions earn alike, so the myopic policy looks at the next step: 0.3 against 0.1. */
  @Test
  void theMyopicPolicyHelpsTheCollapsingArmThatGainsMost() {
    String arms =
        """
        name,type,p01,p10,play01,play10,belief
        little,collapsing,0.5,0.1,0.6,0.1,1
        much,collapsing,0.1,0.1,0.4,0.1,1
        """;
    assertThat(shell("next - --policy myopic", arms).ok()).isEqualTo("much\n");
  }

  @Test
  void simulatePlaysSeveralItemsAStepBelowTheBound() {
    JsonNode json =
        shell("simulate - --beta 0.5 --steps 40 --plays 2 --format json", CHANNELS).json();
    double plays = 0;
    for (JsonNode item : json.get("plays")) {
      plays += item.doubleValue();
    }
    assertThat(Math.round(plays)).isEqualTo(80);
    assertThat(json.get("discounted").doubleValue() - json.get("discountedMargin").doubleValue())
        .isLessThan(json.get("upperBound").doubleValue());
    // The first step earns 0.7 + 0.5, and each later one at most 0.9 twice.
    assertThat(json.get("upperBound").doubleValue()).isBetween(1.2, 1.2 + 1.8);
    shell("simulate - --beta 0.5 --policy rollout", CHANNELS).refused("rollout serves only");
    shell("simulate test-data/five-arms-b.csv --beta 0.5 --policy rollout --plays 2")
        .refused("one item a step");
    shell("learn -", CHANNELS).refused("learn serves only");
  }

  @Test
  void theReportDrawsEachFamily() {
    String page =
        shell(
                "report - --beta 0.5",
                """
        name,type,rho0,rho1,p01,p10,play01,play10,belief
        radio,channel,,,0.2,0.1,,,0.5
        <noisy>,hidden,0.2,0.9,0.1,0.2,0.4,0.05,0.3
        """)
            .ok();
    assertThat(page)
        .contains("radio", "&lt;noisy&gt;", "not certified", "Lagrangian")
        .doesNotContain("<noisy>");
  }
}

package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that answer cases: index and value. */
class IndexCommandTest {
  private static final String REWARDS = " --rho0 0.2 --rho1 0.8 ";
  private static final String SONG = "--type A" + REWARDS + "--p 0.25 --belief 0.5 ";
  private static final String HEADER = "type,rho0,rho1,p,belief,beta\n";

  private static void between(JsonNode json, String lower, String value, String upper) {
    assertThat(new BigDecimal(value))
        .isBetween(json.get(lower).decimalValue(), json.get(upper).decimalValue());
  }

  @Test
  void oneCaseComesInEachFormat() {
    assertThat(shell("index " + SONG + "--average").ok())
        .isEqualTo("index   0.246875\nmethod  closed\n");
    assertThat(shell("index " + SONG + "--beta 1 --exact --format csv").ok())
        .isEqualTo("index,exact,method\n0.246875,79/320,closed\n");
    JsonNode bounds = shell("index " + SONG + "--average --method dp --format json").json();
    between(bounds, "lower", "0.246875", "upper");
    between(bounds, "lower", bounds.get("index").asText(), "upper");
  }

  /** With p = 1 - beta tiny, beta^K = x, so the index tends to rho1 + d (2 x - x^2): here 0.35. */
  @Test
  void aBetaNearOneIsTakenAsTyped() {
    String flags =
        "index --type A"
            + REWARDS
            + "--p 1e-15 --belief 0.5 --beta 0.999999999999999 --format json";
    assertThat(shell(flags).json().get("index").doubleValue())
        .isBetween(0.35 - 1e-14, 0.35 + 1e-14);
    shell(flags + " --exact").refused("100000 bits");
  }

  @Test
  void anOscillatingArmHasAClosedFormAndKeepsItsBounds() {
    String flags = " --type A" + REWARDS + "--p01 1 --p10 1 --belief 1 --average --format json";
    Run run = shell("index" + flags);
    between(run.json(), "lower", "-0.4", "upper");
    assertThat(run.json().get("index").asText()).isEqualTo("-0.4");
    assertThat(run.json().get("method").asText()).isEqualTo("closed");
    assertThat(run.err()).isEmpty();
    assertThat(shell("index --exact" + flags).json().get("exact").asText()).isEqualTo("-2/5");
    assertThat(shell("index --method closed" + flags).json().get("index").asText())
        .isEqualTo("-0.4");

    // Resting and playing by turns earns (0.5 + 0.8) / 2.
    JsonNode values = shell("value --subsidy 0.5" + flags).json();
    assertThat(values.get("gain").asText()).isEqualTo("0.65");
    between(values, "gainLower", "0.65", "gainUpper");
    between(values, "thresholdLower", "0.625", "thresholdUpper");
    assertThat(shell("value --subsidy 0.5 --exact" + flags).json().get("thresholdExact").asText())
        .isEqualTo("5/8");
  }

  @Test
  void valueIterationGivesBoundsOrAClearRefusal() {
    String method = " --method vi --format json";
    JsonNode index = shell("index " + SONG + "--beta 0.9" + method).json();
    between(index, "lower", "0.2986221875", "upper");
    assertThat(index.get("method").asText()).isEqualTo("vi");
    between(shell("index " + SONG + "--average" + method).json(), "lower", "0.246875", "upper");
    JsonNode values = shell("value " + SONG + "--average --subsidy 79/320" + method).json();
    between(values, "gainLower", "0.321875", "gainUpper");
    assertThat(values.get("action").asText()).isEqualTo("undecided");
    shell("index --type A" + REWARDS + "--p 0.001 --belief 0.5 --beta 0.999" + method)
        .refused("cannot bound", "--method dp");
    shell("index --type A" + REWARDS + "--p 0.0001 --belief 0.5 --average" + method)
        .refused("cannot bound", "--method dp");
    shell("index " + SONG + "--beta 0.9 --epsilon 0.1" + method).refused("epsilon", "--method dp");
    shell("index " + SONG + "--beta 0.9 --exact" + method).refused("--exact");
    shell("value " + SONG + "--beta 0.9 --subsidy 1e101" + method).refused("subsidy");
  }

  @Test
  void aDualSpeedArmSaysWhatWasEstablished() {
    JsonNode json = shell("index " + SONG + "--beta 0.9 --epsilon 1e-12 --format json").json();
    between(json, "lower", "0.2986221875", "upper");
    assertThat(json.get("indexability").asText()).startsWith("not proved");
    // As epsilon vanishes, the average index becomes that of the arm that resets.
    between(
        shell("index " + SONG + "--average --epsilon 1e-12 --format json").json(),
        "lower",
        "0.246875",
        "upper");
    JsonNode values =
        shell("value " + SONG + "--beta 0.9 --epsilon 0.3 --subsidy 1 --format json").json();
    between(values, "restLower", "10", "restUpper");
    assertThat(values.get("threshold").isNull()).isTrue();
  }

  @Test
  void typeBWithQZeroDrawsTheWarning() {
    Run run = shell("index --type B" + REWARDS + "--p 0.25 --q 0 --belief 0.5 --average");
    assertThat(run.ok()).contains("0.725");
    assertThat(run.err()).contains("warning", "trap");
  }

  @Test
  void aTableKeepsItsOrderAndItsExtraColumns() {
    String table = "song,type,p,belief,index\n=1+1,B,1/4,50%,old\n\"a, b\",A,0.25,0.5,old\n";
    assertThat(shell("index -" + REWARDS + "--average --format csv", table).ok())
        .isEqualTo(
            "song,type,p,belief,index,method\n'=1+1,B,0.25,0.5,0.8,closed\n\"a, b\",A,0.25,0.5,0.246875,closed\n");
  }

  @Test
  void valuesComeWithTheActionAndTheThreshold() {
    String clip =
        "value --type B"
            + REWARDS
            + "--p 0.25 --belief 0.1 --beta 0.9 --subsidy 0.75 --format json";
    JsonNode exact = shell(clip + " --exact").json();
    assertThat(exact.get("play").asText()).isEqualTo("7.94");
    assertThat(exact.get("rest").asText()).isEqualTo("7.7745");
    assertThat(exact.get("action").asText()).isEqualTo("play");
    assertThat(exact.get("thresholdExact").asText()).isEqualTo("5/6");
    between(shell(clip + " --method dp").json(), "restLower", "7.7745", "restUpper");
  }

  /** At the index, the cycle of two rests and a play ties with that of three. */
  @Test
  void anExactTieRestsAndTheSolverLeavesItUndecided() {
    String tie = "value " + SONG + "--average --subsidy 79/320 --format json";
    JsonNode json = shell(tie).json();
    assertThat(json.get("action").asText()).isEqualTo("rest");
    assertThat(json.get("gain").asText()).isEqualTo("0.321875");
    assertThat(json.get("threshold").asText()).isEqualTo("0.5");
    assertThat(shell(tie + " --method dp").status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,NaN,0.8,0.25,0.5,0.9 | rho0: 'NaN' is not a number",
        "A,0.2,1.8,0.25,0.5,0.9 | rho1: must be between 0 and 1, got 1.8",
        "C,0.2,0.8,0.25,0.5,0.9 | type: must be A, B, channel",
        "A,0.2,0.8,,0.5,0.9 | p: is blank",
        "A,0.2,0.8,0.25,1e-999999999,0.9 | belief: '1e-999999999' has an exponent beyond 400",
        "A,0.2,0.8,0.25,0.5,-1 | beta: must be between 0 and 1, got -1",
        "A,0,2,0,8,0.25,0.5,0.9 | 8 cells under 6 headings",
        "\"A,0.2,0.8,0.25,0.5,0.9 | a quote is never closed"
      })
  void aBadRowIsNamedAndNothingIsWritten(String row, String cause, @TempDir Path folder)
      throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("cases.csv"), HEADER + "A,0.2,0.8,0.25,0.5,0.9\n\n" + row + "\n");
    Path output = Files.writeString(folder.resolve("out.csv"), "before");
    shell("index '" + input + "' -o '" + output + "'").refused("cases.csv, line 4: " + cause);
    assertThat(output).hasContent("before");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void otherMistakesGetOneClearLine(@TempDir Path folder) {
    shell("index " + SONG).refused("beta: missing; give --beta");
    shell("index " + SONG + "--beta 0.9 --average").refused("not both");
    shell("index " + SONG + "--beta 0.9 --p01 0.1 --p10 0.1").refused("not both");
    shell("index " + SONG + "--beta 0.9 --format xml").refused("--format", "index --help");
    shell("index " + SONG + "--beta 0.9 -o '" + folder.resolve("no/such") + "'")
        .refused("no such file");
    shell("index missing.csv").refused("missing.csv: no such file");
    shell("index -", HEADER).refused("no rows");
    shell("index -", "type,rho0,p,belief,beta\nA,0.2,0.25,0.5,0.9").refused("rho1: no such column");
    shell("value " + SONG + "--beta 0.9 --subsidy 1e400").refused("subsidy");
    shell("indx").refused("indx");
  }

  @Test
  void aLargeResultWaitsOnDiskAndArrivesWhole(@TempDir Path folder) throws IOException {
    Path output = folder.resolve("out.txt");
    shell("index - -o '" + output + "'", HEADER + "A,0.2,0.8,0.25,0.5,1\n".repeat(30_000)).ok();
    assertThat(
            Files.readAllLines(output).stream().filter(line -> line.contains(" 0.246875 ")).count())
        .isEqualTo(30_000);
  }
}

package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.number.Rational;

/**
 * The verdicts, crossings and certificates of {@code solve}, and what {@code check} makes of them.
 */
class SolveVerdictsTest {
  private static final String MACHINE = "solve test-data/machine.json --beta 0.9";

  /**
   * Under average reward 61 states that all move to the first change together, at the subsidy 0.
   */
  private static final String MANY_TWINS =
      "{'P0': [%1$s], 'P1': [%1$s], 'R0': [%2$s], 'R1': [%2$s]}"
          .formatted("{'0': 1}" + ", {'0': 1}".repeat(60), "0" + ", 0".repeat(60));

  @TempDir private Path folder;

  private static void holds(JsonNode lower, JsonNode upper, String truth) {
    assertThat(Rational.parse(truth))
        .isBetween(Rational.of(lower.decimalValue()), Rational.of(upper.decimalValue()));
  }

  @Test
  void anAdvantageThatTouchesZeroIsDecided() {
    JsonNode found = shell("solve - --beta 0.9 --format json", TiedArmFiles.touch()).json();
    assertThat(found.get("verdict").asText()).isEqualTo("indexable");
    for (int state = 0; state < 3 + TiedArmFiles.COPIES; state++) {
      holds(
          found.get("lower").get(state),
          found.get("upper").get(state),
          state == 0 ? "-8" : state == 1 ? "1" : "0");
    }
  }

  @Test
  void aReversalFarNarrowerThanTheBoundsIsFound() {
    String arm = TiedArmFiles.narrowReversal();
    JsonNode found = shell("solve - --beta 0.9 --format json", arm).json();
    assertThat(found.get("verdict").asText()).isEqualTo("not-indexable");
    for (String action : List.of("rest", "play")) {
      String subsidy = found.get("witness").get(action + "At").decimalValue().toPlainString();
      JsonNode best = shell("solve - --beta 0.9 --format json --subsidy " + subsidy, arm).json();
      assertThat(best.at("/policy/2").asText()).isEqualTo(action);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "json"})
  void anOpenTieIsNamedInEveryFormat(String format) {
    assertThat(shell("solve - --average --format " + format, MANY_TWINS).ok())
        .contains("indexable-up-to-ties");
    assertThat(shell("solve - --beta 0.9 --format " + format, MANY_TWINS).ok())
        .containsIgnoringCase("indexable")
        .doesNotContain("up-to-ties");
  }

  /** Past the subsidy 1 the advantage of state 0 is 3 - s. */
  @Test
  void anArmThatIsNotIndexableGivesEveryCrossing() {
    JsonNode found =
        shell("solve - --beta 0.75 --exact --format json", TiedArmFiles.RESTS_AT_ONE_SUBSIDY)
            .json();
    assertThat(found.get("crossings")).hasToString("[[0,0,3],[0],[1]]");
  }

  private Run check(String arm, String flags, String answers) throws IOException {
    Path file = Files.writeString(folder.resolve("arm.json"), arm);
    return shell("check '" + file + "' " + flags + " --answers -", "arm,state,index\n" + answers);
  }

  @Test
  void checkJudgesTheStatesThatHaveOneCrossing() throws IOException {
    String arm = TiedArmFiles.RESTS_AT_ONE_SUBSIDY;
    assertThat(check(arm, "--beta 0.75", "0,1,0\n0,2,1").ok())
        .contains("PASS", "just one crossing");
    assertThat(check(arm, "--beta 0.75", "0,2,0.876543").status()).isEqualTo(Status.DISAGREEMENT);
    assertThat(check(arm, "--beta 0.75", "0,0,3").status()).isEqualTo(Status.UNDECIDED);
  }

  /**
   * State 1 changes at minus infinity, -3 and infinity, so the arm is not indexable. State 3 has
   * the index 8. The twins after it tie at 5, which leaves open whether state 3 rests there too.
   */
  @Test
  void anAnswerInsideAnOpenTieIsNotCalledWrong() throws IOException {
    String stay =
        IntStream.range(3, 61)
            .mapToObj(state -> ", {'" + state + "': 1}")
            .collect(Collectors.joining());
    String arm =
        "{'P0': [{'1': 1}, {'0': 1}, {'2': 1}%s], 'P1': [{'0': 1}, {'2': 1}, {'2': 1}%s], 'R0': [4, -9, 6%s], 'R1': [3, 4, -7, 8%s]}"
            .formatted(stay, stay, ", 0".repeat(58), ", 5".repeat(57));
    assertThat(check(arm, "--average", "0,3,8").status()).isEqualTo(Status.FINE);
    assertThat(check(arm, "--average", "0,3,5").status()).isEqualTo(Status.UNDECIDED);
    assertThat(check(arm, "--average", "0,3,6.54321").status()).isEqualTo(Status.DISAGREEMENT);
  }

  @Test
  void aCertificateClaimsThePrintedBounds() throws IOException {
    Path file = folder.resolve("machine.v");
    Run run = shell(MACHINE + " --format csv --certificate '" + file + "'");
    assertThat(run.ok()).isEqualTo(shell(MACHINE + " --format csv").ok());
    String[] cells = run.out().lines().toList().get(2).split(",");
    assertThat(Files.readString(file))
        .contains("(* state 1 *) (" + cells[2] + ", " + cells[3] + ")");
  }

  /** In fractions, the values of this arm would have thousands of digits each. */
  @Test
  void anArmOfManyStatesAndLongDecimalsStillGetsACertificate() {
    Random random = new Random(1);
    int states = 100;
    StringJoiner rows = new StringJoiner(", ");
    StringJoiner rewards = new StringJoiner(", ");
    for (int state = 0; state < states; state++) {
      double chance = random.nextDouble();
      int far = (state + 2 + random.nextInt(states - 2)) % states;
      rows.add("{'%s': %s, '%s': %s}".formatted((state + 1) % states, chance, far, 1 - chance));
      rewards.add(Double.toString(random.nextDouble()));
    }
    Path file = folder.resolve("long.v");
    String arm = "{'P1': [" + rows + "], 'R1': [" + rewards + "]}";
    shell("solve - --beta 0.9 --certificate '" + file + "'", arm).ok();
    assertThat(file).content().contains("(* state 99 *) (0.");
  }

  @Test
  void aCertificateThatCannotBeGivenIsRefusedAndLeavesNoFile() {
    String flag = " --certificate '" + folder.resolve("arm.v") + "'";
    shell("solve test-data/machine.json --average" + flag).refused("beta below 1");
    shell(MACHINE + " --subsidy 1" + flag).refused("--subsidy");
    shell("solve test-data/finite-vectors.json" + flag).refused("many arms");
    shell(MACHINE + " -o '" + folder.resolve("arm.v") + "'" + flag).refused("another file");
    shell(MACHINE + " --certificate '" + folder.resolve("my-arm.v") + "'")
        .refused("coqc needs a name");
    String large =
        "{'P1': [{'0': 1}" + ", {'0': 1}".repeat(200) + "], 'R1': [0" + ", 0".repeat(200) + "]}";
    shell("solve - --beta 0.9" + flag, large).refused("limited to 200 states");
    assertThat(folder).isEmptyDirectory();
  }

  /**
   * State 0 rests into a reward of 0.3 for ever, or plays into one that is 4e-17 more. Only the
   * second has the best gain, whatever the subsidy.
   */
  @Test
  void roundingNoiseThatMovesTheLimitIsNamedAndCanBeTakenOut() {
    String arm =
        """
        {"P0": [{"1": 1}, {"1": 1}, {"2": 1}], "R0": [0, 0.3, 0.30000000000000004],
         "P1": [{"2": 1}, {"1": 1}, {"2": 1}], "R1": [2, 0.3, 0.30000000000000004]}""";
    Run written = shell("solve - --average --format json", arm);
    assertThat(written.json().at("/indices/0").asText()).isEqualTo("Infinity");
    assertThat(written.err()).contains("with --denoise the index of state 0 is 2");
    assertThat(shell("solve - --average --denoise --format json", arm).json().get("indices"))
        .hasToString("[2,0,0]");
  }
}

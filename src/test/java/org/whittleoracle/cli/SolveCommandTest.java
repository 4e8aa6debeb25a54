package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.whittleoracle.number.Rational;

class SolveCommandTest {
  private static final String SOLVE = "solve - --beta 0.5 --exact --format json";

  /**
   * Not indexable at any beta near 1, but only between subsidies that close up as beta goes to 1.
   */
  private static final String ELUSIVE =
      """
      {"P0": [{"2": 1}, {"0": 1}, {"3": 1}, {"3": 1}], "R0": [-1, 1, -1, 0],
       "P1": [{"1": 1}, {"2": 1}, {"3": 1}, {"3": 1}], "R1": [0, -1, 1, 1]}""";

  /** From state 0, play on while in states 0 and 1, which earn 0 and 1. */
  private static String rested(String firstRow) {
    return "{\"P1\": [" + firstRow + ", [0, 1, 0], [0, 0, 1]],\n\"R1\": [0, 1, -1]}";
  }

  /** Over the discounted time played, the reward is (1/3) / (1 + 1/3) for a row of thirds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[\"1/3\", \"1/3\", \"1/3\"] | 0",
        "[0.333, 0.333, 0.333] | 0.001",
        "[0.33, 0.33, 0.33] | 0.01"
      })
  void rowsMayMissOneByTheRoundingOfTheirDigits(String row, double miss) {
    Run run = shell(SOLVE, rested(row));
    assertThat(run.json().get("exact")).hasToString("[\"1/4\",\"1\",\"-1\"]");
    assertThat(run.json().get("kind").asText()).isEqualTo("Gittins");
    assertThat(run.json().get("rowSumError").doubleValue()).isEqualTo(miss);
    assertThat(run.err().contains("rounding")).isEqualTo(miss > 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[0.5, 0.4, 0] | P1 row 0: sums to 0.9",
        "[0.5, 0.49, 0] | P1 row 0: sums to 0.99",
        "[0.3, 0.3, 0.3] | P1 row 0: sums to 0.9",
        "[\"1/3\", \"1/3\", \"33/100\"] | P1 row 0: sums to",
        "[0.5, 0.5] | P1 row 0: has 2 entries, but P1 has 3 rows",
        "[1.5, -0.5, 0] | P1 row 0, entry 0: must be between 0 and 1",
        "[NaN, 1, 0] | line 1: P1 row 0, entry 0: 'NaN' is not a number",
        "[1e-999999999, 1, 0] | exponent beyond",
        "[[1], 0, 0] | P1 row 0: mixes lists and numbers",
        "7 | P1 row 0: expected a list"
      })
  void aBadMatrixIsRefusedByPlace(String row, String cause) {
    shell(SOLVE, rested(row)).refused(cause);
  }

  @Test
  void otherMistakesAreRefused() {
    shell(SOLVE, "{\"P1\": [[1]]}").refused("R1: missing");
    shell(SOLVE, "{\"P1\": [[1]], \"R1\": [1], \"R0\": [0]}").refused("P0: missing");
    shell(SOLVE, "{\"P1\": [[1]], \"R1\": [1, 2]}").refused("R1: has 2 entries");
    shell(SOLVE, "{\"P1\": [[" + "0,".repeat(5000) + "1").refused("limit of 5000 states");
    shell(SOLVE, "{\"P1\": [[1]], \"R1\": [1]").refused("not valid JSON");
    shell(SOLVE, "").refused("expected a JSON object");
  }

  @Test
  void aNonIndexableArmIsAResultWithAWitness() {
    Run run = shell("solve test-data/not-indexable.json --beta 0.9 --format json");
    JsonNode witness = run.json().get("witness");
    assertThat(run.status()).isZero();
    assertThat(run.json().get("indexable").booleanValue()).isFalse();
    assertThat(witness.get("restAt").doubleValue()).isLessThan(witness.get("playAt").doubleValue());
  }

  @Test
  void anUndecidedArmHasStatusThreeAndSaysWhatToTry() {
    Run run = shell("solve - --average --format json", ELUSIVE);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("indexable").isNull()).isTrue();
    assertThat(run.err()).contains("undecided", "beta below 1");
  }

  private static void isBounded(JsonNode result, int state, String truth) {
    Rational lower = Rational.of(result.get("lower").get(state).decimalValue());
    Rational upper = Rational.of(result.get("upper").get(state).decimalValue());
    assertThat(Rational.parse(truth)).isBetween(lower, upper);
    assertThat(upper.subtract(lower))
        .isLessThan(Rational.parse("1e-9").multiply(upper.abs().max(Rational.ONE)));
  }

  /** The right values in these three tests come from trying every policy in fractions. */
  @Test
  void aBigPenaltyLeavesTheOtherIndicesAlone() {
    String arm =
        """
        {"P0": [[0.8, 0.2, 0], [0, 0.7, 0.3], [0, 0, 1]], "R0": [1, 0.6, 0],
         "P1": [[1, 0, 0], [0.9, 0.1, 0], [0.6, 0.3, 0.1]], "R1": [-1e15, 0.1, -0.5]}""";
    JsonNode result = shell("solve - --beta 0.9 --format json", arm).json();
    isBounded(result, 1, "40963/18190");
    isBounded(result, 2, "3146/1295");
    for (String format : List.of("text", "csv", "json")) {
      assertThat(shell("solve - --beta 0.9 --format " + format, arm).ok())
          .containsAnyOf("exact", "certified");
    }
  }

  @Test
  void aPenaltyAtBetaNearOneLosesNoDigits() {
    String arm =
        """
        {"P0": [[0.8, 0.2, 0, 0], [0.8, 0.2, 0, 0], [0.6, 0, 0.4, 0], [0, 0, 0, 1]],
         "P1": [[0.4, 0, 0, 0.6], [0.4, 0, 0, 0.6], [1, 0, 0, 0], [0, 0, 0.3, 0.7]],
         "R0": [1, 1, -1, 1], "R1": [-2, -2, 1, -2e9]}""";
    isBounded(shell("solve - --beta 0.9999 --format json", arm).json(), 0, "-3");
  }

  @Test
  void aPenaltyDoesNotHideThatAnArmIsNotIndexable() {
    String arm =
        """
        {"P0": [[0.9, 0, 0.1, 0], [0.1, 0.9, 0, 0], [0, 0, 1, 0], [0, 0, 1, 0]],
         "P1": [[0, 0, 1, 0], [0, 0.3, 0.7, 0], [0, 0, 0.5, 0.5], [0, 0.9, 0.1, 0]],
         "R0": [3, 1, 0, 3], "R1": [-1e18, 3, 2, 0]}""";
    assertThat(shell("solve - --beta 0.9 --format json", arm).json().at("/witness/state").asInt())
        .isEqualTo(3);
    for (String[] action : new String[][] {{"0", "rest"}, {"3", "play"}}) {
      JsonNode best = shell("solve - --beta 0.9 --format json --subsidy " + action[0], arm).json();
      assertThat(best.at("/policy/3").asText()).isEqualTo(action[1]);
    }
  }

  /** Resting for ever on 1/2 is worth 1. State 1 is best played once first, for 1 + 1/2. */
  @Test
  void valuesAndPolicyAtASubsidy() {
    String arm = "{'P1': [{'1': 1}, {'2': 1}, {'2': 1}], 'R1': [0, 1, -1]}";
    JsonNode best = shell("solve - --beta 0.5 --subsidy 1/2 --format json", arm).json();
    assertThat(best.get("policy")).hasToString("[\"rest\",\"play\",\"rest\"]");
    isBounded(best, 0, "1");
    isBounded(best, 1, "3/2");
    JsonNode average = shell("solve - --average --subsidy 1/2 --format json", arm).json();
    assertThat(average.get("gain").doubleValue()).isEqualTo(0.5);
    assertThat(average.get("values")).hasToString("[0,0.5,0]");
  }

  @Test
  void theFileIsDecodedLikeAnyOther() {
    String arm = rested("[0.5, 0.5, 0]");
    assertThat(shell(SOLVE, arm.getBytes(StandardCharsets.UTF_16)).ok())
        .isEqualTo(shell(SOLVE, arm).ok());
  }
}

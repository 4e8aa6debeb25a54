package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  private static final String SOLVE = "solve - --beta 0.5 --exact --format json";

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
        "[[1], 0, 0] | entry 0",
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
  void anUndecidedArmHasStatusThree() {
    StringBuilder rows = new StringBuilder();
    for (int state = 0; state < 61; state++) {
      rows.append("[")
          .append("0,".repeat(state))
          .append("1")
          .append(",0".repeat(60 - state))
          .append("],");
    }
    Run run =
        shell(
            "solve - --average --format json",
            "{'P1': [" + rows + "], 'R1': [" + "0,".repeat(61) + "]}");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("indexable").isNull()).isTrue();
    assertThat(run.err()).contains("undecided", "multichain");
  }

  @Test
  void theFileIsDecodedLikeAnyOther() {
    String arm = rested("[0.5, 0.5, 0]");
    assertThat(shell(SOLVE, arm.getBytes(StandardCharsets.UTF_16)).ok())
        .isEqualTo(shell(SOLVE, arm).ok());
  }
}

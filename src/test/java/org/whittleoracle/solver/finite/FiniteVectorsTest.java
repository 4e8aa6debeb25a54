package org.whittleoracle.solver.finite;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.whittleoracle.cli.Run;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generated;

/** The committed finite-arm vectors. */
class FiniteVectorsTest {
  private static final String FILE = "test-data/finite-vectors.json";

  /** So near 1 that the discounted index is within this much of its limit, many times over. */
  private static final Rational NEARLY_ONE = Rational.parse("1e-40").complement();

  private static final Rational LIMIT_ERROR = Rational.parse("1e-25");

  @Test
  void theFileIsWhatTheCommandWrites() throws IOException {
    Generated.isUpToDate(FILE, Run.shell("vectors --finite").ok());
  }

  private static Rational[] numbers(JsonNode list) {
    return list.valueStream()
        .map(number -> Rational.parse(number.asText()))
        .toArray(Rational[]::new);
  }

  private static Rational[][] matrix(JsonNode rows) {
    return rows.valueStream().map(FiniteVectorsTest::numbers).toArray(Rational[][]::new);
  }

  @Test
  void everyAnswerIsThatOfBruteForce() throws IOException {
    JsonNode arms = new ObjectMapper().readTree(new File(FILE)).get("arms");
    assertThat(arms.size()).isGreaterThan(100);
    for (JsonNode arm : arms) {
      Rational beta = Rational.parse(arm.get("beta").asText());
      BruteForce.Data data =
          new BruteForce.Data(
              new Rational[][][] {matrix(arm.get("P0")), matrix(arm.get("P1"))},
              new Rational[][] {numbers(arm.get("R0")), numbers(arm.get("R1"))});
      List<Rational> expected = new BruteForce(data, beta.min(NEARLY_ONE)).indices().orElseThrow();
      Rational[] stored = numbers(arm.get("exact"));
      for (int state = 0; state < stored.length; state++) {
        assertThat(stored[state].subtract(expected.get(state)).abs())
            .isLessThanOrEqualTo(beta.equals(Rational.ONE) ? LIMIT_ERROR : Rational.ZERO);
      }
    }
  }

  @Test
  void checkReadsTheFileBothAsArmsAndAsAnswers() {
    assertThat(Run.shell("check " + FILE + " --answers " + FILE).ok()).startsWith("PASS");
  }
}

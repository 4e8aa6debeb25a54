package org.whittleoracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.cli.Run;

/** Files that users stored in format version 1 must open, whole, in every later release. */
class ReleasedFilesTest {
  private static final String FOLDER = "src/test/resources/format-1/";

  /** The header and the first 2,000 vectors, which were all that the first release had. */
  private static final int RELEASED_LINES = 2001;

  private static final String RELEASED_SHA_256 =
      "e79a5c46b8a09062ca04d46f328ba483238cc65359c8f68fdc00d5693e40ff48";

  @Test
  void theReleasedVectorsKeepTheirIdsAndAnswers() throws IOException, NoSuchAlgorithmException {
    List<String> lines =
        Files.readAllLines(Path.of("test-data/vectors.csv")).subList(0, RELEASED_LINES);
    byte[] released = (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
    assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(released)))
        .isEqualTo(RELEASED_SHA_256);
  }

  @ParameterizedTest
  @ValueSource(strings = {"learnt.csv", "learnt.json"})
  void aLearntCatalogueAndItsLogOpen(String catalogue) {
    String next =
        "next "
            + FOLDER
            + catalogue
            + " --history "
            + FOLDER
            + "plays.csv --policy round-robin --count 5";
    assertThat(shell(next).ok().lines())
        .containsExactlyInAnyOrder("arm1", "arm2", "arm3", "arm4", "arm5");
    assertThat(shell("index " + FOLDER + catalogue + " --beta 0.9 --format json").json())
        .hasSize(5)
        .allMatch(row -> row.has("pUpper"));
  }

  @Test
  void everyPlayOfALogIsRead() {
    JsonNode fits = shell("learn --history " + FOLDER + "plays.csv --p 0.1 --format json").json();
    assertThat(fits.findValues("plays").stream().mapToInt(JsonNode::asInt).sum()).isEqualTo(60);
  }

  @Test
  void aFiniteArmOpens() {
    assertThat(shell("solve " + FOLDER + "machine.json --beta 0.9 --exact").ok())
        .contains("-383/910", "40963/18190", "3146/1295");
  }

  /** That release learnt this catalogue from this export, and wrote none of its ids. */
  @Test
  void aCatalogueWithoutIdsStillJoinsItsExport() {
    Run run =
        shell(
            "next "
                + FOLDER
                + "learnt-export.csv --history "
                + FOLDER
                + "export.json --policy round-robin --count 3");
    assertThat(run.ok().lines()).containsExactly("x - Intro", "y - Intro", "Outro");
    assertThat(run.err()).contains("matched by name").doesNotContain("not in the catalogue");
  }
}

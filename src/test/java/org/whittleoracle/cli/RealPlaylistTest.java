package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.whittleoracle.testing.Generated;
import org.whittleoracle.testing.LongTail;

/** From an export of a music service to a playlist, on the command line. */
class RealPlaylistTest {
  private static final String EXPORT = "test-data/simulated-spotify.json";
  private static final String THOMPSON = "next --history " + EXPORT + " --policy thompson ";

  /**
   * Figures are printed to four places, and a difference of two has both their roundings and its
   * own.
   */
  private static final double PRINTED = 1.5e-4;

  private static final List<String> FIRST_WORDS =
      List.of(
          "Amber", "Blue", "Cold", "Distant", "Early", "Faded", "Golden", "Hollow", "Idle", "Last",
          "Paper", "Quiet");
  private static final List<String> SECOND_WORDS =
      List.of(
          "Avenue", "Bridge", "Field", "Harbour", "Lantern", "Morning", "Orchard", "River",
          "Signal", "Window");

  @TempDir Path folder;

  /** The fields are those of Spotify's extended history. A song that is not liked is left early. */
  @Test
  void theExportIsWhatTheSimulatedListenerPlayed() throws IOException {
    Random lengths = new Random(1);
    List<String> rows = new ArrayList<>();
    AtomicLong millis = new AtomicLong(Instant.parse("2024-03-01T08:00:00Z").toEpochMilli());
    new LongTail(FIRST_WORDS.size() * SECOND_WORDS.size(), LongTail::varied, 1)
        .listen(
            1500,
            (song, liked) -> {
              int played = liked ? 150_000 + 997 * song : 1000 + lengths.nextInt(20_000);
              rows.add(
                  ("{\"ts\":\"%s\",\"platform\":\"simulated\",\"ms_played\":%s,\"master_metadata_track_name\":\"%s %s\","
                          + "\"master_metadata_album_artist_name\":\"Simulated Band %s\",\"spotify_track_uri\":\"simulated:track:%s\","
                          + "\"reason_end\":\"%s\",\"skipped\":false}")
                      .formatted(
                          Instant.ofEpochSecond(millis.addAndGet(played) / 1000),
                          played,
                          FIRST_WORDS.get(song % FIRST_WORDS.size()),
                          SECOND_WORDS.get(
                              (song % FIRST_WORDS.size() + song / FIRST_WORDS.size())
                                  % SECOND_WORDS.size()),
                          1 + song % 17,
                          song,
                          liked ? "trackdone" : "fwdbtn"));
            });
    Generated.isUpToDate(EXPORT, "[\n" + String.join(",\n", rows) + "\n]\n");
  }

  @Test
  void aGapOfThirtyGivesThirtySongsNoneOfWhichWasJustHeard() throws IOException {
    Run run = Run.shell(THOMPSON + "--count 30 --min-gap 30");
    List<String> songs = run.ok().lines().toList();
    assertThat(songs).hasSize(30).doesNotHaveDuplicates();
    assertThat(run.err()).doesNotContain("--min-gap");
    List<String> heard =
        new ObjectMapper()
            .readTree(Path.of(EXPORT).toFile())
            .findValuesAsText("master_metadata_track_name");
    for (int k = 0; k < songs.size(); k++) {
      assertThat(heard).contains(songs.get(k));
      assertThat(heard.subList(heard.size() - 30 + k, heard.size())).doesNotContain(songs.get(k));
    }
    assertThat(Run.shell(THOMPSON + "--count 30 --min-gap 30").ok()).isEqualTo(run.out());
    assertThat(Run.shell(THOMPSON + "--count 30 --min-gap 30 --seed 2").ok())
        .isNotEqualTo(run.out());
  }

  @Test
  void aCatalogueRestrictsTheChoiceAndAddsUnplayedSongs() {
    Run run =
        Run.shell(
            THOMPSON + "- --count 6 --min-gap 2",
            "title\nAmber Avenue\nBlue Bridge\nNever Heard\n");
    assertThat(run.ok().lines().distinct())
        .containsExactlyInAnyOrder("Amber Avenue", "Blue Bridge", "Never Heard");
    assertThat(run.err()).contains("gives the items to choose from; all else is learnt");
  }

  /** Two hundred songs that are always skipped say that an unplayed one will be skipped too. */
  @Test
  void songsOutsideTheCatalogueInformThePriorButNotTheFlatOne() throws IOException {
    String log =
        IntStream.range(0, 2000)
            .mapToObj(k -> "song " + k % 200 + ",0\n")
            .collect(Collectors.joining("", "item,liked\n", ""));
    String learn =
        "learn "
            + Files.writeString(folder.resolve("new.csv"), "name,type\nnew,A\n")
            + " --history - --format json";
    // The mean of the larger of two even numbers is 2/3. The cells leave an error far below the
    // margin.
    assertThat(Run.shell(learn + " --prior flat", log).json().findValue("rho1").asDouble())
        .isBetween(0.66, 0.67);
    assertThat(Run.shell(learn, log).json().findValue("rho1").asDouble()).isLessThan(0.5);
  }

  @Test
  void theHoldoutPrintsLossesWithMarginsInEveryFormat() {
    String learn = "learn --history " + EXPORT + " --holdout 0.2";
    JsonNode result = Run.shell(learn + " --format json").json();
    assertThat(result.get("plays").asInt()).isBetween(250, 300);
    for (String loss : List.of("logLoss", "constantLoss", "itemLoss")) {
      assertThat(result.get(loss + "Margin").asDouble()).isPositive();
    }
    assertThat(result.get("gainOverConstant").asDouble())
        .isGreaterThan(result.get("gainOverConstantMargin").asDouble())
        .isCloseTo(
            result.get("constantLoss").asDouble() - result.get("logLoss").asDouble(),
            within(PRINTED));
    String sentence = result.get("summary").asText();
    assertThat(sentence).contains("plays better than one constant rate");
    assertThat(Run.shell(learn).ok()).contains(sentence);
    Run csv = Run.shell(learn + " --format csv");
    assertThat(csv.ok()).startsWith("plays,logLoss,logLossMargin,constantLoss").hasLineCount(2);
    assertThat(csv.err()).contains(sentence);
  }

  /** Each song is always liked or never, until the last fifth of the log turns that round. */
  @Test
  void aListenerWhoChangesIsNotSaidToFit() {
    String log =
        IntStream.range(0, 1000)
            .mapToObj(k -> "song " + k % 10 + "," + (k % 2 == 0 == k < 800) + "\n")
            .collect(Collectors.joining("", "item,liked\n", ""));
    assertThat(Run.shell("learn --history - --holdout 0.2", log).ok())
        .contains("plays worse than one constant rate");
  }

  @Test
  void repeatsGetANoteUnlessAGapWasAskedFor() {
    String next = "next test-data/five-arms-b.csv --count 10";
    assertThat(Run.shell(next).err()).contains("--min-gap N");
    assertThat(Run.shell(next + " --policy rollout").err())
        .contains("--min-gap N, with --policy whittle");
    assertThat(Run.shell(next + " --min-gap 1").err()).isEmpty();
    assertThat(Run.shell(next + " --policy round-robin").err()).isEmpty();
    assertThat(Run.shell("next test-data/five-arms-b.csv").err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "next --policy thompson | give one with --history",
        "next --history LOG | --policy thompson",
        "next --history LOG --policy thompson --plays 2 | leave out --plays",
        "next --history LOG --policy thompson --rho1 0.5 | leave out --rho1",
        "next --history LOG --policy thompson --count 10001 | count: ",
        "next test-data/five-arms-b.csv --min-gap 5 | at least 6 items",
        "next --history LOG --policy thompson --min-gap 5 | at least 6 items",
        "learn --history LOG --holdout 0.01 | 20 are needed",
        "next test-data/five-arms-b.csv --liked-from 3 | give one with --history",
        "learn --prior flat | --prior is for learning from a log",
        "learn --holdout 0.2 | --holdout is for learning from a log",
        "learn --history LOG --prior steep | pooled, flat",
        "learn --history LOG --holdout 20 | between 0 and 1",
        "learn --history LOG --holdout some | holdout: ",
        "learn --history LOG --holdout 0.2 --p 0.1 | takes no grid"
      })
  void badInputGetsOneLine(String command, String cause) {
    Run.shell(command.replace("LOG", "test-data/plays.csv")).refused(cause);
  }
}

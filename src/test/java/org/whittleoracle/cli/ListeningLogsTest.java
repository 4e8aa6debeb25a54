package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs as music services export them. */
class ListeningLogsTest {
  /** Three like arms, so that they are next played in the order in which they were last. */
  private static final String CATALOGUE =
      "name,type,rho0,rho1,p,belief\nthree,A,0.1,0.9,0.1,0\none,A,0.1,0.9,0.1,0\ntwo,A,0.1,0.9,0.1,0\n";

  private static final String EXTENDED =
      """
      [{"ts": "2023-11-14T22:10:00Z", "ms_played": 200000, "master_metadata_track_name": "one", "master_metadata_album_artist_name": "x", "episode_name": null, "skipped": false},
       {"ts": "2023-11-14T22:14:00Z", "ms_played": 4000, "master_metadata_track_name": "one", "master_metadata_album_artist_name": "y", "episode_name": null, "skipped": true},
       {"ts": "2023-11-14T22:15:00Z", "ms_played": 200000, "master_metadata_track_name": null, "master_metadata_album_artist_name": null, "episode_name": "talk", "skipped": false},
       {"ts": "2023-11-14T22:45:00Z", "ms_played": 200000, "master_metadata_track_name": "two", "master_metadata_album_artist_name": "y", "episode_name": null, "skipped": null}]""";

  @TempDir private Path folder;

  private Run next(String catalogue, String flags, String log) throws IOException {
    return Run.shell(
        "next '"
            + Files.writeString(folder.resolve("catalogue"), catalogue)
            + "' --count 3 --history - "
            + flags,
        log);
  }

  /** Each log plays one, two and three in that order of time. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "uts,utc_time,artist,album,track\n1700000400,\"14 Nov 2023, 22:20\",c,,three\n1700000200,\"14 Nov 2023, 22:16\",b,,two\n1700000000,\"14 Nov 2023, 22:13\",a,,one",
        "[{'endTime': '2023-11-14 22:20', 'artistName': 'c', 'trackName': 'three'}, {'endTime': '2023-11-14 22:13', 'artistName': 'b', 'trackName': 'two'}, {'endTime': '2023-11-14 22:13', 'artistName': 'a', 'trackName': 'one'}]",
        "{'payload': {'listens': [{'listened_at': 30, 'track_metadata': {'track_name': 'three'}}, {'listened_at': 10, 'track_metadata': {'track_name': 'one'}}, {'listened_at': 20, 'track_metadata': {'track_name': 'two'}}]}}",
        "{'recenttracks': {'track': [{'name': 'three', 'artist': {'#text': 'c'}, 'album': {'name': 'z'}}, {'name': 'two', 'date': {'uts': '20'}}, {'name': 'one', 'date': {'uts': '10'}}]}}",
        "title;date;time\nthree;02/01/2024;1:05 PM\none;31/12/2023;11:00 PM\ntwo;02/01/2024;12:30 AM",
        "song,played at\ntwo,2024-03-31T01:30:00Z\nthree,2024-03-31T02:00:00.5Z\none,2024-03-31T03:00:00+02:00",
        "item,time\none,3:45\ntwo,2:10\nthree,2:55"
      })
  void playsAreOrderedByTheirTimes(String log) throws IOException {
    Run run = next(CATALOGUE, "", log);
    assertThat(run.ok()).isEqualTo("one\ntwo\nthree\n");
    assertThat(run.err()).contains("order of");
  }

  @Test
  void aLogWithNoHeaderTakesOneFromTheFlag() throws IOException {
    String log =
        "c,Time,three,14 Nov 2023 22:20\nb,,two,14 Nov 2023 22:16\na,,one,14 Nov 2023 22:13";
    next(CATALOGUE, "", log).refused("--header");
    assertThat(next(CATALOGUE, "--header artist,album,title,date", log).ok())
        .isEqualTo("one\ntwo\nthree\n");
  }

  @Test
  void whatIsAmbiguousIsAQuestion() throws IOException {
    next(CATALOGUE, "", "item,date\none,01/02/2024\ntwo,02/01/2024").refused("day or the month");
    next(CATALOGUE, "", "item,date\none,2024-01-02\ntwo,soon").refused("line 3", "'soon'");
    next(CATALOGUE, "", EXTENDED).refused("'one' could be by x or by y");
    String ratings = "userId,movieId,rating,timestamp\n1,10,4.5,0\n1,11,2.0,2\n2,10,3.0,1\n1,10,,4";
    Run.shell("learn --history -", ratings).refused("--listener", "1, 2", "--liked-from");
    Run.shell("learn --history - --listener 3 --liked-from 4", ratings).refused("not '3'");
    Run chosen = Run.shell("learn --history - --listener 1 --liked-from 4 --format json", ratings);
    assertThat(chosen.json().findValuesAsText("plays")).containsExactly("2", "1");
    assertThat(chosen.err()).contains("rating is at least 4", "for 1 of the plays");
    Run.shell("learn --history -", "item\none").refused("liked", "still serves next");
  }

  /** After one liked play the likelier type is A, and after one that was not it is B. */
  @Test
  void anItemIsItsArtistAndTitle() throws IOException {
    Run run = Run.shell("learn --history - --format json", EXTENDED);
    assertThat(run.json().findValuesAsText("name")).containsExactly("x - one", "y - one", "two");
    assertThat(run.json().findValuesAsText("type")).containsExactly("A", "B", "A");
    assertThat(run.err()).contains("1 row is left out", "skipped is false", "30 seconds");
    Run again = next(run.out(), "--policy round-robin", EXTENDED);
    assertThat(again.ok()).isEqualTo("x - one\ny - one\ntwo\n");
    assertThat(again.err()).doesNotContain("not in the catalogue");
  }

  @Test
  void aCatalogueKeepsItsOwnNames() throws IOException {
    String catalogue =
        "name,artist,type,rho0,rho1,p,belief\nx - one,x,A,0.1,0.9,0.1,0\ntwo,x,A,0.1,0.9,0.1,0\ntwo,y,A,0.1,0.9,0.1,0\n";
    assertThat(next(catalogue, "", "artist,title\nx,one").ok())
        .isEqualTo("x - two\ny - two\nx - one\n");
  }

  @Test
  void timePlayedCanStandForALike() {
    String log = "trackName,msPlayed\nlong,45000\nshort,29999";
    assertThat(Run.shell("learn --history - --format json", log).json().findValuesAsText("type"))
        .containsExactly("A", "B");
    assertThat(
            Run.shell("learn --history - --format json --liked-from 60", log)
                .json()
                .findValuesAsText("type"))
        .containsExactly("B", "B");
  }

  @Test
  void aNoBreakSpaceMakesNoSecondItem() {
    assertThat(Run.shell("learn --history - --format json", "item,liked\na b,1\na\u00a0b,0").json())
        .hasSize(1);
  }

  /** Just after its play the song pays 0.1, and after 30 rests 0.87. The jingle always pays 0.5. */
  @Test
  void playsOutsideTheCatalogueAreRests() throws IOException {
    String catalogue =
        "name,type,rho0,rho1,p,belief\nsong,A,0.1,0.9,0.1,0\njingle,B,0.5,0.5,0.1,0\n";
    assertThat(next(catalogue, "--policy myopic", "item\nsong\n").ok()).startsWith("jingle");
    Run run = next(catalogue, "--policy myopic", "item\nsong\n" + "other\n".repeat(30));
    assertThat(run.ok()).startsWith("song");
    assertThat(run.err()).contains("30 plays are not in the catalogue");
  }
}

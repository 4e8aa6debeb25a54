package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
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
        "item,time\none,3:45\ntwo,2:10\nthree,2:55",
        "created_at,title\n2024-01-01 10:06,three\n2024-01-01 10:03,two\n2024-01-01 10:00,one",
        "title,wann,release_date\ntwo,1700000100000,1999-01-01\nthree,1700000200000,1980-01-01\none,1700000000000,2001-01-01",
        "title,Datum,Uhrzeit\nthree,02.01.2024,09:00\none,01.01.2024,23:00\ntwo,02.01.2024,08:00",
        "title,date,time\nthree,20240102,900\none,20240101,2300\ntwo,20240102,800",
        "title,date,time\nthree,45353,0.5\none,45352,0.9\ntwo,45353,0.25",
        "title,day,seen\nthree,2024-01-01,2024-01-01 12:00\none,2024-01-01,2024-01-01 10:00\ntwo,2024-01-01,2024-01-01 11:00",
        "title,when\nthree,20240401\none,20231220\ntwo,20240310",
        "title,year,month,day\nthree,2024,4,1\none,2023,12,20\ntwo,2024,3,10",
        "title,Day,Month,Year,time\nthree,1,April,2024,10:00\none,20,March,2024,11:00\ntwo,1,April,2024,09:00",
        "title,month,day\none,12,30\ntwo,12,31\nthree,1,1",
        "title,time\nthree,700000000\none,5\ntwo,20240301",
        "title,time\ntwo,2024-11-03 01:10 EST\nthree,2024-11-03 02:00 EST\none,2024-11-03 01:50 EDT",
        "title,out\nthree,1999-01-01\none,2005-01-01\ntwo,2001-01-01\nthree,1999-01-01"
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

  private static Run learn(String flags, String log) {
    Run run =
        Run.shell("learn --history - --format json --rho0 0.1 --rho1 0.9 --p 0.5 " + flags, log);
    run.ok();
    return run;
  }

  /**
   * An item with one play is learnt as it is from a log that says outright whether it was liked.
   */
  private static void likes(String log, String likes) {
    StringBuilder plain = new StringBuilder("item,liked");
    for (int k = 0; k < likes.length(); k++) {
      plain.append('\n').append((char) ('a' + k)).append(',').append(likes.charAt(k));
    }
    assertThat(learn("", log).out()).isEqualTo(learn("", plain.toString()).out());
    assertThat(learn("", log).json().findValuesAsText("type")).contains("A", "B");
  }

  @Test
  void oneNoteSaysWhatWasUsedAndWhatWasNot() {
    assertThat(
            learn("", "buyer,title,liked,stars,at\nu1,a,1,5,2024-01-02\nu2,b,0,1,2024-01-01")
                .err()
                .lines())
        .contains(
            "whittle: note: standard input: items are told by title; a play is liked if liked is 1 or true;"
                + " plays are in the order of at, oldest first, which is not that of the file; not used: buyer, stars");
    String customers = "customer_id,title,liked\nu1,a,1\nu2,a,0";
    Run.shell("learn --history -", customers).refused("customer_id has u1, u2", "--listener");
    assertThat(learn("--column listener=none", customers).err()).contains("not used: customer_id");
  }

  @Test
  void columnsOfTimesThatDisagreeAreAQuestion() throws IOException {
    String log =
        "title,began,synced\ntwo,2024-01-02 10:00,2024-02-01 10:00\none,2024-01-01 10:00,2024-02-02 10:00\nthree,2024-01-03 10:00,2024-02-03 10:00";
    next(CATALOGUE, "", log).refused("began and synced", "--column time=");
    assertThat(next(CATALOGUE, "--column time=began", log).ok()).isEqualTo("one\ntwo\nthree\n");
    assertThat(next(CATALOGUE, "--column time=none", log).ok()).isEqualTo("two\none\nthree\n");
    next(CATALOGUE, "", "item,date\none,2024-01-02\ntwo,45352").refused("line 3", "'45352'");
  }

  @Test
  void idsTellItemsApartAndJoinALogToACatalogue() throws IOException {
    String log = "track_id,title,liked\n1,Intro,1\n2,Intro,0\n1,Intro,1\n3,Outro,1\n,Outro,1";
    Run learnt = learn("", log);
    assertThat(learnt.json().findValuesAsText("name"))
        .containsExactly("Intro (1)", "Intro (2)", "Outro");
    assertThat(learnt.json().findValuesAsText("plays")).containsExactly("2", "1", "2");
    String catalogue =
        "id,name,type,rho0,rho1,p,belief\n1,Intro,A,0.1,0.9,0.1,0\n2,Intro,A,0.1,0.9,0.1,0\n3,Outro,A,0.1,0.9,0.1,0\n";
    for (String played :
        List.of(
            "track_id\n3\n2\n1",
            "item\n3\n2\n1",
            "songId,title\n3.0,Outro\n2.0,Intro\n1.0,Intro")) {
      assertThat(next(catalogue, "", played).ok()).isEqualTo("Outro\nIntro (2)\nIntro (1)\n");
    }
    assertThat(next(learnt.out(), "", log).err()).doesNotContain("not in the catalogue");
    assertThat(next(catalogue, "", "track_id,title\n1,Intro\n9,Outro").err())
        .contains("the first is 'Outro (9)'");
    next(catalogue, "", "title\nIntro").refused("several items named 'Intro'");
    next(catalogue, "", "track_id,title\n1,Outro").refused("the id 1 is 'Outro' here");
  }

  @Test
  void theIdOfAPlayOrOfAnAlbumIsNotThatOfAnItem() {
    Run run = learn("", "id,title,liked\n1,a,1\n2,a,0\n3,b,1");
    assertThat(run.json().findValuesAsText("plays")).containsExactly("2", "1");
    assertThat(run.err()).contains("not used: id");
    String albums =
        "[{'title': 'a', 'liked': 1, 'album': {'id': 7}}, {'title': 'b', 'liked': 1, 'album': {'id': 7}}]";
    assertThat(learn("", albums).json()).hasSize(2);
    assertThat(learn("", "video_id,title,liked\nv1,Intro,1\nv2,Intro,0").json()).hasSize(2);
  }

  @Test
  void theEndOfAPlayOutranksAFlagThatSaysItWasNotSkipped() {
    likes(
        "title,ms_played,reason_end,skipped\na,200000,trackdone,false\nb,900,fwdbtn,false\nc,90000,fwdbtn,false\n"
            + "d,900,logout,false\ne,90000,logout,false\nf,20000,trackdone,false\ng,90000,endplay,true\nh,,,false",
        "10001101");
    likes("title,ms_played,reason_end,skipped\na,,endplay,false\nb,90000,endplay,false", "01");
    likes("title,secondsPlayed,skipped\na,0.9,false\nb,31,false", "01");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "250,000;1,200",
        "250.000;1.200",
        "250 000;1 200",
        "250000.5;1,200",
        "250000,0;1,200"
      })
  void thousandsOfMillisecondsAreNotDecimals(String cells) {
    likes("title;msPlayed\na;" + cells.replace(";", "\nb;"), "10");
  }

  @Test
  void theFlagsOfALogNeedOne() {
    Run.shell("learn --listener 1").refused("--listener", "--history");
    Run.shell("learn --liked-from 4").refused("--liked-from", "--history");
    Run.shell("next test-data/five-arms-b.csv --listener 1").refused("--listener", "--history");
  }

  /** The clocks go back between the first two plays. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "EEE MMM dd HH:mm:ss zzz yyyy",
        "EEE MMM dd HH:mm:ss Z yyyy",
        "yyyyMMdd'T'HHmmssZ",
        "dd/MMM/yyyy:HH:mm:ss Z",
        "EEE MMM dd yyyy HH:mm:ss 'GMT'Z (zzzz)",
        "yyyy-MM-dd'T'HH:mmXXX'['VV']'",
        "MMM d, yyyy, h:mm:ss a zzz"
      })
  void timesAreFoundAsProgramsPrintThem(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    ZonedDateTime first = ZonedDateTime.parse("2024-10-27T02:50+02:00[Europe/Paris]");
    String log =
        "title;when\nthree;%s\none;%s\ntwo;%s"
            .formatted(
                format.format(first.plusDays(9)),
                format.format(first),
                format.format(first.plusMinutes(20)));
    assertThat(next(CATALOGUE, "", log).ok()).isEqualTo("one\ntwo\nthree\n");
  }

  @Test
  void aHeadingAloneNeverDecidesTheOrder() throws IOException {
    String weekdays =
        "title,day,at\nthree,1,2024-03-04 10:00\none,5,2024-03-01 10:00\ntwo,6,2024-03-02 10:00";
    next(CATALOGUE, "", weekdays).refused("at and day order the plays differently");
    assertThat(next(CATALOGUE, "--column time=at", weekdays).ok()).isEqualTo("one\ntwo\nthree\n");
    String foreign =
        "title,date\ntwo,2 mars 2024 à 10h\none,1 mars 2024 à 10h\nthree,3 mars 2024 à 10h";
    next(CATALOGUE, "", foreign).refused("date: '2 mars", "--column time=none");
    assertThat(next(CATALOGUE, "--column time=none", foreign).ok()).isEqualTo("two\none\nthree\n");
  }

  @Test
  void aLengthWithNoUnitIsAQuestionBesideAFlag() {
    String log = "title,skipped,played\na,false,200\nb,false,2";
    Run.shell("learn --history -", log).refused("--liked-from", "--column played=none");
    assertThat(learn("--liked-from 30", log).out())
        .isEqualTo(learn("", "item,liked\na,1\nb,0").out());
  }
}

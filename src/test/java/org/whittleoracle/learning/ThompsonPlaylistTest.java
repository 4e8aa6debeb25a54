package org.whittleoracle.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Priority;
import org.whittleoracle.testing.LongTail;

/** Playlists from a log: their rules, and their regret on simulated long-tailed listeners. */
class ThompsonPlaylistTest {
  private static final Criterion BETA = Criterion.discounted(0.99);
  private static final List<ArmType> EITHER = List.of(ArmType.values());
  private static final boolean DEEP = Boolean.getBoolean("deep");

  /** {@code -Ddeep} gives the figures of the manual. */
  private static final int LISTENERS = DEEP ? 20 : 2;

  private static final int PLAYLISTS = DEEP ? 10 : 2;
  private static final int SONGS = 200;
  private static final int HISTORY = 1000;
  private static final int LENGTH = 50;

  private static List<String> playlist(
      PlayLog log, Map<String, List<ArmType>> types, int gap, long seed) {
    return Stream.generate(ThompsonPlaylist.of(log, types, BETA, gap, seed)::next)
        .limit(LENGTH)
        .toList();
  }

  @Test
  void theSeedDecidesThePlaylistAndItIsVaried() {
    LongTail listener = new LongTail(SONGS, LongTail::varied, 1).listen(HISTORY);
    List<String> songs = playlist(listener.log(), listener.types(), 0, 1);
    assertThat(songs)
        .isEqualTo(playlist(listener.log(), listener.types(), 0, 1))
        .isNotEqualTo(playlist(listener.log(), listener.types(), 0, 2));
    assertThat(Set.copyOf(songs)).hasSizeGreaterThan(LENGTH / 2);
  }

  @Test
  void aSongThatIsAlwaysLikedIsPlayedUnlessTheGapForbidsIt() {
    PlayLog log = new PlayLog();
    for (int k = 0; k < 300; k++) {
      log.add("dull", false);
      log.add("drab", false);
      log.add("loved", true);
      log.add("loved", true);
    }
    Map<String, List<ArmType>> types =
        new TreeMap<>(
            Map.of("dull", List.of(ArmType.A), "drab", List.of(ArmType.A), "loved", EITHER));
    assertThat(playlist(log, types, 0, 1)).containsOnly("loved");
    // The last two plays of the log count towards the gap.
    List<String> songs = playlist(log, types, 2, 1);
    assertThat(songs.subList(0, 2)).containsExactlyInAnyOrder("dull", "drab");
    assertThat(songs.subList(3, 6)).isEqualTo(songs.subList(0, 3));
    assertThatThrownBy(() -> playlist(log, types, 3, 1))
        .hasMessageContaining("needs at least 4 items");
  }

  /** Chooses the next playlist of a listener, as positions among its songs. */
  private interface Chooser {
    List<Integer> choose(LongTail listener, int gap, long seed);
  }

  /** Plays by Whittle indices as if some arms were known. */
  private static List<Integer> byIndex(List<Item> items, LongTail listener, int gap) {
    List<Priority> indices =
        new ArrayList<>(
            items.stream().map(item -> Priority.of(item.arm(), item.belief(), BETA)).toList());
    int[] since = new int[items.size()];
    List<Integer> songs = new ArrayList<>();
    while (songs.size() < LENGTH) {
      int step = songs.size();
      int song =
          IntStream.range(0, items.size())
              .boxed()
              .filter(k -> since[k] > 0 ? step - since[k] >= gap : listener.idle(k) >= gap - step)
              .max(Comparator.comparingDouble(k -> indices.get(k).at(step - since[k])))
              .orElseThrow();
      songs.add(song);
      since[song] = step + 1;
      indices.set(
          song, Priority.of(items.get(song).arm(), items.get(song).arm().afterPlay(), BETA));
    }
    return songs;
  }

  private static Chooser estimates(Prior prior) {
    return (listener, gap, seed) ->
        byIndex(
            listener.log().fit(prior, listener.types()).stream().map(Fit::item).toList(),
            listener,
            gap);
  }

  private static final Chooser INFORMED =
      (listener, gap, seed) ->
          byIndex(IntStream.range(0, SONGS).mapToObj(listener::now).toList(), listener, gap);

  private static final Chooser THOMPSON =
      (listener, gap, seed) ->
          playlist(listener.log(), listener.types(), gap, seed).stream()
              .map(name -> Integer.valueOf(name.substring("song ".length())))
              .toList();

  private static final Chooser SHUFFLE =
      (listener, gap, seed) ->
          new Random(seed + listener.idle(0))
              .ints(0, SONGS)
              .distinct()
              .limit(LENGTH)
              .boxed()
              .toList();

  /** For each listener, the expected likes in 100 plays. The log grows by each playlist in turn. */
  private static double[] likes(Chooser chooser, int gap) {
    return IntStream.range(0, LISTENERS)
        .mapToDouble(
            seed -> {
              LongTail listener = new LongTail(SONGS, LongTail::varied, seed).listen(HISTORY);
              double likes = 0;
              for (int day = 0; day < PLAYLISTS; day++) {
                for (int song : chooser.choose(listener, gap, seed)) {
                  Item now = listener.now(song);
                  likes += now.arm().reward(now.belief()).doubleValue();
                  listener.play(song);
                }
              }
              return 100 * likes / (PLAYLISTS * LENGTH);
            })
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void samplingBeatsAShuffleAndLosesToKnowingTheArms(int gap) {
    double[] informed = likes(INFORMED, gap);
    Map<String, Chooser> choosers = new LinkedHashMap<>();
    choosers.put("thompson", THOMPSON);
    choosers.put("shuffle", SHUFFLE);
    if (DEEP) {
      choosers.put("pooled estimates", estimates(Prior.POOLED));
      choosers.put("flat estimates", estimates(Prior.FLAT));
    }
    Map<String, Double> regrets = new HashMap<>();
    choosers.forEach(
        (name, chooser) -> {
          Estimate regret = Estimate.of(MathArrays.ebeSubtract(informed, likes(chooser, gap)));
          System.out.printf(
              Locale.ROOT,
              "regret %.1f +- %.1f of %.1f likes: %s, gap %d%n",
              regret.mean(),
              regret.margin(),
              Estimate.of(informed).mean(),
              name,
              gap);
          regrets.put(name, regret.mean());
        });
    assertThat(regrets.get("thompson")).isPositive().isLessThan(regrets.get("shuffle"));
  }
}

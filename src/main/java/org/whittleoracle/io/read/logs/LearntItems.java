package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.Track;
import org.whittleoracle.learning.PlayLog;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;

/** The items to learn from a log: those of a list, or else all that it plays. */
public final class LearntItems {
  private static final List<ArmType> EITHER = List.of(ArmType.values());

  /** Each item takes about a kilobyte, and a millisecond. */
  private static final int MAX_ITEMS = 1_000_000;

  private final List<Track> tracks = new ArrayList<>();
  private final List<List<ArmType>> types = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();

  /**
   * Reads the known items, by name and perhaps artist and type. A play of any other is then a rest.
   */
  public void readKnown(Table items) {
    items.forEach(
        row -> {
          Track track = Track.of(row);
          if (positions.containsKey(track.fullName())) {
            throw new InputException("name: '" + track.fullName() + "' is there twice");
          }
          add(
              track,
              row.has(Column.TYPE) ? List.of(CaseReader.type(row.text(Column.TYPE))) : EITHER);
        });
  }

  private int add(Track track, List<ArmType> allowed) {
    Integer known = positions.putIfAbsent(track.fullName(), tracks.size());
    if (known != null) {
      return known;
    } else if (tracks.size() == MAX_ITEMS) {
      throw new LimitException("more than the limit of " + MAX_ITEMS + " items");
    }
    tracks.add(track);
    types.add(allowed);
    return tracks.size() - 1;
  }

  /** Reads the plays, under the full names of their items. */
  public PlayLog readPlays(ListeningLog log, Source source) {
    TrackFinder finder = new TrackFinder(List.copyOf(tracks));
    PlayLog plays = new PlayLog();
    log.forEach(
        tracks.isEmpty() ? track -> add(track, EITHER) : finder::find,
        play -> {
          if (play.item() == TrackFinder.OUTSIDE) {
            plays.addRest();
          } else if (play.liked().isPresent()) {
            plays.add(tracks.get(play.item()).fullName(), play.liked().get());
          } else {
            plays.addUnrated(tracks.get(play.item()).fullName());
          }
        });
    if (tracks.isEmpty()) {
      throw source.error("the file has no rows that are plays");
    }
    finder.report(source);
    return plays;
  }

  /** Returns the items in order. */
  public List<Track> tracks() {
    return Collections.unmodifiableList(tracks);
  }

  /** Returns the full name of each item, in order, with the types that it may have. */
  public Map<String, List<ArmType>> types() {
    Map<String, List<ArmType>> byName = new LinkedHashMap<>();
    IntStream.range(0, tracks.size())
        .forEach(k -> byName.put(tracks.get(k).fullName(), types.get(k)));
    return byName;
  }
}

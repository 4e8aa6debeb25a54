package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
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

  /** The types that each item may have, in order, under a name that no other item has. */
  private final Map<String, List<ArmType>> types = new LinkedHashMap<>();

  private final List<String> keys = new ArrayList<>();
  private final Map<String, Integer> byId = new HashMap<>();
  private final Map<String, Integer> firstByName = new HashMap<>();

  /**
   * Reads the known items, by name and perhaps id, artist and type. A play of any other is then a
   * rest.
   */
  public void readKnown(Table items) {
    items.forEach(
        row -> {
          Track track = Track.of(row);
          int count = tracks.size();
          if (add(
                  track,
                  row.has(Column.TYPE) ? List.of(CaseReader.type(row.text(Column.TYPE))) : EITHER)
              < count) {
            throw new InputException("name: '" + track.nameAndId() + "' is there twice");
          }
        });
  }

  /** A play with no id is one of the first item that has its name, before or after it. */
  private int add(Track track, List<ArmType> allowed) {
    Integer known = byId.get(track.id());
    if (known != null) {
      return known;
    }
    int position = firstByName.computeIfAbsent(track.fullName(), name -> tracks.size());
    if (position < tracks.size() && track.id().isEmpty()) {
      return position;
    } else if (position < tracks.size() && tracks.get(position).id().isEmpty()) {
      tracks.set(position, track);
    } else if (tracks.size() == MAX_ITEMS) {
      throw new LimitException("more than the limit of " + MAX_ITEMS + " items");
    } else {
      position = tracks.size();
      tracks.add(track);
      keys.add(
          types.containsKey(track.nameAndId())
              ? track.nameAndId() + " #" + position
              : track.nameAndId());
      types.put(keys.get(position), allowed);
    }
    if (!track.id().isEmpty()) {
      byId.put(track.id(), position);
    }
    return position;
  }

  /** Reads the plays, under the names that {@link #types} has for their items. */
  public PlayLog readPlays(ListeningLog log) {
    TrackFinder finder = new TrackFinder(List.copyOf(tracks), log);
    PlayLog plays = new PlayLog();
    log.forEach(
        tracks.isEmpty() ? track -> add(track, EITHER) : finder::find,
        play -> {
          if (play.item() == TrackFinder.OUTSIDE) {
            plays.addRest();
          } else if (play.liked().isPresent()) {
            plays.add(keys.get(play.item()), play.liked().get());
          } else {
            plays.addUnrated(keys.get(play.item()));
          }
        });
    if (tracks.isEmpty()) {
      throw log.source().error("the file has no rows that are plays");
    }
    finder.report();
    return plays;
  }

  /** Returns the items in order. */
  public List<Track> tracks() {
    return Collections.unmodifiableList(tracks);
  }

  /** Returns a name for each item, in order, with the types that it may have. */
  public Map<String, List<ArmType>> types() {
    return Collections.unmodifiableMap(types);
  }
}

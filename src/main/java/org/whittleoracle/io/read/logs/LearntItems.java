package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  /** The columns of a list of items. */
  public static final Set<Column> COLUMNS =
      Set.of(Column.NAME, Column.ID, Column.ARTIST, Column.TYPE);

  private static final List<ArmType> EITHER = List.of(ArmType.values());

  /** Each item takes about a kilobyte, and a millisecond. */
  private static final int MAX_ITEMS = 1_000_000;

  /** Past this many items outside the list, the prior has little more to learn from them. */
  private static final int MAX_OTHERS = 50_000;

  private final List<Track> tracks = new ArrayList<>();

  /** The types that each item may have, in order, under a name that no other item has. */
  private final Map<String, List<ArmType>> types = new LinkedHashMap<>();

  private final List<String> keys = new ArrayList<>();
  private final Map<String, Integer> byId = new HashMap<>();
  private final Map<String, Integer> firstByName = new HashMap<>();

  /**
   * Reads the known items, by name and perhaps id and artist. A play of any other is then a rest
   * for them.
   *
   * @param withTypes whether a type that the table gives is taken as known
   */
  public void readKnown(Table items, boolean withTypes) {
    items.forEach(
        row -> {
          Track track = Track.of(row);
          int count = tracks.size();
          if (add(
                  track,
                  withTypes && row.has(Column.TYPE)
                      ? List.of(CaseReader.type(row.text(Column.TYPE)))
                      : EITHER)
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

  /**
   * Reads the plays, under the names that {@link #types} has for their items. Items outside the
   * list are logged under other names, since a pooled prior learns from them too.
   */
  public PlayLog readPlays(ListeningLog log) {
    TrackFinder finder = new TrackFinder(List.copyOf(tracks), log);
    LearntItems others = new LearntItems();
    PlayLog plays = new PlayLog();
    log.forEach(
        tracks.isEmpty()
            ? track -> add(track, EITHER)
            : track -> number(finder.find(track), track, others),
        play -> {
          if (play.item() == TrackFinder.OUTSIDE) {
            plays.addRest();
            return;
          }
          // No name in the list begins with a space.
          String key = play.item() < keys.size() ? keys.get(play.item()) : " " + play.item();
          play.liked().ifPresentOrElse(liked -> plays.add(key, liked), () -> plays.addUnrated(key));
        });
    if (tracks.isEmpty()) {
      throw log.source().error("the file has no rows that are plays");
    }
    finder.report();
    return plays;
  }

  /** The items outside the list are numbered on from its end. */
  private int number(int found, Track track, LearntItems others) {
    return found != TrackFinder.OUTSIDE || others.tracks.size() == MAX_OTHERS
        ? found
        : tracks.size() + others.add(track, EITHER);
  }

  /** Returns the items in order. */
  public List<Track> tracks() {
    return Collections.unmodifiableList(tracks);
  }

  /**
   * Returns, by each name in {@link #types}, the shortest one that tells its item from the others.
   */
  public Map<String, String> shownNames() {
    List<String> names = Track.names(tracks);
    Map<String, String> shown = new HashMap<>();
    for (int k = 0; k < keys.size(); k++) {
      shown.put(keys.get(k), names.get(k));
    }
    return shown;
  }

  /** Returns a name for each item, in order, with the types that it may have. */
  public Map<String, List<ArmType>> types() {
    return Collections.unmodifiableMap(types);
  }
}

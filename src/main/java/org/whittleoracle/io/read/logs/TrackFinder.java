package org.whittleoracle.io.read.logs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Track;
import org.whittleoracle.number.InputException;

/**
 * Finds the item of a catalogue that a play means, by an id that both have or else by name, and
 * refuses to guess between two.
 */
public final class TrackFinder {
  /** The position of a play that is not in the catalogue. */
  public static final int OUTSIDE = -1;

  /** Stands for a name that several items share. */
  private static final int SEVERAL = -2;

  private final List<Track> catalogue;
  private final Source log;
  private final Map<String, Integer> byId = new HashMap<>();
  private final Map<String, Integer> byFullName = new HashMap<>();
  private final Map<String, Integer> byTitle = new HashMap<>();
  private final boolean joinsOnIds;

  /** For each item with a bare title, the artist of the plays that have matched it. */
  private final Map<Integer, String> artists = new HashMap<>();

  private long outside;
  private String firstOutside = "";
  private String assumed = "";

  /** Prepares to search a catalogue for the plays of a log. */
  public TrackFinder(List<Track> catalogue, ListeningLog log) {
    this.catalogue = catalogue;
    this.log = log.source();
    for (int position = 0; position < catalogue.size(); position++) {
      Track track = catalogue.get(position);
      byFullName.merge(track.fullName(), position, (first, second) -> SEVERAL);
      if (!track.artist().isEmpty()) {
        byTitle.merge(track.title(), position, (first, second) -> SEVERAL);
      }
      if (!track.id().isEmpty()) {
        byId.merge(track.id(), position, (first, second) -> SEVERAL);
      }
    }
    joinsOnIds = log.playsAny(byId.keySet());
  }

  /** Returns the position of the item played, or {@link #OUTSIDE}. */
  public int find(Track play) {
    int position = joinsOnIds && !play.id().isEmpty() ? withId(play) : withName(play);
    if (position == OUTSIDE) {
      firstOutside = outside++ == 0 ? play.nameAndId() : firstOutside;
    } else if (position == SEVERAL) {
      throw new InputException(
          "item: the catalogue has several items named '"
              + play.title()
              + "'; give both files a column track_id that tells them apart");
    }
    return position;
  }

  private int named(Track play) {
    return byFullName.getOrDefault(
        play.fullName(),
        (play.artist().isEmpty() ? byTitle : byFullName).getOrDefault(play.title(), OUTSIDE));
  }

  /** Each file may number things in its own way, which titles that disagree would show. */
  private int withId(Track play) {
    int position = byId.getOrDefault(play.id(), OUTSIDE);
    int named = named(play);
    if (position < 0) {
      return position == OUTSIDE && named >= 0 && catalogue.get(named).id().isEmpty()
          ? named
          : position;
    }
    Track item = catalogue.get(position);
    if (play.hasBoth() && item.hasBoth() && !play.title().equals(item.title())) {
      String clash =
          "the id %s is '%s' here, but '%s' in the catalogue"
              .formatted(play.id(), play.title(), item.title());
      if (named != OUTSIDE) {
        throw new InputException(
            "id: " + clash + ", which has both; to join on titles, give --column id=none");
      }
      assumed =
          assumed.isEmpty()
              ? "plays are matched by id even where titles differ: " + clash
              : assumed;
    }
    return position;
  }

  /** What one file calls a name, the other may call an id. */
  private int withName(Track play) {
    int position = named(play);
    if (position == OUTSIDE) {
      return play.id().isEmpty()
          ? byId.getOrDefault(play.title(), OUTSIDE)
          : play.hasBoth() ? byFullName.getOrDefault(play.id(), OUTSIDE) : OUTSIDE;
    } else if (play.hasBoth()) {
      assumed = "the catalogue has none of its ids, so plays are matched by name";
    }
    String other =
        position < 0 || play.artist().isEmpty()
            ? null
            : artists.putIfAbsent(position, play.artist());
    if (other != null && !other.equals(play.artist())) {
      throw new InputException(
          "item: the catalogue's '%s' could be by %s or by %s; give the catalogue a column artist"
              .formatted(catalogue.get(position).title(), other, play.artist()));
    }
    return position;
  }

  /** Notes what was assumed, and how many plays were outside the catalogue. */
  public void report() {
    if (!assumed.isEmpty()) {
      log.note(assumed);
    }
    if (outside > 0) {
      log.note(
          (outside == 1
                  ? "1 play is not in the catalogue, and counts"
                  : outside + " plays are not in the catalogue, and count")
              + " as a rest for every item; the first is '"
              + firstOutside
              + "'");
    }
  }
}

package org.whittleoracle.io.read.logs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Track;
import org.whittleoracle.number.InputException;

/** Finds the item of a catalogue that a play means, and refuses to guess between two. */
public final class TrackFinder {
  /** The position of a play that is not in the catalogue. */
  public static final int OUTSIDE = -1;

  /** Stands for a name that several items share. */
  private static final int SEVERAL = -2;

  private final List<Track> catalogue;
  private final Map<String, Integer> byFullName = new HashMap<>();
  private final Map<String, Integer> byTitle = new HashMap<>();

  /** For each item with a bare title, the artist of the plays that have matched it. */
  private final Map<Integer, String> artists = new HashMap<>();

  private long outside;
  private String firstOutside = "";

  /** Prepares to search a catalogue. */
  public TrackFinder(List<Track> catalogue) {
    this.catalogue = catalogue;
    for (int position = 0; position < catalogue.size(); position++) {
      Track track = catalogue.get(position);
      byFullName.merge(track.fullName(), position, (first, second) -> SEVERAL);
      if (!track.artist().isEmpty()) {
        byTitle.merge(track.title(), position, (first, second) -> SEVERAL);
      }
    }
  }

  /** Returns the position of the item played, or {@link #OUTSIDE}. */
  public int find(Track play) {
    Integer position = byFullName.get(play.fullName());
    if (position == null) {
      position = (play.artist().isEmpty() ? byTitle : byFullName).get(play.title());
      if (position != null && position >= 0 && !play.artist().isEmpty()) {
        requireOneArtist(position, play);
      }
    }
    if (position == null) {
      firstOutside = outside++ == 0 ? play.fullName() : firstOutside;
      return OUTSIDE;
    } else if (position == SEVERAL) {
      throw new InputException(
          "item: the catalogue has several items named '" + play.title() + "'");
    }
    return position;
  }

  private void requireOneArtist(int position, Track play) {
    String other = artists.putIfAbsent(position, play.artist());
    if (other != null && !other.equals(play.artist())) {
      throw new InputException(
          "item: the catalogue's '%s' could be by %s or by %s; give the catalogue a column artist"
              .formatted(catalogue.get(position).title(), other, play.artist()));
    }
  }

  /** Notes how many plays were outside the catalogue, if any were. */
  public void report(Source log) {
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

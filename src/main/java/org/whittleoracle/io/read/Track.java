package org.whittleoracle.io.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a row of a log or of a catalogue calls an item.
 *
 * @param artist its artist, or nothing
 * @param title its title
 */
public record Track(String artist, String title) {
  private static final String BETWEEN = " - ";

  /** Reads a row. A title may already have its artist before it, as {@link #fullName} writes it. */
  public static Track of(Row row) {
    String artist = row.has(Column.ARTIST) ? Cells.name(row.text(Column.ARTIST)) : "";
    String name = row.name();
    String prefix = artist + BETWEEN;
    return new Track(
        artist,
        !artist.isEmpty() && name.startsWith(prefix) ? name.substring(prefix.length()) : name);
  }

  /** Returns the artist and the title together. */
  public String fullName() {
    return artist.isEmpty() ? title : artist + BETWEEN + title;
  }

  /** Names each track by its title, or in full if another has that title too. */
  public static List<String> names(List<Track> tracks) {
    Map<String, Integer> uses = new HashMap<>();
    tracks.forEach(track -> uses.merge(track.title, 1, Integer::sum));
    return tracks.stream()
        .map(track -> uses.getOrDefault(track.title, 0) > 1 ? track.fullName() : track.title)
        .toList();
  }
}

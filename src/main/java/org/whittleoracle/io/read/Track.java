package org.whittleoracle.io.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a row of a log or of a catalogue calls an item.
 *
 * @param artist its artist, or nothing
 * @param title its title, or else its id
 * @param id its id, or nothing
 */
public record Track(String artist, String title, String id) {
  private static final String BETWEEN = " - ";

  /** Reads a row. A title may already have its artist or its id, as {@link #names} writes them. */
  public static Track of(Row row) {
    String artist = row.has(Column.ARTIST) ? Cells.name(row.text(Column.ARTIST)) : "";
    String id = row.has(Column.ID) ? Cells.name(row.text(Column.ID)) : "";
    String name = id.isEmpty() || !row.text(Column.NAME).isEmpty() ? row.name() : id;
    // A column of whole numbers gains decimals in pandas if any of them is missing.
    String whole = id.endsWith(".0") && id.matches("\\d+\\.0") ? id.replace(".0", "") : id;
    int start =
        !artist.isEmpty() && name.startsWith(artist + BETWEEN) ? (artist + BETWEEN).length() : 0;
    int end =
        name.length() - (!id.isEmpty() && name.endsWith(" (" + id + ")") ? id.length() + 3 : 0);
    return new Track(
        artist, name.equals(id) ? whole : name.substring(start, Math.max(start, end)), whole);
  }

  /** Tells whether there is an id besides the title. */
  public boolean hasBoth() {
    return !id.isEmpty() && !id.equals(title);
  }

  /** Returns the artist and the title together. */
  public String fullName() {
    return artist.isEmpty() ? title : artist + BETWEEN + title;
  }

  /** Returns those, and any id after them. */
  public String nameAndId() {
    return hasBoth() ? fullName() + " (" + id + ")" : fullName();
  }

  /** Names each track by its title, with its artist and then its id if others share those. */
  public static List<String> names(List<Track> tracks) {
    Map<String, Integer> titles = new HashMap<>();
    Map<String, Integer> fullNames = new HashMap<>();
    tracks.forEach(track -> titles.merge(track.title, 1, Integer::sum));
    tracks.forEach(track -> fullNames.merge(track.fullName(), 1, Integer::sum));
    return tracks.stream()
        .map(
            track ->
                fullNames.getOrDefault(track.fullName(), 0) > 1
                    ? track.nameAndId()
                    : titles.getOrDefault(track.title, 0) > 1 ? track.fullName() : track.title)
        .toList();
  }
}

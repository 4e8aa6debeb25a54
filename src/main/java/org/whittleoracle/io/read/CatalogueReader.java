package org.whittleoracle.io.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.playlist.internal.HiddenItem;

/** Reads catalogues. */
public final class CatalogueReader {
  private static final int MAX_ITEMS = 2_000_000;

  /** The least memory that an item takes while it is played. */
  private static final long ITEM_BYTES = 300;

  private CatalogueReader() {}

  /**
   * Reads the items of a table; one without a name is called by its number, from 1.
   *
   * @param tracks is given the artist and the title of each
   */
  public static List<HiddenItem> read(Table table, CaseReader reader, List<Track> tracks) {
    requireFewItems(table);
    List<HiddenItem> items = new ArrayList<>();
    table.forEach(
        row -> {
          Track track =
              row.text(Column.NAME).isEmpty() && !row.has(Column.ID)
                  ? new Track("", String.valueOf(items.size() + 1), "")
                  : Track.of(row);
          tracks.add(track);
          items.add(reader.item(row.text(Column.NAME).isEmpty() ? track.title() : row.name(), row));
        });
    List<String> names =
        table.has(Column.ARTIST) || table.has(Column.ID) ? Track.names(tracks) : List.of();
    for (int k = 0; k < names.size(); k++) {
      HiddenItem item = items.get(k);
      if (item.name().equals(tracks.get(k).title())) {
        items.set(k, item.named(names.get(k)));
      }
    }
    return items;
  }

  /** A large file is counted first, so that it is refused before its items fill the memory. */
  private static void requireFewItems(Table table) {
    if (table.source().path().toFile().length() > 2L * MAX_ITEMS) {
      table.requireRoom(row -> true, MAX_ITEMS, "items", ITEM_BYTES);
    }
  }

  /** Reads the discount from a column of a catalogue, whose rows may not differ in it. */
  public static Optional<Criterion> criterion(Table table) {
    Set<Criterion> found = new HashSet<>();
    if (table.has(Column.BETA)) {
      table.forEach(
          row -> {
            if (row.has(Column.BETA)
                && found.add(new Criterion(row.number(Column.BETA)))
                && found.size() > 1) {
              throw new InputException(
                  "beta: differs from that of an earlier row, but a playlist has one; give --beta");
            }
          });
    }
    return found.stream().findFirst();
  }
}

package org.whittleoracle.io.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.playlist.Item;

/** Reads catalogues, and finds the items that a play log names. */
public final class CatalogueReader {
  private static final int MAX_ITEMS = 2_000_000;

  private CatalogueReader() {}

  /** Reads the items of a table; one without a name is called by its number, from 1. */
  public static List<Item> read(Table table, CaseReader reader) {
    requireFewItems(table);
    List<Item> items = new ArrayList<>();
    table.forEach(
        row -> {
          String name =
              row.text(Column.NAME).isEmpty() ? String.valueOf(items.size() + 1) : row.name();
          items.add(reader.item(name, row));
        });
    return items;
  }

  /** A large file is counted first, so that it is refused before its items fill the memory. */
  private static void requireFewItems(Table table) {
    if (table.source().path().toFile().length() > 2L * MAX_ITEMS) {
      int[] count = {0};
      table.until(row -> ++count[0] > MAX_ITEMS);
      if (count[0] > MAX_ITEMS) {
        throw new LimitException(
            table.source().name() + ": more than the limit of " + MAX_ITEMS + " items");
      }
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

  /** Returns the position of each name, or -1 for one that several items share. */
  public static Map<String, Integer> positions(List<Item> items) {
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < items.size(); i++) {
      positions.merge(items.get(i).name(), i, (first, second) -> -1);
    }
    return positions;
  }

  /** Returns the position of the item that a row of a log names. */
  public static int find(Map<String, Integer> positions, Row row) {
    Integer position = positions.get(row.name());
    if (position == null) {
      throw unknown(row);
    } else if (position < 0) {
      throw new InputException("item: the catalogue has several items named '" + row.name() + "'");
    }
    return position;
  }

  /** Returns the error for a row of a log whose item is not in the catalogue. */
  static InputException unknown(Row row) {
    return new InputException("item: '" + row.name() + "' is not in the catalogue");
  }
}

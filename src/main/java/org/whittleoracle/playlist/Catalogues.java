package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;

/** The checks that every use of a catalogue starts with. */
final class Catalogues {
  private Catalogues() {}

  static List<Item> nonEmpty(List<Item> items) {
    if (items.isEmpty()) {
      throw new InputException("the catalogue has no items");
    }
    return List.copyOf(items);
  }

  /** Also refuses dual-speed arms, whose beliefs depend on the likes. */
  static List<Item> resetOnly(List<Item> items, String use) {
    for (Item item : items) {
      if (!item.epsilon().isZero()) {
        throw new LimitException(
            "epsilon: " + use + " cannot serve the dual-speed arm '" + item.name() + "'");
      }
    }
    return nonEmpty(items);
  }

  static int count(String field, int value, int least, int most) {
    if (value < least || value > most) {
      throw new LimitException(
          field + ": must be between " + least + " and " + most + ", got " + value);
    }
    return value;
  }
}

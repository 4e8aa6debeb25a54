package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;

/** The checks that every use of a catalogue starts with. */
final class Catalogues {
  private Catalogues() {}

  static List<Item> nonEmpty(List<Item> items) {
    List<Item> copy = Require.copyOf("catalogue", items);
    if (copy.isEmpty()) {
      throw new InputException("the catalogue has no items");
    }
    return copy;
  }

  /** Also refuses dual-speed arms, whose beliefs depend on the likes. */
  static List<Item> resetOnly(List<Item> items, String use) {
    List<Item> copy = nonEmpty(items);
    for (Item item : copy) {
      if (!item.resets()) {
        throw new LimitException(
            item.family().field()
                + ": "
                + use
                + " cannot serve the dual-speed arm '"
                + item.name()
                + "'");
      }
    }
    return copy;
  }
}

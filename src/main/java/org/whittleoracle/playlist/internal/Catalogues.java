package org.whittleoracle.playlist.internal;

import java.util.List;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Item;

/** Checks catalogues, and converts between the released form of an item and the general one. */
public final class Catalogues {
  private Catalogues() {}

  /** Returns a catalogue in the general form; it must have some items. */
  public static List<HiddenItem> general(List<Item> items) {
    if (Require.copyOf("catalogue", items).isEmpty()) {
      throw new InputException("the catalogue has no items");
    }
    return items.stream()
        .map(
            item ->
                new HiddenItem(
                    item.name(), HiddenArm.dualSpeed(item.arm(), item.epsilon()), item.belief()))
        .toList();
  }

  /** Does the same, and refuses dual-speed arms. */
  public static List<HiddenItem> withoutEpsilon(List<Item> items, String use) {
    List<HiddenItem> general = general(items);
    for (Item item : items) {
      if (!item.resets()) {
        throw new LimitException(
            "epsilon: " + use + " cannot serve the dual-speed arm '" + item.name() + "'");
      }
    }
    return general;
  }

  /** Refuses any arm but those of type A or B that a play resets, for some use that needs them. */
  public static void requirePaperArms(List<HiddenItem> items, String use) {
    for (HiddenItem item : items) {
      if (!item.isOfThePaper()) {
        throw new LimitException(
            "type: "
                + use
                + " serves only types A and B with no epsilon, and so not '"
                + item.name()
                + "'");
      }
    }
  }

  /** Returns a catalogue of such arms in the released form. */
  public static List<Item> ofThePaper(List<HiddenItem> items, String use) {
    requirePaperArms(items, use);
    return items.stream()
        .map(item -> Item.of(item.name(), item.arm().asPaperArm().orElseThrow(), item.belief()))
        .toList();
  }
}

package org.whittleoracle.io.read;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.whittleoracle.learning.PlayLog;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;

/** Reads the items and the plays from which arms are learnt. */
public final class PlayLogReader {
  private static final List<ArmType> EITHER = List.of(ArmType.values());

  private final Map<String, List<ArmType>> types = new LinkedHashMap<>();
  private boolean itemsAreListed;

  /** Reads the known items, by name and perhaps type. A log may then name no others. */
  public void readItems(Table items) {
    itemsAreListed = true;
    items.forEach(
        row -> {
          List<ArmType> type =
              row.has(Column.TYPE) ? List.of(CaseReader.type(row.text(Column.TYPE))) : EITHER;
          if (types.put(row.name(), type) != null) {
            throw new InputException("name: '" + row.name() + "' is there twice");
          }
        });
  }

  /** Reads the plays, oldest first. */
  public PlayLog readPlays(Table log) {
    PlayLog plays = new PlayLog();
    log.forEach(
        row -> {
          if (types.putIfAbsent(row.name(), EITHER) == null && itemsAreListed) {
            throw CatalogueReader.unknown(row);
          }
          plays.add(row.name(), liked(row));
        });
    return plays;
  }

  /** Returns each item that has been read, in order, with the types that it may have. */
  public Map<String, List<ArmType>> types() {
    return Collections.unmodifiableMap(types);
  }

  /** Reads whether a play was liked. */
  private static boolean liked(Row row) {
    String text = row.required(Column.LIKED);
    return switch (text.toLowerCase(Locale.ROOT)
        .replaceFirst("(?<=^[01])([.,]0*)?(e[-+]?0+)?$", "")) {
      case "1", "true", "yes", "y", "t" -> true;
      case "0", "false", "no", "n", "f" -> false;
      default ->
          throw new InputException("liked: must be 1 or 0 (or true or false), got '" + text + "'");
    };
  }
}

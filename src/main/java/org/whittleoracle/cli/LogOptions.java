package org.whittleoracle.cli;

import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.logs.ListeningLog;
import org.whittleoracle.number.InputException;
import picocli.CommandLine.Option;

/** The flags that say whose plays to take from a log, and which of them were liked. */
final class LogOptions {
  @Option(
      names = "--listener",
      paramLabel = "ID",
      description = "Whose plays to take, if the log has several listeners.")
  private @Nullable String listener;

  @Option(
      names = "--liked-from",
      paramLabel = "X",
      description =
          "The least rating of a liked play, or else the least seconds played (default: 30).")
  private @Nullable String likedFrom;

  /** Refuses the flags in a run that has no log. */
  void requireUnused() {
    if (likedFrom != null) {
      throw new InputException("--liked-from says how to read a log; give one with --history");
    } else if (listener != null) {
      throw new InputException(
          "--listener chooses among the plays of a log; give one with --history");
    }
  }

  /** Opens a log for its order alone. */
  ListeningLog withoutLikes(Table log) {
    if (likedFrom != null) {
      throw new InputException(
          "--liked-from is for --policy thompson; here only the order of the plays counts");
    }
    return ListeningLog.of(log, listener);
  }

  /** Opens a log for its likes too. */
  ListeningLog withLikes(Table log) {
    String least = likedFrom;
    return ListeningLog.withLikes(
        log,
        listener,
        least == null ? null : Row.of(Map.of(Column.RATING, least)).number(Column.RATING));
  }
}

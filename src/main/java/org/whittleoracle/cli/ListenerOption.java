package org.whittleoracle.cli;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.InputException;
import picocli.CommandLine.Option;

/** The flag that picks one listener from a log of several. */
final class ListenerOption {
  @Option(
      names = "--listener",
      paramLabel = "ID",
      description = "Whose plays to take, if the log has several listeners.")
  private @Nullable String id;

  @Nullable String id() {
    return id;
  }

  /** Refuses the flag in a run that has no log. */
  void requireUnused() {
    if (id != null) {
      throw new InputException(
          "--listener chooses among the plays of a log; give one with --history");
    }
  }
}

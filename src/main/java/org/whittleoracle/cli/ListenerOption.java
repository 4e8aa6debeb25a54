package org.whittleoracle.cli;

import org.checkerframework.checker.nullness.qual.Nullable;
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
}

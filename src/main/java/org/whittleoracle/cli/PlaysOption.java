package org.whittleoracle.cli;

import picocli.CommandLine.Option;

/** The flag for how many items are played at once. */
final class PlaysOption {
  @Option(
      names = "--plays",
      paramLabel = "M",
      description = "How many items are played at each step (default: ${DEFAULT-VALUE}).")
  private int plays = 1;

  int count() {
    return plays;
  }
}

package org.whittleoracle.cli;

import picocli.CommandLine.Option;

/** The flags for how many items are played at once, and how soon one may return. */
final class PlaysOption {
  @Option(
      names = "--plays",
      paramLabel = "M",
      description = "How many items are played at each step (default: ${DEFAULT-VALUE}).")
  private int plays = 1;

  @Option(
      names = "--min-gap",
      paramLabel = "N",
      description =
          "At least N other plays come before an item returns (default: ${DEFAULT-VALUE}).")
  private int minGap;

  int minGap() {
    return minGap;
  }

  int count() {
    return plays;
  }
}

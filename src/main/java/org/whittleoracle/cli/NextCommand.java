package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.logs.ListeningLog;
import org.whittleoracle.io.read.logs.TrackFinder;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Scheduler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "The coming items of a playlist, from a catalogue and the plays so far. Beta is 0.99 unless given.",
    footer = {
      "  whittle next test-data/five-arms-b.csv --count 10",
      "  whittle next test-data/five-arms-b.csv --history test-data/plays.csv --policy myopic"
    })
final class NextCommand extends TableCommand {
  private static final int MAX_COUNT = 1_000_000;

  /** A rollout of more items than this takes over ten seconds on some catalogues. */
  private static final int MANY_FOR_ROLLOUT = 20_000;

  @Parameters(
      paramLabel = "FILE",
      description = "A catalogue: a table of arms with their beliefs before the first play.")
  private String file = "-";

  @Option(
      names = "--history",
      paramLabel = "LOG",
      description =
          "The plays so far: a table of items or an export of a music service, with times or oldest first.")
  private @Nullable String history;

  @Mixin private ListenerOption listener = new ListenerOption();

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many items to give (default: ${DEFAULT-VALUE}).")
  private int count = 1;

  @Option(
      names = "--policy",
      paramLabel = "P",
      description = "One of: ${COMPLETION-CANDIDATES} (default: whittle).")
  private Policy policy = Policy.WHITTLE;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For the random policy (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Mixin private CriterionOptions criterion = new CriterionOptions();
  @Mixin private ArmOptions arm = new ArmOptions();

  NextCommand(Console console) {
    super(console);
  }

  @Override
  int tables() {
    return history == null ? 1 : 2;
  }

  @Override
  int run(Output output) {
    Require.within("count", count, 1, MAX_COUNT);
    Catalogue catalogue = catalogue(file, arm.with(Map.of()), criterion);
    List<Item> items = catalogue.items();
    Scheduler scheduler =
        Scheduler.of(
            items,
            policy,
            catalogue.criterionOr(Experiments.BETA),
            seed,
            Scheduler.DEFAULT_HORIZON);
    if (history != null) {
      Table log = table(history, ListeningLog.COLUMNS, Map.of());
      TrackFinder finder = new TrackFinder(catalogue.tracks());
      ListeningLog.of(log, listener.id())
          .forEach(
              finder::find,
              play -> {
                if (play.item() == TrackFinder.OUTSIDE) {
                  scheduler.recordRest();
                } else {
                  scheduler.record(play.item());
                }
              });
      finder.report(log.source());
    }
    if (policy == Policy.ROLLOUT && count > MANY_FOR_ROLLOUT) {
      console.note(
          "a rollout takes up to a second for every "
              + Scheduler.DEFAULT_HORIZON
              + " items; --policy whittle is far faster");
    }
    List<String> names = new ArrayList<>();
    try (Progress progress = Progress.evenIfPiped(console, "next", count)) {
      for (int step = 0; step < count; step++) {
        names.add(items.get(scheduler.next()).name());
        progress.step();
      }
    }
    switch (output.format()) {
      case TEXT -> names.forEach(output::line);
      case JSON -> output.single(new Fields().put("items", names));
      case CSV -> output.table(names.stream().map(name -> new Fields().put("item", name)).toList());
    }
    return Status.FINE;
  }
}

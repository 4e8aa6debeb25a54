package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.PlaylistView;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.logs.ListeningLog;
import org.whittleoracle.io.read.logs.TrackFinder;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Scheduler;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.play.Player;
import org.whittleoracle.playlist.play.Rules;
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
          "The plays so far: a table of items or an export of a music service, with times or oldest first. Where a play shows a signal, the column liked holds it.")
  private @Nullable String history;

  @Mixin private ListenerOption listener = new ListenerOption();

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many steps to give (default: ${DEFAULT-VALUE}).")
  private int count = 1;

  @Mixin private PlaysOption plays = new PlaysOption();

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
    if (history == null) {
      listener.requireUnused();
    }
    Catalogue catalogue = catalogue(file, arm.with(Map.of()), criterion);
    List<HiddenItem> items = catalogue.items();
    Rules rules =
        new Rules(
            policy,
            catalogue.criterionOr(Experiments.BETA),
            plays.count(),
            seed,
            Scheduler.DEFAULT_HORIZON,
            plays.minGap());
    Player player = Player.of(items, rules).get();
    Require.within("count times plays", (long) count * rules.plays(), 1, MAX_COUNT);
    boolean ranks = policy == Policy.WHITTLE || policy == Policy.MYOPIC;
    boolean needsSignals = ranks && items.stream().anyMatch(item -> !item.arm().resets());
    if (history != null) {
      replay(history, catalogue, player, needsSignals);
    }
    if (needsSignals && count > 1) {
      console.note(
          "the steps after the first are planned without seeing any signal; add what each play shows to the history, and ask again");
    }
    if (policy == Policy.WHITTLE && items.stream().anyMatch(item -> !item.arm().isRevealing())) {
      console.note("an arm with no closed form is ranked by an approximate index");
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
        IntStream.of(player.planStep()).forEach(item -> names.add(items.get(item).name()));
        progress.step();
      }
    }
    PlaylistView.write(names, rules.plays(), output);
    return Status.FINE;
  }

  private void replay(String path, Catalogue catalogue, Player player, boolean withSignals) {
    Table table =
        table(
            path, withSignals ? ListeningLog.COLUMNS_WITH_SIGNAL : ListeningLog.COLUMNS, Map.of());
    boolean signalled = table.has(Column.LIKED);
    if (withSignals && !signalled) {
      console.warn(
          table.source().name()
              + ": there is no column liked, so what each play showed is taken as unknown");
    }
    ListeningLog log =
        signalled
            ? ListeningLog.withLikes(table, listener.id(), null)
            : ListeningLog.of(table, listener.id());
    TrackFinder finder = new TrackFinder(catalogue.tracks(), log);
    Replay replay = new Replay(player, catalogue.items(), table.source(), plays.count());
    log.forEach(finder::find, replay::add);
    replay.finish();
    finder.report();
  }
}

package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.PlaylistView;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.logs.LearntItems;
import org.whittleoracle.io.read.logs.ListeningLog;
import org.whittleoracle.io.read.logs.TrackFinder;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.learning.PlayLog;
import org.whittleoracle.learning.ThompsonPlaylist;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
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
        "The coming items of a playlist, from a catalogue, the plays so far, or both. Beta is 0.99 unless given.",
    footer = {
      "  whittle next test-data/five-arms-b.csv --count 10 --min-gap 2",
      "  whittle next test-data/five-arms-b.csv --history test-data/plays.csv --policy myopic",
      "  whittle next --history test-data/simulated-spotify.json --policy thompson --count 30 --min-gap 30"
    })
final class NextCommand extends TableCommand {
  private static final int MAX_COUNT = 1_000_000;

  /** A rollout of more items than this takes over ten seconds on some catalogues. */
  private static final int MANY_FOR_ROLLOUT = 20_000;

  /** Thompson sampling looks at every item for each step. */
  private static final long MAX_THOMPSON_WORK = 2_000_000_000;

  /** Each of its steps also draws from a posterior, which takes about a millisecond. */
  private static final int MAX_THOMPSON_COUNT = 10_000;

  private static final String THOMPSON = "thompson";

  /**
   * The values of the flag for the policy. Thompson sampling needs a log, and so is no {@link
   * Policy}.
   */
  static final class Policies implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(Stream.of(Policy.values()).map(Policy::toString), Stream.of(THOMPSON))
          .iterator();
    }
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A catalogue: a table of arms with their beliefs before the first play. With --policy thompson it is optional, and names the items to choose from.")
  private @Nullable String file;

  @Option(
      names = "--history",
      paramLabel = "LOG",
      description =
          "The plays so far: a table of items or an export of a music service, with times or oldest first. Where a play shows a signal, the column liked holds it.")
  private @Nullable String history;

  @Mixin private LogOptions logOptions = new LogOptions();

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many steps to give (default: ${DEFAULT-VALUE}).")
  private int count = 1;

  @Mixin private PlaysOption plays = new PlaysOption();

  @Option(
      names = "--policy",
      paramLabel = "P",
      completionCandidates = Policies.class,
      description =
          "One of: ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}). The last learns the arms from --history.")
  private String policyName = Policy.WHITTLE.toString();

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For the random and thompson policies (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Mixin private CriterionOptions criterion = new CriterionOptions();
  @Mixin private ArmOptions arm = new ArmOptions();

  NextCommand(Console console) {
    super(console);
  }

  @Override
  int tables() {
    return history == null || file == null ? 1 : 2;
  }

  @Override
  int run(Output output) {
    Require.within("count", count, 1, MAX_COUNT);
    if (history == null) {
      logOptions.requireUnused();
    }
    List<String> names =
        policyName.equalsIgnoreCase(THOMPSON) ? console.holdingNotes(this::sample) : plan(policy());
    PlaylistView.write(names, plays.count(), output);
    return Status.FINE;
  }

  private Policy policy() {
    return Stream.of(Policy.values())
        .filter(policy -> policy.toString().equalsIgnoreCase(policyName.replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--policy: must be one of "
                        + String.join(", ", new Policies())
                        + ", got '"
                        + policyName
                        + "'"));
  }

  /** Plays arms that are drawn from what the log says of each item. */
  private List<String> sample() {
    String log = history;
    if (log == null) {
      throw new InputException("--policy thompson learns from a log; give one with --history");
    } else if (plays.count() != 1) {
      throw new InputException("--policy thompson plays one item a step; leave out --plays");
    }
    Optional<Column> ofAnArm = arm.with(Map.of()).keySet().stream().findFirst();
    if (ofAnArm.isPresent()) {
      throw new InputException(
          "--policy thompson learns the arms from the log; leave out --" + ofAnArm.get().label());
    }
    Require.within("count", count, 1, MAX_THOMPSON_COUNT);
    LearntItems items = new LearntItems();
    if (file != null) {
      readChoice(table(file, LearntItems.COLUMNS, Map.of()), items);
    }
    PlayLog played =
        items.readPlays(
            logOptions.withLikes(table(log, ListeningLog.COLUMNS_WITH_LIKES, Map.of())));
    Map<String, String> shown = items.shownNames();
    if ((long) count * shown.size() > MAX_THOMPSON_WORK) {
      throw new LimitException(
          "count: with "
              + shown.size()
              + " items, the limit is "
              + MAX_THOMPSON_WORK / shown.size());
    }
    ThompsonPlaylist playlist =
        ThompsonPlaylist.of(
            played, items.types(), criterion.orElse(Experiments.BETA), plays.minGap(), seed);
    List<String> names = steps(() -> List.of(Require.present("item", shown.get(playlist.next()))));
    noteRepeats(names, shown.size(), "");
    return names;
  }

  /** The types in a catalogue that learn wrote are estimates, and would count the log twice. */
  private void readChoice(Table catalogue, LearntItems items) {
    List<String> headings = catalogue.header().headings();
    boolean withTypes = catalogue.has(Column.TYPE) && !headings.contains("typeProbability");
    items.readKnown(catalogue, withTypes);
    catalogue
        .source()
        .note(
            "gives the items to choose from"
                + (withTypes ? " and their types" : "")
                + "; all else is learnt from the log");
  }

  /** Plays the arms of the catalogue. */
  private List<String> plan(Policy policy) {
    if (file == null) {
      throw new InputException(
          "give a catalogue FILE; or, to learn from a log alone, --history LOG --policy thompson");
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
    List<String> names =
        steps(
            () ->
                IntStream.of(player.planStep()).mapToObj(item -> items.get(item).name()).toList());
    if (ranks && !needsSignals || policy == Policy.ROLLOUT) {
      noteRepeats(names, items.size(), policy == Policy.ROLLOUT ? ", with --policy whittle," : "");
    }
    return names;
  }

  private List<String> steps(Supplier<List<String>> step) {
    List<String> names = new ArrayList<>();
    try (Progress progress = Progress.evenIfPiped(console, "next", count)) {
      for (int k = 0; k < count; k++) {
        names.addAll(step.get());
        progress.step();
      }
    }
    return names;
  }

  /** A playlist of few items looks broken, although it is what the model asks for. */
  private void noteRepeats(List<String> names, int choices, String condition) {
    int different = new HashSet<>(names).size();
    boolean twiceRunning =
        IntStream.range(1, names.size()).anyMatch(k -> names.get(k).equals(names.get(k - 1)));
    boolean few = different < choices && 2 * different <= names.size();
    if (plays.minGap() == 0 && choices > plays.count() && (twiceRunning || few)) {
      console.note(
          "these "
              + names.size()
              + " plays are of "
              + (different == 1 ? "one item" : different + " items")
              + ", since the model expects the most from repeating; --min-gap N"
              + condition
              + " puts N other plays before an item returns");
    }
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
    ListeningLog log = signalled ? logOptions.withLikes(table) : logOptions.withoutLikes(table);
    TrackFinder finder = new TrackFinder(catalogue.tracks(), log);
    Replay replay = new Replay(player, catalogue.items(), table.source(), plays.count());
    log.forEach(finder::find, replay::add);
    replay.finish();
    finder.report();
  }
}

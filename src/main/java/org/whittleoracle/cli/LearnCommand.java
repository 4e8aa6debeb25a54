package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.HoldoutView;
import org.whittleoracle.cli.view.LearningView;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.experiments.LearningRuns;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.logs.LearntItems;
import org.whittleoracle.io.read.logs.ListeningLog;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.learning.Fit;
import org.whittleoracle.learning.Grid;
import org.whittleoracle.learning.Holdout;
import org.whittleoracle.learning.PlayLog;
import org.whittleoracle.learning.Prior;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.internal.Catalogues;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Learns arms: by Thompson sampling against simulated listeners, or from a play log.",
      "With --history it writes a catalogue that next accepts, as CSV unless told otherwise."
    },
    footer = {
      "  whittle learn",
      "  whittle learn test-data/five-arms-b.csv --steps 500 --variant safe",
      "  whittle learn --policy myopic",
      "  whittle learn --history test-data/plays.csv -o learnt.csv",
      "  whittle learn --history test-data/simulated-spotify.json --holdout 0.2"
    })
final class LearnCommand extends TableCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "The listener's true catalogue; by default that of section 6.1, changed so that learning can happen."
              + " With --history: the known items, by name and, if known, type.")
  private @Nullable String file;

  @Option(
      names = {"--history", "--log"},
      paramLabel = "LOG",
      description =
          "A table of item,liked rows or an export of a music service, with times or oldest first.")
  private @Nullable String history;

  @Mixin private LogOptions logOptions = new LogOptions();

  @Option(
      names = "--prior",
      paramLabel = "PRIOR",
      description =
          "With --history: pooled (the default), one prior fitted across the items of the log; or flat.")
  private @Nullable Prior prior;

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      description =
          "With --history: in place of a catalogue, learn without this share at the end of the log, such as 0.2, and say how well the model predicts it.")
  private @Nullable String holdout;

  @Option(
      names = "--variant",
      split = ",",
      paramLabel = "V",
      description =
          "safe, which redraws every arm and forces rare plays; printed, as in Algorithm 2; printed-rho1-known, as in section 6.1; redraw-only; forced-only."
              + " By default safe and printed, and with no FILE the others for comparison.")
  private List<Learner> variants = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "P",
      description =
          "What a simulated learner plays by, given its draws: whittle (the default) or myopic."
              + " Either way, regret is against the Whittle policy that knows the arms.")
  private @Nullable String policyName;

  @Option(
      names = "--steps",
      paramLabel = "T",
      description = "Steps of a simulated run (default: ${DEFAULT-VALUE}).")
  private int steps = 20_000;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Simulated runs (default: ${DEFAULT-VALUE}).")
  private int runs = 20;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For the runs (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--rho0",
      split = ",",
      paramLabel = "X",
      description =
          "The grid's values. By default the true catalogue's, or for a log all that fit it.")
  private List<String> rho0 = new ArrayList<>();

  @Option(
      names = "--rho1",
      split = ",",
      paramLabel = "X",
      description = "Likewise; give one value if it is known.")
  private List<String> rho1 = new ArrayList<>();

  @Option(names = "--p", split = ",", paramLabel = "X", description = "Likewise.")
  private List<String> p = new ArrayList<>();

  @Mixin private CriterionOptions criterion = new CriterionOptions();

  LearnCommand(Console console) {
    super(console);
  }

  @Override
  Format defaultFormat() {
    return history == null || holdout != null ? Format.TEXT : Format.CSV;
  }

  @Override
  int tables() {
    return history == null || file == null ? 1 : 2;
  }

  @Override
  int run(Output output) {
    if (history == null && (prior != null || holdout != null)) {
      throw new InputException(
          (prior == null ? "--holdout" : "--prior")
              + " is for learning from a log; give one with --history");
    } else if (history == null) {
      logOptions.requireUnused();
      simulate(policy(), output);
    } else if (policyName != null) {
      throw new InputException(
          "--policy is for a simulated listener; with --history the log has chosen the plays");
    } else {
      learnFrom(history, output);
    }
    return Status.FINE;
  }

  /** The flag is read as text, so that a mistake is answered with just the policies that serve. */
  private Policy policy() {
    String name = policyName;
    return name == null
        ? Policy.WHITTLE
        : Stream.of(Policy.WHITTLE, Policy.MYOPIC)
            .filter(policy -> policy.toString().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "--policy: learn plays by whittle or myopic, got '" + name + "'"));
  }

  private Grid grid(Grid usual) {
    return new Grid(
        values(Column.RHO0, rho0, usual.rho0()),
        values(Column.RHO1, rho1, usual.rho1()),
        values(Column.P, p, usual.p()));
  }

  private static List<Rational> values(Column column, List<String> given, List<Rational> usual) {
    return given.isEmpty()
        ? usual
        : given.stream().map(text -> Row.of(Map.of(column, text)).number(column)).toList();
  }

  private void simulate(Policy policy, Output output) {
    Catalogue known =
        new Catalogue(
            Catalogues.general(Experiments.learningPossible().truth()),
            List.of(),
            criterion.orElse(Experiments.BETA));
    if (file != null) {
      Table table =
          table(
              file,
              CaseReader.columns(Column.NAME, Column.ID, Column.BETA, Column.LIKED),
              Map.of());
      if (table.has(Column.LIKED)) {
        throw new InputException(file + ": this is a play log; give it as --history " + file);
      }
      known = catalogue(table, criterion);
    }
    List<Item> truth = Catalogues.ofThePaper(known.items(), "learn");
    Grid grid = grid(Grid.spanning(truth.stream().map(Item::arm).toList()));
    Trial.Setting setting =
        new Trial.Setting(truth, grid, known.criterionOr(Experiments.BETA), steps, runs);
    List<Learner> chosen = variants.isEmpty() ? List.of(Learner.SAFE, Learner.PRINTED) : variants;
    List<Learner> compared =
        variants.isEmpty() && file == null && output.format() != Format.CSV
            ? List.of(Learner.PRINTED_RHO1_KNOWN, Learner.REDRAW_ONLY, Learner.FORCED_ONLY)
            : List.of();
    try (Progress progress = new Progress(console, "learn", chosen.size() + compared.size())) {
      LearningView.writeTrials(
          setting,
          policy,
          trials(chosen, setting, policy, progress),
          trials(compared, setting, policy, progress),
          output);
    }
    if (output.format() == Format.CSV && policy != Policy.WHITTLE) {
      console.note(LearningView.regretOfThePolicy(setting, policy));
    }
    if (output.format() == Format.CSV && chosen.contains(Learner.PRINTED)) {
      console.note(String.join(" ", Learner.CAVEAT));
    }
  }

  private Map<Learner, LearningRuns> trials(
      List<Learner> learners, Trial.Setting setting, Policy policy, Progress progress) {
    Map<Learner, LearningRuns> trials = new LinkedHashMap<>();
    for (Learner learner : learners) {
      trials.put(learner, learner.run(setting, policy, seed));
      progress.step();
    }
    return trials;
  }

  private void learnFrom(String log, Output output) {
    Prior chosen = prior == null ? Prior.POOLED : prior;
    LearntItems items = new LearntItems();
    if (holdout == null) {
      fit(read(log, items), chosen, items, output);
    } else {
      double share = heldOutShare(holdout).doubleValue();
      Holdout tested =
          console.holdingNotes(() -> Holdout.of(read(log, items), share, chosen, items.types()));
      HoldoutView.write(tested, output, console::note);
    }
  }

  private PlayLog read(String log, LearntItems items) {
    if (file != null) {
      items.readKnown(table(file, LearntItems.COLUMNS, Map.of()), true);
    }
    return items.readPlays(
        logOptions.withLikes(table(log, ListeningLog.COLUMNS_WITH_LIKES, Map.of())));
  }

  private Rational heldOutShare(String text) {
    if (!rho0.isEmpty() || !rho1.isEmpty() || !p.isEmpty()) {
      throw new InputException("--holdout takes no grid; leave out --rho0, --rho1 and --p");
    }
    try {
      Rational share = Rational.parse(Cells.number(text));
      if (share.signum() > 0 && share.isLessThan(Rational.ONE)) {
        return share;
      }
    } catch (InputException notANumber) {
      throw ErrorContext.add("holdout", notANumber);
    }
    throw new InputException("holdout: must be a share between 0 and 1, such as 0.2, got " + text);
  }

  private void fit(PlayLog plays, Prior chosen, LearntItems items, Output output) {
    Map<String, List<ArmType>> types = items.types();
    List<Fit> fits;
    try (Progress progress = Progress.evenIfPiped(console, "learn", types.size())) {
      fits =
          plays.fit(
              chosen,
              values(Column.RHO0, rho0, List.of()),
              values(Column.RHO1, rho1, List.of()),
              values(Column.P, p, List.of()),
              types,
              progress::step);
    }
    long vague = fits.stream().filter(fit -> !fit.unidentified().isEmpty()).count();
    if (vague > 0) {
      console.note(
          "for "
              + vague
              + " of "
              + fits.size()
              + " items the log cannot identify every parameter; see the"
              + " column unidentified. More plays, after more different idle times, would help."
              + " A playlist by next --policy thompson allows for that doubt");
    }
    LearningView.writeFits(fits, items.tracks(), output);
  }
}

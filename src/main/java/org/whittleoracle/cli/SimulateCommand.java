package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.whittleoracle.cli.view.SimulationView;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.playlist.Optimum;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.bounds.Relaxation;
import org.whittleoracle.playlist.internal.Catalogues;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.play.PolicyEvaluation;
import org.whittleoracle.playlist.play.Rules;
import org.whittleoracle.report.RewardPicture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Runs policies on a catalogue: their expected reward, and their gap to a bound on the optimum.",
    footer = {
      "  whittle simulate test-data/five-arms-b.csv --policy whittle --steps 800 --beta 0.99",
      "  whittle simulate test-data/five-arms-b.csv --policy whittle,myopic,rollout --beta 0.99 -o rewards.svg",
      "  whittle simulate test-data/five-arms-b.csv --min-gap 2 --beta 0.99",
      "  whittle simulate test-data/five-arms-b.csv --average --runs 200 --format json"
    })
final class SimulateCommand extends TableCommand {
  /** A gap is noted as partly due to the short run if the steps left out weigh more than this. */
  private static final double TAIL = 1e-3;

  /** Text lists the plays of each item up to this many items. */
  private static final int MAX_LISTED = 200;

  @Parameters(paramLabel = "FILE", description = "A catalogue: a table of arms with their beliefs.")
  private String file = "-";

  @Option(
      names = "--policy",
      split = ",",
      paramLabel = "P",
      defaultValue = "whittle",
      description = "One or more of: ${COMPLETION-CANDIDATES} (default: whittle).")
  private List<Policy> policies = new ArrayList<>();

  @Option(
      names = "--steps",
      paramLabel = "T",
      description = "How many steps to run (default: ${DEFAULT-VALUE}).")
  private int steps = 1000;

  @Mixin private PlaysOption plays = new PlaysOption();

  @Mixin private CriterionOptions criterionFlags = new CriterionOptions();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Also simulate N listeners with hidden states, for 95%% confidence intervals.")
  private int runs;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For --runs and the random policy (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Mixin private ArmOptions arm = new ArmOptions();

  SimulateCommand(Console console) {
    super(console);
  }

  @Override
  boolean draws() {
    return true;
  }

  @Override
  int run(Output output) {
    Catalogue catalogue = catalogue(file, arm.with(Map.of()), criterionFlags);
    List<HiddenItem> items = catalogue.items();
    Criterion criterion =
        Optional.ofNullable(catalogue.criterion()).orElseGet(criterionFlags::required);
    boolean onlySampled = !items.stream().allMatch(HiddenItem::isOfThePaper);
    List<PolicyEvaluation> evaluations =
        policies.stream()
            .map(policy -> new Rules(policy, criterion, plays.count(), seed, steps, plays.minGap()))
            .map(rules -> PolicyEvaluation.of(items, rules, runs))
            .toList();
    double bound = Relaxation.bound(items, criterion, plays.count());
    if (onlySampled) {
      console.note(
          "beliefs depend on the likes or signals, so rewards are sampled"
              + (items.stream().allMatch(item -> item.arm().isRevealing())
                  ? ""
                  : ", and indices approximate"));
    }
    if (output.isPicture()) {
      RewardPicture.of(items, evaluations, bound).write(output);
      return Status.FINE;
    }
    Fields optimum =
        onlySampled || criterion.isAverage() || plays.count() > 1
            ? new Fields()
            : optimum(items, criterion);
    List<Fields> rows = new ArrayList<>();
    for (PolicyEvaluation evaluation : evaluations) {
      Fields row = SimulationView.row(evaluation, bound).putAll(optimum);
      if (plays.minGap() > 0) {
        PolicyEvaluation free = PolicyEvaluation.of(items, evaluation.rules().withMinGap(0), runs);
        row.putAll(SimulationView.costOfMinGap(evaluation, free));
      }
      rows.add(row);
      if (output.format() == Format.TEXT && items.size() > MAX_LISTED) {
        row.put("plays", "(listed by --format json)");
      }
    }
    if (criterion.isAverage()) {
      console.note(
          "averageBound is on the reward per step in the long run; a short run can pass it");
    } else if (Math.pow(criterion.beta().doubleValue(), steps) > TAIL) {
      console.note("the bound is for an endless playlist, so part of the gap is the steps not run");
    }
    SimulationView.write(rows, criterion, output);
    return Status.FINE;
  }

  private Fields optimum(List<HiddenItem> items, Criterion criterion) {
    if (items.size() > Optimum.MAX_JOINT_ITEMS) {
      return new Fields();
    }
    try {
      return new Fields()
          .putBounds(
              "optimum",
              Optimum.joint(Catalogues.ofThePaper(items, "the joint optimum"), criterion));
    } catch (LimitException e) {
      console.note(String.valueOf(e.getMessage()));
      return new Fields();
    }
  }
}

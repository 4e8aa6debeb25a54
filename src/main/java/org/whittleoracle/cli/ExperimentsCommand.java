package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.cli.view.ExperimentView;
import org.whittleoracle.cli.view.LearningView;
import org.whittleoracle.experiments.ExperimentGroup;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Gains;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.experiments.PolicyComparison;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.number.InputException;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.report.PaperFigures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Reruns the experiments of the paper, with each policy's gap to the bound.",
    footer = {
      "  whittle experiments",
      "  whittle experiments five-arms --format csv",
      "  whittle experiments -o figures.svg"
    })
final class ExperimentsCommand extends Subcommand {
  @Parameters(
      paramLabel = "PART",
      description =
          "Any of: ${COMPLETION-CANDIDATES} (default: the first three, which are the paper's; in a picture, random and learning).")
  private List<ExperimentGroup> chosen = new ArrayList<>();

  ExperimentsCommand(Console console) {
    super(console);
  }

  @Override
  boolean draws() {
    return true;
  }

  @Override
  int run(Output output) {
    if (output.isPicture()) {
      List<ExperimentGroup> drawn =
          chosen.isEmpty() ? List.of(ExperimentGroup.RANDOM, ExperimentGroup.LEARNING) : chosen;
      try (Progress progress = new Progress(console, "figures", drawn.size())) {
        PaperFigures.of(drawn, progress::step).write(output);
      }
      return Status.FINE;
    }
    List<ExperimentGroup> parts =
        chosen.isEmpty()
            ? List.of(ExperimentGroup.FIVE_ARMS, ExperimentGroup.RANDOM, ExperimentGroup.LEARNING)
            : chosen;
    if (output.format() == Format.CSV && parts.size() > 1) {
      throw new InputException(
          "CSV holds one table; name one of " + List.of(ExperimentGroup.values()));
    }
    Fields whole = new Fields();
    try (Progress progress =
        new Progress(
            console, "experiments", parts.stream().mapToInt(ExperimentGroup::steps).sum())) {
      for (ExperimentGroup part : parts) {
        List<Fields> rows = rows(part, progress::step);
        whole.put(part.toString(), rows);
        if (output.format() == Format.TEXT) {
          output.text((whole.keys().size() > 1 ? "\n" : "") + part.caption() + "\n\n");
        }
        if (output.format() == Format.TEXT && part == ExperimentGroup.LEARNING) {
          LearningView.writeMeansThenMargins(rows, output);
        } else if (output.format() != Format.JSON) {
          output.table(rows);
        }
      }
    }
    if (output.format() == Format.JSON) {
      output.single(whole);
    }
    return Status.FINE;
  }

  private static List<Fields> rows(ExperimentGroup group, Runnable progress) {
    List<Fields> rows = new ArrayList<>();
    switch (group) {
      case FIVE_ARMS -> {
        for (char set : Experiments.FIVE_ARM_SETS) {
          rows.addAll(
              ExperimentView.fiveArms(
                  set,
                  PolicyComparison.of(
                      Experiments.fiveArms(set), Experiments.BETA, Experiments.FIVE_ARM_STEPS)));
          progress.run();
        }
      }
      case RANDOM ->
          Experiments.RANDOM.forEach(
              setting -> rows.add(ExperimentView.random(PolicyComparison.over(setting, progress))));
      case FOUR_ARMS ->
          rows.add(
              ExperimentView.withOptimum(
                  PolicyComparison.over(Experiments.FOUR_ARMS, () -> {}),
                  PolicyComparison.slackOfTheBound(Experiments.FOUR_ARMS, progress)));
      case GAINS ->
          Experiments.RANDOM.forEach(
              setting ->
                  rows.add(
                      ExperimentView.gains(
                          Gains.over(setting, Experiments.MANY_DRAWS, 1, progress))));
      case LEARNING -> {
        rows.addAll(
            learning(
                "as stated",
                Experiments.learningAsStated(),
                Learner.FOR_SETTING_AS_STATED,
                progress));
        rows.addAll(
            learning(
                "changed", Experiments.learningPossible(), Learner.FOR_CHANGED_SETTING, progress));
      }
    }
    return rows;
  }

  private static List<Fields> learning(
      String name, Trial.Setting setting, List<Learner> learners, Runnable progress) {
    List<Fields> rows = new ArrayList<>();
    for (Learner learner : learners) {
      rows.add(ExperimentView.learning(name, learner, learner.run(setting, Policy.WHITTLE, 1)));
      progress.run();
    }
    return rows;
  }
}

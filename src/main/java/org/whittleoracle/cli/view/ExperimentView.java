package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.experiments.PolicyComparison;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.learning.Trial;

/** The results of the paper's experiments, as rows. */
public final class ExperimentView {
  private ExperimentView() {}

  /** Returns a row for each policy on one set of Figure 3. */
  public static List<Fields> fiveArms(char set, PolicyComparison comparison) {
    List<Fields> rows = new ArrayList<>();
    comparison
        .runs()
        .forEach(
            (policy, run) ->
                rows.add(
                    new Fields()
                        .put("set", set)
                        .put("policy", policy)
                        .put("plays", run.plays())
                        .put("total", fixed(run.total(), 6))
                        .put(
                            "gap",
                            fixed(
                                Optional.ofNullable(comparison.gaps().get(policy)).orElseThrow(),
                                2))));
    return rows;
  }

  /** Returns the row of a random setting. */
  public static Fields random(PolicyComparison.Summary summary) {
    return meanGaps(summary).put("wins", summary.wins());
  }

  /** Returns the row of a setting whose optimum is known, with that optimum's own gap. */
  public static Fields withOptimum(PolicyComparison.Summary summary, double gap) {
    return meanGaps(summary).put("optimum", fixed(gap, 2));
  }

  /** Returns the row of one learner in a named setting. */
  public static Fields learning(String setting, Learner learner, Trial trial) {
    return new Fields().put("setting", setting).putAll(LearningView.summary(learner, trial));
  }

  private static Fields meanGaps(PolicyComparison.Summary summary) {
    Fields row =
        new Fields()
            .put("arms", summary.setting().arms())
            .put("beta", summary.setting().criterion().beta());
    summary.gaps().forEach((policy, gap) -> row.put(policy.toString(), fixed(gap, 2)));
    return row;
  }

  private static FormattedNumber fixed(double value, int places) {
    return new FormattedNumber(String.format(Locale.ROOT, "%." + places + "f", value));
  }
}

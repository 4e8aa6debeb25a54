package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.whittleoracle.experiments.Experiments.RandomSetting;
import org.whittleoracle.experiments.Gains;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.experiments.LearningRuns;
import org.whittleoracle.experiments.PolicyComparison;
import org.whittleoracle.experiments.Share;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.playlist.Estimate;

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
                        .put("gap", fixed(comparison.gap(policy), 2))));
    return rows;
  }

  /** Returns the row of a random setting. */
  public static Fields random(PolicyComparison.Summary summary) {
    return meanGaps(summary)
        .put("wins", summary.wins().count())
        .putAll(gapMargins(summary))
        .put("winsMargin", inDraws(summary.wins()));
  }

  /** Returns the row of a setting whose optimum is known, with that optimum's own gap. */
  public static Fields withOptimum(PolicyComparison.Summary summary, Estimate gap) {
    return meanGaps(summary)
        .put("optimum", fixed(gap.mean(), 2))
        .putAll(gapMargins(summary))
        .put("optimumMargin", fixed(gap.margin(), 2));
  }

  /** Returns the row of Whittle's gains over myopic in a random setting. */
  public static Fields gains(Gains gains) {
    return setting(gains.setting())
        .put("likes", fixed(gains.likes().mean().mean(), 2))
        .put("likesMargin", fixed(gains.likes().mean().margin(), 2))
        .put("discounted", fixed(gains.discounted().mean().mean(), 3))
        .put("discountedMargin", fixed(gains.discounted().mean().margin(), 3))
        .put("wins", gains.likes().wins().count())
        .put("winsMargin", inDraws(gains.likes().wins()));
  }

  /** Returns the row of one learner in a named setting. */
  public static Fields learning(String setting, Learner learner, LearningRuns runs) {
    return new Fields().put("setting", setting).putAll(LearningView.summary(learner, runs));
  }

  private static Fields setting(RandomSetting setting) {
    return new Fields().put("arms", setting.arms()).put("beta", setting.criterion().beta());
  }

  private static Fields meanGaps(PolicyComparison.Summary summary) {
    Fields row = setting(summary.setting());
    summary.gaps().forEach((policy, gap) -> row.put(policy.toString(), fixed(gap.mean(), 2)));
    return row;
  }

  private static Fields gapMargins(PolicyComparison.Summary summary) {
    Fields row = new Fields();
    summary.gaps().forEach((policy, gap) -> row.put(policy + "Margin", fixed(gap.margin(), 2)));
    return row;
  }

  private static FormattedNumber inDraws(Share share) {
    return fixed(share.margin() * share.total(), 1);
  }

  private static FormattedNumber fixed(double value, int places) {
    return new FormattedNumber(String.format(Locale.ROOT, "%." + places + "f", value));
  }
}

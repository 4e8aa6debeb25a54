package org.whittleoracle.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.bounds.Relaxation;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.play.PolicyEvaluation;
import org.whittleoracle.playlist.play.Rules;

/** What each policy earns on a catalogue, as a section of the report. */
final class PolicyRuns {
  private static final int STEPS = Experiments.FIVE_ARM_STEPS;

  /** The runs for a catalogue whose beliefs depend on the signals. */
  private static final int RUNS = 100;

  private final List<HiddenItem> items;
  private final Criterion criterion;
  private final boolean expected;
  private final List<PolicyEvaluation> runs = new ArrayList<>();

  PolicyRuns(List<HiddenItem> items, Criterion criterion) {
    this.items = items;
    this.criterion = criterion;
    expected = items.stream().allMatch(HiddenItem::isOfThePaper);
    for (Policy policy : Policy.values()) {
      if (expected || policy != Policy.ROLLOUT) {
        runs.add(
            PolicyEvaluation.of(
                items, new Rules(policy, criterion, 1, 1, STEPS), expected ? 0 : RUNS));
      }
    }
  }

  /** Returns how often each policy that looks at the arms plays an item. */
  Fields playsOf(int item) {
    Fields plays = new Fields();
    for (PolicyEvaluation run : runs) {
      Policy policy = run.rules().policy();
      if (policy != Policy.ROUND_ROBIN && policy != Policy.RANDOM) {
        List<? extends Number> counts =
            expected ? run.expected().orElseThrow().plays() : run.sampled().orElseThrow().plays();
        plays.put(policy + " plays", counts.get(item));
      }
    }
    return plays;
  }

  void write(Html html) {
    html.heading("Policies");
    double bound = Relaxation.bound(items, criterion, 1);
    html.paragraph(
        (expected
                ? "Expected reward over " + STEPS + " steps, without sampling."
                : "Mean reward of "
                    + RUNS
                    + " sampled runs of "
                    + STEPS
                    + " steps, with 95% margins.")
            + " No policy can "
            + (expected ? "" : "expect to ")
            + "pass the Lagrangian bound of "
            + FormattedNumber.roundedUp(bound, 6)
            + (criterion.isAverage() ? " per step in the long run." : " on an endless playlist."));
    String unit = expected ? "likes" : "reward";
    RewardPicture.plots(items, runs, bound).forEach(html::chart);
    List<Fields> rows = new ArrayList<>();
    runs.forEach(
        run -> {
          double gap = run.gap(bound);
          Fields row =
              new Fields().put("policy", run.rules().policy()).put(unit, shown(run.total()));
          if (!criterion.isAverage()) {
            row.put("discounted", shown(run.discounted()));
          }
          rows.add(row.put("below the bound", String.format(Locale.ROOT, "%.2f%%", 100 * gap)));
        });
    html.table(rows);
  }

  private Object shown(Estimate estimate) {
    return expected ? FormattedNumber.rounded(estimate.mean(), 6) : Charts.describe(estimate);
  }
}

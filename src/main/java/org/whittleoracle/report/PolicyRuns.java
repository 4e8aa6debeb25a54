package org.whittleoracle.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.MonteCarlo;
import org.whittleoracle.playlist.Optimum;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.bounds.Relaxation;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.play.ExpectedRun;
import org.whittleoracle.playlist.play.Rules;
import org.whittleoracle.playlist.play.SampledRuns;

/** What each policy earns on a catalogue, as a section of the report. */
final class PolicyRuns {
  private static final int STEPS = Experiments.FIVE_ARM_STEPS;

  /** The runs for a catalogue whose beliefs depend on the signals. */
  private static final int RUNS = 100;

  private final List<HiddenItem> items;
  private final Criterion criterion;
  private final boolean expected;
  private final Map<Policy, Run> runs = new EnumMap<>(Policy.class);

  /** The reward of each step, the two totals, and the plays of each item; means, if sampled. */
  private record Run(
      double[] rewards, Estimate total, Estimate discounted, List<? extends Number> plays) {}

  PolicyRuns(List<HiddenItem> items, Criterion criterion) {
    this.items = items;
    this.criterion = criterion;
    expected = items.stream().allMatch(HiddenItem::isOfThePaper);
    for (Policy policy : Policy.values()) {
      Rules rules = new Rules(policy, criterion, 1, 1, STEPS);
      if (expected) {
        ExpectedRun run = new ExpectedRun(items, rules);
        runs.put(
            policy,
            new Run(
                run.rewards(),
                new Estimate(run.total(), 0),
                new Estimate(run.discounted(), 0),
                run.plays()));
      } else if (policy != Policy.ROLLOUT) {
        SampledRuns sampled = new SampledRuns(items, rules, RUNS);
        MonteCarlo means = sampled.summary();
        runs.put(
            policy,
            new Run(sampled.meanRewards(), means.total(), means.discounted(), means.plays()));
      }
    }
  }

  /** Returns how often each policy that looks at the arms plays an item. */
  Fields playsOf(int item) {
    Fields plays = new Fields();
    runs.forEach(
        (policy, run) -> {
          if (policy != Policy.ROUND_ROBIN && policy != Policy.RANDOM) {
            plays.put(policy + " plays", run.plays().get(item));
          }
        });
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
    Map<Policy, double[]> rewards = new EnumMap<>(Policy.class);
    runs.forEach((policy, run) -> rewards.put(policy, run.rewards()));
    html.chart(Charts.rewards(rewards, unit, criterion, bound));
    List<Fields> rows = new ArrayList<>();
    runs.forEach(
        (policy, run) -> {
          double gap = Optimum.gap(run.discounted().mean(), STEPS, bound, criterion);
          Fields row = new Fields().put("policy", policy).put(unit, shown(run.total()));
          if (!criterion.isAverage()) {
            row.put("discounted", shown(run.discounted()));
          }
          rows.add(row.put("below the bound", String.format(Locale.ROOT, "%.2f%%", 100 * gap)));
        });
    html.table(rows);
  }

  private Object shown(Estimate estimate) {
    return expected
        ? FormattedNumber.rounded(estimate.mean(), 6)
        : FormattedNumber.rounded(estimate.mean(), 4)
            + " ± "
            + FormattedNumber.rounded(estimate.margin(), 2);
  }
}

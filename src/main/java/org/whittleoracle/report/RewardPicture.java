package org.whittleoracle.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.play.PolicyEvaluation;
import org.whittleoracle.playlist.play.SampledRuns;

/** What some policies earn as time goes on, and the differences of those that lie close. */
public final class RewardPicture {
  /** Policies that end within this share of the bound of each other are hard to tell apart. */
  private static final double NEAR = 0.1;

  private RewardPicture() {}

  /** Returns the picture of some policies that were run on one catalogue. */
  public static Picture of(List<HiddenItem> items, List<PolicyEvaluation> runs, double bound) {
    return Picture.of(plots(items, runs, bound));
  }

  static List<Plot> plots(List<HiddenItem> items, List<PolicyEvaluation> runs, double bound) {
    PolicyEvaluation first = runs.get(0);
    Criterion criterion = first.rules().criterion();
    int steps = first.rules().horizon();
    boolean expected = first.expected().isPresent();
    String unit = expected ? "likes" : "reward";
    String up =
        criterion.isAverage() ? unit + " per step so far" : "discounted " + unit + " so far";
    String how = expected ? "expected, without sampling" : "means of " + first.runs() + " runs";
    Plot rewards =
        new Plot(
            "Reward against time, "
                + Charts.describe(criterion)
                + "\n"
                + how
                + (expected ? "" : "; last values with 95% margins"),
            "step",
            up);
    double[] times = IntStream.rangeClosed(1, steps).asDoubleStream().toArray();
    Map<Policy, double[]> curves = new LinkedHashMap<>();
    for (PolicyEvaluation run : runs) {
      Policy policy = run.rules().policy();
      double[] sums = soFar(items, run);
      double margin = run.discounted().margin() / (criterion.isAverage() ? steps : 1);
      String last = expected ? "" : " " + Charts.describe(new Estimate(sums[steps - 1], margin));
      rewards.line(policy + last, policy.ordinal(), false, times, sums);
      curves.put(policy, sums);
    }
    rewards.line(
        "upper bound", Plot.BLACK, true, new double[] {1, steps}, new double[] {bound, bound});
    rewards.showCounts(List.of());
    for (Map.Entry<Policy, double[]> base : curves.entrySet()) {
      Map<Policy, double[]> near = new LinkedHashMap<>(curves);
      near.remove(base.getKey());
      near.values()
          .removeIf(
              sums ->
                  Math.abs(sums[steps - 1] - base.getValue()[steps - 1]) > NEAR * Math.abs(bound));
      if (!near.isEmpty()) {
        Plot leads =
            new Plot(
                "Lead over " + base.getKey() + "\nof the policies near it; " + how,
                "step",
                "lead in " + up);
        leads.showZero();
        leads.showCounts(List.of());
        near.forEach(
            (policy, sums) ->
                leads.line(
                    policy.toString(),
                    policy.ordinal(),
                    false,
                    times,
                    MathArrays.ebeSubtract(sums, base.getValue())));
        return List.of(rewards, leads);
      }
    }
    return List.of(rewards);
  }

  /** With a discount, the discounted reward up to each step; otherwise the mean reward so far. */
  private static double[] soFar(List<HiddenItem> items, PolicyEvaluation run) {
    double[] sums =
        run.expected().isPresent()
            ? run.expected().get().rewards().clone()
            : new SampledRuns(items, run.rules(), run.runs()).meanRewards();
    Criterion criterion = run.rules().criterion();
    double beta = criterion.beta().doubleValue();
    double sum = 0;
    for (int t = 0; t < sums.length; t++) {
      sum += Math.pow(beta, t) * sums[t];
      sums[t] = criterion.isAverage() ? sum / (t + 1) : sum;
    }
    return sums;
  }
}

package org.whittleoracle.experiments;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.whittleoracle.experiments.Experiments.RandomSetting;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Optimum;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/**
 * Whittle, myopic and rollout on one catalogue.
 *
 * @param runs the run of each policy
 * @param gaps the percent by which each falls short of the Lagrangian bound
 */
public record PolicyComparison(Map<Policy, Simulation> runs, Map<Policy, Double> gaps) {
  /** The policies that are compared. */
  public static final List<Policy> POLICIES =
      List.of(Policy.WHITTLE, Policy.MYOPIC, Policy.ROLLOUT);

  /**
   * The means over the draws of a random setting.
   *
   * @param setting what was drawn
   * @param gaps each policy's mean percent below the bound
   * @param wins the draws in which Whittle earns more likes than myopic
   */
  public record Summary(RandomSetting setting, Map<Policy, Estimate> gaps, Share wins) {}

  /** Runs the policies on a catalogue. */
  public static PolicyComparison of(List<Item> items, Criterion criterion, int steps) {
    double bound = Optimum.upperBound(items, criterion);
    Map<Policy, Simulation> runs = new EnumMap<>(Policy.class);
    Map<Policy, Double> gaps = new EnumMap<>(Policy.class);
    for (Policy policy : POLICIES) {
      Simulation run = Simulation.of(items, policy, criterion, steps, 1);
      runs.put(policy, run);
      gaps.put(policy, 100 * Optimum.gap(run.discounted(), steps, bound, criterion));
    }
    return new PolicyComparison(runs, gaps);
  }

  /** Runs the policies on every draw of a setting, on all cores. */
  public static Summary over(RandomSetting setting, Runnable progress) {
    List<PolicyComparison> draws =
        IntStream.range(0, Experiments.DRAWS)
            .parallel()
            .mapToObj(
                number -> {
                  PolicyComparison draw =
                      of(setting.draw(number), setting.criterion(), Experiments.RANDOM_STEPS);
                  progress.run();
                  return draw;
                })
            .toList();
    Map<Policy, Estimate> gaps = new EnumMap<>(Policy.class);
    for (Policy policy : POLICIES) {
      gaps.put(policy, Estimate.of(draws.stream().mapToDouble(d -> d.gap(policy)).toArray()));
    }
    long wins =
        draws.stream().filter(d -> d.likes(Policy.WHITTLE) > d.likes(Policy.MYOPIC)).count();
    return new Summary(setting, gaps, new Share(wins, draws.size()));
  }

  /**
   * Returns the mean percent by which the optimum itself is below the bound. The optimum is taken
   * at the top of its interval, so the bound is at least this loose.
   */
  public static Estimate slackOfTheBound(RandomSetting setting, Runnable progress) {
    double[] slack = new double[Experiments.DRAWS];
    for (int number = 0; number < Experiments.DRAWS; number++) {
      List<Item> items = setting.draw(number);
      double optimum = Optimum.joint(items, setting.criterion()).upper();
      slack[number] = 100 * (1 - optimum / Optimum.upperBound(items, setting.criterion()));
      progress.run();
    }
    return Estimate.of(slack);
  }

  /** Returns the percent by which one of the policies falls short of the bound. */
  public double gap(Policy policy) {
    return Optional.ofNullable(gaps.get(policy)).orElseThrow();
  }

  private double likes(Policy policy) {
    return Optional.ofNullable(runs.get(policy)).orElseThrow().total();
  }
}

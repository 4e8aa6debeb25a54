package org.whittleoracle.experiments;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.whittleoracle.experiments.Experiments.RandomSetting;
import org.whittleoracle.model.Criterion;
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
  public record Summary(RandomSetting setting, Map<Policy, Double> gaps, long wins) {}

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
    Map<Policy, Double> gaps = new EnumMap<>(Policy.class);
    for (PolicyComparison draw : draws) {
      draw.gaps().forEach((policy, gap) -> gaps.merge(policy, gap / draws.size(), Double::sum));
    }
    return new Summary(
        setting,
        gaps,
        draws.stream()
            .filter(draw -> draw.likes(Policy.WHITTLE) > draw.likes(Policy.MYOPIC))
            .count());
  }

  /**
   * Returns the mean percent by which the optimum itself is below the bound. The optimum is taken
   * at the top of its interval, so the bound is at least this loose.
   */
  public static double slackOfTheBound(RandomSetting setting, Runnable progress) {
    double sum = 0;
    for (int number = 0; number < Experiments.DRAWS; number++) {
      List<Item> items = setting.draw(number);
      double optimum = Optimum.joint(items, setting.criterion()).upper();
      sum += 100 * (1 - optimum / Optimum.upperBound(items, setting.criterion()));
      progress.run();
    }
    return sum / Experiments.DRAWS;
  }

  private double likes(Policy policy) {
    return Optional.ofNullable(runs.get(policy)).orElseThrow().total();
  }
}

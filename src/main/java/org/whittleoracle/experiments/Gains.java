package org.whittleoracle.experiments;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.whittleoracle.experiments.Experiments.RandomSetting;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/**
 * What Whittle earns beyond myopic on random catalogues. Each draw's rewards are expectations, so
 * only the catalogues are sampled.
 *
 * @param setting what was drawn
 * @param likes the gain in likes
 * @param discounted the gain in discounted likes, which the index aims at
 */
public record Gains(RandomSetting setting, Gain likes, Gain discounted) {
  /** Sums of a thousand rewards that differ by less than this differ only by rounding. */
  private static final double TIE = 1e-9;

  /**
   * The gain by one measure.
   *
   * @param mean its mean over the draws
   * @param wins the draws in which Whittle earns more
   * @param losses the draws in which myopic earns more
   */
  public record Gain(Estimate mean, Share wins, Share losses) {}

  private record Difference(double likes, double discounted) {}

  /** Runs both policies on the first draws of a seed, on all cores. */
  public static Gains over(RandomSetting setting, int draws, long seed, Runnable progress) {
    List<Difference> differences =
        IntStream.range(0, draws)
            .parallel()
            .mapToObj(
                number -> {
                  List<Item> items = setting.draw(number, seed);
                  Simulation whittle = run(items, Policy.WHITTLE, setting);
                  Simulation myopic = run(items, Policy.MYOPIC, setting);
                  progress.run();
                  return new Difference(
                      whittle.total() - myopic.total(), whittle.discounted() - myopic.discounted());
                })
            .toList();
    return new Gains(
        setting, gain(differences, Difference::likes), gain(differences, Difference::discounted));
  }

  private static Simulation run(List<Item> items, Policy policy, RandomSetting setting) {
    return Simulation.of(items, policy, setting.criterion(), Experiments.RANDOM_STEPS, 1);
  }

  private static Gain gain(List<Difference> draws, ToDoubleFunction<Difference> measure) {
    return new Gain(
        Estimate.of(draws.stream().mapToDouble(measure).toArray()),
        new Share(draws.stream().mapToDouble(measure).filter(g -> g > TIE).count(), draws.size()),
        new Share(draws.stream().mapToDouble(measure).filter(g -> g < -TIE).count(), draws.size()));
  }
}

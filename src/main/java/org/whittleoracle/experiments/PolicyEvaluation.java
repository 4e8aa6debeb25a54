package org.whittleoracle.experiments;

import java.util.List;
import java.util.Optional;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.MonteCarlo;
import org.whittleoracle.playlist.Optimum;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/**
 * What one policy earns on a catalogue.
 *
 * @param policy the policy
 * @param steps how long it ran
 * @param expected its expected reward, unless beliefs depend on the likes
 * @param sampled its reward against simulated listeners, if any were run
 * @param runs how many listeners that was
 */
public record PolicyEvaluation(
    Policy policy,
    int steps,
    Optional<Simulation> expected,
    Optional<MonteCarlo> sampled,
    int runs) {
  /** The listeners for a catalogue that can only be sampled, unless a number is given. */
  private static final int USUAL_RUNS = 200;

  /**
   * Evaluates a policy.
   *
   * @param runs how many listeners to simulate; 0 for none, if the expected reward can be computed
   */
  public static PolicyEvaluation of(
      List<Item> items, Policy policy, Criterion criterion, int steps, int runs, long seed) {
    Optional<Simulation> expected =
        items.stream().allMatch(Item::resets)
            ? Optional.of(Simulation.of(items, policy, criterion, steps, seed))
            : Optional.empty();
    int listeners = runs == 0 && expected.isEmpty() ? USUAL_RUNS : runs;
    Optional<MonteCarlo> sampled =
        listeners == 0
            ? Optional.empty()
            : Optional.of(MonteCarlo.of(items, policy, criterion, steps, listeners, seed));
    return new PolicyEvaluation(policy, steps, expected, sampled, listeners);
  }

  /** Returns the share of an {@link Optimum#upperBound} that the policy falls short by. */
  public double gap(double bound, Criterion criterion) {
    double reward =
        expected.isPresent()
            ? expected.get().discounted()
            : sampled.orElseThrow().discounted().mean();
    return Optimum.gap(reward, steps, bound, criterion);
  }
}

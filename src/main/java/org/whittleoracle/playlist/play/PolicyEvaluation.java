package org.whittleoracle.playlist.play;

import java.util.List;
import java.util.Optional;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.MonteCarlo;
import org.whittleoracle.playlist.Optimum;
import org.whittleoracle.playlist.internal.HiddenItem;

/**
 * What one policy earns on a catalogue.
 *
 * @param rules the policy, with the steps that it ran as its horizon
 * @param expected its expected reward, unless beliefs depend on the signals
 * @param sampled its reward against simulated hidden states, if any were run
 * @param runs how many runs that was
 */
public record PolicyEvaluation(
    Rules rules, Optional<ExpectedRun> expected, Optional<MonteCarlo> sampled, int runs) {
  /** The runs for a catalogue that can only be sampled, unless a number is given. */
  private static final int USUAL_RUNS = 200;

  /**
   * Evaluates a policy.
   *
   * @param runs how many runs to sample; 0 for none, if the expected reward can be computed
   */
  public static PolicyEvaluation of(List<HiddenItem> items, Rules rules, int runs) {
    Optional<ExpectedRun> expected =
        items.stream().allMatch(HiddenItem::isOfThePaper)
            ? Optional.of(new ExpectedRun(items, rules))
            : Optional.empty();
    int count = runs == 0 && expected.isEmpty() ? USUAL_RUNS : runs;
    Optional<MonteCarlo> sampled =
        count == 0 ? Optional.empty() : Optional.of(new SampledRuns(items, rules, count).summary());
    return new PolicyEvaluation(rules, expected, sampled, count);
  }

  /** Returns the plain sum of the rewards: exactly if that is possible, and so with no margin. */
  public Estimate total() {
    return expected.isPresent()
        ? new Estimate(expected.get().total(), 0)
        : sampled.orElseThrow().total();
  }

  /** Returns the discounted reward likewise. */
  public Estimate discounted() {
    return expected.isPresent()
        ? new Estimate(expected.get().discounted(), 0)
        : sampled.orElseThrow().discounted();
  }

  /** Returns the share of a bound on the optimum that the policy falls short by. */
  public double gap(double bound) {
    return Optimum.gap(discounted().mean(), rules.horizon(), bound, rules.criterion());
  }
}

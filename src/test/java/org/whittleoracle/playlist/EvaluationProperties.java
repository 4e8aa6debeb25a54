package org.whittleoracle.playlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Coverage.sometimes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.number.Interval;

class EvaluationProperties implements Playlists {
  /** Rounding in a sum of some hundred rewards. */
  private static final double ROUNDING = 1e-11;

  /** Half a unit in the last place of the known totals. */
  private static final double PRINTED = 5e-7;

  /** Standard deviations allowed to a sample mean: wrong once in 5e8 tries, by Hoeffding. */
  private static final double DEVIATIONS = 6.5;

  @Example
  void setBGivesItsKnownValues() {
    Simulation whittle =
        Simulation.of(Experiments.fiveArms('b'), Policy.WHITTLE, Experiments.BETA, 800, 1);
    Simulation myopic =
        Simulation.of(Experiments.fiveArms('b'), Policy.MYOPIC, Experiments.BETA, 800, 1);
    assertThat(whittle.plays()).containsExactly(0, 33, 0, 0, 767);
    assertThat(whittle.total()).isCloseTo(605.235325, within(PRINTED));
    assertThat(myopic.plays()).containsExactly(12, 47, 24, 12, 705);
    assertThat(myopic.total()).isCloseTo(596.206607, within(PRINTED));
  }

  /**
   * Each play resets its arm, so a run's likes are independent, each with deviation at most 1/2.
   */
  @Property(tries = 30)
  void samplingTheHiddenStatesAgreesWithTheExpectedReward(
      @ForAll("smallCatalogues") List<Item> items,
      @ForAll Policy policy,
      @ForAll("criteria") Criterion criterion,
      @ForAll long seed) {
    int steps = 25;
    int runs = 2000;
    Simulation expected = Simulation.of(items, policy, criterion, steps, seed);
    MonteCarlo sampled = MonteCarlo.of(items, policy, criterion, steps, runs, seed);
    double deviation = Math.sqrt((double) steps / runs) / 2;
    assertThat(sampled.total().mean()).isCloseTo(expected.total(), within(DEVIATIONS * deviation));
    assertThat(sampled.discounted().mean())
        .isCloseTo(expected.discounted(), within(DEVIATIONS * deviation));
    assertThat(sampled.total().margin()).isLessThan(2.2 * deviation);
    assertThat(sampled.plays())
        .isEqualTo(expected.plays().stream().map(Integer::doubleValue).toList());
  }

  /** The standard error is 1 / sqrt(3), and Student's quantile for two degrees is 4.302653. */
  @Example
  void aConfidenceIntervalIsStudents() {
    assertThat(Estimate.of(1, 2, 3).margin()).isCloseTo(4.302653 / Math.sqrt(3), within(1e-6));
  }

  @Property(tries = 25)
  void noPolicyBeatsTheOptimumAndTheOptimumIsUnderTheBound(
      @ForAll("smallCatalogues") List<Item> items) {
    Criterion criterion = Criterion.discounted(0.6);
    Interval optimum = Optimum.joint(items, criterion);
    sometimes("four arms", items.size() == Optimum.MAX_JOINT_ITEMS);
    assertThat(optimum.width()).isLessThanOrEqualTo(1e-6);
    for (Policy policy : Policy.values()) {
      assertThat(Simulation.of(items, policy, criterion, 100, 1).discounted())
          .isLessThanOrEqualTo(optimum.upper() + ROUNDING);
    }
    assertThat(optimum.lower()).isLessThanOrEqualTo(Optimum.upperBound(items, criterion));
  }

  /** Tries every playlist of some steps. */
  private static double best(List<Item> items, List<Belief> beliefs, double beta, int steps) {
    double best = 0;
    for (int played = 0; steps > 0 && played < items.size(); played++) {
      List<Belief> next = new ArrayList<>();
      for (int i = 0; i < items.size(); i++) {
        next.add(
            i == played
                ? items.get(i).arm().afterPlay()
                : items.get(i).arm().afterRest(beliefs.get(i)));
      }
      double reward = items.get(played).arm().reward(beliefs.get(played)).doubleValue();
      best = Math.max(best, reward + beta * best(items, next, beta, steps - 1));
    }
    return best;
  }

  @Property(tries = 25)
  void theJointOptimumIsThatOfTryingEveryPlaylist(@ForAll("smallCatalogues") List<Item> items) {
    double beta = 0.2;
    int steps = 6;
    double tried = best(items, items.stream().map(Item::belief).toList(), beta, steps);
    assertThat(Optimum.joint(items, Criterion.discounted(beta)).midpoint())
        .isBetween(tried - ROUNDING, tried + Math.pow(beta, steps) / (1 - beta) + ROUNDING);
  }

  /** One arm must play at every step, so relaxing that to "on average" changes nothing. */
  @Example
  void theBoundIsTightForOneArm() {
    List<Item> one = List.of(Item.of("", Arm.typeA(0.2, 0.8, 0.25), Belief.of(0.5)));
    assertThat(Optimum.upperBound(one, Criterion.discounted(0.9)))
        .isCloseTo(0.5 + 0.9 * 0.2 / 0.1, within(1e-7));
    assertThat(Optimum.upperBound(one, Criterion.average())).isCloseTo(0.2, within(1e-7));
    assertThat(Optimum.gap(15, 100, 0.2, Criterion.average())).isCloseTo(0.25, within(ROUNDING));
  }

  @Property(tries = 25)
  void rolloutIsNeverWorseThanABasePolicy(
      @ForAll("catalogues") List<Item> items, @ForAll("criteria") Criterion criterion) {
    int steps = 60;
    List<Double> bases = new ArrayList<>();
    bases.add(Simulation.of(items, Policy.WHITTLE, criterion, steps, 1).discounted());
    bases.add(Simulation.of(items, Policy.MYOPIC, criterion, steps, 1).discounted());
    for (ArmType type : ArmType.values()) {
      List<Item> some = items.stream().filter(item -> item.arm().type() == type).toList();
      if (!some.isEmpty()) {
        bases.add(Simulation.of(some, Policy.WHITTLE, criterion, steps, 1).discounted());
      }
    }
    double rollout = Simulation.of(items, Policy.ROLLOUT, criterion, steps, 1).discounted();
    assertThat(bases).allMatch(base -> base <= rollout + ROUNDING);
  }

  @Example
  void rolloutCanBeatEveryBasePolicy() {
    List<Item> items = Experiments.fiveArms('b').subList(0, 3);
    Function<Policy, Double> reward =
        policy -> Simulation.of(items, policy, Criterion.discounted(0.9), 300, 1).discounted();
    assertThat(reward.apply(Policy.ROLLOUT))
        .isGreaterThan(reward.apply(Policy.WHITTLE) + 1e-5)
        .isGreaterThan(reward.apply(Policy.MYOPIC) + 1e-5);
  }

  /** One dual-speed arm, always played, is a plain Markov chain with the play transitions. */
  @Example
  void aDualSpeedListenerFollowsThePlayTransitions() {
    Item item =
        new Item("", Arm.twoWay(ArmType.A, 0.1, 0.9, 0.5, 0.1), Belief.ZERO, Epsilon.of(0.8));
    double expected = 0;
    double x = 0;
    for (int step = 0; step < 10; step++) {
      expected += 0.9 - 0.8 * x;
      x = 0.2 + 0.8 * (0.5 * x + 0.1 * (1 - x));
    }
    MonteCarlo sampled =
        MonteCarlo.of(List.of(item), Policy.WHITTLE, Criterion.discounted(0.9), 10, 5000, 1);
    assertThat(sampled.total().mean()).isCloseTo(expected, within(2 * sampled.total().margin()));
  }

  /**
   * A like shows that the sticky arm is in its good state, which only a reactive policy can use.
   */
  @Example
  void aReactivePolicyLearnsFromLikesAndStaysUnderTheBound() {
    Criterion criterion = Criterion.discounted(0.9);
    List<Item> items =
        List.of(
            new Item(
                "sticky",
                Arm.twoWay(ArmType.B, 0, 1, 0.05, 0.05),
                Belief.of(0.5),
                Epsilon.of(0.99)),
            Item.of("steady", Arm.typeA(0.5, 0.5, 0.1), Belief.ONE));
    Estimate whittle = MonteCarlo.of(items, Policy.WHITTLE, criterion, 80, 600, 1).discounted();
    Estimate blind = MonteCarlo.of(items, Policy.ROUND_ROBIN, criterion, 80, 600, 1).discounted();
    assertThat(whittle.mean() - whittle.margin())
        .isGreaterThan(blind.mean() + blind.margin())
        .isLessThan(Optimum.upperBound(items, criterion));
  }
}

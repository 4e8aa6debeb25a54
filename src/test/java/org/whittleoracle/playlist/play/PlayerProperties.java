package org.whittleoracle.playlist.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.bounds.Relaxation;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.internal.Signal;
import org.whittleoracle.testing.Generators;
import org.whittleoracle.testing.HiddenGenerators;

/** The player and the bound, against references that track every belief in fractions. */
class PlayerProperties implements HiddenGenerators {
  private static final int STEPS = 25;

  /** The joint optimum is found by trying every choice for this many steps. */
  private static final int DEPTH = 4;

  /** The search is in doubles, and its sums have a few hundred terms below 100. */
  private static final double ROUNDING = 1e-10;

  /** A sampled mean must lie within this many of its 95% margins: about five standard errors. */
  private static final double MARGINS = 2.5;

  /** Few different numbers, so that equal arms and equal indices are common. */
  @Provide
  Arbitrary<List<HiddenItem>> catalogues() {
    return HiddenGenerators.revealingArms(Generators.steps(0, 4, 4), Generators.steps(-2, 2, 2))
        .list()
        .ofSize(3)
        .flatMap(
            arms ->
                Combinators.combine(Arbitraries.of(arms), Generators.steps(0, 4, 4))
                    .as((arm, belief) -> new HiddenItem("", arm, new Belief(belief)))
                    .list()
                    .ofMinSize(3)
                    .ofMaxSize(6));
  }

  private static Rational chanceOfYes(HiddenItem item) {
    Rational x = item.belief().value();
    return x.multiply(item.arm().signal0()).add(x.complement().multiply(item.arm().signal1()));
  }

  private static HiddenItem rested(HiddenItem item) {
    return new HiddenItem("", item.arm(), item.arm().afterRest(item.belief()));
  }

  private static HiddenItem played(HiddenItem item, boolean yes) {
    return new HiddenItem("", item.arm(), item.arm().afterPlay(item.belief(), yes));
  }

  @Property(tries = 150)
  void whittlePlaysTheHighestExactIndices(
      @ForAll("catalogues") List<HiddenItem> start,
      @ForAll @IntRange(min = 1, max = 3) int plays,
      @ForAll long seed) {
    Criterion criterion = Criterion.discounted(0.9);
    Player player = Player.of(start, new Rules(Policy.WHITTLE, criterion, plays, 1, STEPS)).get();
    Random random = new Random(seed);
    List<HiddenItem> items = start;
    for (int step = 0; step < STEPS; step++) {
      List<ExtendedRational> indices =
          items.stream()
              .map(item -> RevealingForm.exact(item.arm(), criterion).index(item.belief()))
              .toList();
      // The sort is stable, so ties go to the earlier item.
      int[] best =
          IntStream.range(0, items.size())
              .boxed()
              .sorted(Comparator.comparing(indices::get, Comparator.reverseOrder()))
              .limit(plays)
              .mapToInt(item -> item)
              .toArray();
      assertThat(player.choose()).as("step %d", step).containsExactly(best);
      List<HiddenItem> next =
          new ArrayList<>(items.stream().map(PlayerProperties::rested).toList());
      Signal[] signals = new Signal[plays];
      for (int k = 0; k < plays; k++) {
        boolean yes = random.nextDouble() < chanceOfYes(items.get(best[k])).doubleValue();
        signals[k] = Signal.of(yes);
        next.set(best[k], played(items.get(best[k]), yes));
      }
      player.observe(best, signals);
      items = next;
    }
  }

  /**
   * A player that may play everything ranks all items; the best that the gap allows must be chosen.
   */
  @Property(tries = 150)
  void noItemReturnsBeforeTheGap(
      @ForAll("catalogues") List<HiddenItem> start,
      @ForAll Policy policy,
      @ForAll @IntRange(min = 1, max = 2) int plays,
      @ForAll @IntRange(min = 1, max = 3) int gap) {
    Criterion criterion = Criterion.discounted(0.9);
    Rules free = new Rules(policy, criterion, plays, 1, STEPS);
    int rests = (int) Math.ceil((double) gap / plays);
    if (policy == Policy.ROLLOUT || (rests + 1) * plays > start.size()) {
      assertThatThrownBy(() -> Player.of(start, free.withMinGap(gap)))
          .isInstanceOf(InputException.class);
      return;
    }
    Player player = Player.of(start, free.withMinGap(gap)).get();
    Player ranking = Player.of(start, new Rules(policy, criterion, start.size(), 1, STEPS)).get();
    List<Integer> played = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      List<Integer> recent =
          List.copyOf(played.subList(Math.max(played.size() - rests * plays, 0), played.size()));
      int[] chosen = player.planStep();
      assertThat(IntStream.of(chosen).boxed())
          .hasSize(plays)
          .doesNotHaveDuplicates()
          .noneMatch(recent::contains);
      if (policy != Policy.RANDOM) {
        assertThat(chosen)
            .containsExactly(
                IntStream.of(ranking.choose())
                    .filter(item -> !recent.contains(item))
                    .limit(plays)
                    .toArray());
      }
      ranking.observe(chosen, Collections.nCopies(plays, Signal.UNSEEN).toArray(Signal[]::new));
      IntStream.of(chosen).forEach(played::add);
    }
  }

  /** The most that some steps can earn with one play each, by trying every choice and signal. */
  private static double best(List<HiddenItem> items, double beta, int steps) {
    if (steps == 0) {
      return 0;
    }
    double best = Double.NEGATIVE_INFINITY;
    double resting =
        items.stream()
            .mapToDouble(item -> item.arm().restReward(item.belief()).doubleValue())
            .sum();
    for (int k = 0; k < items.size(); k++) {
      HiddenItem item = items.get(k);
      double worth =
          resting
              + item.arm()
                  .playReward(item.belief())
                  .subtract(item.arm().restReward(item.belief()))
                  .doubleValue();
      List<HiddenItem> next =
          new ArrayList<>(items.stream().map(PlayerProperties::rested).toList());
      for (boolean yes : new boolean[] {true, false}) {
        double chance = (yes ? chanceOfYes(item) : chanceOfYes(item).complement()).doubleValue();
        if (chance > 0) {
          next.set(k, played(item, yes));
          worth += chance * beta * best(next, beta, steps - 1);
        }
      }
      best = Math.max(best, worth);
    }
    return best;
  }

  @Property(tries = 30)
  void noPolicyBeatsTheBound(@ForAll("catalogues") List<HiddenItem> catalogue) {
    List<HiddenItem> items = catalogue.subList(0, 3);
    double beta = 0.25;
    // No reward is larger than 1, which bounds what the later steps could lose.
    double tail = Math.pow(beta, DEPTH) / (1 - beta) * items.size();
    assertThat(Relaxation.bound(items, Criterion.discounted(beta), 1))
        .isGreaterThan(best(items, beta, DEPTH) - tail - ROUNDING);
  }

  /** With no choice to make, each arm is a Markov chain, and the relaxation gives nothing away. */
  @Property(tries = 15)
  void whenAllItemsArePlayedTheBoundAndTheRunsMeetTheChains(
      @ForAll("catalogues") List<HiddenItem> items) {
    double beta = 0.5;
    double truth = 0;
    for (HiddenItem item : items) {
      double x = item.belief().value().doubleValue();
      HiddenArm arm = item.arm();
      for (int step = 0; step < 2 * STEPS; step++) {
        truth +=
            Math.pow(beta, step)
                * (x * arm.rho0().doubleValue() + (1 - x) * arm.rho1().doubleValue());
        x = x * (1 - arm.play01().doubleValue()) + (1 - x) * arm.play10().doubleValue();
      }
    }
    Criterion criterion = Criterion.discounted(beta);
    assertThat(Relaxation.bound(items, criterion, items.size())).isCloseTo(truth, within(ROUNDING));
    Rules rules = new Rules(Policy.ROUND_ROBIN, criterion, items.size(), 1, 2 * STEPS);
    Estimate sampled = new SampledRuns(items, rules, 400).summary().discounted();
    assertThat(sampled.mean()).isCloseTo(truth, within(MARGINS * sampled.margin() + ROUNDING));
  }
}

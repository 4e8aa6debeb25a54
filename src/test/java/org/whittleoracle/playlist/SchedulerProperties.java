package org.whittleoracle.playlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.playlist.Playlists.take;
import static org.whittleoracle.testing.Coverage.sometimes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.testing.Generators;

class SchedulerProperties implements Playlists {
  private static final int STEPS = 40;

  /** What {@link Priority#at} states. */
  private static final double ACCURACY = 2e-12;

  private static Rational exactIndex(Arm arm, Criterion criterion, Belief belief) {
    return ClosedForm.exact(arm, criterion).index(belief);
  }

  /** Algorithm 1 as printed, in fractions, with some plays forced as a history would force them. */
  @Property(tries = 60)
  void thePlaylistIsThatOfAnExactFullScan(
      @ForAll("catalogues") List<Item> items,
      @ForAll("criteria") Criterion criterion,
      @ForAll boolean myopic,
      @ForAll long seed) {
    Scheduler scheduler = Scheduler.of(items, myopic ? Policy.MYOPIC : Policy.WHITTLE, criterion);
    List<Belief> beliefs = new ArrayList<>(items.stream().map(Item::belief).toList());
    Random random = new Random(seed);
    boolean tied = false;
    for (int step = 0; step < STEPS; step++) {
      List<Rational> scores = new ArrayList<>();
      for (int i = 0; i < items.size(); i++) {
        Arm arm = items.get(i).arm();
        scores.add(
            myopic ? arm.reward(beliefs.get(i)) : exactIndex(arm, criterion, beliefs.get(i)));
      }
      int played = scores.indexOf(Collections.max(scores));
      tied |= Collections.frequency(scores, scores.get(played)) > 1;
      if (random.nextInt(8) == 0) {
        played = random.nextInt(items.size() + 1);
        if (played < items.size()) {
          scheduler.record(played);
        } else {
          scheduler.recordRest();
        }
      } else {
        assertThat(scheduler.next()).as("step %d", step).isEqualTo(played);
      }
      for (int i = 0; i < items.size(); i++) {
        Arm arm = items.get(i).arm();
        beliefs.set(i, i == played ? arm.afterPlay() : arm.afterRest(beliefs.get(i)));
      }
    }
    sometimes("a true tie", tied);
  }

  /** Long enough for certificates to run out, and for indices to be far below rounding. */
  @Property(tries = 20)
  void aLongPlaylistIsThatOfAFullScanOfPriorities(
      @ForAll("catalogues") List<Item> items, @ForAll("criteria") Criterion criterion) {

    FullScan scan = new FullScan(items, criterion);
    Scheduler scheduler = Scheduler.of(items, Policy.WHITTLE, criterion);
    for (int step = 0; step < 600; step++) {
      assertThat(scheduler.next()).as("step %d", step).isEqualTo(scan.next());
    }
  }

  @Property
  void aPriorityIsTheIndexOfTheRestedBelief(
      @ForAll("anyCases") Case c, @ForAll @IntRange(max = 30) int rests) {
    sometimes("oscillates", c.arm().oscillates());
    Belief rested = Generators.afterRests(c.arm(), c.belief(), rests);
    Rational exact = exactIndex(c.arm(), c.criterion(), rested);
    assertThat(Solver.of(c.arm(), c.criterion()).index(rested).contains(exact)).isTrue();
    assertThat(Priority.of(c.arm(), c.belief(), c.criterion()).at(rests))
        .isCloseTo(exact.doubleValue(), within(ACCURACY));
    assertThat(Drift.of(c.arm(), c.belief()).reward(rests))
        .isCloseTo(c.arm().reward(rested).doubleValue(), within(1e-15));
  }

  /** In doubles the type A indices round up to 0.7 and tie with the type B arm, which is better. */
  @Example
  void noTypeAArmIsPlayedInTheSettingOfSectionSixOne() {
    for (Criterion criterion : List.of(Experiments.BETA, Criterion.average())) {
      Scheduler scheduler =
          Scheduler.of(Experiments.learningAsStated().truth(), Policy.WHITTLE, criterion);
      assertThat(take(scheduler, 10_000)).containsOnly(4);
    }
  }

  @Example
  void indicesAMillionRestsFromTheirLimitAreStillOrdered() {
    Priority faster = Priority.of(Arm.typeA(0.1, 0.7, 0.25), Belief.ONE, Experiments.BETA);
    Priority slower = Priority.of(Arm.typeA(0.6, 0.7, 0.24), Belief.ONE, Experiments.BETA);
    Priority viral = Priority.of(Arm.typeB(0.1, 0.7, 0.15), Belief.ZERO, Experiments.BETA);
    assertThat(faster.compare(1_000_000, slower, 1_000_000)).isEqualTo(1);
    assertThat(faster.compare(1_000_000, faster, 1_000_001)).isEqualTo(-1);
    assertThat(viral.compare(0, faster, 1_000_000)).isEqualTo(1);
  }

  /** Each pair is too long to expand, and is equal or differs only far below rounding. */
  @Example
  void trueTiesAreSeenAMillionRestsOn() {
    long rests = 1_000_000;
    Criterion myopic = Criterion.discounted(0);
    Priority wide = Priority.of(Arm.typeA(0.1, 0.7, 0.15), Belief.of(0.5), myopic);
    assertThat(
            wide.compare(rests, Priority.of(Arm.typeA(0.4, 0.7, 0.15), Belief.ONE, myopic), rests))
        .isZero();
    Arm song = Arm.typeA(0.1, 0.7, 0.15);
    Priority played = Priority.of(song, Belief.ONE, Experiments.BETA);
    assertThat(
            played.compare(rests + 1, Priority.of(song, Belief.of(0.85), Experiments.BETA), rests))
        .isZero();
    assertThat(
            played.compare(
                rests + 1, Priority.of(song, Belief.of(0.85000000000001), Experiments.BETA), rests))
        .isOne();
    Arm swinging = Arm.twoWay(ArmType.A, 0.1, 0.7, 0.9, 0.8);
    Priority swing = Priority.of(swinging, Belief.ONE, Experiments.BETA);
    assertThat(
            swing.compare(
                rests + 1, Priority.of(swinging, Belief.of(0.1), Experiments.BETA), rests))
        .isZero();
    assertThat(swing.compare(rests + 1, swing, rests)).isOne();
  }

  /** Far enough for every shortcut to apply, yet near enough to check in fractions. */
  @Property(tries = 150)
  void nearTiesAreOrderedAsInFractions(
      @ForAll("anyCases") Case c,
      @ForAll("shares") Rational other,
      @ForAll @IntRange(min = 250, max = 300) int rests,
      @ForAll @IntRange(max = 2) int lead) {
    sometimes("oscillates", c.arm().oscillates());
    Belief second = lead == 1 ? c.arm().afterRest(c.belief()) : new Belief(other);
    Rational mine =
        exactIndex(
            c.arm(), c.criterion(), Generators.afterRests(c.arm(), c.belief(), rests + lead));
    Rational theirs =
        exactIndex(c.arm(), c.criterion(), Generators.afterRests(c.arm(), second, rests));
    assertThat(
            Priority.of(c.arm(), c.belief(), c.criterion())
                .compare(rests + lead, Priority.of(c.arm(), second, c.criterion()), rests))
        .isEqualTo(Integer.signum(mine.compareTo(theirs)));
  }

  @Example
  void roundRobinFollowsTheLastPlayAndRandomFollowsItsSeed() {
    List<Item> items = Experiments.fiveArms('b');
    Scheduler turns = Scheduler.of(items, Policy.ROUND_ROBIN, Experiments.BETA);
    assertThat(take(turns, 2)).containsExactly(0, 1);
    turns.record(3);
    assertThat(take(turns, 3)).containsExactly(4, 0, 1);
    List<Integer> drawn = take(Scheduler.of(items, Policy.RANDOM, Experiments.BETA, 7, 1), 60);
    assertThat(drawn)
        .contains(0, 1, 2, 3, 4)
        .isEqualTo(take(Scheduler.of(items, Policy.RANDOM, Experiments.BETA, 7, 1), 60));
    assertThat(drawn)
        .isNotEqualTo(take(Scheduler.of(items, Policy.RANDOM, Experiments.BETA, 8, 1), 60));
  }

  @Example
  void whatCannotBeScheduledIsRefused() {
    Item dual = new Item("clip", Arm.typeA(0.2, 0.8, 0.25), Belief.ONE, Epsilon.of(0.1));
    assertThatThrownBy(() -> Scheduler.of(List.of(dual), Policy.WHITTLE, Experiments.BETA))
        .hasMessageContaining("'clip'");
    assertThatThrownBy(() -> Scheduler.of(List.of(), Policy.WHITTLE, Experiments.BETA))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(
            () ->
                Scheduler.of(Experiments.fiveArms('a'), Policy.MYOPIC, Experiments.BETA).record(5))
        .isInstanceOf(InputException.class);
  }
}

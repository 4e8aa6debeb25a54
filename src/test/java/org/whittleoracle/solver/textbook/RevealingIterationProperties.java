package org.whittleoracle.solver.textbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.whittleoracle.testing.Bounds.inside;
import static org.whittleoracle.testing.Coverage.sometimes;

import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.StatisticsReport;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.reference.BestWaits;
import org.whittleoracle.solver.reference.HiddenCase;
import org.whittleoracle.solver.reference.KnownIndex;
import org.whittleoracle.solver.reference.Truth;

/** Textbook value iteration on every kind of revealing arm, against policy iteration. */
@StatisticsReport(onFailureOnly = true)
class RevealingIterationProperties {
  /** Enough for all but the slowest of the generated arms, whose bounds must still be true. */
  private static final long QUICK = 500_000;

  @Provide
  Arbitrary<HiddenCase> cases() {
    return HiddenCase.revealing("0", "0.5", "0.9", "0.99", "1", "1", "1", "1");
  }

  private static ValueIteration iteration(HiddenCase c, long effort) {
    return new ValueIteration(c.arm(), c.criterion(), c.belief(), effort);
  }

  @Example
  void knownIndicesLieInNarrowIntervals() {
    for (KnownIndex known : KnownIndex.all()) {
      Interval index =
          new ValueIteration(known.arm(), known.criterion(), known.belief(), QUICK)
              .index()
              .orElseThrow();
      inside(known.index(), index);
      assertThat(index.width()).isLessThanOrEqualTo(ValueIteration.INDEX_WIDTH);
    }
  }

  @Property(tries = 200)
  void boundsHoldWheneverTheIterationStops(
      @ForAll("cases") HiddenCase c, @ForAll @IntRange(max = 5) int zeros) {
    Truth truth = BestWaits.solve(c);
    ValueIteration iteration = iteration(c, (long) Math.pow(10, zeros) - 1);
    truth.inside(truth.gainFromBelief(), iteration.gain(c.subsidy()));
    try {
      ValueIteration.Bounds bounds = iteration.at(c.subsidy());
      truth.inside(bounds.values());
      truth.inside(truth.advantage(), bounds.advantage());
      sometimes("wide", bounds.advantage().width() > c.scale() / 100);
    } catch (UndecidedException unbounded) {
      assertThat(c.criterion().isAverage() && !c.mixes()).isTrue();
    }
  }

  @Property(tries = 80)
  void theBestActionChangesWithinTheIndexInterval(@ForAll("cases") HiddenCase c) {
    Optional<Interval> index = iteration(c, QUICK).index();
    sometimes("average", index.isPresent() && c.criterion().isAverage());
    if (index.isEmpty()) {
      assertThat(c.criterion().isAverage()).isTrue();
      return;
    }
    assertThat(index.get().width()).isLessThanOrEqualTo(1e-6 * c.scale());
    Truth below = BestWaits.solve(c.withSubsidy(index.get().lower()));
    Truth above = BestWaits.solve(c.withSubsidy(index.get().upper()));
    assertThat(below.advantage()).isGreaterThanOrEqualTo(-below.error());
    assertThat(above.advantage()).isLessThanOrEqualTo(above.error());
  }

  /** After a few sweeps, the errors of a long wait add up to far more than one residual. */
  @Example
  void errorsAddUpOverTheRestsBeforeAPlay() {
    HiddenArm arm =
        HiddenArm.channel(0.1, 0).withPlayRewards(1, 1).withRestRewards(0.9, 0).withPlayMoves(1, 0);
    HiddenArm slow = HiddenArm.channel(0.1, 0).withPlayMoves(0, 1);
    for (HiddenArm each : new HiddenArm[] {arm, slow}) {
      for (double subsidy : new double[] {0.3, 0.5, 0.7, 0.8}) {
        HiddenCase c =
            new HiddenCase(each, Criterion.average(), Belief.of(0.3), Rational.of(subsidy));
        Truth truth = BestWaits.solve(c);
        for (long effort = 1; effort < QUICK; effort *= 2) {
          truth.inside(iteration(c, effort).at(c.subsidy()).values());
        }
      }
    }
  }

  /** One play gives up one subsidy, and earns 1 at every later step: 0.99 / (1 - 0.99). */
  @Example
  void anIndexMayLieFarBeyondTheRewards() {
    HiddenArm arm = HiddenArm.channel(0, 0).withRestRewards(0, 1).withPlayMoves(1, 0);
    Optional<Interval> index =
        new ValueIteration(arm, Criterion.discounted(0.99), Belief.ONE, QUICK).index();
    inside(Rational.of(99), index.orElseThrow());
  }

  /** Only a play moves the arm to state 1, where it then earns 1 at every step. */
  @Example
  void anInfiniteIndexIsRefusedAndTheGainIsStillBounded() {
    HiddenArm arm = HiddenArm.channel(0, 0).withRestRewards(0, 1).withPlayMoves(0.5, 0);
    ValueIteration iteration = new ValueIteration(arm, Criterion.average(), Belief.ONE, QUICK);
    assertThat(iteration.index()).isEmpty();
    assertThatThrownBy(() -> iteration.at(Rational.ONE)).isInstanceOf(UndecidedException.class);
    inside(Rational.of(2), iteration.gain(Rational.ONE));
  }

  @Example
  void aNoisyArmIsRefused() {
    HiddenArm noisy = HiddenArm.channel(0.2, 0.1).withSignals(0.1, 0.9);
    assertThatThrownBy(() -> new ValueIteration(noisy, Criterion.average(), Belief.ONE, QUICK))
        .isInstanceOf(InputException.class);
  }
}

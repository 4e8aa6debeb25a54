package org.whittleoracle.solver.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.testing.Bounds.inside;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.reference.BestWaits;
import org.whittleoracle.solver.reference.HiddenCase;
import org.whittleoracle.solver.reference.KnownIndex;
import org.whittleoracle.solver.reference.OutcomeTree;
import org.whittleoracle.solver.reference.Truth;
import org.whittleoracle.testing.Generators;

/** Value iteration on lines, against methods that have none. */
class LineIterationProperties implements Generators {
  /** The width that the method aims at, for each unit of reward. */
  private static final double WIDTH = 1e-6;

  @Provide
  Arbitrary<HiddenCase> revealing() {
    return HiddenCase.revealing("0", "0.9", "0.99", "1", "1", "1");
  }

  @Provide
  Arbitrary<HiddenCase> impatient() {
    return HiddenCase.noisy("0.1", "0.2");
  }

  /** From no backup at all to enough for everyday arms. */
  @Provide
  Arbitrary<Long> efforts() {
    return Arbitraries.of(0L, 30L, 100L, 300L, 20_000L);
  }

  private static LineIteration.Bounds check(HiddenCase c, long effort, Truth truth) {
    LineIteration.Bounds bounds =
        new LineIteration(c.arm(), c.criterion(), effort).at(c.belief(), c.subsidy());
    truth.inside(truth.gainFromBelief(), bounds.gain());
    bounds.advantage().ifPresent(advantage -> truth.inside(truth.advantage(), advantage));
    return bounds;
  }

  @Example
  void theTwoActionsTieAtAKnownIndex() {
    for (KnownIndex known : KnownIndex.all()) {
      LineIteration lines = new LineIteration(known.arm(), known.criterion());
      Interval advantage = lines.at(known.belief(), known.index()).advantage().orElseThrow();
      inside(Rational.ZERO, advantage);
      assertThat(advantage.width()).isLessThanOrEqualTo(WIDTH);
    }
  }

  @Property(tries = 200)
  void boundsOnARevealingArmHoldWheneverTheIterationStops(
      @ForAll("revealing") HiddenCase c, @ForAll("efforts") long effort) {
    LineIteration.Bounds bounds = check(c, effort, BestWaits.solve(c));
    boolean average = c.criterion().isAverage() && bounds.advantage().isPresent();
    sometimes("narrow average", average && bounds.advantage().get().width() < WIDTH * c.scale());
    sometimes("wide average", average && bounds.advantage().get().width() > c.scale() / 100);
    sometimes("unbounded", bounds.advantage().isEmpty());
  }

  @Property(tries = 100)
  void boundsMatchAFullExpansionOfOutcomes(
      @ForAll("impatient") HiddenCase c, @ForAll("efforts") long effort) {
    Interval advantage = check(c, effort, OutcomeTree.solve(c)).advantage().orElseThrow();
    sometimes("narrow", advantage.width() < WIDTH * c.scale());
  }

  @Property(tries = 100)
  void boundsHoldTheClosedFormAtTheSlowestRatesAndAtLargeSubsidies(
      @ForAll("hardCases") Case c,
      @ForAll("subsidies") Rational small,
      @ForAll("largeSubsidies") Rational large) {
    LineIteration lines = new LineIteration(HiddenArm.of(c.arm()), c.criterion(), 2000);
    for (Rational subsidy : new Rational[] {small, large, q("-1e100")}) {
      Values<Rational> exact =
          ClosedForm.precise(c.arm(), c.criterion()).values(c.belief(), subsidy);
      LineIteration.Bounds bounds = lines.at(c.belief(), subsidy);
      Rational gap = c.criterion().beta().complement();
      inside(gap.signum() == 0 ? exact.gain() : gap.multiply(exact.value()), bounds.gain());
      bounds.advantage().ifPresent(found -> inside(exact.play().subtract(exact.rest()), found));
    }
  }
}

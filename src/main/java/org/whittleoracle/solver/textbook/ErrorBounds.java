package org.whittleoracle.solver.textbook;

import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.ArmBounds;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * Turns the changes in one sweep into bounds on the values at the query, by the arguments in
 * proofs-notes/solver.md. Values here are relative to the belief after a play in state 0.
 */
final class ErrorBounds {
  /** A smaller divisor gives a bound that says nothing, and could overflow. */
  private static final double NEGLIGIBLE = 1e-30;

  private final boolean average;
  private final boolean resets;
  private final Interval beta;

  /** 1 - beta, taken from the exact difference. */
  private final Interval gap;

  private final Interval playReward;
  private final Interval restReward;
  private final Interval chanceOfState1;

  /** The most that resting for ever earns a step from any row, before the subsidy. */
  private final Interval restGain;

  /** The most that any run of rests earns beyond that, if there is a useful bound. */
  private final Optional<Interval> restBonus;

  /** After one of the two states, the next play finds the other with at least this chance. */
  private final Interval switching;

  /** What the slope of the value alone says of the two relative values that are needed. */
  private final Optional<Ahead> bySlope;

  private final double negligibleLoss;

  /**
   * What one sweep shows.
   *
   * @param gain holds every change, widened by the table's error and by rounding
   * @param atQuery the iterate at the query
   * @param afterState1 the iterate after a play in state 1
   * @param afterRest the iterate one rest after the query
   * @param span the greatest value of the iterate less the least, rounded up
   */
  record Sweep(Interval gain, double atQuery, double afterState1, double afterRest, double span) {
    @SideEffectFree
    Sweep {}
  }

  /** The relative values after a play in state 1, and one rest after the query. */
  private record Ahead(Interval afterState1, Interval afterRest) {
    @SideEffectFree
    Ahead {}
  }

  @SideEffectFree
  ErrorBounds(ArmBounds known, Belief belief) {
    HiddenArm arm = known.arm();
    average = known.criterion().isAverage();
    resets = arm.resets();
    beta = Interval.of(known.criterion().beta());
    gap = Interval.of(known.criterion().beta().complement());
    playReward = Interval.of(arm.playReward(belief));
    restReward = Interval.of(arm.restReward(belief));
    chanceOfState1 = Interval.of(belief.value().complement());
    negligibleLoss = NEGLIGIBLE * known.scale().doubleValue();

    Belief after0 = arm.afterPlayIn(0);
    Belief after1 = arm.afterPlayIn(1);
    restGain =
        Interval.of(
            arm.restReward(arm.fixedPoint(belief))
                .max(arm.restReward(arm.fixedPoint(after0)))
                .max(arm.restReward(arm.fixedPoint(after1))));
    Optional<Rational> restSlope = known.restSlope();
    Rational spread = arm.rest0().subtract(arm.rest1()).abs();
    restBonus =
        restSlope.isPresent()
            ? Optional.of(Interval.of(restSlope.get().abs().max(spread)))
            : arm.memory().equals(Rational.ONE) ? Optional.of(Interval.ZERO) : Optional.empty();
    switching =
        Interval.of(leastBelief(arm, after1).max(leastBelief(arm.mirror(), after0.mirror())));

    Optional<Rational> slope = known.steepestSlope();
    bySlope =
        average && slope.isPresent()
            ? Optional.of(
                new Ahead(
                    within(slope.get(), after1, after0),
                    within(slope.get(), arm.afterRest(belief), after0)))
            : Optional.empty();
  }

  /** No number of rests leads from a start to a lower belief than this. */
  @SideEffectFree
  private static Rational leastBelief(HiddenArm arm, Belief start) {
    return start.value().min(arm.afterRest(start).value()).min(arm.fixedPoint(start).value());
  }

  @SideEffectFree
  private static Interval within(Rational slope, Belief belief, Belief reference) {
    double most =
        Interval.of(slope.multiply(belief.value().subtract(reference.value()).abs())).upper();
    return new Interval(-most, most);
  }

  /** Returns the bounds that a sweep gives, unless it leaves the relative values unbounded. */
  @SideEffectFree
  Optional<ValueIteration.Bounds> of(Interval subsidy, Sweep sweep) {
    Optional<Ahead> found = average ? averageAhead(subsidy, sweep) : discountedAhead(sweep);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Interval playNow = playReward;
    if (!resets) {
      playNow = playNow.add(beta.multiply(chanceOfState1).multiply(found.get().afterState1()));
    }
    Interval restNow = subsidy.add(restReward).add(beta.multiply(found.get().afterRest()));
    Interval gain = sweep.gain();
    Interval later = average ? Interval.ZERO.subtract(gain) : beta.multiply(gain).divide(gap);
    Interval play = playNow.add(later);
    Interval rest = restNow.add(later);
    Values<Interval> values = new Values<>(play, rest, play.max(rest), gain);
    return Optional.of(new ValueIteration.Bounds(values, playNow.subtract(restNow)));
  }

  @SideEffectFree
  private Optional<Ahead> discountedAhead(Sweep sweep) {
    Interval error = sweep.gain().subtract(sweep.gain()).divide(gap);
    return Optional.of(
        new Ahead(
            Interval.point(sweep.afterState1()).add(error),
            Interval.point(sweep.afterRest()).add(error)));
  }

  @SideEffectFree
  private Optional<Ahead> averageAhead(Interval subsidy, Sweep sweep) {
    Interval loss = sweep.gain().subtract(subsidy).subtract(restGain);
    boolean statesMix = resets || switching.lower() > NEGLIGIBLE;
    if (restBonus.isEmpty() || loss.lower() <= negligibleLoss || !statesMix) {
      return bySlope;
    }
    // Each rest loses against the gain, which limits the steps in which errors add up.
    Interval steps =
        Interval.ONE.add(Interval.point(sweep.span()).add(restBonus.get()).divide(loss));
    Interval untilPlay = sweep.gain().subtract(sweep.gain()).multiply(steps);
    Interval betweenStates = resets ? Interval.ZERO : untilPlay.divide(switching);
    Interval afterState1 = Interval.point(sweep.afterState1()).add(betweenStates);
    Interval afterRest = Interval.point(sweep.afterRest()).add(betweenStates).add(untilPlay);
    if (bySlope.isPresent()) {
      afterState1 = common(afterState1, bySlope.get().afterState1());
      afterRest = common(afterRest, bySlope.get().afterRest());
    }
    return Optional.of(new Ahead(afterState1, afterRest));
  }

  @SideEffectFree
  private static Interval common(Interval first, Interval second) {
    return new Interval(
        Math.max(first.lower(), second.lower()), Math.min(first.upper(), second.upper()));
  }

  /** Holds the gain from the query: the long-run average, or 1 - beta times the value. */
  @SideEffectFree
  Interval gainFromQuery(Sweep sweep) {
    return average ? sweep.gain() : sweep.gain().add(gap.multiply(Interval.point(sweep.atQuery())));
  }
}

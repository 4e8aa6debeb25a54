package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.whittleoracle.testing.Coverage.allFamilies;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.assertj.core.data.Percentage;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;

/** The doubles against long fractions, to the accuracy that their Javadoc states. */
class DoublePathProperties implements Generators {
  private static final Rational ACCURACY = Rational.of(WhittleIndex.ACCURACY);

  /** The relative error that {@link WhittleIndex#stretch} states. */
  private static final double STRETCH_ACCURACY = 1e-12;

  /** The reference keeps 160 spare bits, which is 1e-48, and a few steps use some of them. */
  private static final Rational REFERENCE_ACCURACY = q("1e-30");

  /** The longest wait that {@link ClosedForm} takes. */
  private static final double LONGEST_EXACT_WAIT = 1e18;

  /** A belief is within rounding of the fixed point after this many times 1 / (p01 + p10) rests. */
  private static final int SETTLING_TIMES = 40;

  private static Rational error(double actual, Rational expected) {
    return Rational.ofBinary(actual).subtract(expected).abs();
  }

  @Provide
  Arbitrary<Case> acceptedCases() {
    return WholeRange.cases();
  }

  @Provide
  Arbitrary<Rational> chances() {
    return WholeRange.chances();
  }

  @Provide
  Arbitrary<Rational> offsets() {
    return WholeRange.offsets();
  }

  @Property(tries = 300)
  void theReferenceAgreesWithTheProvedFormulasWhereTheyReach(
      @ForAll("hardCases") Case c, @ForAll("subsidies") Rational subsidy) {
    allFamilies(c);
    ClosedForm form = ClosedForm.precise(c.arm(), c.criterion());
    DoublingReference reference = new DoublingReference(c);
    Values<Rational> proved = form.values(c.belief(), subsidy);
    Values<Rational> found = reference.values(c.belief(), subsidy);
    assertThat(
            List.of(
                reference.index(c.belief()).subtract(form.index(c.belief())),
                found.gain().subtract(proved.gain()),
                found.play().subtract(proved.play()),
                found.rest().subtract(proved.rest())))
        .allSatisfy(error -> assertThat(error.abs()).isLessThan(REFERENCE_ACCURACY));
  }

  /**
   * As the rates shrink, the average-reward index tends to r(x) + d u log(1 / share), where u is
   * the distance from the fixed point and share is u over that of belief 1. These rates leave
   * nothing else, and the value is that limit in 40-digit decimals.
   */
  @Example
  void tinyRatesLoseNoDigits() {
    Arm arm = Arm.twoWay(ArmType.A, 0, 1, q("704e-282"), q("47e-282"));
    Case c = new Case(arm, Criterion.average(), Belief.of(0.983));
    Rational limit = q("0.0001550873751190209727517163167169657795");
    assertThat(new DoublingReference(c).index(c.belief()).subtract(limit).abs())
        .isLessThan(REFERENCE_ACCURACY);
    assertThat(error(WhittleIndex.of(arm, c.criterion()).at(c.belief()), limit))
        .isLessThan(ACCURACY);
  }

  @Property(tries = 1500)
  void theIndexMatchesTheExactOne(@ForAll("acceptedCases") Case c) {
    allFamilies(c);
    DoublingReference reference = new DoublingReference(c);
    double wait = reference.waitSteps(c.arm().afterPlay(), c.belief());
    sometimes("oscillates", c.arm().oscillates());
    sometimes("mirrored", c.arm().rho1().isLessThan(c.arm().rho0()));
    sometimes("wait past the exact forms", Double.isFinite(wait) && wait > LONGEST_EXACT_WAIT);
    WhittleIndex index = WhittleIndex.of(c.arm(), c.criterion());
    Rational atZero = reference.index(Belief.ZERO);
    Rational atOne = reference.index(Belief.ONE);
    assertThat(
            List.of(
                error(index.at(c.belief()), reference.index(c.belief())),
                error(index.lowestSubsidy(), atZero.min(atOne)),
                error(index.highestSubsidy(), atZero.max(atOne))))
        .map(Rational::doubleValue)
        .allSatisfy(error -> assertThat(error).isLessThanOrEqualTo(WhittleIndex.ACCURACY));
  }

  @Property(tries = 600)
  void theStretchIsTheRatioOfIndexToRewardAboutTheFixedPoint(@ForAll("acceptedCases") Case c) {
    Belief fixed = c.arm().fixedPoint(c.belief());
    Rational reward = c.arm().reward(c.belief()).subtract(c.arm().reward(fixed));
    Assume.that(reward.signum() != 0);
    DoublingReference reference = new DoublingReference(c);
    Rational ratio = reference.index(c.belief()).subtract(reference.index(fixed)).divide(reward);
    double logDistance = c.belief().value().subtract(fixed.value()).log();
    double stretch =
        WhittleIndex.of(c.arm(), c.criterion()).stretch(reward.signum() < 0, logDistance);
    // The reference's own error matters only where the true ratio is 0.
    Rational scale = c.arm().oscillates() ? Rational.ONE : ratio;
    Rational allowed = scale.multiply(Rational.of(STRETCH_ACCURACY));
    assertThat(error(stretch, ratio))
        .isLessThanOrEqualTo(stretch == 0 ? allowed.max(REFERENCE_ACCURACY) : allowed);
  }

  /**
   * An endless wait leaves 1 + beta rate / (1 - beta). With no discount that is 1 + rate K, and at
   * a tiny rate K is -logDistance / rate. With no memory K is 1, which gives 1 + beta.
   */
  @Example
  void theStretchHasItsLimitWhereTheWaitIsPastAllDoubles() {
    Criterion half = Criterion.discounted(0.5);
    double atFixedPoint = Double.NEGATIVE_INFINITY;
    Percentage accuracy = withinPercentage(100 * STRETCH_ACCURACY);
    assertThat(WhittleIndex.of(Arm.typeA(0, 1, 0.25), half).stretch(true, atFixedPoint))
        .isCloseTo(1.25, accuracy);
    assertThat(WhittleIndex.of(Arm.typeA(0, 1, 1), half).stretch(true, atFixedPoint))
        .isCloseTo(1.5, accuracy);
    assertThat(WhittleIndex.of(Arm.typeA(0, 1, 1e-290), Criterion.average()).stretch(true, -1e20))
        .isCloseTo(1e20, accuracy);
  }

  /** The index falls towards the lower reward, so two indices show where a threshold can lie. */
  @Property(tries = 400)
  void theThresholdIsThatOfANearbySubsidy(
      @ForAll("acceptedCases") Case c, @ForAll("offsets") Rational offset) {
    DoublingReference reference = new DoublingReference(c);
    Rational subsidy = reference.index(c.belief()).add(offset);
    Rational threshold =
        Rational.ofBinary(FastValues.of(c.arm(), c.criterion()).threshold(subsidy.doubleValue()));
    Rational step = c.arm().rho1().isLessThan(c.arm().rho0()) ? ACCURACY.negate() : ACCURACY;
    assertThat(belief(threshold.add(step)).map(reference::index).stream())
        .allSatisfy(index -> assertThat(index).isLessThanOrEqualTo(subsidy.add(ACCURACY)));
    assertThat(belief(threshold.subtract(step)).map(reference::index).stream())
        .allSatisfy(index -> assertThat(index).isGreaterThan(subsidy.subtract(ACCURACY)));
  }

  /**
   * Just below the fixed point these indices have a slope of about 2e-390, which is 0 in doubles.
   * All their subsidies are within the accuracy of each other, so any belief is a right answer.
   */
  @Example
  void aSlopeBelowTheLeastDoubleStillGivesAThreshold() {
    Criterion criterion = new Criterion(q("1e-290").complement());
    for (int hundredths = 41; hundredths < 100; hundredths++) {
      Arm arm = Arm.twoWay(ArmType.A, 0, 1e-100, Rational.of(hundredths, 100), 0.6);
      double limit = WhittleIndex.of(arm, criterion).at(arm.fixedPoint(Belief.ONE));
      assertThat(FastValues.of(arm, criterion).threshold(limit)).isBetween(0.0, 1.0);
    }
  }

  private static Optional<Belief> belief(Rational value) {
    return value.signum() < 0 || Rational.ONE.isLessThan(value)
        ? Optional.empty()
        : Optional.of(new Belief(value));
  }

  @Property(tries = 600)
  void theWaitIsThatOfANearbyThreshold(
      @ForAll("acceptedCases") Case c, @ForAll("chances") Rational from) {
    DoublingReference reference = new DoublingReference(c);
    Rational x = c.belief().value();
    Rational step = c.arm().rho1().isLessThan(c.arm().rho0()) ? ACCURACY.negate() : ACCURACY;
    Function<Belief, Double> wait = threshold -> reference.waitSteps(new Belief(from), threshold);
    // Every belief is past a threshold beyond one end, and none gets past one beyond the other.
    double shortest = belief(x.add(step)).map(wait).orElse(0.0);
    double longest = belief(x.subtract(step)).map(wait).orElse(Double.POSITIVE_INFINITY);
    FastValues fast = FastValues.of(c.arm(), c.criterion());
    assertThat(fast.waitSteps(from.doubleValue(), x.doubleValue())).isBetween(shortest, longest);
  }

  @Property(tries = 600)
  void theValuesMatchTheExactOnes(
      @ForAll("acceptedCases") Case c,
      @ForAll("offsets") Rational offset,
      @ForAll("chances") Rational x) {
    allFamilies(c);
    DoublingReference reference = new DoublingReference(c);
    Rational subsidy = reference.index(c.belief()).add(offset);
    Belief belief = new Belief(x);
    Values<Rational> exact = reference.values(belief, subsidy);
    FastValues fast = FastValues.of(c.arm(), c.criterion());
    double s = subsidy.doubleValue();
    Rational unit = ACCURACY.multiply(subsidy.abs().max(Rational.ONE));
    boolean average = c.criterion().isAverage();
    Rational allowed = average ? unit : unit.divide(c.criterion().beta().complement());
    Assume.that(Double.isFinite(allowed.divide(ACCURACY).doubleValue()));
    assertThat(error(fast.gain(s), exact.gain())).isLessThan(unit);
    assertThat(error(fast.play(x.doubleValue(), s), exact.play())).isLessThan(allowed);

    double rest = fast.rest(x.doubleValue(), s);
    Rational restError = error(rest, exact.rest());
    if (average) {
      Rational rate = c.arm().totalRate();
      allowed = unit.multiply(SETTLING_TIMES).divide(rate.signum() == 0 ? Rational.ONE : rate);
      Rational jump = reference.index(c.arm().fixedPoint(c.arm().afterPlay()));
      if (subsidy.subtract(jump).abs().isLessThan(ACCURACY)) {
        for (Rational side : List.of(REFERENCE_ACCURACY, REFERENCE_ACCURACY.negate())) {
          restError = restError.min(error(rest, reference.values(belief, jump.add(side)).rest()));
        }
      }
    }
    assertThat(restError).isLessThan(allowed);
  }

  @Example
  void aPreparedArmAllocatesNothing() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.01);
    WhittleIndex index = WhittleIndex.of(arm, Criterion.discounted(0.99));
    FastValues values = FastValues.of(arm, Criterion.discounted(0.99));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int calls = 20_000;
    double sum = 0;
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < calls; call++) {
      sum += index.at((double) call / calls) + values.rest(0.5, (double) call / calls);
    }
    // The smallest object takes 16 bytes; less than one a call is the meter's own.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(calls);
    assertThat(sum).isPositive();
  }
}

package org.whittleoracle.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Bounds.inside;
import static org.whittleoracle.testing.Coverage.families;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;

class DualSpeedProperties implements Generators {
  /** With beta at most 0.3, ten steps leave out under 1.3e-5 of a value; see {@link #tail}. */
  private static final int DEPTH = 10;

  /** What {@link DualSpeedSolver#approximateIndex} says is usual, with room for kinks. */
  private static final double TABLE_ERROR = 3e-3;

  private static final Arm ARM = Arm.twoWay(ArmType.A, 0.2, 0.8, 0.25, 0.1);

  @Provide
  Arbitrary<Case> discounted() {
    return anyCases().map(c -> capped(c, "0.99"));
  }

  @Provide
  Arbitrary<Epsilon> epsilons() {
    return Arbitraries.of("0.001", "0.1", "0.3", "0.5", "0.8", "0.95")
        .map(text -> new Epsilon(q(text)));
  }

  private static Case capped(Case c, String beta) {
    return new Case(c.arm(), new Criterion(c.criterion().beta().min(q(beta))), c.belief());
  }

  private static DualSpeedSolver solver(Case c, Epsilon epsilon) {
    return DualSpeedSolver.of(c.arm(), epsilon, c.criterion());
  }

  @Property(tries = 120)
  void epsilonZeroGivesTheClosedForm(
      @ForAll("discounted") Case c, @ForAll("subsidies") Rational subsidy) {
    families(c, "discounted");
    ClosedForm form = ClosedForm.exact(c.arm(), c.criterion());
    DualSpeedIndex found = solver(c, Epsilon.ZERO).index(c.belief());
    assertThat(found.interval().contains(form.index(c.belief()))).isTrue();
    assertThat(found.interval().width()).isLessThanOrEqualTo(DualSpeedSolver.WIDTH);
    assertThat(found.contradicted()).isZero();
    Values<Rational> exact = form.values(c.belief(), subsidy);
    Values<Interval> bounds = solver(c, Epsilon.ZERO).values(c.belief(), subsidy);
    inside(exact, bounds);
    assertThat(bounds.value().width()).isLessThanOrEqualTo(DualSpeedSolver.WIDTH);
  }

  @Property(tries = 60)
  void boundsHoldTheTruthAtLargeSubsidies(
      @ForAll("discounted") Case c, @ForAll("largeSubsidies") Rational subsidy) {
    sometimes("positive", subsidy.signum() > 0);
    sometimes("negative", subsidy.signum() < 0);
    // Rounding alone is wider than the usual width here, so the first grid is accepted.
    Values<Interval> bounds =
        solver(c, Epsilon.ZERO).values(c.belief(), subsidy, subsidy.abs().doubleValue());
    inside(ClosedForm.exact(c.arm(), c.criterion()).values(c.belief(), subsidy), bounds);
  }

  /**
   * A play lands within epsilon of the reset, which moves values by at most epsilon / (1 - beta),
   * and the advantage falls by at least 1 - beta for each unit of subsidy.
   */
  @Property(tries = 60)
  void theIndexIsContinuousAsEpsilonGoesToZero(@ForAll("discounted") Case c) {
    double closed = ClosedForm.exact(c.arm(), c.criterion()).index(c.belief()).doubleValue();
    double gap = c.criterion().beta().complement().doubleValue();
    for (double epsilon : new double[] {1e-5, 1e-10}) {
      Interval index = solver(c, Epsilon.of(epsilon)).index(c.belief()).interval();
      assertThat(index.midpoint())
          .isCloseTo(closed, within(2 * epsilon / (gap * gap) + DualSpeedSolver.WIDTH));
    }
  }

  @Property(tries = 100)
  void theIntervalIsNarrowAndTheScanFindsOneCrossing(
      @ForAll("anyCases") Case drawn, @ForAll("epsilons") Epsilon epsilon) {
    Case c = capped(drawn, "0.99");
    DualSpeedIndex found = solver(c, epsilon).index(c.belief());
    assertThat(found.interval().width()).isLessThanOrEqualTo(DualSpeedSolver.WIDTH);
    assertThat(found.contradicted()).isZero();
    assertThat(found.confirmed())
        .isGreaterThanOrEqualTo(c.arm().rho0().equals(c.arm().rho1()) ? 0 : 28);
    Case mirror = c.mirror();
    assertThat(solver(mirror, epsilon).index(mirror.belief()).interval().overlaps(found.interval()))
        .isTrue();
  }

  /** Expands every action and outcome, from the paper's transition matrices. */
  private static double expand(
      Case c, double epsilon, double x, double subsidy, int depth, int first) {
    if (depth == 0) {
      return 0;
    }
    Arm arm = c.arm();
    double beta = c.criterion().beta().doubleValue();
    double p = arm.p01().doubleValue();
    double q = arm.p10().doubleValue();
    double rest =
        first == 1
            ? 0
            : subsidy
                + beta * expand(c, epsilon, x * (1 - p) + (1 - x) * q, subsidy, depth - 1, -1);
    if (first == 0) {
      return rest;
    }
    double p01 = arm.type() == ArmType.A ? epsilon * p : 1 - epsilon + epsilon * p;
    double p10 = arm.type() == ArmType.A ? 1 - epsilon + epsilon * q : epsilon * q;
    double play = 0;
    for (int like = 0; like < 2; like++) {
      double in0 = x * Math.abs(1 - like - arm.rho0().doubleValue());
      double in1 = (1 - x) * Math.abs(1 - like - arm.rho1().doubleValue());
      if (in0 + in1 > 0) {
        double next = (in0 * (1 - p01) + in1 * p10) / (in0 + in1);
        play += (in0 + in1) * (like + beta * expand(c, epsilon, next, subsidy, depth - 1, -1));
      }
    }
    return first == 1 ? play : Math.max(play, rest);
  }

  private static double tail(Case c) {
    double beta = c.criterion().beta().doubleValue();
    return 1.5 * Math.pow(beta, DEPTH) / (1 - beta) + DualSpeedSolver.WIDTH;
  }

  @Property(tries = 60)
  void valuesAndIndexMatchAFullExpansionOfOutcomes(
      @ForAll("anyCases") Case drawn, @ForAll("epsilons") Epsilon epsilon) {
    Case c = capped(drawn, "0.3");
    double index = solver(c, epsilon).index(c.belief()).interval().midpoint();
    double x = c.belief().value().doubleValue();
    double play = expand(c, epsilon.value().doubleValue(), x, index, DEPTH, 1);
    double rest = expand(c, epsilon.value().doubleValue(), x, index, DEPTH, 0);
    Values<Interval> values = solver(c, epsilon).values(c.belief(), Rational.of(index));
    assertThat(values.play().midpoint()).isCloseTo(play, within(tail(c)));
    assertThat(values.rest().midpoint()).isCloseTo(rest, within(tail(c)));
    assertThat(play).isCloseTo(rest, within(2 * tail(c)));
  }

  /** Bounds from an unrefined grid must hold those from a fine one, on both sides. */
  @Property(tries = 100)
  void coarseBoundsHoldTheFineOnes(
      @ForAll("discounted") Case c,
      @ForAll("epsilons") Epsilon epsilon,
      @ForAll("shares") Rational share) {
    Rational subsidy = c.arm().reward(new Belief(share));
    Values<Interval> coarse = solver(c, epsilon).values(c.belief(), subsidy, 1);
    Values<Interval> fine = solver(c, epsilon).values(c.belief(), subsidy);
    assertThat(coarse.play().overlaps(fine.play()) && coarse.rest().overlaps(fine.rest())).isTrue();
    assertThat(fine.play().width()).isLessThanOrEqualTo(DualSpeedSolver.WIDTH);
  }

  @Example
  void theApproximateIndexIsNearTheCertifiedOne() {
    DualSpeedSolver solver = DualSpeedSolver.of(ARM, Epsilon.of(0.4), Criterion.discounted(0.9));
    var table = solver.approximateIndex();
    for (double x : new double[] {0, 0.13, 0.3, 0.55, 0.91, 1}) {
      assertThat(table.applyAsDouble(x))
          .isCloseTo(solver.index(Belief.of(x)).interval().midpoint(), within(TABLE_ERROR));
    }
    Arm flat = Arm.typeA(0.5, 0.5, 0.1);
    assertThat(
            DualSpeedSolver.of(flat, Epsilon.of(0.4), Criterion.discounted(0.9))
                .approximateIndex()
                .applyAsDouble(0.3))
        .isEqualTo(0.5);
  }

  @Example
  void whatCannotBeServedIsRefused() {
    assertThatThrownBy(() -> DualSpeedSolver.of(ARM, Epsilon.of(0.1), Criterion.average()))
        .isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> Epsilon.of(1)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new Epsilon(q("-0.1"))).hasMessageStartingWith("epsilon:");
    assertThat(Epsilon.of(0).isZero()).isTrue();
    assertThat(Epsilon.of(1e-300).isZero()).isFalse();
  }
}

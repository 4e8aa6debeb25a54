package org.whittleoracle.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;
import org.whittleoracle.testing.PlainValueIteration;

/** The solver against textbook value iteration, which also covers arms with no closed form. */
class SolverProperties implements Generators {
  private static final double PLAIN_TOLERANCE = 1e-10;

  /** The plain method's stopping, truncation and bisection errors, each about its tolerance. */
  private static final double PLAIN_ERROR = 100 * PLAIN_TOLERANCE;

  /** Keeps the plain method quick. */
  private static Case impatient(Case c) {
    return new Case(c.arm(), new Criterion(c.criterion().beta().min(q("0.9"))), c.belief());
  }

  @Property
  void valuesMatchPlainValueIteration(
      @ForAll("anyCases") Case drawn, @ForAll("subsidies") Rational subsidy) {
    Case c = impatient(drawn);
    sometimes("oscillates", c.arm().oscillates());
    double[] plain = new PlainValueIteration(c, PLAIN_TOLERANCE).playAndRest(subsidy.doubleValue());
    Solver solver = Solver.of(c.arm(), c.criterion());
    Values<Interval> values = solver.values(c.belief(), subsidy);
    near(values.play(), plain[0]);
    near(values.rest(), plain[1]);
    near(solver.advantage(c.belief(), subsidy), plain[0] - plain[1]);
  }

  @Property(tries = 150)
  void theIndexMatchesBisectionOverPlainValueIteration(@ForAll("anyCases") Case drawn) {
    Case c = impatient(drawn);
    sometimes("oscillates", c.arm().oscillates());
    near(
        Solver.of(c.arm(), c.criterion()).index(c.belief()),
        new PlainValueIteration(c, PLAIN_TOLERANCE).index());
  }

  private static void near(Interval interval, double expected) {
    assertThat(interval.lower()).isCloseTo(expected, within(PLAIN_ERROR));
    assertThat(interval.upper()).isCloseTo(expected, within(PLAIN_ERROR));
  }

  @Property(tries = 500)
  void everyArmGetsThePromisedWidth(@ForAll("anyCases") Case c) {
    sometimes("oscillates for ever", c.arm().oscillates() && c.criterion().isAverage());
    assertThat(Solver.of(c.arm(), c.criterion()).index(c.belief()).width())
        .isLessThanOrEqualTo(Solver.INDEX_WIDTH);
  }

  /**
   * The state flips at every rest. From belief 1, playing always earns 0.2 a step and alternating
   * earns (subsidy + 0.8) / 2: they tie at -0.4.
   */
  @Example
  void aPeriodicOrbitIsSolved() {
    Solver solver = Solver.of(Arm.twoWay(ArmType.A, 0.2, 0.8, 1, 1), Criterion.average());
    near(solver.index(Belief.ONE), -0.4);
    near(solver.values(Belief.ONE, q("0.5")).gain(), 0.65);
    near(solver.threshold(q("0.5")), 0.625);
  }

  @Example
  void magnitudesPastTheLimitsAreRefused() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.25);
    Solver solver = Solver.of(arm, new Criterion(q("1e-100").complement()));
    assertThat(solver.values(Belief.ONE, q("1e100")).rest().contains(q("1e200"))).isTrue();
    assertThatThrownBy(() -> solver.values(Belief.ONE, q("-2e100")))
        .isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> Solver.of(arm, new Criterion(q("9e-101").complement())))
        .isInstanceOf(LimitException.class);
  }
}

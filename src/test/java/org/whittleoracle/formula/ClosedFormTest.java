package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Generators.q;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

class ClosedFormTest {
  private static final Criterion AVERAGE = Criterion.average();

  private static ClosedForm form(ArmType type, String p01, String p10, String beta) {
    return ClosedForm.exact(Arm.twoWay(type, 0.2, 0.8, q(p01), q(p10)), new Criterion(q(beta)));
  }

  /** Worked by hand from the derivations in proofs-notes/indices.md. */
  @ParameterizedTest
  @CsvSource({
    "A, 0.25, 0, 1, 0.5, 79/320",
    "A, 0.25, 0.1, 1, 0.5, 2647/8000",
    "B, 0.25, 0.1, 0.9, 0.9, 6299/10000",
    "B, 0.25, 0.1, 1, 0.9, 671/1000",
    "A, 0.25, 0, 0.9, 0.5, 955591/3200000",
    "A, 0.25, 0, 0, 0.5, 1/2",
    "A, 0, 0, 0.9, 0.5, 1/2",
    "B, 0, 0.25, 0.9, 1, 37/50",
    "A, 1, 0, 1, 1, -2/5",
    "A, 0.9, 0.6, 0.9, 0.5, 1081/2000",
    "A, 0.9, 0.6, 0.9, 0.3, 1793/2500",
    "A, 0.9, 0.6, 0.9, 0.05, 77/100",
    "A, 0.9, 0.6, 1, 0.3, 37/50",
    "B, 0.9, 0.6, 0.9, 0.5, 689/1000",
    "A, 1, 1, 1, 1, -2/5"
  })
  void knownIndices(ArmType type, String p01, String p10, String beta, String x, String index) {
    assertThat(form(type, p01, p10, beta).index(Belief.of(q(x)))).hasToString(index);
  }

  @Test
  void aBeliefExactlyOnTheOrbitWaitsOneStepMore() {
    ClosedForm form = form(ArmType.A, "1/3", "0", "1");
    Rational onOrbit = q("2/3").pow(500);
    Rational justAbove = onOrbit.add(q("1e-400").pow(3));
    assertThat(form.waitSteps(Belief.ONE, new Belief(onOrbit))).hasValue(501);
    assertThat(form.waitSteps(Belief.ONE, new Belief(justAbove))).hasValue(500);
  }

  /** ln 2 / -ln(1 - 1e-17) is 69314718055994530.595..., past what a double resolves. */
  @Test
  void longWaitsAreExact() {
    assertThat(form(ArmType.A, "1e-17", "0", "1").waitSteps(Belief.ONE, Belief.of(0.5)))
        .hasValue(69_314_718_055_994_531L);
    assertThatThrownBy(() -> form(ArmType.A, "1e-19", "0", "1").index(Belief.of(0.5)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("1e18");
  }

  @Test
  void exactResultsHaveASizeLimit() {
    // With p = 1/2 and beta = 1/2, a wait of K takes 2 K bits.
    ClosedForm form = form(ArmType.A, "1/2", "0", "1/2");
    assertThat(form.index(new Belief(q("1/2").pow(49_999))).bitLength()).isGreaterThan(99_000);
    assertThatThrownBy(() -> form.index(new Belief(q("1/2").pow(50_000))))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("100000 bits");
  }

  /** The rounding of the powers must shrink with the digits of every input that can magnify it. */
  @Test
  void longInputsKeepThePrecision() {
    Rational tiny = q("1e-300");
    Arm plain = Arm.typeA(0.2, 0.8, 0.01);
    for (Case c :
        List.of(
            new Case(plain, new Criterion(tiny.complement()), Belief.of(0.7)),
            new Case(Arm.typeA(0.2, 0.8, q("0.01").add(tiny)), AVERAGE, Belief.of(0.7)),
            new Case(plain, Criterion.discounted(0.99), new Belief(q("1e-6").add(tiny))),
            new Case(
                Arm.typeA(0.2, q("0.8").add(tiny), 0.01),
                Criterion.discounted(0.99),
                Belief.of(1e-6)))) {
      Rational exact = ClosedForm.exact(c.arm(), c.criterion()).index(c.belief());
      Rational error = ClosedForm.precise(c.arm(), c.criterion()).index(c.belief()).subtract(exact);
      assertThat(error.abs()).isGreaterThan(Rational.ZERO).isLessThan(ClosedForm.PRECISION);
    }
  }

  /** With memory 1e-20, a distance of 1e-390 is 20 rests from 1, so the stretch is K + 1 = 21. */
  @Test
  void theStretchKnowsAMemoryBelowRounding() {
    WhittleIndex index = WhittleIndex.of(Arm.typeA(0.2, 0.8, q("1e-20").complement()), AVERAGE);
    assertThat(index.stretch(true, q("1e-390").log())).isCloseTo(21, within(1e-9));
  }

  @Test
  void doublesKeepTheConventionsAtTheEdges() {
    FastValues song = FastValues.of(Arm.typeA(0.25, 0.75, 0.25), AVERAGE);
    assertThat(song.waitSteps(0.5, 0.5)).isOne();
    // At the reward of the fixed point, 1/2, the threshold is that point and no cycle beats
    // resting.
    FastValues twoWay = FastValues.of(Arm.twoWay(ArmType.A, 0.25, 0.75, 0.25, 0.25), AVERAGE);
    assertThat(twoWay.threshold(0.5)).isEqualTo(0.5);
    assertThat(twoWay.rest(1, 0.5)).isZero();
  }

  @Test
  void anOscillatingBeliefPassesAThresholdWithinOneRestOrNever() {
    // From belief 1 the orbit is 1, 0.1, 0.55, 0.325 and so on, about the fixed point 0.4.
    ClosedForm form = form(ArmType.A, "0.9", "0.6", "1");
    assertThat(form.waitSteps(Belief.ONE, Belief.of(0.11))).hasValue(1);
    assertThat(form.waitSteps(Belief.ONE, Belief.of(0.1))).isEmpty();
    assertThat(form.waitSteps(Belief.of(0.3), Belief.of(0.35))).hasValue(0);
    assertThat(form.waitSteps(Belief.of(0.3), Belief.of(0.3))).isEmpty();
  }

  @Test
  void doublesRefuseWhatTheyCannotHold() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.25);
    for (double belief : new double[] {Double.NaN, -0.1, 1.1}) {
      assertThatThrownBy(() -> WhittleIndex.of(arm, AVERAGE).at(belief))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("belief:");
    }
    assertThatThrownBy(() -> FastValues.of(arm, AVERAGE).gain(Double.NaN))
        .hasMessageStartingWith("subsidy:");
    assertThatThrownBy(() -> WhittleIndex.of(Arm.typeA(0.2, 0.8, 9e-291), AVERAGE))
        .hasMessageStartingWith("p01 + p10:");
    assertThatThrownBy(() -> WhittleIndex.of(arm, new Criterion(q("9e-291").complement())))
        .hasMessageStartingWith("1 - beta:");
    assertThat(WhittleIndex.of(Arm.typeA(0.2, 0.8, 1e-290), AVERAGE).at(0)).isEqualTo(0.8);
  }
}

package org.whittleoracle.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.whittleoracle.testing.Generators.q;

import java.math.BigDecimal;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

class ModelTest {
  private static final Arm ARM = Arm.twoWay(ArmType.A, 0.2, 0.8, 0.25, 0.1);

  @Test
  void doublesDecimalsAndFractionsGiveTheSameArm() {
    assertThat(Arm.typeA(0.2, new BigDecimal("0.80"), Rational.of(1, 4)))
        .isEqualTo(new Arm(ArmType.A, q("1/5"), q("4/5"), q("1/4"), Rational.ZERO));
  }

  @Test
  void theBaseRateOfTypeBLeadsFromStateOneToZero() {
    assertThat(Arm.typeB(0.2, 0.8, 0.25)).isEqualTo(Arm.twoWay(ArmType.B, 0.2, 0.8, 0, 0.25));
  }

  @Test
  void beliefsMoveAsThePaperSays() {
    Belief half = Belief.of(0.5);
    assertThat(ARM.reward(Belief.of(0.25))).isEqualTo(q("0.65"));
    assertThat(ARM.afterRest(half)).isEqualTo(Belief.of(0.425));
    assertThat(ARM.afterPlay()).isEqualTo(Belief.of(1));
    assertThat(ARM.mirror().afterPlay()).isEqualTo(Belief.of(0));
    assertThat(ARM.fixedPoint(half)).isEqualTo(Belief.of(q("2/7")));
    assertThat(Arm.typeA(0, 1, 0).fixedPoint(half)).isEqualTo(half);
  }

  @Test
  void oscillationStartsStrictlyAboveOne() {
    assertThat(Arm.twoWay(ArmType.A, 0, 1, 0.7, 0.3).oscillates()).isFalse();
    assertThat(Arm.twoWay(ArmType.A, 0, 1, 0.7, 0.31).oscillates()).isTrue();
  }

  @Test
  void mirroringRenamesBothStates() {
    Criterion average = Criterion.average();
    assertThat(new Case(ARM, average, Belief.of(0.3)).mirror())
        .isEqualTo(new Case(Arm.twoWay(ArmType.B, 0.8, 0.2, 0.1, 0.25), average, Belief.of(0.7)));
    assertThat(ARM.mirror().mirror()).isEqualTo(ARM);
  }

  @Test
  void betaOneIsAverageReward() {
    assertThat(Criterion.discounted(1).isAverage()).isTrue();
    assertThat(Criterion.discounted(q("0.99999999999999999999")).isAverage()).isFalse();
  }

  @Test
  void errorsNameTheFieldAndTheValue() {
    Rational two = q("2");
    Rational one = Rational.ONE;
    refused(() -> Arm.typeA(1.2, 0.8, 0.25), "rho0: must be between 0 and 1, got 1.2");
    refused(() -> Arm.typeB(0.2, Double.NaN, 0.25), "rho1: 'NaN' is not a finite number");
    refused(() -> Arm.typeB(0.2, 0.8, -0.25), "p: must be between 0 and 1, got -0.25");
    refused(() -> new Arm(ArmType.A, two, one, one, one), "rho0:");
    refused(() -> new Arm(ArmType.A, one, two, one, one), "rho1:");
    refused(() -> new Arm(ArmType.A, one, one, two, one), "p01:");
    refused(() -> new Arm(ArmType.A, one, one, one, two), "p10:");
    refused(() -> new Belief(two), "belief:");
    refused(() -> new Criterion(two), "beta:");
  }

  private static void refused(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageStartingWith(message);
  }
}

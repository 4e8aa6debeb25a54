package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.whittleoracle.formula.internal.BestAction;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;

class BestActionTest {
  /** Nearer to a tie than the values' own precision can tell. */
  private static final Rational HAIR = ClosedForm.PRECISION.divide(Rational.of(1000, 1));

  private static int sign(Case c, Rational subsidy) {
    HiddenCase hidden = HiddenCase.of(c);
    return BestAction.sign(
        hidden,
        subsidy,
        RevealingForm.precise(hidden.arm(), c.criterion()).values(c.belief(), subsidy));
  }

  /** The index is 79/320, as worked out in proofs-notes/indices.md. */
  @Test
  void playingIsBestJustBelowTheIndexAndATieGoesToResting() {
    Case c = new Case(Arm.typeA(0.2, 0.8, 0.25), Criterion.average(), Belief.of(0.5));
    Rational index = Rational.of(79, 320);
    assertThat(sign(c, Rational.ZERO)).isEqualTo(1);
    assertThat(sign(c, index.subtract(HAIR))).isEqualTo(1);
    assertThat(sign(c, index)).isEqualTo(-1);
    assertThat(sign(c, index.add(HAIR))).isEqualTo(-1);
    assertThat(sign(c, Rational.ONE)).isEqualTo(-1);
  }

  /** A wait of about 700,000 steps makes the exact index millions of digits long. */
  @Test
  void aNearTieIsUndecidedWhenTheExactIndexIsTooLong() {
    Case c = new Case(Arm.typeA(0.2, 0.8, 1e-6), Criterion.discounted(0.5), Belief.of(0.5));
    // The terms in beta^K are negligible, which leaves rho1 + d x (1 - beta (1 - p)) / (1 - beta).
    assertThat(sign(c, Rational.parse("0.4999997"))).isZero();
  }
}

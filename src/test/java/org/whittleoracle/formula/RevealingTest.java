package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Generators.q;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;

/** Revealing arms whose index is known from the literature, or can be worked out by hand. */
class RevealingTest {
  private static final Belief HALF = Belief.of(0.5);

  /** The published formula is evaluated in plain doubles, at everyday rates. */
  private static final double PLAIN_DOUBLES = 1e-12;

  private static HiddenArm collapsing(double p01, double p10, double play01, double play10) {
    return HiddenArm.channel(p01, p10).withPlayMoves(play01, play10).withRestRewards(0, 1);
  }

  /** The fractions were found apart from this code, by solving three linear equations. */
  @ParameterizedTest
  @CsvSource({
    "0.2, 0.1, , , 0.5, 472399/722399, 511/761, BELOW",
    "0.8, 0.7, , , 0.5, 25/41, 5/8, BELOW",
    "0.1, 0.2, 0.4, 0.05, 0.3, 500931/1215461, 193/363, ABOVE",
    "0.05, 0.3, 0.1, 0.02, 0.5, 6453/11786, 141/182, BELOW"
  })
  void theWorkedExamplesHaveTheirIndices(
      double p01,
      double p10,
      Double play01,
      Double play10,
      double belief,
      String discounted,
      String average,
      Side side) {
    HiddenArm arm =
        play01 == null ? HiddenArm.channel(p01, p10) : collapsing(p01, p10, play01, play10);
    RevealingForm form = RevealingForm.exact(arm, Criterion.discounted(0.9));
    assertThat(form.index(Belief.of(belief))).hasToString(discounted);
    assertThat(form.side()).isEqualTo(side);
    assertThat(RevealingForm.exact(arm, Criterion.average()).index(Belief.of(belief)))
        .hasToString(average);
  }

  /** The index of Liu and Zhao (2010), in terms of the chance of the good state. */
  private static double published(double p01, double p11, double beta, double good) {
    DoubleUnaryOperator next = w -> w * p11 + (1 - w) * p01;
    double settled = p01 / (p01 + 1 - p11);
    if (good <= Math.min(p01, p11) || good >= Math.max(p01, p11)) {
      return good;
    } else if (p11 < p01) {
      double second = next.applyAsDouble(p11);
      if (good >= second) {
        return (beta * p01 + good * (1 - beta)) / (1 + beta * (p01 - good));
      }
      double divisor = 1 + (1 + beta) * beta * p01 - beta * beta * second;
      double c3 = (1 - beta * (1 - p01)) / divisor;
      double c4 = (beta * second * (1 - beta) + beta * beta * p01) / divisor;
      if (good >= settled) {
        double weight = beta * p01 + good * (1 - beta);
        return (1 - beta + beta * c4) * weight / (1 - beta * (1 - p01) - c3 * beta * weight);
      }
      double ahead = beta * next.applyAsDouble(good) - beta * p01 - good;
      return ((1 - beta) * -ahead - c4 * beta * ahead) / (1 - beta * (1 - p01) + c3 * beta * ahead);
    } else if (good >= settled - PLAIN_DOUBLES / 100) {
      // The allowance keeps rounding from starting a wait that never ends.
      return good / (1 - beta * p11 + beta * good);
    }
    int wait = 0;
    double reached = p01;
    for (; reached <= good; wait++) {
      reached = next.applyAsDouble(reached);
    }
    double last = Math.pow(beta, wait + 1);
    double divisor = (1 - beta * p11) * (1 - last) + (1 - beta) * last * reached;
    double c1 = (1 - beta * p11) * (1 - Math.pow(beta, wait)) / divisor;
    double c2 = Math.pow(beta, wait) * reached / divisor;
    double step = good - beta * next.applyAsDouble(good);
    double lever = beta * (1 - beta * p11) - beta * step;
    return (step + c2 * (1 - beta) * lever) / (1 - beta * p11 - c1 * lever);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.8, 0.9", "0.05, 0.9, 0.99", "0.8, 0.4, 0.9", "0.95, 0.1, 0.5"})
  void aChannelHasTheIndexOfLiuAndZhao(double p01, double p11, double beta) {
    RevealingIndex index =
        RevealingIndex.of(
            HiddenArm.channel(p01, Rational.of(p11).complement()), Criterion.discounted(beta));
    for (int percent = 0; percent <= 100; percent++) {
      assertThat(index.at((100 - percent) / 100.0))
          .as("at %s%%", percent)
          .isCloseTo(published(p01, p11, beta, percent / 100.0), within(PLAIN_DOUBLES));
    }
  }

  /**
   * The state stays as it is at rest, and one play makes it good for ever. From belief x that play
   * is worth x beta / (1 - beta).
   */
  @Test
  void aLastingCureHasAnInfiniteAverageIndex() {
    HiddenArm cure = collapsing(0, 0, 1, 0);
    assertThat(RevealingForm.exact(cure, Criterion.discounted(0.9)).index(HALF)).hasToString("9/2");
    assertThat(RevealingForm.exact(cure, Criterion.average()).index(HALF))
        .isEqualTo(ExtendedRational.POSITIVE_INFINITY);
    assertThat(RevealingIndex.of(cure, Criterion.average()).at(0.5))
        .isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(RevealingIndex.of(cure, Criterion.average()).at(0)).isZero();
    // Here it is a rest that cures for ever, and a play only puts that off.
    assertThat(RevealingIndex.of(collapsing(1, 0, 0, 0), Criterion.average()).at(1))
        .isEqualTo(Double.NEGATIVE_INFINITY);
  }

  /**
   * As both rates shrink together, a channel's index at the discount 1 - rate settles on that of
   * continuous time. So waits that no fraction could hold can be checked against shorter ones.
   */
  @Test
  void theSlowestArmsKeepTheirAccuracy() {
    Rational slow = q("1e-16");
    Rational slowest = q("1e-280");
    for (double x : new double[] {0.1, 0.4, 0.7, 0.99}) {
      HiddenArm reference = HiddenArm.channel(slow, slow.multiply(2)).withPlayMoves(0.3, 0.4);
      HiddenArm arm = HiddenArm.channel(slowest, slowest.multiply(2)).withPlayMoves(0.3, 0.4);
      assertThat(RevealingIndex.of(arm, new Criterion(slowest.complement())).at(x))
          .isCloseTo(
              RevealingForm.precise(reference, new Criterion(slow.complement()))
                  .index(Belief.of(x))
                  .doubleValue(),
              within(RevealingIndex.ACCURACY));
    }
  }

  @Test
  void aWaitWithNoLimitLeavesTheValuesUndecided() {
    HiddenArm arm = collapsing(0.25, 0.25, 0, 0).withPlayRewards(0.25, 0).withRestRewards(0.5, 1);
    RevealingForm form = RevealingForm.exact(arm, Criterion.average());
    Rational subsidy = form.index(HALF).fraction();
    assertThat(form.threshold(subsidy)).isEqualTo(HALF);
    assertThatThrownBy(() -> form.values(Belief.ZERO, subsidy))
        .isInstanceOf(UndecidedException.class)
        .hasMessageStartingWith("subsidy: ");
  }

  @Test
  void aNoisyArmHasNoClosedForm() {
    HiddenArm noisy = HiddenArm.channel(0.2, 0.1).withSignals(0.1, 0.9);
    assertThatThrownBy(() -> RevealingIndex.of(noisy, Criterion.average()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no closed form");
  }
}

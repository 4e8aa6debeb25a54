package org.whittleoracle.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/** Right and wrong code for channels and their relatives, written as their authors write it. */
class HiddenConformanceTest {
  /** The chain below is iterated until the discount has shrunk any error under 1e-13. */
  private static final double CHAIN_BETA = 0.6;

  private static final int SWEEPS = 60;

  /** In doubles, a belief just below the steady state may never be passed. */
  private static final int LONGEST_WAIT = 10_000;

  private static HiddenArm arm(HiddenInputs in) {
    return HiddenArm.channel(in.p01(), in.p10())
        .withPlayMoves(in.play01(), in.play10())
        .withPlayRewards(in.rho0(), in.rho1())
        .withRestRewards(in.rest0(), in.rest1())
        .withSignals(in.signal0(), in.signal1());
  }

  private static double ours(HiddenInputs in, double belief, double beta) {
    return RevealingIndex.of(arm(in), new Criterion(Rational.of(beta))).at(belief);
  }

  /** Liu and Zhao's index for positive correlation, where w is the chance of the good state. */
  private static double liuAndZhao(double p01, double p11, double w, double beta, int extraWait) {
    double memory = p11 - p01;
    double steady = p01 / (1 - memory);
    if (w <= p01 || w >= p11) {
      return w;
    } else if (w >= steady) {
      return w / (1 - beta * p11 + beta * w);
    }
    int wait = 0;
    double reached = p01;
    for (; reached <= w && wait < LONGEST_WAIT; wait++) {
      reached = p01 + memory * reached;
    }
    for (int k = 0; k < extraWait; k++, wait++) {
      reached = p01 + memory * reached;
    }
    double late = Math.pow(beta, wait);
    double divisor = (1 - beta * p11) * (1 - beta * late) + (1 - beta) * beta * late * reached;
    double c1 = (1 - beta * p11) * (1 - late) / divisor;
    double c2 = late * reached / divisor;
    double step = w - beta * (p01 + memory * w);
    double shared = beta * (1 - beta * p11) - beta * step;
    return (step + c2 * (1 - beta) * shared) / (1 - beta * p11 - c1 * shared);
  }

  private static double liuAndZhao(HiddenInputs in) {
    return liuAndZhao(in.p01(), 1 - in.p10(), 1 - in.belief(), in.beta(), 0);
  }

  /** Bisection on value iteration over a chain of beliefs, which stays at its end. */
  private static double chain(HiddenInputs in, int length) {
    double[][] beliefs = {new double[length], new double[length], new double[length]};
    double[] starts = {1 - in.play01(), in.play10(), in.belief()};
    for (int row = 0; row < 3; row++) {
      beliefs[row][0] = starts[row];
      for (int k = 1; k < length; k++) {
        beliefs[row][k] = in.p10() + (1 - in.p01() - in.p10()) * beliefs[row][k - 1];
      }
    }
    double low = -10;
    double high = 10;
    while (high - low > 1e-13) {
      double subsidy = (low + high) / 2;
      double[][] value = new double[3][length];
      boolean plays = false;
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (int row = 0; row < 3; row++) {
          for (int k = length - 1; k >= 0; k--) {
            double x = beliefs[row][k];
            double play =
                x * (in.rho0() + in.beta() * value[0][0])
                    + (1 - x) * (in.rho1() + in.beta() * value[1][0]);
            double rest =
                subsidy
                    + x * in.rest0()
                    + (1 - x) * in.rest1()
                    + in.beta() * value[row][Math.min(k + 1, length - 1)];
            value[row][k] = Math.max(play, rest);
            plays = play > rest;
          }
        }
      }
      low = plays ? subsidy : low;
      high = plays ? high : subsidy;
    }
    return low;
  }

  private static final HiddenConformance CHANNELS =
      HiddenConformance.of("channel").where(in -> in.beta() < 1);

  private static final HiddenConformance REVEALING =
      HiddenConformance.of("hidden").with("signal0", 0).with("signal1", 1);

  @Test
  void thePublishedFormulaPassesWhereItApplies() {
    Report report =
        CHANNELS.where(in -> in.p01() + in.p10() <= 1).check(HiddenConformanceTest::liuAndZhao);
    report.assertPassed();
    assertThat(report.rows()).isGreaterThan(500);
  }

  @Test
  void andIsDiagnosedWhereItDoesNot() {
    assertThat(CHANNELS.check(HiddenConformanceTest::liuAndZhao).diagnoses())
        .containsExactly("negative-correlation-ignored");
  }

  @Test
  void theChanceOfTheGoodStateIsDiagnosed() {
    assertThat(
            CHANNELS
                .where(in -> in.p01() + in.p10() <= 1)
                .check(in -> liuAndZhao(in.p01(), 1 - in.p10(), in.belief(), in.beta(), 0))
                .diagnoses())
        .containsExactly("belief-flipped");
  }

  @Test
  void aWaitOffByOneIsNotTakenForAShortChain() {
    Report report =
        CHANNELS
            .where(in -> in.p01() + in.p10() < 1)
            .check(in -> liuAndZhao(in.p01(), 1 - in.p10(), 1 - in.belief(), in.beta(), 1));
    assertThat(report.diagnoses()).containsExactly("k-off-by-one");
  }

  @Test
  void anIgnoredDiscountIsDiagnosed() {
    assertThat(REVEALING.check(in -> ours(in, in.belief(), 1)).diagnoses())
        .containsExactly("average-for-discount");
  }

  @Test
  void aLongChainPassesAndAShortOneIsDiagnosed() {
    HiddenConformance cases = REVEALING.with("beta", CHAIN_BETA).where(in -> in.belief() < 0.15);
    cases.check(in -> chain(in, SWEEPS)).assertPassed();
    assertThat(cases.check(in -> chain(in, 8)).diagnoses()).containsExactly("chain-cut-short");
  }

  @Test
  void anErrorWithNoKnownCauseGetsNoDiagnosis() {
    Report report = CHANNELS.check(in -> ours(in, in.belief(), in.beta()) + 0.5 * in.p01());
    assertThat(report.wrong()).isPositive();
    assertThat(report.diagnoses()).isEmpty();
  }

  /** A case that loses digits merely by being read into doubles would fail right code. */
  @Test
  void theHardCasesAreFairToCodeInDoubles() {
    for (HiddenConformance cases : List.of(HiddenConformance.of("channel"), REVEALING)) {
      cases.withHardCases().check(in -> ours(in, in.belief(), in.beta())).assertPassed();
    }
  }

  /** At beta 0 the index of any arm is what a play earns over a rest. */
  @Test
  void noisyArmsAreJudgedByTheirBounds() {
    ToDoubleFunction<HiddenInputs> myopic =
        in -> in.belief() * (in.rho0() - in.rest0()) + (1 - in.belief()) * (in.rho1() - in.rest1());
    HiddenConformance noisy = HiddenConformance.of("hidden").where(in -> in.signal0() > 0);
    noisy.with("beta", 0).check(myopic).assertPassed();
    assertThat(noisy.with("beta", 0.5).check(myopic).wrong()).isGreaterThan(20);
    assertThat(
            HiddenConformance.of("A").with("epsilon", 0.3).with("beta", 0.5).check(myopic).wrong())
        .isGreaterThan(20);
  }

  @Test
  void aParameterOfAnotherFamilyIsRefused() {
    assertThatThrownBy(() -> CHANNELS.with("play01", 0.1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("play01");
    assertThatThrownBy(() -> HiddenConformance.of("C"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("channel");
  }
}

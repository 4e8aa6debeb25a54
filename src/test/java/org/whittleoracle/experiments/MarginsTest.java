package org.whittleoracle.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.whittleoracle.cli.view.ExperimentView;
import org.whittleoracle.experiments.Experiments.RandomSetting;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.number.InputException;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/** The 95% margins of means and shares, against their definitions. */
class MarginsTest {
  /** Quantiles are found by a search that stops at 1e-9, and multiplied by up to some hundreds. */
  private static final double QUANTILE_ERROR = 1e-6;

  /**
   * With two samples Student's law is Cauchy's, so the margin is this many times their distance.
   */
  private static final double PER_DISTANCE = Math.tan(0.475 * Math.PI) / 2;

  /** At each end, a count as extreme as the one seen has a chance of 2.5%. */
  @Test
  void aShareHasTheExactBinomialInterval() {
    assertThat(Math.pow(1 - new Share(0, 20).upper(), 20)).isCloseTo(0.025, within(QUANTILE_ERROR));
    assertThat(new Share(0, 20).lower()).isZero();
    Share allButOne = new Share(19, 20);
    double low = allButOne.lower();
    assertThat(Math.pow(low, 20) + 20 * Math.pow(low, 19) * (1 - low))
        .isCloseTo(0.025, within(QUANTILE_ERROR));
    assertThat(1 - Math.pow(allButOne.upper(), 20)).isCloseTo(0.025, within(QUANTILE_ERROR));
    assertThat(allButOne.margin()).isEqualTo(0.95 - low);
  }

  private static Trial run(int step, double regret, double mass, double plays, double starved) {
    return new Trial(
        List.of(new Trial.Checkpoint(step, new Estimate(regret, 0), List.of(mass))),
        List.of(plays),
        List.of(starved));
  }

  /** The margins are 6.353 times each distance, and one of two lies in [0.013, 0.987]. */
  @Test
  void everyMeanOverRunsHasItsMargin() {
    List<Trial> each = List.of(run(50, 1, 0.25, 10, 0), run(50, 3, 0.75, 20, 1));
    assertThat(
            Fields.text(
                ExperimentView.learning(
                    "two", Learner.SAFE, new LearningRuns(each, Trial.meanOf(each)))))
        .isEqualTo(
            "setting two, variant safe, steps 50, regret 2, regretMargin 12.71, mass 0.5, plays 15,"
                + " starved 0.5, massMargin 3.18, playsMargin 64, starvedMargin 0.49");
  }

  @Test
  void runsOfDifferentLengthsHaveNoMean() {
    assertThatThrownBy(() -> Trial.meanOf(List.of(run(50, 0, 0, 0, 0), run(51, 0, 0, 0, 0))))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Trial.meanOf(List.of())).isInstanceOf(InputException.class);
  }

  @Test
  void aGainIsTheMeanOfItsDraws() {
    RandomSetting setting = Experiments.RANDOM.get(0);
    double[] extra =
        IntStream.range(0, 2)
            .mapToDouble(d -> likes(setting, d, Policy.WHITTLE) - likes(setting, d, Policy.MYOPIC))
            .toArray();
    Estimate gain = Gains.over(setting, 2, 7, () -> {}).likes().mean();
    assertThat(gain.mean()).isCloseTo((extra[0] + extra[1]) / 2, within(QUANTILE_ERROR));
    assertThat(gain.margin())
        .isPositive()
        .isCloseTo(PER_DISTANCE * Math.abs(extra[0] - extra[1]), within(QUANTILE_ERROR));
  }

  private static double likes(RandomSetting setting, int draw, Policy policy) {
    return Simulation.of(setting.draw(draw, 7), policy, setting.criterion(), 1000, 1).total();
  }

  /** Twenty wins of twenty leave shares from 0.025^(1/20), which is 3.4 draws fewer. */
  @Test
  void theMarginsOfARandomSettingFollowItsReleasedColumns() {
    PolicyComparison.Summary summary =
        new PolicyComparison.Summary(
            Experiments.FOUR_ARMS, Map.of(Policy.WHITTLE, new Estimate(2, 0.5)), new Share(20, 20));
    assertThat(Fields.text(ExperimentView.random(summary)))
        .isEqualTo("arms 4, beta 0.99, whittle 2.00, wins 20, whittleMargin 0.50, winsMargin 3.4");
    assertThat(Fields.text(ExperimentView.withOptimum(summary, new Estimate(1, 0.25))))
        .endsWith("optimum 1.00, whittleMargin 0.50, optimumMargin 0.25");
  }
}

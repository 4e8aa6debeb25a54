package org.whittleoracle.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.whittleoracle.experiments.ExperimentGroup;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.play.PolicyEvaluation;
import org.whittleoracle.playlist.play.Rules;

/** The running sums that the pictures of rewards draw. */
class RewardCurvesTest {
  /** The one item is liked at every play, so each step earns 1. */
  private static double[] curveOfALovedItem(Criterion criterion) {
    List<HiddenItem> loved =
        List.of(new HiddenItem("loved", HiddenArm.of(Arm.typeB(0, 1, 0.5)), Belief.ZERO));
    PolicyEvaluation run =
        PolicyEvaluation.of(loved, new Rules(Policy.WHITTLE, criterion, 1, 1, 3), 0);
    XYDataset curve =
        RewardPicture.plots(loved, List.of(run), 2).get(0).chart().getXYPlot().getDataset();
    return IntStream.range(0, curve.getItemCount(0))
        .mapToDouble(k -> curve.getYValue(0, k))
        .toArray();
  }

  @Test
  void theRewardSoFarIsDiscountedOrAveraged() {
    assertThat(curveOfALovedItem(Criterion.discounted(0.5))).containsExactly(1, 1.5, 1.75);
    assertThat(curveOfALovedItem(Criterion.average())).containsExactly(1, 1, 1);
  }

  private static Simulation onSetC(Policy policy) {
    return Simulation.of(
        Experiments.fiveArms('c'), policy, Experiments.BETA, Experiments.FIVE_ARM_STEPS, 1);
  }

  @Test
  void aLeadEndsAtTheDifferenceOfTheTotals() {
    Simulation whittle = onSetC(Policy.WHITTLE);
    Simulation myopic = onSetC(Policy.MYOPIC);
    assertThat(PaperFigures.of(List.of(ExperimentGroup.FIVE_ARMS), () -> {}).svg())
        .contains(
            String.format(Locale.ROOT, ">likes: %.1f<", whittle.total() - myopic.total()),
            String.format(
                Locale.ROOT,
                ">discounted likes: %.2f<",
                whittle.discounted() - myopic.discounted()));
  }
}

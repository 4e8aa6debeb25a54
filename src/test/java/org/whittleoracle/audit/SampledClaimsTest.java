package org.whittleoracle.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.whittleoracle.cli.Run;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Gains;
import org.whittleoracle.experiments.Share;
import org.whittleoracle.playlist.Estimate;

/** The claims that rest on random draws. */
class SampledClaimsTest {
  private static final List<Claim> SAMPLED =
      Audit.claims().stream().filter(Claim::sampled).toList();

  @Test
  void anotherSeedMovesTheFiguresButNoVerdict() {
    assertThat(Audit.judge(SAMPLED, 2)).hasSize(7).allMatch(Verdict::isAsRecorded);
    assertThat(Run.shell("audit gain-falls-with-size --seed 2").ok())
        .isNotEqualTo(Run.shell("audit gain-falls-with-size").ok());
    Run.shell("audit --seed x").refused("--seed");
  }

  @Test
  void everyFigureFromDrawsComesWithItsMargin() {
    assertThat(Audit.judge(SAMPLED))
        .map(verdict -> verdict.finding().evidence() + verdict.finding().truth())
        .allSatisfy(text -> assertThat(text).contains("95%").containsPattern("\\+/- \\d|% to \\d"));
  }

  /** Gains over 30 draws. In plain likes Whittle wins as often, but loses on average. */
  private static Gains gains(double discounted, int wins) {
    Share won = new Share(wins, 30);
    Share lost = new Share(30 - wins, 30);
    return new Gains(
        Experiments.FOUR_ARMS,
        new Gains.Gain(new Estimate(-1, 0), won, lost),
        new Gains.Gain(new Estimate(discounted, 0), won, lost));
  }

  @Test
  void eachVerdictOnAGainCanGoEitherWay() {
    assertThat(GainClaims.gainFalls(List.of(gains(2, 20), gains(1, 20))).holds()).isTrue();
    assertThat(GainClaims.gainFalls(List.of(gains(1, 20), gains(2, 20))).holds()).isFalse();
    assertThat(GainClaims.gainFalls(List.of(gains(2, 20), gains(0, 20))).holds()).isFalse();
    assertThat(GainClaims.gainsOften(List.of(gains(1, 30), gains(1, 10))).holds()).isTrue();
    assertThat(GainClaims.gainsOften(List.of(gains(1, 30), gains(1, 9))).holds()).isFalse();
    assertThat(GainClaims.gainsOnAverage(gains(1, 20)).holds()).isTrue();
    assertThat(GainClaims.gainsOnAverage(gains(0, 20)).holds()).isFalse();
    assertThat(GainClaims.eachWinsSometimes(gains(1, 29)).holds()).isTrue();
    assertThat(GainClaims.eachWinsSometimes(gains(1, 30)).holds()).isFalse();
    assertThat(GainClaims.eachWinsSometimes(gains(1, 0)).holds()).isFalse();
  }
}

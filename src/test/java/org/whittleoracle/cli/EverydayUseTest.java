package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Slips and shorthands of people who type commands. */
class EverydayUseTest {
  private static final String ARM = " --type A --rho0 0.2 --rho1 0.8 --p 0.25 ";

  @Test
  void aTypingErrorGetsTheNearestWord() {
    Run.shell("indx").refused("did you mean index?");
    Run.shell("simulat x").refused("did you mean simulate?");
    Run.shell("index --beleif 0.5").refused("did you mean --belief?");
    Run.shell("next x --polciy myopic").refused("did you mean --policy?");
    Run.shell("next x --policy best")
        .refused("one of whittle, myopic, round-robin, random, rollout, thompson, got 'best'");
    assertThat(Run.shell("index --zzzzzz").err())
        .contains("no flag")
        .doesNotContain("did you mean");
    assertThat(Run.shell("help solve").ok()).isEqualTo(Run.shell("solve --help").ok());
  }

  @Test
  void flagsTakeTheOtherNamesOfColumnsAndCountsTakeExponents() {
    assertThat(Run.shell("value" + ARM + "--pi 0.5 --gamma=0.9 --lambda 0.3").ok())
        .isEqualTo(Run.shell("value" + ARM + "--belief 0.5 --beta 0.9 --subsidy 0.3").ok());
    assertThat(Run.shell("next test-data/five-arms-b.csv --count 1e3").ok()).hasLineCount(1000);
    Run.shell("next test-data/five-arms-b.csv --count 1.5").refused("not a whole number");
  }

  @Test
  void allMissingInputsAreNamedAtOnce() {
    Run.shell("value --type A --rho0 0.2")
        .refused("--rho1, --p, --belief, --beta (or --average), --subsidy");
  }

  /** At belief 0 the index is rho1, and at belief 1 it is rho1 + d (1 + p). */
  @Test
  void aSweepGivesAnIndexCurve() {
    assertThat(Run.shell("index" + ARM + "--average --belief 0:1:1/2 --format csv").ok())
        .isEqualTo("belief,index,method\n0,0.8,closed\n0.5,0.246875,closed\n1,0.05,closed\n");
    assertThat(Run.shell("index" + ARM + "--average --belief 0:1:0.05").ok()).hasLineCount(22);
    Run.shell("index" + ARM + "--average --belief 0:1").refused("start:end:step");
    Run.shell("index" + ARM + "--average --belief 0:1:1e-9").refused("a million");
  }

  @Test
  void textHasNoEmptyOrRepeatedColumnsAndGivesTheGapInPercent() {
    String text =
        Run.shell("simulate test-data/five-arms-b.csv --average --policy whittle,myopic").ok();
    assertThat(text)
        .containsPattern("^policy +plays +total +gap\n.*%\n")
        .doesNotContain("upperBound", "discounted");
    assertThat(Run.shell("value test-data/five-arms-b.csv --beta 0.9 --subsidy 0.5").ok())
        .doesNotContain("gain");
  }

  @Test
  void aCataloguePastItsLimitIsRefusedAsSuch() {
    Run.shell("next -" + ARM, "belief\n" + "0.5\n".repeat(2_000_001))
        .refused("limit of 2000000 items");
  }
}

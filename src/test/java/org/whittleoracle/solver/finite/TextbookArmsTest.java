package org.whittleoracle.solver.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.conformance.internal.finite.FiniteNoise;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.search.IndexSearch;
import org.whittleoracle.testing.TextbookArms;

/** The standard arms against their published closed forms. */
class TextbookArmsTest {
  /** The solver's aim, which also covers entries in doubles and the far-off cut of each chain. */
  private static final double AIM = 1e-9;

  /** Half a unit in the last place of the published tables of Gittins indices. */
  private static final double FOUR_DECIMALS = 5e-5;

  private static final Criterion AVERAGE = Criterion.average();

  private static BoundedSolution solved(FiniteArm arm, Criterion criterion) {
    BoundedSolution found = FiniteSolver.withBounds(arm, criterion);
    assertThat(found.solution()).isInstanceOf(Solution.Indexable.class);

    assertThat(found.isWide()).isFalse();
    return found;
  }

  private static void matches(
      BoundedSolution found, IntStream states, IntToDoubleFunction expected) {
    states.forEach(
        state -> {
          double index = expected.applyAsDouble(state);
          assertThat(found.indices().get(state).value())
              .as("state %d", state)
              .isCloseTo(index, within(AIM * Math.max(1, Math.abs(index))));
        });
  }

  /** Hsu's index for an unreliable channel is h (p h + 2 - p) / 2 at age h. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.8, 0.5})
  void ageOfInformation(double p) {
    BoundedSolution found = solved(TextbookArms.age(100, p, age -> age), AVERAGE);
    matches(found, IntStream.range(0, 55), i -> (i + 1) * (p * (i + 1) + 2 - p) / 2);
  }

  /** The values come from policy iteration in fractions. */
  @Test
  void anExponentialCostDoesNotSpoilTheSmallIndices() {
    Criterion criterion = Criterion.discounted(0.9);
    FiniteArm steep = TextbookArms.age(40, 0.8, age -> Math.pow(3, age));
    matches(
        FiniteSolver.withBounds(steep, criterion),
        IntStream.of(0, 1),
        i -> i == 0 ? 9.39130434748 : 57.8504347790);
    assertThat(FiniteSolver.inDoubles(steep, criterion)).isInstanceOf(Solution.Undecided.class);
    FiniteArm longer = TextbookArms.age(100, 0.8, age -> Math.pow(1.44, age));
    assertThat(solved(longer, criterion).indices().get(0).value())
        .isCloseTo(0.615810, within(5e-7));
  }

  /** Liu and Zhao (2010), for both signs of the correlation. */
  @ParameterizedTest
  @CsvSource({"0.2, 0.8", "0.1, 0.55", "0.8, 0.3"})
  void gilbertElliottChannel(double p01, double p11) {
    double[] beliefs = TextbookArms.beliefs(50, p01, p11, p01, p11);
    BoundedSolution found = solved(TextbookArms.observedOnPlay(beliefs, false), AVERAGE);
    double steady = p01 / (1 + p01 - p11);
    DoubleUnaryOperator next = b -> b * p11 + (1 - b) * p01;
    double afterGood = next.applyAsDouble(p11);
    matches(
        found,
        IntStream.concat(IntStream.range(0, 15), IntStream.range(50, 65)),
        i -> {
          double b = beliefs[i];
          double later = next.applyAsDouble(b);
          if (i % 50 == 0) {
            return b;
          } else if (p11 > p01) {
            return b >= steady
                ? b / (1 - p11 + b)
                : ((b - later) * (i + 2) + later) / (1 - p11 + (b - later) * (i + 1) + later);
          }
          return b >= steady
              ? p01 / (1 + p01 - Math.max(b, afterGood))
              : (b + p01 - later) / (1 + p01 - afterGood + later - b);
        });
  }

  /**
   * Mate and others (2020): under a policy that plays after x and y steps of the two runs, an index
   * is the subsidy at which waiting one step longer in one run earns the same on average.
   */
  @Test
  void collapsingBandit() {
    double[] beliefs = TextbookArms.beliefs(80, 0.1, 0.7, 0.6, 0.9);
    BoundedSolution found = solved(TextbookArms.observedOnPlay(beliefs, true), AVERAGE);
    List<Bounds> discounted =
        solved(TextbookArms.observedOnPlay(beliefs, true), Criterion.discounted(0.9999)).indices();
    int[] waits = {1, 1};
    for (int step = 0; step < 12; step++) {
      double[] now = meanRewardAndRest(beliefs, waits[0], waits[1]);
      double[] first = meanRewardAndRest(beliefs, waits[0] + 1, waits[1]);
      double[] second = meanRewardAndRest(beliefs, waits[0], waits[1] + 1);
      double[] subsidies = {
        (now[0] - first[0]) / (first[1] - now[1]), (now[0] - second[0]) / (second[1] - now[1])
      };
      int run = subsidies[0] < subsidies[1] ? 0 : 1;
      int state = 80 * run + waits[run]++ - 1;
      matches(found, IntStream.of(state), i -> subsidies[run]);
      // The discount moves an index by about 1 - beta times the few steps that the arm remembers.
      assertThat(discounted.get(state).value()).isCloseTo(subsidies[run], within(1e-3));
    }
  }

  private static double[] meanRewardAndRest(double[] beliefs, int x, int y) {
    double firstRuns = 1 - beliefs[80 + y - 1];
    double secondRuns = beliefs[x - 1];
    double steps = firstRuns * x + secondRuns * y;
    double earned =
        firstRuns * Arrays.stream(beliefs, 0, x).sum()
            + secondRuns * Arrays.stream(beliefs, 80, 80 + y).sum();
    return new double[] {earned / steps, 1 - (firstRuns + secondRuns) / steps};
  }

  /** From the stationary laws of two neighbouring thresholds, with r the load of the queue. */
  @ParameterizedTest
  @CsvSource({"0.3, 0.5", "0.5, 0.25"})
  void admissionControl(double arrival, double service) {
    BoundedSolution found = solved(TextbookArms.admission(80, arrival, service), AVERAGE);
    double r = arrival / service;
    matches(
        found,
        IntStream.range(0, 5),
        i -> IntStream.rangeClosed(1, i + 1).mapToDouble(k -> k * Math.pow(r, i + 2 - k)).sum());
  }

  /**
   * Serving an empty queue does nothing. State 1 is the last to rest, against a queue left full.
   */
  @ParameterizedTest
  @CsvSource({"0.3, 0.5", "0.5, 0.3"})
  void birthDeathQueue(double arrival, double service) {
    BoundedSolution found = solved(TextbookArms.queue(80, arrival, service), AVERAGE);
    matches(found, IntStream.of(0, 1), i -> i * 79 * service / arrival);
  }

  /**
   * Past the first states, the indices are all close to the subsidy s at which a queue left full,
   * earning s - 699, does as well as one that is served whenever it is not empty, earning s/2 - 1.
   */
  @Test
  void aLongQueuePassesOverItsCrowdOfIndices() {
    BoundedSolution found = solved(TextbookArms.queue(700, 0.25, 0.5), AVERAGE);
    matches(found, IntStream.range(60, 700), i -> 1396);
    assertThat(found.ties()).hasSize(1);
  }

  /** Yu, Xu and Tong (2018). */
  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.9999, 1})
  void deadlineScheduling(double beta) {
    Criterion criterion = new Criterion(Rational.of(beta));
    BoundedSolution found = solved(FiniteNoise.removed(TextbookArms.deadline(12, 9)), criterion);
    matches(
        found,
        IntStream.range(0, 120),
        i -> {
          int time = i / 10 + 1;
          int late = i % 10 - time;
          return i % 10 == 0
              ? 0
              : late < 0 ? 0.5 : 0.5 + Math.pow(beta, time - 1) * (2 * late + 1) / 5;
        });
  }

  /** Gittins, Glazebrook and Weber (2011), the table for beta 0.9. */
  @Test
  void bernoulliArm() {
    List<Bounds> indices = solved(TextbookArms.bernoulli(60), Criterion.discounted(0.9)).indices();
    assertThat(indices.stream().limit(3).mapToDouble(Bounds::value).toArray())
        .containsExactly(new double[] {0.7029, 0.5001, 0.8001}, within(FOUR_DECIMALS));
  }

  /**
   * The bounds use the steeper of two advantages, without which doubles would miss the aim here.
   */
  @Test
  void aRestedArmNearBetaOneIsCertifiedInDoubles() {
    FiniteArm arm = TextbookArms.bernoulli(30);
    Rational beta = Rational.parse("0.995");
    Crossings found = new IndexSearch(arm.data, beta).quick().crossings();
    assertThat(found.obstacle(Accuracy.of(Accuracy.AIM, arm.data))).isEmpty();
  }

  /** However unlikely the top is, here 1e-68, it earns for ever, so the limit is its reward. */
  @Test
  void aVeryRareEventStillCountsInTheLimit() {
    BoundedSolution found = solved(TextbookArms.longShot(70, 0.1), AVERAGE);
    matches(found, IntStream.range(0, 70), i -> Math.min(i, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "-0.30000000000000004, -3/10",
    "0.3333333333333333, 1/3",
    "0.09999999999999998, 1/10",
    "0.300000000000001, 0.300000000000001",
    "0.7390851332151607, 0.7390851332151607",
    "1.2345678901234567e-30, 1.2345678901234567e-30",
    "1.2345678901234567e30, 1.2345678901234567e30"
  })
  void onlyRoundingNoiseIsTakenOutOfAnEntry(String given, String intended) {
    List<Map<Integer, Integer>> stay = List.of(Map.of(0, 1));
    assertThat(
            FiniteNoise.removed(
                    FiniteArm.sparse(stay, stay, List.of(0), List.of(Rational.parse(given))))
                .reward(0, true))
        .isEqualTo(Rational.parse(intended));
  }
}

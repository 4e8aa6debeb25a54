package org.whittleoracle.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Listener;
import org.whittleoracle.testing.LongTail;

/** How often the 95% intervals of {@link PlayLog} hold the truth, on simulated listeners. */
class IntervalCoverageTest {
  private static final List<ArmType> EITHER = List.of(ArmType.values());

  /** The target. With 180 intervals, a true 96% falls below it about once in 200 seeds. */
  private static final double LEAST_COVERAGE = 0.92;

  private static final int ARMS = 10;

  /** {@code -Ddeep} gives the figures of the manual. */
  private static final int LOGS = Boolean.getBoolean("deep") ? 50 : 6;

  /** Plays the items in a random order, and returns their fits. */
  private static List<Fit> fit(List<Item> truth, int plays, Random random) {
    Listener listener = Listener.of(truth, random.nextLong());
    PlayLog log = new PlayLog();
    random
        .ints(plays, 0, truth.size())
        .forEach(item -> log.add(truth.get(item).name(), listener.play(item)));
    Map<String, List<ArmType>> types = new LinkedHashMap<>();
    truth.forEach(item -> types.put(item.name(), EITHER));
    return log.fit(Prior.POOLED, types);
  }

  private static Item rested(int number, Arm arm) {
    return Item.of("item " + number, arm, arm.afterPlay().mirror());
  }

  private static boolean holds(Fit.Parameter parameter, Rational truth) {
    return !truth.isLessThan(parameter.lower()) && !parameter.upper().isLessThan(truth);
  }

  private static int held(List<Fit> fits, List<Item> truth) {
    int held = 0;
    for (int k = 0; k < truth.size(); k++) {
      Arm arm = truth.get(k).arm();
      Fit fit = fits.get(k);
      held +=
          Collections.frequency(
              List.of(
                  holds(fit.rho0(), arm.rho0()),
                  holds(fit.rho1(), arm.rho1()),
                  holds(fit.p(), arm.totalRate())),
              true);
    }
    return held;
  }

  /** The tail's wide intervals could hide misses, so the 30 favourites are also counted alone. */
  @ParameterizedTest
  @ValueSource(strings = {"varied", "alike"})
  void theIntervalsCoverOnALongTail(String taste) {
    int songs = 300;
    int favourites = 30;
    int logs = LOGS / 2;
    double all = 0;
    double head = 0;
    for (int log = 0; log < logs; log++) {
      LongTail listener =
          new LongTail(songs, taste.equals("varied") ? LongTail::varied : LongTail::alike, log)
              .listen(5000);
      List<Fit> fits = listener.log().fit(Prior.POOLED, listener.types());
      all += held(fits, listener.truth()) / (3.0 * songs * logs);
      head += held(fits, listener.truth().subList(0, favourites)) / (3.0 * favourites * logs);
    }
    System.out.printf(
        Locale.ROOT, "coverage %.3f, favourites %.3f: long tail, %s%n", all, head, taste);
    assertThat(all).isGreaterThanOrEqualTo(LEAST_COVERAGE);
    assertThat(head).isGreaterThanOrEqualTo(LEAST_COVERAGE);
  }

  @ParameterizedTest
  @CsvSource({
    "200, 0.01, 0.9",
    "3000, 0.2, 0.95",
    "3000, 0.001, 0.1",
    "100000, 0.2, 0.95",
    "100000, 0.01, 0.1",
    "100000, 0.001, 0.01"
  })
  void theIntervalsCover(int plays, double slowest, double fastest) {
    Random random = new Random(plays + Math.round(1 / slowest));
    int held = 0;
    for (int log = 0; log < LOGS; log++) {
      List<Item> truth = new ArrayList<>();
      while (truth.size() < ARMS) {
        double rho0 = random.nextDouble(0.02, 0.45);
        double rho1 = random.nextDouble(0.55, 0.98);
        double p = slowest * Math.pow(fastest / slowest, random.nextDouble());
        truth.add(
            rested(
                truth.size(),
                random.nextBoolean() ? Arm.typeA(rho0, rho1, p) : Arm.typeB(rho0, rho1, p)));
      }
      held += held(fit(truth, plays, random), truth);
    }
    double coverage = held / (3.0 * ARMS * LOGS);
    System.out.printf(
        Locale.ROOT,
        "coverage %.3f: %d plays, rates %s to %s%n",
        coverage,
        plays,
        slowest,
        fastest);
    assertThat(coverage).isGreaterThanOrEqualTo(LEAST_COVERAGE);
  }

  /** The width that the Fisher information of one arm's plays gives to a 95% interval for rho1. */
  private static double idealWidth(double plays) {
    RealMatrix information = MatrixUtils.createRealMatrix(3, 3);
    for (int idle = 0; idle < 400; idle++) {
      double belief = Math.pow(0.96, idle);
      double like = 0.8 - 0.6 * belief;
      RealVector slopes =
          MatrixUtils.createRealVector(
              new double[] {belief, 1 - belief, 0.6 * idle * belief / 0.96});
      double count = plays * Math.pow(1 - 1.0 / ARMS, idle) / ARMS;
      information =
          information.add(slopes.outerProduct(slopes).scalarMultiply(count / like / (1 - like)));
    }
    return 2 * 1.96 * Math.sqrt(MatrixUtils.inverse(information).getEntry(1, 1));
  }

  /**
   * Ten times the plays should leave about a third of the width, and little more than the ideal.
   */
  @Test
  void theIntervalsShrinkAsTheLogGrows() {
    List<Item> truth =
        IntStream.range(0, ARMS).mapToObj(k -> rested(k, Arm.typeA(0.2, 0.8, 0.04))).toList();
    double[] widths =
        IntStream.of(30_000, 300_000)
            .mapToDouble(
                plays ->
                    fit(truth, plays, new Random(1)).stream()
                        .mapToDouble(
                            fit -> fit.rho1().upper().subtract(fit.rho1().lower()).doubleValue())
                        .average()
                        .orElseThrow())
            .toArray();
    assertThat(widths[1])
        .isCloseTo(idealWidth(300_000.0 / ARMS), withinPercentage(20))
        .isLessThan(widths[0] / 2);
  }

  /** With one like and p given as 1, the posterior of type A is even but for a factor rho1. */
  @Test
  void onePlayGivesThePosteriorThatCalculusDoes() {
    PlayLog log = new PlayLog();
    log.add("song", true);
    Fit fit =
        log.fit(List.of(), List.of(), List.of(Rational.ONE), Map.of("song", EITHER), () -> {})
            .get(0);
    // Sixteen cells leave an error of about the square of their width over 4.
    Offset<Double> quadrature = within(2e-3);
    assertThat(fit.typeProbability()).isCloseTo(2.0 / 3, quadrature);
    assertThat(fit.rho1().mean().doubleValue()).isCloseTo(3.0 / 4, quadrature);
    assertThat(fit.rho0().mean().doubleValue()).isCloseTo(3.0 / 8, quadrature);
  }

  @Test
  void anArmSlowerThanEveryRateIsFlagged() {
    List<Item> truth =
        IntStream.range(0, ARMS).mapToObj(k -> rested(k, Arm.typeA(0.2, 0.8, 1e-6))).toList();
    assertThat(fit(truth, 20_000, new Random(1)))
        .allSatisfy(fit -> assertThat(fit.unidentified()).contains("p"));
  }
}

package org.whittleoracle.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.testing.LongTail;

/** The pooled prior and the held-out test, on simulated listeners and on logs worked by hand. */
class PooledPriorTest {
  private static final List<ArmType> EITHER = List.of(ArmType.values());

  /** Sums over sixteen cells differ from integrals by about the square of their width over 4. */
  private static final double QUADRATURE = 2e-3;

  /** The mean error in the chance of a like after a long rest. */
  private static double error(LongTail listener, Prior prior) {
    List<Fit> fits = listener.log().fit(prior, listener.types());
    return IntStream.range(0, fits.size())
        .mapToDouble(k -> rested(fits.get(k).item().arm()) - rested(listener.truth().get(k).arm()))
        .map(Math::abs)
        .average()
        .orElseThrow();
  }

  private static double rested(Arm arm) {
    return arm.reward(arm.afterPlay().mirror()).doubleValue();
  }

  @Test
  void rarelyPlayedSongsAreLearntFromTheOthers() {
    LongTail listener = new LongTail(300, LongTail::alike, 1).listen(2000);
    assertThat(error(listener, Prior.POOLED)).isLessThan(0.7 * error(listener, Prior.FLAT));
  }

  @Test
  void aFewSongsLeanOnTheFlatPrior() {
    LongTail listener = new LongTail(3, LongTail::alike, 1).listen(60);
    List<Fit> flat = listener.log().fit(listener.types());
    List<Fit> pooled = listener.log().fit(Prior.POOLED, listener.types());
    for (int k = 0; k < flat.size(); k++) {
      assertThat(pooled.get(k).rho1().mean().doubleValue())
          .isCloseTo(flat.get(k).rho1().mean().doubleValue(), within(0.02));
    }
  }

  /** Under the flat prior, a song's chance of a like after a long rest has the mean 1/2. */
  @Test
  void anUnplayedSongTakesAfterTheOthers() {
    PlayLog log = new PlayLog();
    IntStream.range(0, 500).forEach(k -> log.add("song " + k, k % 10 > 0));
    Evidence unplayed = new Evidence(List.of(), EITHER);
    ToDoubleFunction<Prior> chance =
        prior ->
            ArmCells.chanceOfLike(log.plays().prior(prior, Map.of()).posterior(unplayed))
                .applyAsDouble(Double.POSITIVE_INFINITY);
    assertThat(chance.applyAsDouble(Prior.FLAT)).isCloseTo(0.5, within(QUADRATURE));

    assertThat(chance.applyAsDouble(Prior.POOLED)).isCloseTo(0.9, within(0.01));
  }

  /**
   * After one like, type A has the density 3 rho1 on the triangle, and so the means 3/8 and 3/4.
   */
  @Test
  void drawsFollowThePosterior() {
    Evidence oneLike =
        new Evidence(
            List.of(new Likelihood.Plays(Double.POSITIVE_INFINITY, 1, 0)), List.of(ArmType.A));
    double[] posterior = CellPrior.of(Prior.FLAT, List.of()).posterior(oneLike);
    Random random = new Random(1);
    List<Arm> arms = Stream.generate(() -> ArmCells.draw(posterior, random)).limit(10_000).toList();
    // Four standard errors of a mean of numbers whose deviation is below 1/4.
    Offset<Double> sampling = within(0.01);
    assertThat(arms).allMatch(arm -> arm.type() == ArmType.A);
    assertThat(arms.stream().mapToDouble(arm -> arm.rho0().doubleValue()).average().orElseThrow())
        .isCloseTo(3.0 / 8, sampling);
    assertThat(arms.stream().mapToDouble(arm -> arm.rho1().doubleValue()).average().orElseThrow())
        .isCloseTo(3.0 / 4, sampling);
  }

  @Test
  void theModelBeatsBothBaselinesOnAListenerWhoFollowsIt() {
    Holdout test =
        Holdout.of(
            new LongTail(300, LongTail::alike, 1).listen(5000).log(), 0.2, Prior.POOLED, Map.of());
    assertThat(test.overConstant().mean()).isGreaterThan(test.overConstant().margin());
    assertThat(test.overItem().mean()).isGreaterThan(test.overItem().margin());
  }

  /**
   * 80 plays of four songs, of which the first is never liked and the others always; then 20 more.
   */
  private static PlayLog shortLog(IntFunction<String> later, IntPredicate liked) {
    PlayLog log = new PlayLog();
    IntStream.range(0, 80).forEach(k -> log.add("song " + k % 4, k % 4 > 0));
    IntStream.range(0, 20).forEach(k -> log.add(later.apply(k), liked.test(k)));
    return log;
  }

  @Test
  void theBaselinesAreWhatArithmeticGives() {
    Holdout test = Holdout.of(shortLog(k -> "song 0", k -> true), 0.2, Prior.POOLED, Map.of());
    double rate = 60.5 / 81;
    assertThat(test.plays()).isEqualTo(20);
    assertThat(test.constant().mean()).isCloseTo(-Math.log(rate), within(1e-12));
    assertThat(test.byItem().mean()).isCloseTo(-Math.log(8 * rate / 28), within(1e-12));
    assertThatThrownBy(
            () -> Holdout.of(shortLog(k -> "new " + k, k -> true), 0.2, Prior.POOLED, Map.of()))
        .hasMessageContaining("only 0 of the plays");
  }

  /**
   * If no held-out like reaches the fit, each play's prediction is fixed, and the total loss is a
   * sum of one term for each play. Liking the even plays and then the odd ones therefore costs just
   * as much as liking all and then none. Any leak would make the consistent logs cheaper.
   */
  @Test
  void nothingHeldOutReachesTheFit() {
    ToDoubleFunction<IntPredicate> loss =
        liked -> {
          PlayLog log = new LongTail(100, LongTail::varied, 1).listen(400).log();
          IntStream.range(0, 100).forEach(k -> log.add("song " + k % 5, liked.test(k)));
          return Holdout.of(log, 0.2, Prior.POOLED, Map.of()).model().mean();
        };
    assertThat(loss.applyAsDouble(k -> true) + loss.applyAsDouble(k -> false))
        .isCloseTo(
            loss.applyAsDouble(k -> k % 2 == 0) + loss.applyAsDouble(k -> k % 2 == 1),
            within(1e-12));
  }
}

package org.whittleoracle.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Generators.q;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Listener;
import org.whittleoracle.testing.Generators;

class LearningProperties implements Generators {
  /** A dozen logarithms, each of a chance of 0.01 or more that is good to 1e-15. */
  private static final double ROUNDING = 1e-10;

  private static final List<ArmType> EITHER = List.of(ArmType.values());

  enum Event {
    REST,
    LIKE,
    DISLIKE
  }

  @Provide
  Arbitrary<List<Arm>> candidates() {
    return Generators.arms(Generators.probabilities()).list().ofMinSize(2).ofMaxSize(5);
  }

  @Provide
  Arbitrary<List<Event>> logs() {
    return Arbitraries.of(Event.class).list().ofMaxSize(12);
  }

  /** The chance of a log, summed over the paths of the hidden state, in fractions. */
  private static Rational likelihood(Arm arm, Rational start, List<Event> log) {
    Rational in0 = start;
    Rational in1 = start.complement();
    for (Event event : log) {
      Rational both = in0.add(in1);
      if (event == Event.REST) {
        in0 = in0.multiply(arm.p01().complement()).add(in1.multiply(arm.p10()));
      } else {
        Rational liked = in0.multiply(arm.rho0()).add(in1.multiply(arm.rho1()));
        both = event == Event.LIKE ? liked : both.subtract(liked);
        in0 = arm.type() == ArmType.A ? both : Rational.ZERO;
      }
      in1 = both.subtract(in0);
    }
    return in0.add(in1);
  }

  @Property
  void thePosteriorIsExactBayesOverTheHiddenStates(
      @ForAll("candidates") List<Arm> arms,
      @ForAll("shares") Rational start,
      @ForAll("logs") List<Event> log) {
    List<Rational> weights = arms.stream().map(arm -> likelihood(arm, start, log)).toList();
    Rational total = weights.stream().reduce(Rational.ZERO, Rational::add);
    Assume.that(total.signum() > 0);
    Posterior posterior = Posterior.uniform(arms, arm -> new Belief(start));
    long idle = 0;
    for (Event event : log) {
      posterior = event == Event.REST ? posterior : posterior.after(idle, event == Event.LIKE);
      idle = event == Event.REST ? idle + 1 : 0;
    }
    double[] expected =
        weights.stream().mapToDouble(weight -> weight.divide(total).doubleValue()).toArray();
    assertThat(posterior.masses()).containsExactly(expected, within(ROUNDING));
  }

  /**
   * A log on a grid goes through counts and products, and must agree with Bayes' rule play by play.
   */
  @Property(tries = 30)
  void aLogOnAGridHasThePosteriorOfItsPlays(@ForAll long seed) {
    Random random = new Random(seed);
    Grid grid =
        new Grid(
            List.of(q("0.3"), q("0.4")), List.of(q("0.5"), q("0.6")), List.of(q("0.1"), q("0.5")));
    List<Arm> arms = EITHER.stream().flatMap(type -> grid.arms(type).stream()).toList();
    Posterior posterior = Posterior.uniform(arms, arm -> arm.afterPlay().mirror());
    PlayLog log = new PlayLog();
    for (int play = random.nextInt(200); play >= 0; play--) {
      int idle = random.nextInt(1 + random.nextInt(20));
      boolean liked = random.nextBoolean();
      IntStream.range(0, idle).forEach(rest -> log.addRest());
      log.add("song", liked);
      posterior = posterior.after(idle, liked);
    }
    Fit fit = log.fit(grid, Map.of("song", EITHER)).get(0);
    double[] masses = posterior.masses();
    double ofType = 0;
    double rate = 0;
    for (int k = 0; k < masses.length; k++) {
      double mass = arms.get(k).type() == fit.item().arm().type() ? masses[k] : 0;
      ofType += mass;
      rate += mass * arms.get(k).totalRate().doubleValue();
    }
    double fourDigits = 1e-4;
    assertThat(fit.typeProbability()).isCloseTo(ofType, within(fourDigits));
    assertThat(fit.p().mean().doubleValue()).isCloseTo(rate / ofType, within(fourDigits));
  }

  /** Both likelihoods are far below the range of doubles; their ratio is (0.6 / 0.4)^1. */
  @Example
  void aLongLogDoesNotUnderflow() {
    List<Arm> arms = List.of(Arm.typeA(0.6, 1, 0.5), Arm.typeA(0.4, 1, 0.5));
    Posterior posterior = Posterior.uniform(arms, arm -> Belief.ONE).after(0, true);
    for (int play = 0; play < 10_000; play++) {
      posterior = posterior.after(0, play % 2 == 0);
    }
    assertThat(posterior.masses()).containsExactly(new double[] {0.6, 0.4}, within(ROUNDING));
    assertThatThrownBy(() -> Posterior.uniform(arms, arm -> Belief.ZERO).after(0, false))
        .isInstanceOf(InputException.class);
  }

  @Example
  void theDefaultLearnsWhereThePrintedAlgorithmStarves() {
    Trial.Setting full = Experiments.learningPossible();
    Trial.Setting setting = new Trial.Setting(full.truth(), full.grid(), full.criterion(), 3000, 8);
    Trial safe = Trial.of(setting, Variant.SAFE, 1);
    Trial printed = Trial.of(setting, Variant.PRINTED, 1);
    assertThat(safe.starved()).containsOnly(0.0);
    assertThat(printed.starved().get(0)).isGreaterThan(0.5);
    assertThat(safe.last().regret().mean()).isLessThan(printed.last().regret().mean() / 3);
    // The prior is 1/8.
    assertThat(safe.last().mass()).allMatch(mass -> mass > 0.25);
    assertThat(Trial.of(setting, Variant.SAFE, 1)).isEqualTo(safe);
  }

  @Example
  void theDefaultStarvesNoArmEvenIfNoDrawFavoursIt() {
    Trial.Setting stated = Experiments.learningAsStated();
    Trial.Setting setting =
        new Trial.Setting(stated.truth(), stated.grid(), stated.criterion(), 2000, 2);
    assertThat(Trial.of(setting, Variant.PRINTED, 1).plays())
        .containsExactly(0.0, 0.0, 0.0, 0.0, 2000.0);
    assertThat(Trial.of(setting, Variant.SAFE, 1).starved()).containsOnly(0.0);
  }

  private static List<Fit> fit(List<Item> truth, List<Integer> playlist) {
    Listener listener = Listener.of(truth, 1);
    PlayLog log = new PlayLog();
    playlist.forEach(item -> log.add(truth.get(item).name(), listener.play(item)));
    return truth.stream()
        .map(item -> log.fit(Grid.even(), Map.of(item.name(), EITHER)).get(0))
        .toList();
  }

  private static final List<Item> PAIR =
      List.of(
          Item.of("song", Arm.typeA(0.1, 0.9, 0.3), Belief.ZERO),
          Item.of("clip", Arm.typeB(0.22, 0.78, 0.42), Belief.ONE));

  @Example
  void aVariedLogRecoversTheArms() {
    Random random = new Random(1);
    List<Integer> playlist = new ArrayList<>();
    for (int run = 0; run < 4000; run++) {
      playlist.addAll(Collections.nCopies(1 + random.nextInt(8), run % 2));
    }
    List<Fit> fits = fit(PAIR, playlist);
    for (int i = 0; i < 2; i++) {
      Fit fit = fits.get(i);
      Arm arm = PAIR.get(i).arm();
      assertThat(fit.unidentified()).isEmpty();
      assertThat(fit.item().arm().type()).isEqualTo(arm.type());
      assertThat(arm.rho0()).isBetween(fit.rho0().lower(), fit.rho0().upper());
      assertThat(arm.rho1()).isBetween(fit.rho1().lower(), fit.rho1().upper());
      assertThat(arm.totalRate()).isBetween(fit.p().lower(), fit.p().upper());
      assertThat(fit.p().upper().subtract(fit.p().lower())).isLessThan(q("0.25"));
    }
    assertThat(fits.get(1).item().belief()).isEqualTo(Belief.ZERO);
  }

  /** Strict turns give one equation for three unknowns, however long the log. */
  @Example
  void aLogWithOneIdleTimeIdentifiesNoParameter() {
    List<Integer> turns = IntStream.range(0, 5000).mapToObj(step -> step % 2).toList();
    assertThat(fit(PAIR, turns))
        .allSatisfy(fit -> assertThat(fit.unidentified()).contains("rho0", "rho1", "p"));
  }
}

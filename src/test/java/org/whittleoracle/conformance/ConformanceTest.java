package org.whittleoracle.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;

/** Diagnosis of implementations written here from scratch, each with one mistake put in. */
class ConformanceTest {
  /** The formulas typed plainly, with a switch for each slip. */
  private static double index(Inputs in, String slip) {
    if (in.rho0() > in.rho1() && !slip.equals("reward-order")) {
      ArmType other = in.type() == ArmType.A ? ArmType.B : ArmType.A;
      return index(
          new Inputs(other, in.rho1(), in.rho0(), in.p10(), in.p01(), 1 - in.belief(), in.beta()),
          slip);
    }
    double d = in.rho0() - in.rho1();
    double x = in.belief();
    double beta = in.beta();
    double next = x * (1 - in.p01()) + (1 - x) * in.p10();
    double rate = in.p01() + in.p10();
    double fixed = rate == 0 ? 1 : in.p10() / rate;
    if (in.type() == ArmType.B) {
      return in.rho1() + d * (x - beta * (slip.equals("paper") ? x : Math.min(x, next)));
    } else if (x <= fixed + 1e-15) {
      return in.rho1() + d * x;
    }
    double memory = Math.max(1 - rate, 0);
    double k = Math.floor(Math.log((x - fixed) / (1 - fixed)) / Math.log(memory)) + 1;
    k = slip.equals("wait-two-way") ? Math.floor(Math.log(x) / Math.log(1 - in.p01())) + 1 : k;
    k += slip.equals("k-off-by-one") ? 1 : 0;
    double average = slip.equals("paper") ? k : k + 1;
    double sum = beta == 1 ? average : (1 - Math.pow(beta, k + 1)) / (1 - beta);
    double reached = fixed + (1 - fixed) * Math.pow(1 - rate, k);
    return in.rho1() + d * (sum * (x - beta * next) + Math.pow(beta, k + 1) * reached);
  }

  private static Inputs withBeliefFlipped(Inputs in) {
    return new Inputs(
        in.type(), in.rho0(), in.rho1(), in.p01(), in.p10(), 1 - in.belief(), in.beta());
  }

  private static Arguments slip(String id, ToDoubleFunction<Inputs> implementation) {
    return Arguments.of(id, implementation);
  }

  static Stream<Arguments> slips() {
    return Stream.of(
        slip("reward-order", in -> index(in, "reward-order")),
        slip("k-off-by-one", in -> index(in, "k-off-by-one")),
        slip("wait-two-way", in -> index(in, in.isBase() ? "" : "wait-two-way")),
        slip("belief-flipped", in -> index(withBeliefFlipped(in), "")),
        slip(
            "type-b-p-trap",
            in ->
                index(
                    new Inputs(
                        in.type(),
                        in.rho0(),
                        in.rho1(),
                        in.p(),
                        in.isBase() ? 0 : in.p10(),
                        in.belief(),
                        in.beta()),
                    "")),
        slip("myopic", in -> in.belief() * in.rho0() + (1 - in.belief()) * in.rho1()),
        slip("sign-flipped", in -> -index(in, "")));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void eachMistakeIsNamedAlone(String id, ToDoubleFunction<Inputs> implementation) {
    Report report = Conformance.standard().check(implementation);
    assertThat(report.diagnoses()).as(report.toString()).containsExactly(id);
    assertThatThrownBy(report::assertPassed)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(id, "Fix:", "./whittle index");
  }

  @Test
  void thePaperAsPrintedHasFourWrongIndices() {
    assertThat(Conformance.standard().check(in -> index(in, "paper")).diagnoses())
        .containsExactlyInAnyOrder(
            "index-a-average",
            "index-a-two-way-average",
            "index-b-two-way-discounted",
            "index-b-two-way-average");
  }

  @Test
  void twoMistakesInOneAnswerAreBothNamed() {
    Conformance cases = Conformance.standard().where(in -> in.type() == ArmType.A && in.isBase());
    assertThat(cases.check(in -> -index(in, "k-off-by-one")).diagnoses())
        .containsExactlyInAnyOrder("sign-flipped", "k-off-by-one");
    Report flipped = cases.check(in -> index(withBeliefFlipped(in), "paper"));
    assertThat(flipped.diagnoses())
        .as(flipped.toString())
        .contains("belief-flipped", "index-a-average");
    assertThat(flipped.toString()).doesNotContain("No known mistake");
  }

  @Test
  void theFormulasForSlowerArmsFailOnOscillatingOnes() {
    Conformance all = Conformance.standard().withOscillatingArms();
    assertThat(all.check(in -> index(in, "")).diagnoses()).containsExactly("oscillation-ignored");
    assertThat(
            all.where(in -> in.p01() + in.p10() > 1.0001)
                .check(in -> in.belief() * in.rho0() + (1 - in.belief()) * in.rho1())
                .diagnoses())
        .containsExactly("myopic");
  }

  @Test
  void plainDoublesPassUntilTheHardCases() {
    Report plain = Conformance.standard().check(in -> index(in, ""));
    plain.assertPassed();
    assertThat(plain.rows()).isGreaterThan(4000);
    assertThat(Conformance.standard().withHardCases().check(in -> index(in, "")).diagnoses())
        .containsExactly("digits-lost");
  }

  @Test
  void noMistakeIsNamedWhenNoneFits() {
    Random random = new Random(1);
    assertThat(Conformance.standard().tolerance(0.005).check(in -> random.nextDouble()).diagnoses())
        .isEmpty();
    Report loose = Conformance.standard().withHardCases().check(in -> index(in, "") + 1e-8);
    assertThat(loose.diagnoses()).isEmpty();
    assertThat(loose.toString()).contains("No known mistake fits");
  }

  @Test
  void anExceptionIsAWrongAnswerAndNoCasesIsAnError() {
    Report report = Conformance.standard().check(in -> 1 / (int) (in.beta() - in.beta()));
    assertThat(report.wrong()).isEqualTo(report.rows());
    assertThat(report.toString()).contains("ArithmeticException");
    assertThatThrownBy(() -> Conformance.standard().where(in -> false).check(in -> 0))
        .isInstanceOf(InputException.class);
  }
}

package org.whittleoracle.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.whittleoracle.model.Criterion;

/** Diagnosis of code for finite arms, written here as people write it, with one mistake put in. */
class FiniteConformanceTest {
  /** Bisection on value iteration, with every setting that people get wrong. */
  private record Code(double[][][] moves, double[][] rewards, double beta) {
    static Code of(FiniteInputs in) {
      return new Code(
          new double[][][] {in.p0(), in.p1()}, new double[][] {in.r0(), in.r1()}, in.beta());
    }

    double[] advantages(double subsidy, double stop) {
      int n = rewards[0].length;
      double[] values = new double[n];
      double[][] q = new double[2][n];
      for (double change = 1; change > stop; ) {
        for (int action = 0; action < 2; action++) {
          for (int i = 0; i < n; i++) {
            q[action][i] =
                rewards[action][i]
                    + (1 - action) * subsidy
                    + beta * MathArrays.linearCombination(moves[action][i], values);
          }
        }
        double first = Math.max(q[0][0], q[1][0]);
        change = 0;
        for (int i = 0; i < n; i++) {
          double next = Math.max(q[0][i], q[1][i]) - first;
          change =
              Math.max(
                  change,
                  Math.abs(next - values[i]) / Math.max(1, Math.abs(subsidy) + Math.abs(next)));
          values[i] = next;
        }
      }
      return MathArrays.ebeSubtract(q[1], q[0]);
    }

    double[] indices(double range, int halvings, double stop) {
      return IntStream.range(0, rewards[0].length)
          .mapToDouble(
              state -> {
                double middle = 0;
                for (int k = 1; k <= halvings; k++) {
                  middle += Math.scalb(advantages(middle, stop)[state] > 0 ? range : -range, -k);
                }
                return middle;
              })
          .toArray();
    }

    double[] indices() {
      return indices(16_384, 56, 1e-13);
    }

    Code earning(double[] byState) {
      return new Code(moves, new double[][] {byState, byState}, beta);
    }

    Code at(double other) {
      return new Code(moves, rewards, other);
    }
  }

  private static Arguments slip(String ids, String words, Function<Code, double[]> mistaken) {
    return Arguments.of(ids, words, mistaken);
  }

  private static double[] mapped(double[] values, DoubleUnaryOperator change) {
    return Arrays.stream(values).map(change).toArray();
  }

  static Stream<Arguments> slips() {
    return Stream.of(
        slip("clipped", "[-1, 1]", code -> code.indices(1, 50, 1e-13)),
        slip("clipped loose-convergence", "[-10, 10]", code -> code.indices(10, 17, 1e-4)),
        slip("loose-convergence", "tolerance(", code -> code.indices(16_384, 35, 1e-13)),
        slip("single-precision", "float64", code -> mapped(code.indices(), index -> (float) index)),
        slip(
            "actions-swapped",
            "swapped",
            code ->
                new Code(new double[][][] {code.moves[1], code.moves[0]}, code.rewards, code.beta)
                    .indices()),
        slip(
            "actions-swapped sign-flipped",
            "same answers",
            code -> mapped(code.indices(), index -> -index)),
        slip(
            "sign-flipped",
            "costs",
            code ->
                new Code(
                        code.moves,
                        new double[][] {
                          mapped(code.rewards[0], r -> -r), mapped(code.rewards[1], r -> -r)
                        },
                        code.beta)
                    .indices()),
        slip("myopic", "myopic", code -> MathArrays.ebeSubtract(code.rewards[1], code.rewards[0])),
        slip("advantage-at-zero", "subsidy 0", code -> code.advantages(0, 1e-13)),
        slip(
            "wrong-discount",
            "beta 0.73.",
            code -> new Code(code.moves, code.rewards, 0.73).indices()),
        slip(
            "total-reward",
            "1 - beta",
            code -> mapped(code.indices(), index -> index / (1 - code.beta))),
        slip(
            "state-rewards", "withStateRewards()", code -> code.earning(code.rewards[0]).indices()),
        slip("state-rewards", "rewards(0, 1)", code -> code.earning(code.rewards[1]).indices()),
        slip(
            "state-rewards clipped",
            "[-1, 1]",
            code -> code.earning(code.rewards[0]).indices(1, 50, 1e-13)),
        slip(
            "advantage-at-zero clipped",
            "[-2, 2]",
            code -> mapped(code.advantages(0, 1e-13), value -> Math.max(-2, Math.min(value, 2)))),
        slip(
            "state-rewards advantage-at-zero",
            "subsidy 0",
            code -> code.earning(code.rewards[0]).advantages(0, 1e-13)),
        slip(
            "state-rewards wrong-discount",
            "beta 0.95.",
            code -> code.earning(code.rewards[0]).at(0.95).indices()),
        slip("wrong-discount clipped", "beta 0.7.", code -> code.at(0.7).indices(5, 50, 1e-13)),
        slip("", "No known mistake", code -> mapped(code.indices(), Math::sin)),
        slip("", "No known mistake", code -> new double[code.rewards[0].length]),
        slip("", "errors are small", code -> mapped(code.indices(), index -> index * 1.001)));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void eachMistakeIsNamedAndNoOther(String ids, String words, Function<Code, double[]> mistaken) {
    Report report = FiniteConformance.standard().check(in -> mistaken.apply(Code.of(in)));
    assertThat(String.join(" ", report.diagnoses())).as(report.toString()).isEqualTo(ids);
    assertThatThrownBy(report::assertPassed)
        .hasMessageContainingAll(words, "Simplest failure", "./whittle solve -");
  }

  @Test
  void rightCodePassesAtAnySizeAndCriterion() {
    FiniteConformance standard = FiniteConformance.standard();
    for (FiniteConformance arms :
        List.of(standard, standard.states(7).criterion(Criterion.discounted(0.6)))) {
      Report report = arms.check(in -> Code.of(in).indices());
      report.assertPassed();
      assertThat(report.rows()).isGreaterThan(150);
    }
  }

  @Test
  void codeForRewardsByStatePassesOnSuchArms() {
    FiniteConformance standard = FiniteConformance.standard();
    standard.withStateRewards().check(in -> Code.of(in).earning(in.r0()).indices()).assertPassed();
    Function<FiniteInputs, double[]> zeroOrOne =
        in -> Code.of(in).earning(new double[] {0, 1}).indices();
    standard.rewards(0, 1).check(zeroOrOne).assertPassed();
    assertThat(standard.states(2).check(zeroOrOne).diagnoses()).containsExactly("state-rewards");
    assertThatThrownBy(() -> standard.rewards(0, 1).states(3))
        .hasMessageContaining("number of rewards");
  }

  @Test
  void codeThatIsOnlyInaccurateIsToldSoInTheHeadline() {
    Report report =
        FiniteConformance.standard()
            .check(in -> mapped(Code.of(in).indices(), index -> index + 9e-7));
    assertThat(report.toString())
        .matches(
            "(?s)FAIL: right to 1e-6 in all \\d+ checked, but \\d+ fall short of a tolerance of 1e-9.*");
  }

  @Test
  void theToleranceThatIsNamedPasses() {
    Function<FiniteInputs, double[]> loose = in -> Code.of(in).indices(16_384, 28, 1e-13);
    String named =
        FiniteConformance.standard()
            .check(loose)
            .toString()
            .replaceFirst("(?s).*tolerance\\((.*?)\\).*", "$1");
    assertThat(Double.parseDouble(named)).isLessThan(1e-4);
    FiniteConformance.standard().tolerance(Double.parseDouble(named)).check(loose).assertPassed();
  }

  @Test
  void anExceptionOrAnotherLengthIsAWrongAnswer() {
    Report report = FiniteConformance.standard().check(in -> new double[2 - in.states()]);
    assertThat(report.wrong()).isEqualTo(report.rows());
    assertThat(report.toString()).contains("0 indices for 2 states");
  }
}

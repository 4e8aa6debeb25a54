package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts and diagnoses of {@code check} that must not mislead. */
class CheckVerdictsTest {
  private static final String HEADER = "type,rho0,rho1,p,belief,beta,index\n";

  /** The paper's index for type A with rho0 0.2, rho1 0.8, p 0.25 and beta 0.9. */
  private static double index(double x) {
    double k = Math.floor(Math.log(x) / Math.log(0.75)) + 1;
    return 0.8
        - 0.6
            * ((1 - Math.pow(0.9, k + 1)) / 0.1 * (1 - 0.9 * 0.75) * x
                + Math.pow(0.9, k + 1) * Math.pow(0.75, k));
  }

  private static String table(int parts, DoubleFunction<String> beliefAndIndex) {
    return IntStream.range(1, 30)
        .mapToObj(
            k ->
                "A,0.2,0.8,0.25,"
                    + beliefAndIndex.apply((double) k / parts).replace(" ", ",0.9,")
                    + "\n")
        .collect(Collectors.joining("", HEADER, ""));
  }

  private static Run exec(String command, String flags) {
    List<String> words = new ArrayList<>(List.of(("check " + flags + " --exec").split(" +")));
    words.add(command);
    return Run.on(new byte[0], false, console -> Main.run(console, words.toArray(String[]::new)));
  }

  static Stream<Arguments> roughButRight() {
    return Stream.of(
        Arguments.of("single-precision", table(100, x -> x + " " + (double) (float) index(x))),
        Arguments.of("single-precision", table(100, x -> x + " " + (float) index(x))),
        Arguments.of(
            "loose-convergence",
            table(100, x -> x + " " + (Math.floor(index(x) * 8192) + 0.5) / 8192)),
        Arguments.of(
            "inputs-rounded",
            table(99, x -> String.format(Locale.ROOT, "%.4f %.6f", x, index(x)))));
  }

  @ParameterizedTest
  @MethodSource("roughButRight")
  void aSmallErrorGetsItsCauseAndAToleranceThatPasses(String id, String table) {
    JsonNode json = Run.shell("check - --format json", table).json();
    assertThat(json.get("diagnoses").findValuesAsText("id")).containsExactly(id);
    String flag = json.at("/diagnoses/0/fix").asText().replaceFirst(".*(--tolerance \\S+).*", "$1");
    Run.shell("check - " + flag, table).ok();
  }

  @Test
  void aConstantThatLooksRoundedIsUndecided() {
    String tiny = "A,0.001,0.004,0.25,0.1,0.9,0\n";
    assertThat(Run.shell("check -", HEADER + tiny).status()).isEqualTo(3);
    assertThat(
            Run.shell("check -", HEADER + "B,0.3,0.7,0.2,0.1,0.99,0.7\nB,0.3,0.7,0.2,0.9,0.99,0.7")
                .out())
        .startsWith("UNDECIDED");
    Run.shell("check -", HEADER + "A,0.2,0.8,0.25,0.5,0.9,0.2986").ok();
    Run.shell("check -", HEADER + "B,0.3,0.7,0.2,0.1,1,0.7\nB,0.3,0.7,0.2,0.9,1,0.7").ok();
  }

  @Test
  void aToleranceFromTheFileIsSaidToBeSo() {
    String file = HEADER.strip() + ",tolerance\nA,0.2,0.8,0.25,0.03,0.9,0.7820,1";
    assertThat(Run.shell("check -", file).ok())
        .contains("the file's tolerance of 1")
        .doesNotContain("4 decimals");
  }

  @Test
  void theRowNumbersOfPandasAreNotAnswers() {
    String file =
        "index,type,rho0,rho1,p,belief,beta,W\n0,A,0.2,0.8,0.25,0.5,0.9,0.2986\n5,A,0.2,0.8,0.25,0.5,1,0.2469";
    Run.shell("check -", file).ok();
    Run.shell("check -", file.replace("W", "mine"))
        .refused("numbers of the rows", "--column index=mine");
    Run.shell("check - --column index=mine", file.replace("W", "mine")).ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rho1 : 2", "rho1: 2", "W = rho1: 2", "W = rho1 : 2.", "(rho1). - 2"})
  void noPartOfAFormulaIsDroppedInSilence(String formula) {
    Run.shell("check --type A --formula '" + formula + "'").refused("formula, column");
  }

  @Test
  void aRightFormulaIsNotBlamedForAMistake() {
    Run.shell(
            "check --type B --model base --formula 'rho1+(rho0-rho1)*(belief-beta*min(belief,belief*(1-p)+(1-belief)*q))'")
        .ok();
    String formula =
        "rho1+(rho0-rho1)*((1-beta^(K+1))/(1-beta)*(belief-beta*belief*(1-p))+beta^(K+1)*(1-p)^K)";
    assertThat(
            Run.shell("check --type A --hard --format json --formula '" + formula + "'")
                .json()
                .findValuesAsText("id"))
        .containsExactly("digits-lost");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--type A --average | rho_1 + d (1-p)^K + K d p pi",
        "--type A --model two-way --average | \\rho_1 + (\\rho_0 - \\rho_1) \\left[ \\gamma^{K(1,\\pi)}(1) + K (\\pi - \\gamma(\\pi)) \\right]",
        "--type B --model two-way | (1 - β) r(π) + β ρ₁",
        "--type B --model two-way --average | W = rho1"
      })
  void theFixOfAMisprintCanBePastedBack(String flags, String printed) {
    String fix =
        Run.shell("check --format json " + flags + " --formula '" + printed + "'")
            .json()
            .at("/diagnoses/0/fix")
            .asText();
    assertThat(fix).contains("W = ");
    Run.shell("check " + flags + " --formula '" + fix + "'").ok();
  }

  @Test
  void theFixForOscillatingArmsCanBePastedBack() {
    String fix =
        Run.shell(
                "check - --format json",
                "type,rho0,rho1,p01,p10,belief,beta,index\nA,0.2,0.8,0.9,0.8,0.3,0.9,0.620000\nA,0.2,0.8,0.9,0.8,0.05,0.9,0.77")
            .json()
            .at("/diagnoses/0/fix")
            .asText();
    assertThat(fix).contains("W = ");
    Run.shell("check --type A --model oscillating --formula '" + fix + "'").ok();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramThatPrintsAnInputIsNotSaidToFlipTheBelief() {
    Run run =
        exec(
            "awk -F, 'NR>1{print $3}'",
            "--type B --model base --ordered --beta 0.999 --format json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("diagnoses")).isEmpty();
  }

  /** Each entry is what awk prints first, for each index, and last. */
  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | np.float64(%.15f)\\n | ''",
        "'' | [%.15f]\\n | ''",
        "'' | [1] %.7g\\n | ''",
        "[ | %.15f, | ]",
        "type,rho0,index\\n | B,0,%.15f\\n | ''"
      })
  void aProgramMayPrintItsAnswersAsItsLanguageDoes(String first, String each, String last) {
    String awk =
        "LC_ALL=C awk -F, 'NR == 1 { printf \"%s\" } NR > 1 { printf \"%s\", $3 + (1 - $6) * ($2 - $3) * $5 } END { printf \"%s\" }'";
    assertThat(exec(awk.formatted(first, each, last), "--type B --model base --ordered").ok())
        .startsWith("PASS");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCrashShowsTheCaseAndAFlagThatHelps() {
    exec("awk -F, 'NR > 1 { if ($2 > $3) exit 1; print 0 }'", "")
        .refused("the next case is --type", "--ordered");
    exec("echo KeyError: p >&2; exit 1", "")
        .refused("KeyError", "type,rho0,rho1,p01,p10,belief,beta", "--model base");
    exec("awk '{ if (NF > 19) exit 1; print 0, 0 }'", "--finite").refused("--states 2", "\"P0\"");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramGetsFiniteArmsOfOneSize() {
    JsonNode json =
        exec("sed 's/.*\"R1\": \\(.*\\), \"beta.*/\\1/'", "--finite --states 3 --format json")
            .json();
    assertThat(json.get("rows").asInt()).isEqualTo(180);
    assertThat(
            Run.shell("solve - --format json", json.at("/simplest/command").asText().split("'")[1])
                .json()
                .get("indices"))
        .hasSize(3);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void thePythonExampleForFiniteArmsPasses() {
    Run run = exec("python3 docs/examples/finite_index.py", "--finite");
    assumeFalse(
        run.err().contains("exit status 127") || run.err().contains("No module named"),
        "the build does not need Python or NumPy");
    assertThat(run.ok()).startsWith("PASS");
  }

  @Test
  void flagsForRewardsByStateNeedAProgramForFiniteArms() {
    Run.shell("check --exec true --state-rewards").refused("--state-rewards goes with");
    Run.shell("check test-data/as-printed.csv --state-rewards")
        .refused("--state-rewards goes with");
    Run.shell("check --exec true --rewards 0,1").refused("--rewards goes with");
    Run.shell("check --exec true --finite --rewards 1").refused("rewards", "between 2 and 50");
    Run.shell("check --exec true --finite --rewards 0,x").refused("rewards", "x");
    Run.shell("check --exec true --finite --rewards 0,1 --states 3").refused("number of rewards");
  }

  /** The index of this type B arm is 0.8 - 0.06 x, and its myopic reward is 0.8 - 0.6 x. */
  @Test
  void aRareMistakeAtTheEndOfALongFileIsCountedExactly() {
    StringBuilder table = new StringBuilder("type,rho0,rho1,p,belief,beta,index\n");
    for (int row = 1; row <= 12_000; row++) {
      double belief = row / 16_384.0;
      table.append("B,0.2,0.8,0.25,%s,0.9,%s\n".formatted(belief, 0.8 - 0.6 * belief));
    }
    // With the rewards the other way round, a type A arm is the mirror image of that one.
    for (double belief : new double[] {0.25, 0.5, 0.75}) {
      table.append("A,0.8,0.2,0.25,%s,0.9,%s\n".formatted(belief, 0.06 * (1 - belief) - 0.8));
    }
    assertThat(Run.shell("check -", table.toString()).out())
        .contains("myopic fits 12000 of", "sign-flipped fits 3 of")
        .doesNotContain("No known mistake");
  }
}

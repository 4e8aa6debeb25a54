package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  /** The true indices of these two rows are 0.246875 and 0.2986221875. */
  private static String table(String first, String second) {
    return "type,rho0,rho1,p,belief,beta,index\nA,0.2,0.8,0.25,0.5,1,"
        + first
        + "\nA,0.2,0.8,0.25,0.5,0.9,"
        + second;
  }

  private static Run exec(String command, String flags) {
    String[] words = ("check --type B --model base --ordered " + flags + " --exec").split(" +");
    String[] all = Arrays.copyOf(words, words.length + 1);
    all[words.length] = command;
    return Run.on(new byte[0], false, console -> Main.run(console, all));
  }

  @ParameterizedTest
  @CsvSource({
    "0.2469, 0.2986, 0, 4 decimals",
    "0.2468, 0.2986, 1, 4 decimals",
    "2.47e-1, 2.99E-01, 0, 3 decimals",
    "24.69%, 29.86%, 0, 4 decimals",
    "0.25, 0.2986221875, 1, 10 decimals",
    "0, 0, 2, 2 decimals",
    "79/320, 0.29862218750000003, 0, 1e-11",
    "1/4, 0.3, 1, 2 decimals",
    "'', NaN, 2, 2 decimals",
    "#DIV/0!, 0.2986, 1, 4 decimals"
  })
  void theToleranceFollowsTheDigitsPrinted(
      String first, String second, int wrong, String precision) {
    Run run = shell("check - --format json", table(first, second));
    assertThat(run.json().get("rows").asInt()).isEqualTo(2);
    assertThat(run.json().get("wrong").asInt()).isEqualTo(wrong);
    assertThat(run.json().get("precision").asText()).contains(precision);
    assertThat(run.status()).isEqualTo(Math.min(wrong, 1));
  }

  @Test
  void aGivenToleranceOverridesTheDigits() {
    assertThat(shell("check - --tolerance 1e-6", table("0.2469", "0.2986")).out())
        .contains("FAIL: right to 3e-5", "2 fall short", "line 2", "line 3");
    shell("check - --tolerance 0.1", table("0.2", "0.2000000")).ok();
    shell("check - --tolerance -1", table("0", "0")).refused("tolerance");
  }

  @Test
  void whatIsNoCheckNeverPasses() {
    shell("check -", "type,rho0,rho1,p,belief,beta,index\n\n").refused("no rows");
    shell("check -", "").refused("empty");
    shell("check test-data/five-arms-b.csv --beta 0.9").refused("index: no such column");
    shell("check -", table("1e-999999999", "0")).refused("line 2", "index");
    shell("check").refused("exactly one");
  }

  @Test
  void oscillatingAndDualSpeedArmsAreJudgedToo() {
    String rows =
        "type,rho0,rho1,p01,p10,epsilon,belief,beta,index\nA,0.2,0.8,1,1,,1,1,%s\nA,0.2,0.8,0.25,0,1e-12,0.5,0.9,%s";
    assertThat(shell("check -", rows.formatted("-0.400000", "0.298622")).ok())
        .contains("not proved");
    assertThat(shell("check -", rows.formatted("-0.400010", "0.298632")).out())
        .contains("2 fall short");
  }

  @Test
  void aFormulaGetsItsSimplestCounterexampleAndItsRegion() {
    String check =
        "check --type B --format json --formula 'rho1 + (1 - beta) * (rho0 - rho1) * belief'";
    shell(check).ok();
    JsonNode json = shell(check + " --model two-way").json();
    assertThat(json.get("region").asText()).contains("belief > p10 / (p01 + p10)");
    assertThat(json.at("/diagnoses/0/id").asText()).isEqualTo("index-b-two-way-discounted");
    assertThat(json.at("/simplest/command").asText())
        .matches("./whittle index --type B( --\\w+ 0\\.\\d)+");
    shell("check --formula rho1").refused("--type");
    shell("check --type A --formula 'system(1)'").refused("column 1", "'system'");
  }

  @Test
  void oscillatingArmsAreTriedWhenNamed() {
    String check =
        "check --type B --model oscillating --format json --formula 'rho1 + (rho0-rho1) * (belief - beta * min(belief, belief*(1-p01) + (1-belief)*p10))'";
    assertThat(shell(check).json().get("rows").asInt()).isGreaterThan(100);
    shell(check).ok();
  }

  @Test
  void aFormulaWithKIsTriedWhereKIsFinite() {
    String formula =
        "rho1 + (rho0-rho1) * ((1-beta^(K+1))/(1-beta) * (1-beta*(1-p))*belief + beta**(K+1) * (1-p)^K)";
    assertThat(shell("check --type A --formula '" + formula + "'").ok()).contains("K is infinite");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramIsStartedOnceAndItsFailureIsShrunk(@TempDir Path folder) {
    Path starts = folder.resolve("starts");
    String awk =
        "echo started >> '"
            + starts
            + "'; LC_ALL=C awk -F, 'NR > 1 { printf \"%.6f\\n\", $3 + (1 - $6) * ($2 - $3) * $5 + (BUG) }'";
    assertThat(exec(awk.replace("BUG", "0"), "").ok()).contains("6 decimals");
    JsonNode json = exec(awk.replace("BUG", "$5 > 0.96 && $5 < 1"), "--format json").json();
    assertThat(json.at("/simplest/command").asText())
        .matches(".* --rho0 0.\\d --rho1 0.\\d --p 0.\\d --belief 0.9\\d .*");
    assertThat(json.get("diagnoses")).isEmpty();
    assertThat(starts).hasContent("started\nstarted");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void thePythonExamplePasses() {
    Run run = shell("check --exec 'python3 docs/examples/whittle_index.py'");
    assumeFalse(run.err().contains("exit status 127"), "the build does not need Python");
    assertThat(run.ok()).startsWith("PASS");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aBrokenProgramGetsAClearMessage() {
    exec("echo oops >&2; exit 7", "").refused("exit status 7: oops");
    exec("yes 0.5", "").refused("8 MiB");
    exec("echo hello", "").refused("line 1", "'hello'");
    exec("echo 0.5", "").refused("printed 1 answers");
    assertThat(exec("sed 's/.*/nan/; 1d'", "").out()).startsWith("FAIL");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aHangingProgramLeavesNoProcessBehind(@TempDir Path folder) throws Exception {
    Path pids = folder.resolve("pids");
    exec(
            "(sleep 600 & echo $! > '" + pids + "'); echo $$ >> '" + pids + "'; sleep 600",
            "--timeout 1")
        .refused("time limit of 1 s");
    assertThat(Files.readAllLines(pids)).hasSize(2);
    for (String pid : Files.readAllLines(pids)) {
      for (int wait = 0; wait < 200 && isRunning(pid); wait++) {
        TimeUnit.MILLISECONDS.sleep(10);
      }
      assertThat(isRunning(pid)).isFalse();
    }
  }

  /** A killed orphan may linger as a zombie, which has no command. */
  private static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid))
        .flatMap(process -> process.info().command())
        .isPresent();
  }
}

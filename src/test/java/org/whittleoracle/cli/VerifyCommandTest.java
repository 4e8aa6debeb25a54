package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.verification.Verification;
import picocli.CommandLine;

class VerifyCommandTest {
  /** Closed forms whose discount is off in the eighth digit. */
  private static final Verification BROKEN =
      new Verification(
          c ->
              new HiddenCase(
                  c.arm(),
                  new Criterion(c.criterion().beta().multiply(Rational.parse("0.99999999"))),
                  c.belief()));

  private static Run broken(String flags) {
    return Run.on(
        new byte[0],
        false,
        console -> new CommandLine(new VerifyCommand(console, BROKEN)).execute(flags.split(" ")));
  }

  @Test
  void everyFamilyAgreesAndTheSeedDecidesTheCases() {
    Run run = shell("verify --cases 900 --seed 5 --format json");
    JsonNode json = run.json();
    assertThat(run.status()).isZero();
    assertThat(json.get("cases").asInt()).isEqualTo(900);
    assertThat(json.get("disagreements").asInt()).isZero();
    assertThat(json.get("widest").doubleValue()).isPositive().isLessThan(Solver.INDEX_WIDTH);
    assertThat(json.get("chains").asInt()).isGreaterThan(100);
    List<String> others = new ArrayList<>();
    for (JsonNode family : json.get("families")) {
      String name = family.get("family").asText();
      boolean ofThePaper = name.matches("[AB] .*|oscillating");
      assertThat(family.get("cases").asInt()).as(name).isGreaterThanOrEqualTo(ofThePaper ? 95 : 2);
      assertThat(family.get("valueIteration").asInt())
          .as(name)
          .isGreaterThanOrEqualTo(ofThePaper ? 6 : 1);
      if (!ofThePaper) {
        others.add(name);
      }
    }
    assertThat(json.get("families")).hasSize(9 + others.size());
    assertThat(others)
        .contains(
            "channel average",
            "channel discounted",
            "hidden average",
            "hidden discounted",
            "noisy average",
            "noisy discounted",
            "dual-speed average",
            "dual-speed discounted");
    assertThat(shell("verify --cases 90 --seed 5").ok())
        .isEqualTo(shell("verify --cases 90 --seed 5").ok())
        .isNotEqualTo(shell("verify --cases 90").ok());
  }

  @Test
  void aDisagreementComesWithACommandThatReproducesIt() {
    Run run = broken("--cases 18 --format JSON");
    assertThat(run.status()).isEqualTo(1);
    String command = run.json().at("/failures/0/command").asText();
    Run again = broken(command.replace("./whittle verify ", ""));
    assertThat(again.out()).as(command + again.err()).contains("Disagreement", command);
    assertThat(run.out()).contains("by value iteration");
    shell(command).ok();
  }

  @Test
  void progressIsDrawnOnlyOnATerminal() {
    assertThat(
            Run.on(new byte[0], true, console -> Main.run(console, "verify", "--cases", "9")).err())
        .contains("verify", "9/9");
    assertThat(shell("verify --cases 9").err()).isEmpty();
    shell("verify --cases 0").refused("cases");
  }
}

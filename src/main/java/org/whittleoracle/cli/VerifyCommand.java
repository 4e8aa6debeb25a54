package org.whittleoracle.cli;

import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.VerificationView;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.verification.Verification;
import org.whittleoracle.verification.Verification.Tally;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Checks the closed forms against certified dynamic programming and value iteration, and for arms with no closed form, one solver against another.",
      "It draws seeded cases from every family and edge, or takes one case from the flags."
    },
    footer = {
      "  whittle verify",
      "  whittle verify --cases 2000 --seed 7 --format json",
      "  whittle verify --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0.5 --average"
    })
final class VerifyCommand extends Subcommand {
  private static final int MAX_CASES = 100_000_000;

  @Option(
      names = "--cases",
      paramLabel = "N",
      description = "How many cases to draw (default: ${DEFAULT-VALUE}).")
  private long cases = Verification.DEFAULT_CASES;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Which cases to draw (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Mixin private ArmOptions arm = new ArmOptions();
  @Mixin private CriterionOptions criterion = new CriterionOptions();

  @Option(
      names = "--subsidy",
      paramLabel = "S",
      description =
          "For one case: where to compare the values (default: what a play earns over a rest).")
  private @Nullable String subsidy;

  private final Verification verification;

  VerifyCommand(Console console) {
    this(console, Verification.standard());
  }

  VerifyCommand(Console console, Verification verification) {
    super(console);
    this.verification = verification;
  }

  @Override
  int run(Output output) {
    Map<Column, String> flags = arm.with(criterion.flags());
    if (subsidy != null) {
      flags.put(Column.SUBSIDY, subsidy);
    }
    if (!flags.isEmpty()) {
      CaseReader.requireAll(flags, CaseReader.columns(Column.BETA));
    }
    Map<String, Tally> families = flags.isEmpty() ? drawn() : single(Row.of(flags));
    Tally all = Verification.total(families);
    VerificationView.write(families, all, seed, output);
    if (output.format() == Format.CSV) {
      all.first().forEach(found -> console.say("disagreement: " + found.command()));
    }
    return all.disagreements() == 0 ? Status.FINE : Status.DISAGREEMENT;
  }

  private Map<String, Tally> drawn() {
    Require.within("cases", cases, 1, MAX_CASES);
    try (Progress progress = new Progress(console, "verify", cases)) {
      return verification.run(cases, seed, progress::step);
    }
  }

  private Map<String, Tally> single(Row row) {
    HiddenCase c = caseReader().read(row);
    Rational at =
        row.has(Column.SUBSIDY)
            ? row.number(Column.SUBSIDY)
            : c.arm().playReward(c.belief()).subtract(c.arm().restReward(c.belief()));
    return Map.of(Verification.label(c), verification.check(c, at));
  }
}

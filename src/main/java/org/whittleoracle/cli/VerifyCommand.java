package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.Verification;
import org.whittleoracle.conformance.internal.Verification.Disagreement;
import org.whittleoracle.conformance.internal.Verification.Tally;
import org.whittleoracle.io.CaseReader;
import org.whittleoracle.io.Column;
import org.whittleoracle.io.Fields;
import org.whittleoracle.io.Format;
import org.whittleoracle.io.Numeral;
import org.whittleoracle.io.Output;
import org.whittleoracle.io.Row;
import org.whittleoracle.model.Case;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Checks the closed forms against certified dynamic programming and value iteration.",
      "It draws seeded cases from every family and edge, or takes one case from the flags."
    },
    footer = {
      "  whittle verify",
      "  whittle verify --cases 2000 --seed 7 --format json",
      "  whittle verify --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0.5 --average"
    })
final class VerifyCommand extends Subcommand {
  private static final long MAX_CASES = 100_000_000;

  @Option(
      names = "--cases",
      paramLabel = "N",
      description = "How many cases to draw (default: ${DEFAULT-VALUE}).")
  private long cases = 18_000;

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
      description = "For one case: where to compare the values (default: its reward).")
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
    Map<String, Tally> families = flags.isEmpty() ? drawn() : single(Row.of(flags));
    Tally all = families.values().stream().reduce(Tally::plus).orElseThrow();
    List<Fields> rows = new ArrayList<>();
    families.forEach(
        (family, tally) -> rows.add(new Fields().put("family", family).putAll(counts(tally))));
    List<String> closing = new ArrayList<>();
    List<Fields> failures = new ArrayList<>();
    for (Disagreement found : all.first()) {
      closing.addAll(List.of("Disagreement: " + found.what(), "  " + found.command()));
      failures.add(new Fields().put("what", found.what()).put("command", found.command()));
    }
    Fields whole =
        counts(all).put("seed", seed).put("families", List.copyOf(rows)).put("failures", failures);
    rows.add(new Fields().put("family", "all").putAll(counts(all)));
    if (closing.isEmpty()) {
      closing.add("Every closed form lies in the solver's certified interval.");
      closing.add(
          "widest: the widest interval for an index. chains: cases also solved as a finite arm.");
      closing.add("valueIteration: cases also bounded within 1e-6 by textbook value iteration.");
    }
    output.report(whole, rows, closing.toArray(new String[0]));
    if (output.format() == Format.CSV) {
      all.first().forEach(found -> console.say("disagreement: " + found.command()));
    }
    return all.disagreements() == 0 ? Status.FINE : Status.DISAGREEMENT;
  }

  private Map<String, Tally> drawn() {
    if (cases < 1 || cases > MAX_CASES) {
      throw new LimitException("cases: must be between 1 and " + MAX_CASES + ", got " + cases);
    }
    try (Progress progress = new Progress(console, "verify", cases)) {
      return verification.run(cases, seed, progress::step);
    }
  }

  private Map<String, Tally> single(Row row) {
    Case c = caseReader().read(row);
    if (!CaseReader.epsilon(row).isZero()) {
      throw new InputException("epsilon: a dual-speed arm has no closed form to verify");
    }
    Rational at = row.has(Column.SUBSIDY) ? row.number(Column.SUBSIDY) : c.arm().reward(c.belief());
    return Map.of(Verification.label(c), verification.check(c, at));
  }

  private static Fields counts(Tally tally) {
    return new Fields()
        .put("cases", tally.cases())
        .put("disagreements", tally.disagreements())
        .put("widest", Numeral.rounded(tally.widest(), 2))
        .put("chains", tally.chains())
        .put("valueIteration", tally.valueIteration());
  }
}

package org.whittleoracle.cli;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.ValueView;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.formula.internal.BestAction;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.dispatch.CertifiedSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "The values of playing and of resting at one subsidy, the best action and the threshold.",
      "For average reward, values are relative to the belief after a play (in state 0)."
    },
    footer = {
      "  whittle value --type B --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0.1 --beta 0.9 --subsidy 0.75",
      "  whittle value test-data/five-arms-b.csv --average --subsidy 0.5 --format csv"
    })
final class ValueCommand extends CaseCommand {
  @Option(names = "--subsidy", paramLabel = "S", description = "What a rest earns.")
  private @Nullable String subsidyFlag;

  ValueCommand(Console console) {
    super(console);
  }

  @Override
  Map<Column, String> moreFlags() {
    return subsidyFlag == null ? Map.of() : Map.of(Column.SUBSIDY, subsidyFlag);
  }

  @Override
  Set<Column> columns() {
    return CaseReader.columns(Column.BETA, Column.SUBSIDY);
  }

  @Override
  Fields blank(ExtraKeys extra) {
    Fields fields =
        new Fields().reserve(true, "play", "rest", "value", "action", "threshold", "gain");
    for (String key : new String[] {"play", "rest", "value", "threshold", "gain"}) {
      fields.reserve(exact, key + "Exact").reserve(extra.bounds(), key + "Lower", key + "Upper");
    }
    return fields.reserve(true, "method").reserve(extra.general(), "side");
  }

  @Override
  boolean hasGeneralKeys() {
    return true;
  }

  @Override
  Fields closedForm(Row row, HiddenCase c, Optional<CertifiedSolver> bounds) {
    Rational subsidy = row.number(Column.SUBSIDY);
    RevealingForm form =
        exact
            ? RevealingForm.exact(c.arm(), c.criterion())
            : RevealingForm.precise(c.arm(), c.criterion());
    Values<ExtendedRational> values = form.values(c.belief(), subsidy);
    Fields fields =
        bounds.isEmpty()
            ? new Fields()
            : ValueView.bounded(bounds.get().at(c.belief(), subsidy), c.criterion());
    fields
        .putAll(ValueView.closed(values, form.threshold(subsidy), c.criterion(), exact))
        .put("action", action(BestAction.sign(c, subsidy, values)));
    if (row.has(Column.BELIEF1)) {
      console.note("the threshold, and its side, are in terms of the probability of state 0");
    }
    return isGeneral(row) ? fields.put("side", EnumNames.of(form.side())) : fields;
  }

  @Override
  Fields solved(Row row, HiddenCase c, CertifiedSolver solver) {
    CertifiedSolver.ValueBounds found = solver.at(c.belief(), row.number(Column.SUBSIDY));
    if (!found.caveat().isEmpty()) {
      console.note(found.caveat());
    }
    if (!found.certified()) {
      console.note(
          "the relative values cannot be bounded here, so those without bounds are only estimates");
      status = Status.UNDECIDED;
    }
    String action = found.certified() ? action(found.advantage().sign()) : "undecided";
    return ValueView.bounded(found, c.criterion()).put("action", action);
  }

  private String action(int certainSign) {
    if (certainSign == 0) {
      status = Status.UNDECIDED;
      console.note("playing and resting are too near to tell apart, so the action is undecided");
      return "undecided";
    }
    return certainSign > 0 ? "play" : "rest";
  }
}

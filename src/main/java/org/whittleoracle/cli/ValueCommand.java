package org.whittleoracle.cli;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.ValueView;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.internal.BestAction;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.dispatch.CertifiedSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "The values of playing and of resting at one subsidy, the best action and the threshold.",
      "For average reward, values are relative to the belief after a play."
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
  Fields blank(boolean dp, boolean dualSpeed) {
    Fields fields =
        new Fields().reserve(true, "play", "rest", "value", "action", "threshold", "gain");
    for (String key : new String[] {"play", "rest", "value", "threshold", "gain"}) {
      fields.reserve(exact, key + "Exact").reserve(dp, key + "Lower", key + "Upper");
    }
    return fields.reserve(true, "method");
  }

  @Override
  Fields closedForm(Row row, Case c, Optional<CertifiedSolver> bounds) {
    Rational subsidy = row.number(Column.SUBSIDY);
    ClosedForm form =
        exact
            ? ClosedForm.exact(c.arm(), c.criterion())
            : ClosedForm.precise(c.arm(), c.criterion());
    Values<Rational> values = form.values(c.belief(), subsidy);
    Fields fields =
        bounds.isEmpty()
            ? new Fields()
            : ValueView.bounded(bounds.get().at(c.belief(), subsidy), c.criterion());
    return fields
        .putAll(ValueView.closed(values, form.threshold(subsidy), c.criterion(), exact))
        .put("action", action(BestAction.sign(c, subsidy, values)));
  }

  @Override
  Fields solved(Row row, Case c, CertifiedSolver solver) {
    CertifiedSolver.ValueBounds found = solver.at(c.belief(), row.number(Column.SUBSIDY));
    if (!found.caveat().isEmpty()) {
      console.note(found.caveat());
    }
    return ValueView.bounded(found, c.criterion()).put("action", action(found.advantage().sign()));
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

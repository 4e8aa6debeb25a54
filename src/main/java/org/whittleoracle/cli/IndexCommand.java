package org.whittleoracle.cli;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.whittleoracle.cli.view.IndexView;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.dispatch.CertifiedSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "The Whittle index of one case, or of each row of a table.",
    footer = {
      "  whittle index --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0.5 --beta 0.9",
      "  whittle index --type B --rho0 0.2 --rho1 0.8 --p01 1/4 --p10 0.1 --belief 0.9 --average --exact",
      "  whittle index test-data/five-arms-b.csv --beta 0.99 --method dp --format csv"
    })
final class IndexCommand extends CaseCommand {
  @Option(
      names = "--wait",
      description =
          "Also give K: the rests from the end with the lower reward until the belief is passed.")
  private boolean wait;

  IndexCommand(Console console) {
    super(console);
  }

  @Override
  Set<Column> columns() {
    return CaseReader.columns(Column.BETA);
  }

  @Override
  Fields blank(boolean dp, boolean dualSpeed) {
    return new Fields()
        .reserve(true, "index")
        .reserve(exact, "exact")
        .reserve(wait, "wait")
        .reserve(dp, "lower", "upper")
        .reserve(true, "method")
        .reserve(dualSpeed, "indexability");
  }

  @Override
  Fields closedForm(Row row, Case c, Optional<CertifiedSolver> bounds) {
    Fields fields = new Fields();
    if (exact || bounds.isPresent()) {
      // Bounds may be narrower than the rounding of the fast path, so it is not shown beside them.
      Rational index = ClosedForm.exact(c.arm(), c.criterion()).index(c.belief());
      fields.put("index", index);
      if (exact) {
        fields.put("exact", index.toString());
      }
    } else {
      fields.put(
          "index", FormattedNumber.index(WhittleIndex.of(c.arm(), c.criterion()).at(c.belief())));
    }
    if (wait) {
      Belief poorer = c.arm().rho1().isLessThan(c.arm().rho0()) ? Belief.ZERO : Belief.ONE;
      OptionalLong steps = ClosedForm.exact(c.arm(), c.criterion()).waitSteps(poorer, c.belief());
      fields.put("wait", steps.isEmpty() ? "never" : steps.getAsLong());
    }
    bounds.ifPresent(solver -> fields.putAll(IndexView.ends(solver.index(c.belief()).interval())));
    return fields;
  }

  @Override
  Fields solved(Row row, Case c, CertifiedSolver solver) {
    CertifiedSolver.IndexBounds found = solver.index(c.belief());
    if (wait) {
      console.note("the wait is given only with the closed form");
    }
    if (found.interval().width() > found.promisedWidth()) {
      console.note(
          "this is past the solver's range, so an interval is wider than "
              + FormattedNumber.of(found.promisedWidth()));
    }
    if (found.isContradicted()) {
      status = Status.UNDECIDED;
    }
    return IndexView.bounded(found);
  }
}

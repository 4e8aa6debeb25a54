package org.whittleoracle.cli;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.io.CaseReader;
import org.whittleoracle.io.Column;
import org.whittleoracle.io.Fields;
import org.whittleoracle.io.Numeral;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.DualSpeedSolver;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.textbook.ValueIteration;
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
  Fields closedForm(Query query, boolean withBounds) {
    Case c = query.c();
    Fields fields = new Fields();
    if (exact) {
      Rational index = ClosedForm.exact(c.arm(), c.criterion()).index(c.belief());
      fields.put("index", index).put("exact", index.toString());
    } else if (withBounds) {
      // The bounds may be narrower than the rounding of the fast path, so it is not used here.
      fields.put("index", ClosedForm.exact(c.arm(), c.criterion()).index(c.belief()));
    } else {
      fields.put("index", Numeral.index(WhittleIndex.of(c.arm(), c.criterion()).at(c.belief())));
    }
    if (wait) {
      Belief poorer = c.arm().rho1().isLessThan(c.arm().rho0()) ? Belief.ZERO : Belief.ONE;
      OptionalLong steps = ClosedForm.exact(c.arm(), c.criterion()).waitSteps(poorer, c.belief());
      fields.put("wait", steps.isEmpty() ? "never" : steps.getAsLong());
    }
    if (withBounds) {
      Interval bounds = Solver.of(c.arm(), c.criterion()).index(c.belief());
      fields.put("lower", Numeral.lower(bounds)).put("upper", Numeral.upper(bounds));
    }
    return fields.put("method", "closed");
  }

  @Override
  Fields dynamicProgram(Query query) {
    Case c = query.c();
    if (wait) {
      console.note("the wait is given only with the closed form");
    }
    if (query.epsilon().isZero()) {
      return bounds(Solver.of(c.arm(), c.criterion()).index(c.belief()), Solver.INDEX_WIDTH);
    }
    DualSpeedIndex found =
        DualSpeedSolver.of(c.arm(), query.epsilon(), c.criterion()).index(c.belief());
    String scan;
    if (found.contradicted() > 0) {
      status = Status.UNDECIDED;
      scan =
          "refuted: the best action changes more than once, so the bounds hold one change, not an index";
    } else {
      scan =
          "not proved; the best action is certified to change within the bounds, and "
              + found.confirmed()
              + " of "
              + (found.confirmed() + found.undecided())
              + " other subsidies are certified to fit a single crossing";
    }
    return bounds(found.interval(), DualSpeedSolver.WIDTH).put("indexability", scan);
  }

  @Override
  Fields valueIteration(Query query) {
    if (wait) {
      console.note("the wait is given only with the closed form");
    }
    Optional<Interval> index = new ValueIteration(query.c(), ValueIteration.USUAL_EFFORT).index();
    if (index.isEmpty()) {
      throw new LimitException(
          "method: value iteration cannot bound this average-reward index within 1e-6, because near it the arm rests very long or for ever; use --method dp");
    }
    double promised =
        query.c().criterion().isAverage()
            ? ValueIteration.AVERAGE_INDEX_WIDTH
            : ValueIteration.INDEX_WIDTH;
    return bounds(index.get(), promised).put("method", "vi");
  }

  private Fields bounds(Interval index, double promised) {
    if (index.width() > promised) {
      console.note(
          "this is past the solver's range, so an interval is wider than " + Numeral.of(promised));
    }
    return new Fields()
        .put("index", Numeral.middle(index))
        .put("lower", Numeral.lower(index))
        .put("upper", Numeral.upper(index))
        .put("method", "dp");
  }
}

package org.whittleoracle.cli;

import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.io.CaseReader;
import org.whittleoracle.io.Column;
import org.whittleoracle.io.Fields;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.DualSpeedSolver;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.textbook.ValueIteration;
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
  /** With this, a value over 1 - beta fits a double for any beta that the solver takes. */
  private static final Rational LARGEST = Rational.parse("1e300");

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
  Fields closedForm(Query query, boolean withBounds) {
    Case c = query.c();
    Rational subsidy = query.row().number(Column.SUBSIDY);
    ClosedForm form =
        exact
            ? ClosedForm.exact(c.arm(), c.criterion())
            : ClosedForm.precise(c.arm(), c.criterion());
    Values<Rational> values = form.values(c.belief(), subsidy);
    Fields fields = withBounds ? solved(c, subsidy) : new Fields();
    put(fields, "play", values.play());
    put(fields, "rest", values.rest());
    put(fields, "value", values.value());
    fields.put("action", action(c, subsidy, values));
    put(fields, "threshold", form.threshold(subsidy).value());
    if (c.criterion().isAverage()) {
      put(fields, "gain", values.gain());
    }
    return fields.put("method", "closed");
  }

  private void put(Fields fields, String key, Rational value) {
    if (LARGEST.isLessThan(value.abs())) {
      throw new LimitException("subsidy: the " + key + " value is past the limit of 1e300");
    }
    fields.put(key, value);
    if (exact) {
      fields.put(key + "Exact", value.toString());
    }
  }

  /** A tie goes to rest, as in the paper's passive set. */
  private String action(Case c, Rational subsidy, Values<Rational> values) {
    Rational advantage = values.play().subtract(values.rest());
    if (advantage.abs().isLessThan(ClosedForm.PRECISION.multiply(2))) {
      try {
        Rational index = ClosedForm.exact(c.arm(), c.criterion()).index(c.belief());
        return subsidy.isLessThan(index) ? "play" : "rest";
      } catch (LimitException tooLong) {
        return action(0);
      }
    }
    return action(advantage.signum());
  }

  private String action(int certainSign) {
    if (certainSign == 0) {
      status = Status.UNDECIDED;
      console.note("playing and resting are too near to tell apart, so the action is undecided");
      return "undecided";
    }
    return certainSign > 0 ? "play" : "rest";
  }

  @Override
  Fields dynamicProgram(Query query) {
    Case c = query.c();
    Rational subsidy = query.row().number(Column.SUBSIDY);
    if (!query.epsilon().isZero()) {
      console.note("a dual-speed arm is not known to have a threshold, so none is given");
      Values<Interval> values =
          DualSpeedSolver.of(c.arm(), query.epsilon(), c.criterion()).values(c.belief(), subsidy);
      return bounds(values)
          .put("action", action(values.play().subtract(values.rest()).sign()))
          .put("threshold", null)
          .put("method", "dp");
    }
    Interval advantage = Solver.of(c.arm(), c.criterion()).advantage(c.belief(), subsidy);
    return solved(c, subsidy).put("action", action(advantage.sign())).put("method", "dp");
  }

  private static Fields solved(Case c, Rational subsidy) {
    Solver solver = Solver.of(c.arm(), c.criterion());
    Values<Interval> values = solver.values(c.belief(), subsidy);
    Fields fields = bounds(values).putBounds("threshold", solver.threshold(subsidy));
    return c.criterion().isAverage() ? fields.putBounds("gain", values.gain()) : fields;
  }

  @Override
  Fields valueIteration(Query query) {
    Case c = query.c();
    ValueIteration.Bounds found =
        new ValueIteration(c, ValueIteration.USUAL_EFFORT).at(query.row().number(Column.SUBSIDY));
    Fields fields =
        bounds(found.values())
            .put("action", action(found.advantage().sign()))
            .put("threshold", null);
    if (c.criterion().isAverage()) {
      fields.putBounds("gain", found.values().gain());
      if (found.advantage().width() > ValueIteration.AVERAGE_INDEX_WIDTH) {
        console.note(
            "the arm rests very long or for ever, so value iteration bounds the rest value only loosely; --method dp does better");
      }
    }
    return fields.put("method", "vi");
  }

  private static Fields bounds(Values<Interval> values) {
    return new Fields()
        .putBounds("play", values.play())
        .putBounds("rest", values.rest())
        .putBounds("value", values.value())
        .reserve(true, "action");
  }
}

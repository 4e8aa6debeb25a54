package org.whittleoracle.cli;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.IndexView;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.Side;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.solver.dispatch.CertifiedSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "The Whittle index of one case, or of each row of a table.",
    footer = {
      "  whittle index --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0.5 --beta 0.9",
      "  whittle index --type B --rho0 0.2 --rho1 0.8 --p01 1/4 --p10 0.1 --belief 0.9 --average --exact",
      "  whittle index --type channel --p01 0.2 --p10 0.1 --seen 0:1 --rests 0:5 --beta 0.9",
      "  whittle index --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0:1:0.01 --beta 0.9 -o index.svg",
      "  whittle index test-data/five-arms-b.csv --beta 0.99 --method dp --format csv"
    })
final class IndexCommand extends CaseCommand {
  @Option(
      names = "--wait",
      description =
          "Also give K: the rests from the end with the lower reward until the belief is passed. For types other than A and B, the rests after a play in each state.")
  private boolean wait;

  private record Prepared(HiddenArm arm, Criterion criterion, RevealingIndex index) {}

  private @Nullable Prepared last;

  IndexCommand(Console console) {
    super(console);
  }

  @Override
  boolean draws() {
    return true;
  }

  @Override
  Set<Column> columns() {
    return CaseReader.columns(Column.BETA);
  }

  @Override
  Fields blank(ExtraKeys extra) {
    return new Fields()
        .reserve(true, "index")
        .reserve(exact, "exact")
        .reserve(wait, "wait")
        .reserve(extra.bounds(), "lower", "upper")
        .reserve(true, "method")
        .reserve(extra.noisy(), "indexability")
        .reserve(extra.general(), "wait0", "wait1");
  }

  @Override
  boolean hasGeneralKeys() {
    return wait;
  }

  @Override
  Fields closedForm(Row row, HiddenCase c, Optional<CertifiedSolver> bounds) {
    Fields fields = new Fields();
    if (exact || bounds.isPresent()) {
      // Bounds may be narrower than the rounding of the fast path, so it is not shown beside them.
      RevealingForm form =
          exact
              ? RevealingForm.exact(c.arm(), c.criterion())
              : RevealingForm.precise(c.arm(), c.criterion());
      ExtendedRational index = form.index(c.belief());
      fields.put("index", IndexView.number("index", index));
      if (exact) {
        fields.put("exact", index.toString());
      }
    } else {
      fields.put("index", IndexView.fast(c.arm(), prepared(c).at(c.belief())));
    }
    if (wait) {
      putWaits(fields, row, c);
    }
    if (bounds.isPresent()) {
      fields.putAll(IndexView.ends(bounds.get().index(c.belief()).interval()));
      if (c.arm().asPaperArm().isEmpty()) {
        fields
            .reserve(true, "method")
            .put("indexability", "proved, since a play shows or resets the state");
      }
    }
    return fields;
  }

  /** The points of a sweep share their arm, so the last one prepared is kept. */
  private RevealingIndex prepared(HiddenCase c) {
    Prepared known = last;
    if (known == null || !known.arm().equals(c.arm()) || !known.criterion().equals(c.criterion())) {
      known = new Prepared(c.arm(), c.criterion(), RevealingIndex.of(c.arm(), c.criterion()));
      last = known;
    }
    return known.index();
  }

  private static void putWaits(Fields fields, Row row, HiddenCase c) {
    RevealingForm form = RevealingForm.exact(c.arm(), c.criterion());
    Function<Belief, Object> steps =
        from -> {
          OptionalLong count = form.waitSteps(from, c.belief());
          return count.isEmpty() ? "never" : count.getAsLong();
        };
    if (isGeneral(row)) {
      fields
          .put("wait0", steps.apply(c.arm().afterPlayIn(0)))
          .put("wait1", steps.apply(c.arm().afterPlayIn(1)));
    } else {
      fields.put("wait", steps.apply(form.side() == Side.ABOVE ? Belief.ZERO : Belief.ONE));
    }
  }

  @Override
  Fields solved(Row row, HiddenCase c, CertifiedSolver solver) {
    CertifiedSolver.IndexBounds found = solver.index(c.belief());
    if (wait) {
      console.note("the wait is given only with the closed form");
    }
    if (!found.certified()) {
      console.note(
          "no useful bounds can be had here, so an index without them is only an estimate");
    } else if (found.interval().width() > found.promisedWidth()) {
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

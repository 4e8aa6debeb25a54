package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.io.Fields;
import org.whittleoracle.io.FiniteArmFile;
import org.whittleoracle.io.Format;
import org.whittleoracle.io.Numeral;
import org.whittleoracle.io.Output;
import org.whittleoracle.io.Source;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.finite.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Decides whether a finite arm is indexable, and gives the Whittle index of every state.",
      "States are numbered from 0. Without P0 and R0 the arm is rested, and these are Gittins indices."
    },
    footer = {
      "  whittle solve test-data/machine.json --beta 0.9",
      "  whittle solve test-data/machine.json --average --exact",
      "  whittle solve test-data/not-indexable.json --beta 0.9 --format json"
    })
final class SolveCommand extends Subcommand {
  /** Rows nearer to 1 than this were only printed from doubles, which needs no note. */
  private static final double NOTABLE = 1e-12;

  @Parameters(
      paramLabel = "FILE",
      description =
          "JSON with matrices P0 (rest) and P1 (play) and rewards R0 and R1; up to 5,000 states.")
  private String file = "-";

  @Mixin private CriterionOptions criterionFlags = new CriterionOptions();

  @Option(names = "--exact", description = "Solve in fractions, for up to 60 states.")
  private boolean exact;

  SolveCommand(Console console) {
    super(console);
  }

  @Override
  int run(Output output) {
    Criterion criterion = criterionFlags.required();
    FiniteArmFile read = FiniteArmFile.read(Source.of(file, console.in));
    Numeral rowSumError = Numeral.rounded(read.rowSumError(), 2);
    if (read.rowSumError() > NOTABLE) {
      console.note(
          "rows miss 1 by up to "
              + rowSumError
              + ", which the rounding of their digits explains; each was scaled to sum to 1");
    }
    Solution solution =
        exact
            ? FiniteSolver.exactly(read.arm(), criterion)
            : FiniteSolver.solve(read.arm(), criterion);
    Fields whole = new Fields().reserve(true, "indexable", "indices", "witness");
    whole.put("kind", read.rested() ? "Gittins" : "Whittle").put("rowSumError", rowSumError);
    if (solution instanceof Solution.Indexable found) {
      indices(found, whole, output);
    } else if (solution instanceof Solution.NotIndexable found) {
      witness(found, whole, output);
    } else if (solution instanceof Solution.Undecided open) {
      console.say("undecided: " + open.reason());
      if (output.format() == Format.JSON) {
        output.single(whole.put("undecided", open.reason()));
      }
      return Status.UNDECIDED;
    }
    return Status.FINE;
  }

  private void indices(Solution.Indexable found, Fields whole, Output output) {
    List<Fields> rows = new ArrayList<>();
    for (Solution.Index index : found.indices()) {
      Fields row = new Fields().put("state", rows.size()).put("index", index.value());
      rows.add(
          exact
              ? row.put(
                  "exact", index.exact().map(Rational::toString).orElse(Fields.text(index.value())))
              : row);
    }
    whole
        .put("indexable", true)
        .put("indices", rows.stream().map(row -> row.get("index")).toList());
    if (exact) {
      whole.put("exact", rows.stream().map(row -> row.get("exact")).toList());
    }
    Numeral residual = Numeral.rounded(found.residual(), 2);
    output.report(
        whole.put("residual", residual),
        rows,
        "Indexable; these are "
            + whole.get("kind")
            + " indices. Bellman residual: "
            + residual
            + ".");
  }

  private static void witness(Solution.NotIndexable found, Fields whole, Output output) {
    Fields witness =
        new Fields()
            .put("state", found.state())
            .put("restAt", subsidy(found.restAt()))
            .put("playAt", subsidy(found.playAt()));
    if (found.restAt().toPlainString().contains("/")) {
      witness.put("restAtExact", found.restAt().toString());
    }
    output.report(
        whole
            .put("indexable", false)
            .put("witness", witness)
            .put("residual", Numeral.rounded(found.residual(), 2)),
        List.of(witness),
        "Not indexable: in that state resting is optimal at the subsidy restAt,",
        "yet playing is strictly better at the larger subsidy playAt.");
  }

  /** Every digit, where there are finitely many: the range that a witness lies in may be narrow. */
  private static Numeral subsidy(Rational value) {
    String plain = value.toPlainString();
    return plain.contains("/") ? Numeral.of(value) : new Numeral(plain);
  }
}

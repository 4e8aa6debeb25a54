package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.io.read.FiniteArmFile;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.Solution;

/** The solution of a finite arm, in each format. */
public final class SolutionView {
  private SolutionView() {}

  /**
   * Writes a solution. One that is undecided is written only as JSON.
   *
   * @param exact whether to show fractions too
   */
  public static void write(Solution solution, FiniteArmFile file, boolean exact, Output output) {
    Fields whole = new Fields().reserve(true, "indexable", "indices", "witness");
    whole
        .put("kind", file.rested() ? "Gittins" : "Whittle")
        .put("rowSumError", FormattedNumber.rounded(file.rowSumError(), 2));
    if (solution instanceof Solution.Indexable found) {
      indices(found, exact, whole, output);
    } else if (solution instanceof Solution.NotIndexable found) {
      witness(found, whole, output);
    } else if (solution instanceof Solution.Undecided open && output.format() == Format.JSON) {
      output.single(whole.put("undecided", open.reason()));
    }
  }

  private static void indices(
      Solution.Indexable found, boolean exact, Fields whole, Output output) {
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
    FormattedNumber residual = FormattedNumber.rounded(found.residual(), 2);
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
            .put("residual", FormattedNumber.rounded(found.residual(), 2)),
        List.of(witness),
        "Not indexable: in that state resting is optimal at the subsidy restAt,",
        "yet playing is strictly better at the larger subsidy playAt.");
  }

  /** Every digit, where there are finitely many: the range that a witness lies in may be narrow. */
  private static FormattedNumber subsidy(Rational value) {
    String plain = value.toPlainString();
    return plain.contains("/") ? FormattedNumber.of(value) : new FormattedNumber(plain);
  }
}

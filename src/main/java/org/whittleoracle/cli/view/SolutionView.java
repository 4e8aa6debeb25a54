package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.arms.StoredArm;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.Evidence;
import org.whittleoracle.solver.finite.Solution;

/** The indices of a finite arm, or its witness, for each format. */
public final class SolutionView {
  /** The most ties that a sentence lists. */
  private static final int LISTED_TIES = 3;

  private final BoundedSolution found;
  private final StoredArm stored;
  private final boolean exact;
  private final String evidence;
  private final Fields whole = new Fields().reserve(true, "indexable", "indices", "witness");

  private SolutionView(BoundedSolution found, StoredArm stored, boolean exact) {
    this.found = found;
    this.stored = stored;
    this.exact = exact;
    evidence = EnumNames.of(found.evidence());
    whole
        .put("kind", stored.rested() ? "Gittins" : "Whittle")
        .put("rowSumError", FormattedNumber.rounded(stored.rowSumError(), 2));
  }

  /**
   * Prepares a solution.
   *
   * @param exact whether to show fractions too
   */
  public static ArmReport of(BoundedSolution found, StoredArm stored, boolean exact) {
    SolutionView view = new SolutionView(found, stored, exact);
    if (found.solution() instanceof Solution.Indexable indexable) {
      return view.indices(indexable.residual());
    } else if (found.solution() instanceof Solution.NotIndexable witness) {
      return view.witness(witness);
    }
    String reason = ((Solution.Undecided) found.solution()).reason();
    Fields whole = view.whole.put("evidence", null).put("undecided", reason);
    return new ArmReport(
        whole,
        List.of(),
        view.stateRows(null),
        List.of(),
        List.of(),
        "undecided",
        Optional.of(reason));
  }

  /** A row for each state. The columns of the first release come first, in their old places. */
  private List<Fields> stateRows(@Nullable Boolean indexable) {
    List<Fields> rows = new ArrayList<>();
    for (int state = 0; state < stored.arm().states(); state++) {
      Fields row =
          new Fields()
              .put("state", state)
              .put("index", null)
              .reserve(exact, "exact")
              .reserve(true, "lower", "upper");
      if (state < found.indices().size()) {
        Bounds index = found.indices().get(state);
        row.put("index", BoundsView.value(index, found.isWide()))
            .put("lower", BoundsView.lower(index))
            .put("upper", BoundsView.upper(index));
        if (exact) {
          row.put("exact", BoundsView.exact(index));
        }
      }
      row.put("evidence", indexable == null ? null : evidence).put("indexable", indexable);
      rows.add(stored.names().isEmpty() ? row : row.put("name", stored.names().get(state)));
    }
    return rows;
  }

  private ArmReport indices(double residual) {
    List<Fields> stateRows = stateRows(true);
    boolean bounded = found.evidence() != Evidence.ESTIMATED;
    whole.put("indexable", true).put("indices", BoundsView.column(stateRows, "index"));
    if (exact) {
      whole.put("exact", BoundsView.column(stateRows, "exact"));
    }
    List<Fields> ties =
        found.ties().stream()
            .map(
                tie ->
                    new Fields()
                        .put("lower", BoundsView.lower(tie))
                        .put("upper", BoundsView.upper(tie)))
            .toList();
    whole
        .put("residual", FormattedNumber.rounded(residual, 2))
        .put("evidence", evidence)
        .put("lower", bounded ? BoundsView.column(stateRows, "lower") : null)
        .put("upper", bounded ? BoundsView.column(stateRows, "upper") : null)
        .put("ties", ties);
    if (!stored.names().isEmpty()) {
      whole.put("states", stored.names());
    }
    List<String> closing = new ArrayList<>();
    closing.add(
        "Indexable; these are " + whole.get("kind") + " indices. " + sentence(found.evidence()));
    if (!ties.isEmpty()) {
      closing.add("Several states change action together near " + tiedSubsidies() + ".");
      closing.add(
          "Left open: whether any of them changes more than once within their shared bounds.");
    }
    String[] columns =
        stateRows.get(0).keys().stream()
            .filter(key -> !key.equals("indexable"))
            .toArray(String[]::new);
    return new ArmReport(
        whole,
        stateRows.stream().map(row -> row.only(columns)).toList(),
        stateRows,
        closing,
        found.isWide() ? List.of(wideNote("index")) : List.of(),
        "indexable, " + evidence + (ties.isEmpty() ? "" : " but for ties"),
        Optional.empty());
  }

  private String tiedSubsidies() {
    List<Bounds> ties = found.ties();
    String listed =
        ties.stream()
            .limit(LISTED_TIES)
            .map(
                tie ->
                    FormattedNumber.rounded(
                            Math.max(-Double.MAX_VALUE, Math.min(tie.value(), Double.MAX_VALUE)), 6)
                        .text())
            .collect(Collectors.joining(", "));
    return (ties.size() == 1 ? "the subsidy " : "the subsidies ")
        + listed
        + (ties.size() > LISTED_TIES ? " and " + (ties.size() - LISTED_TIES) + " more" : "");
  }

  static String sentence(Evidence evidence) {
    return switch (evidence) {
      case EXACT -> "The result is exact.";
      case CERTIFIED -> "The bounds are certified, rounding included.";
      case ESTIMATED ->
          "The result is estimated, and has no bounds; rounding noise in the entries is ignored.";
    };
  }

  static String wideNote(String what) {
    return "more digits would be too much work, so some bounds are wider than the aim of 1e-9; each "
        + what
        + " shows only the digits that its bounds support";
  }

  private ArmReport witness(Solution.NotIndexable witness) {
    Fields row =
        new Fields()
            .put("state", witness.state())
            .put("restAt", subsidy(witness.restAt()))
            .put("playAt", subsidy(witness.playAt()));
    if (witness.restAt().toPlainString().contains("/")) {
      row.put("restAtExact", witness.restAt().toString());
    }
    if (!stored.names().isEmpty()) {
      row.put("name", stored.names().get(witness.state()));
    }
    whole
        .put("indexable", false)
        .put("witness", row)
        .put("residual", FormattedNumber.rounded(witness.residual(), 2))
        .put("evidence", evidence);
    return new ArmReport(
        whole,
        List.of(new Fields().putAll(row).put("evidence", evidence)),
        stateRows(false),
        List.of(
            "Not indexable: in that state resting is optimal at the subsidy restAt,",
            "yet playing is strictly better at the larger subsidy playAt. This is "
                + evidence
                + "."),
        List.of(),
        "not indexable, " + evidence,
        Optional.empty());
  }

  /** Every digit, where there are finitely many: the range that a witness lies in may be narrow. */
  private static FormattedNumber subsidy(Rational value) {
    String plain = value.toPlainString();
    return plain.contains("/") ? FormattedNumber.of(value) : new FormattedNumber(plain);
  }
}

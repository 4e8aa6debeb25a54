package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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

  /** Indices further apart than this share differ by more than the widths of two bounds. */
  private static final double NOTABLE = 2e-9;

  private final BoundedSolution found;
  private final StoredArm stored;
  private final boolean exact;
  private final String evidence;
  private final String verdict;
  private final List<String> notes = new ArrayList<>();
  private final Fields whole = new Fields().reserve(true, "indexable", "indices", "witness");

  private SolutionView(BoundedSolution found, StoredArm stored, boolean exact) {
    this.found = found;
    this.stored = stored;
    this.exact = exact;
    evidence = EnumNames.of(found.evidence());
    verdict = verdict(found);
    whole
        .put("verdict", verdict)
        .put("kind", stored.rested() ? "Gittins" : "Whittle")
        .put("rowSumError", FormattedNumber.rounded(stored.rowSumError(), 2));
  }

  private static String verdict(BoundedSolution found) {
    if (found.solution() instanceof Solution.Indexable) {
      return found.ties().isEmpty() ? "indexable" : "indexable-up-to-ties";
    }
    return found.solution() instanceof Solution.NotIndexable ? "not-indexable" : "undecided";
  }

  /**
   * Prepares a solution.
   *
   * @param denoised the solution without the rounding noise of the entries, if that may differ
   * @param exact whether to show fractions too
   */
  public static ArmReport of(
      BoundedSolution found, Optional<BoundedSolution> denoised, StoredArm stored, boolean exact) {
    SolutionView view = new SolutionView(found, stored, exact);
    denoised
        .flatMap(view::difference)
        .ifPresent(
            what ->
                view.notes.add(
                    "entries are taken as written, and rounding noise in them moves the limit; with --denoise "
                        + what));
    if (found.solution() instanceof Solution.Indexable indexable) {
      return view.indices(indexable.residual());
    } else if (found.solution() instanceof Solution.NotIndexable witness) {
      return view.witness(witness);
    }
    return view.undecided(((Solution.Undecided) found.solution()).reason());
  }

  /** The first way in which another solution truly differs from this one. */
  private Optional<String> difference(BoundedSolution other) {
    if (other.solution() instanceof Solution.Undecided) {
      return Optional.empty();
    } else if (other.solution().getClass() != found.solution().getClass()) {
      return Optional.of("the verdict is " + verdict(other));
    }
    List<Bounds> mine = found.indices();
    List<Bounds> theirs = other.indices();
    for (int state = 0; state < mine.size(); state++) {
      double index = mine.get(state).value();
      double meant = theirs.get(state).value();
      if (index != meant
          && !(Math.abs(index - meant)
              < NOTABLE * Math.max(1, Math.min(Math.abs(index), Math.abs(meant))))) {
        return Optional.of(
            "the index of state "
                + state
                + " is "
                + Fields.text(BoundsView.value(theirs.get(state), other.isWide())));
      }
    }
    return Optional.empty();
  }

  /** A row for each state. The columns of earlier releases come first, in their old places. */
  private List<Fields> stateRows(@Nullable Boolean indexable) {
    List<Fields> rows = new ArrayList<>();
    for (List<Bounds> crossings : found.crossings()) {
      Bounds first = crossings.get(0);
      boolean indexed = Boolean.TRUE.equals(indexable);
      boolean refuted = Boolean.FALSE.equals(indexable);
      Fields row =
          new Fields().put("state", rows.size()).put("index", indexed ? value(first) : null);
      if (exact) {
        row.put("exact", indexed ? BoundsView.exact(first) : null);
      }
      row.put("lower", refuted ? null : BoundsView.lower(first))
          .put("upper", refuted ? null : BoundsView.upper(first))
          .put("evidence", indexable == null ? null : evidence)
          .put("indexable", indexable);
      if (!stored.names().isEmpty()) {
        row.put("name", stored.names().get(rows.size()));
      }
      rows.add(row.put("verdict", verdict).put("crossings", refuted ? inOneCell(crossings) : null));
    }
    return rows;
  }

  /** The estimate, unless the work ended before there was one. */
  private @Nullable Object value(Bounds bounds) {
    return bounds.upper() - bounds.lower() == Double.POSITIVE_INFINITY
            && bounds.exact().isEmpty()
            && !(found.solution() instanceof Solution.Indexable)
        ? null
        : BoundsView.value(bounds, found.isWide());
  }

  private String inOneCell(List<Bounds> crossings) {
    return crossings.stream()
        .map(at -> exact ? BoundsView.exact(at) : value(at) == null ? "?" : Fields.text(value(at)))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private ArmReport indices(double residual) {
    List<Fields> stateRows = stateRows(true);
    whole.put("indexable", true).put("indices", BoundsView.column(stateRows, "index"));
    if (exact) {
      whole.put("exact", BoundsView.column(stateRows, "exact"));
    }
    whole.put("residual", FormattedNumber.rounded(residual, 2)).put("evidence", evidence);
    putBounds(stateRows);
    List<String> closing = new ArrayList<>();
    String claim = found.ties().isEmpty() ? "Indexable" : "Verdict: " + verdict;
    closing.add(
        claim + "; these are " + whole.get("kind") + " indices. " + sentence(found.evidence()));
    return report(without(stateRows, "indexable|crossings"), stateRows, closing, Optional.empty());
  }

  private ArmReport undecided(String reason) {
    List<Fields> stateRows = stateRows(null);
    whole.put("evidence", null).put("undecided", reason);
    putBounds(stateRows);
    List<String> closing = new ArrayList<>();
    closing.add(
        "Undecided. If the arm is indexable, these bounds hold its indices, rounding included.");
    return report(
        without(stateRows, "indexable|crossings"), stateRows, closing, Optional.of(reason));
  }

  private void putBounds(List<Fields> stateRows) {
    whole
        .put("lower", BoundsView.column(stateRows, "lower"))
        .put("upper", BoundsView.column(stateRows, "upper"));
  }

  private static List<Fields> without(List<Fields> rows, String keys) {
    String[] kept =
        rows.get(0).keys().stream().filter(key -> !key.matches(keys)).toArray(String[]::new);
    return rows.stream().map(row -> row.only(kept)).toList();
  }

  /** Adds what all verdicts share: the ties, the names, and a note on wide bounds. */
  private ArmReport report(
      List<Fields> rows, List<Fields> stateRows, List<String> closing, Optional<String> undecided) {
    whole.put(
        "ties",
        found.ties().stream()
            .map(
                tie ->
                    new Fields()
                        .put("lower", BoundsView.lower(tie))
                        .put("upper", BoundsView.upper(tie)))
            .toList());
    if (!stored.names().isEmpty()) {
      whole.put("states", stored.names());
    }
    if (!found.ties().isEmpty() && undecided.isEmpty()) {
      closing.add(
          "Left open: whether any state changes its action more often than is shown, near "
              + tiedSubsidies()
              + ".");
    }
    if (found.isWide() && undecided.isEmpty()) {
      notes.add(wideNote("index"));
    }
    return new ArmReport(
        whole,
        rows,
        stateRows,
        closing,
        notes,
        verdict.replace('-', ' ') + (undecided.isEmpty() ? ", " + evidence : ""),
        undecided);
  }

  private String tiedSubsidies() {
    List<String> ties = found.ties().stream().map(SolutionView::place).distinct().toList();
    String listed = ties.stream().limit(LISTED_TIES).collect(Collectors.joining(", "));
    return (ties.size() == 1 ? "the subsidy " : "the subsidies ")
        + listed
        + (ties.size() > LISTED_TIES ? " and " + (ties.size() - LISTED_TIES) + " more" : "");
  }

  private static String place(Bounds tie) {
    if (Double.isFinite(tie.lower()) && tie.upper() == Double.POSITIVE_INFINITY) {
      return FormattedNumber.rounded(tie.lower(), 6).text() + " and all above it";
    }
    return Double.isFinite(tie.value())
        ? Fields.text(
            FormattedNumber.rounded(tie.lower() <= 0 && 0 <= tie.upper() ? 0 : tie.value(), 6))
        : Fields.text(tie.value());
  }

  static String sentence(Evidence evidence) {
    return evidence == Evidence.EXACT
        ? "The result is exact."
        : "The bounds are certified, rounding included.";
  }

  static String wideNote(String what) {
    return "more digits would be too much work, so some bounds are wider than the aim of 1e-9; each "
        + what
        + " shows only the digits that its bounds support";
  }

  private ArmReport witness(Solution.NotIndexable witness) {
    Fields shown =
        new Fields()
            .put("state", witness.state())
            .put("restAt", subsidy(witness.restAt()))
            .put("playAt", subsidy(witness.playAt()));
    if (witness.restAt().toPlainString().contains("/")) {
      shown.put("restAtExact", witness.restAt().toString());
    }
    if (!stored.names().isEmpty()) {
      shown.put("name", stored.names().get(witness.state()));
    }
    whole
        .put("indexable", false)
        .put("witness", shown)
        .put("residual", FormattedNumber.rounded(witness.residual(), 2))
        .put("evidence", evidence)
        .put("crossings", eachCrossing(this::value))
        .put("crossingsLower", eachCrossing(BoundsView::lower))
        .put("crossingsUpper", eachCrossing(BoundsView::upper));
    if (exact) {
      whole.put("crossingsExact", eachCrossing(BoundsView::exact));
    }
    // The witness keeps the first row, which is all that earlier releases wrote.
    List<Fields> stateRows = stateRows(false);
    List<Fields> rows = new ArrayList<>();
    for (Fields state : stateRows) {
      Fields row =
          state
              .only(shown.keys().toArray(new String[0]))
              .putAll(state.only("evidence", "verdict", "crossings"));
      if (state == stateRows.get(witness.state())) {
        rows.add(0, row.putAll(shown));
      } else {
        rows.add(row);
      }
    }
    List<String> closing = new ArrayList<>();
    closing.add(
        "Not indexable: in the first state listed, resting is optimal at the subsidy restAt,");
    closing.add(
        "yet playing is strictly better at the larger subsidy playAt. This is " + evidence + ".");
    closing.add(
        "Each state comes to rest at its first crossing, plays again at its second, and so on.");
    return report(rows, stateRows, closing, Optional.empty());
  }

  private List<List<@Nullable Object>> eachCrossing(Function<Bounds, @Nullable Object> shown) {
    return found.crossings().stream()
        .map(all -> all.stream().<@Nullable Object>map(shown).toList())
        .toList();
  }

  /** Every digit, where there are finitely many: the range that a witness lies in may be narrow. */
  private static FormattedNumber subsidy(Rational value) {
    String plain = value.toPlainString();
    return plain.contains("/") ? FormattedNumber.of(value) : new FormattedNumber(plain);
  }
}

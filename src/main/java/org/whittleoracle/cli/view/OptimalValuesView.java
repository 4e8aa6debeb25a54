package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.whittleoracle.io.read.arms.StoredArm;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.Evidence;
import org.whittleoracle.solver.finite.OptimalValues;

/** The optimal values and policy of a finite arm at one subsidy, for each format. */
public final class OptimalValuesView {
  /** The most tied states that a sentence lists. */
  private static final int LISTED_TIES = 10;

  private OptimalValuesView() {}

  /**
   * Prepares the values.
   *
   * @param exact whether to show fractions too
   */
  public static ArmReport of(
      OptimalValues found, StoredArm stored, Rational subsidy, boolean exact) {
    String evidence = EnumNames.of(found.evidence());
    boolean average = !found.gains().isEmpty();
    Set<Integer> tied = Set.copyOf(found.tied());
    List<Fields> rows = blankRows(stored, exact);
    for (int state = 0; state < rows.size(); state++) {
      Bounds value = found.values().get(state);
      Fields row =
          rows.get(state)
              .put("value", BoundsView.value(value, found.isWide()))
              .put("policy", found.plays().get(state) ? "play" : "rest")
              .put("lower", BoundsView.lower(value))
              .put("upper", BoundsView.upper(value))
              .put("evidence", evidence)
              .put("tied", tied.contains(state));
      if (exact) {
        row.put("exact", BoundsView.exact(value));
      }
      if (average) {
        Bounds gain = found.gains().get(state);
        row.put("gain", BoundsView.value(gain, found.isWide()))
            .put("gainLower", BoundsView.lower(gain))
            .put("gainUpper", BoundsView.upper(gain));
      }
    }
    Fields whole = whole(found, rows, subsidy, exact);
    if (!stored.names().isEmpty()) {
      whole.put("states", stored.names());
    }
    List<String> notes = found.isWide() ? List.of(SolutionView.wideNote("value")) : List.of();
    return new ArmReport(
        whole, rows, rows, closing(found, whole), notes, evidence, Optional.empty());
  }

  /** Prepares the news that the values could not be found. */
  public static ArmReport undecided(
      String reason, StoredArm stored, Rational subsidy, boolean exact) {
    Fields whole =
        new Fields()
            .put("subsidy", subsidy)
            .reserve(true, "values", "policy", "evidence")
            .put("undecided", reason);
    return new ArmReport(
        whole,
        List.of(),
        blankRows(stored, exact),
        List.of(),
        List.of(),
        "undecided",
        Optional.of(reason));
  }

  private static List<Fields> blankRows(StoredArm stored, boolean exact) {
    List<Fields> rows = new ArrayList<>();
    for (int state = 0; state < stored.arm().states(); state++) {
      Fields row =
          new Fields()
              .put("state", state)
              .put("value", null)
              .reserve(exact, "exact")
              .reserve(
                  true,
                  "policy",
                  "lower",
                  "upper",
                  "evidence",
                  "tied",
                  "gain",
                  "gainLower",
                  "gainUpper");
      rows.add(stored.names().isEmpty() ? row : row.put("name", stored.names().get(state)));
    }
    return rows;
  }

  private static Fields whole(
      OptimalValues found, List<Fields> rows, Rational subsidy, boolean exact) {

    Fields whole =
        new Fields().put("subsidy", subsidy).put("values", BoundsView.column(rows, "value"));
    if (exact) {
      whole.put("exact", BoundsView.column(rows, "exact"));
    }
    whole
        .put("policy", BoundsView.column(rows, "policy"))
        .put("evidence", EnumNames.of(found.evidence()))
        .put("lower", BoundsView.column(rows, "lower"))
        .put("upper", BoundsView.column(rows, "upper"))
        .put("tied", found.tied());
    if (found.gains().stream().mapToDouble(Bounds::value).distinct().count() > 1) {
      whole.put("gain", null).put("gains", BoundsView.column(rows, "gain"));
    } else if (!found.gains().isEmpty()) {
      whole.putAll(rows.get(0).only("gain", "gainLower", "gainUpper"));
      if (exact) {
        whole.put("gainExact", BoundsView.exact(found.gains().get(0)));
      }
    }
    return whole;
  }

  private static List<String> closing(OptimalValues found, Fields whole) {
    List<String> closing = new ArrayList<>();
    closing.add(
        "Optimal at the subsidy "
            + Fields.text(whole.get("subsidy"))
            + ". "
            + SolutionView.sentence(found.evidence()));
    if (whole.get("gain") != null) {
      String bounds =
          found.evidence() == Evidence.CERTIFIED
              ? ", between "
                  + Fields.text(whole.get("gainLower"))
                  + " and "
                  + Fields.text(whole.get("gainUpper"))
              : "";
      closing.add(
          "The gain is "
              + Fields.text(whole.get("gain"))
              + bounds
              + ". Values are relative to state 0.");
    } else if (!found.gains().isEmpty()) {
      closing.add(
          "Values are relative to state 0, and infinite where the gain differs from its gain.");
    }
    List<Integer> tied = found.tied();
    if (!tied.isEmpty()) {
      closing.add(
          "Rest is shown where the actions are "
              + (found.evidence() == Evidence.EXACT ? "equally good" : "too close to tell apart")
              + (tied.size() == 1 ? ": state " : ": states ")
              + tied.stream()
                  .limit(LISTED_TIES)
                  .map(String::valueOf)
                  .collect(Collectors.joining(", "))
              + (tied.size() > LISTED_TIES
                  ? " and " + (tied.size() - LISTED_TIES) + " more."
                  : "."));
    }
    return closing;
  }
}

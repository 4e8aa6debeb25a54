package org.whittleoracle.cli.view;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.MonteCarlo;
import org.whittleoracle.playlist.play.PolicyEvaluation;
import org.whittleoracle.playlist.play.Rules;

/** What a policy earned, as a row. */
public final class SimulationView {
  /** Sums of many rewards are good to about this many digits. */
  private static final int DIGITS = 12;

  private SimulationView() {}

  /** Returns the row of a policy, with the bound on the optimum and its gap to that. */
  public static Fields row(PolicyEvaluation evaluation, double bound) {
    Rules rules = evaluation.rules();
    Fields row = new Fields().put("policy", rules.policy()).put("steps", rules.horizon());
    evaluation
        .expected()
        .ifPresent(
            run ->
                row.put("plays", run.plays())
                    .put("total", FormattedNumber.rounded(run.total(), DIGITS))
                    .put("discounted", FormattedNumber.rounded(run.discounted(), DIGITS)));
    if (evaluation.sampled().isPresent()) {
      MonteCarlo sample = evaluation.sampled().get();
      boolean alone = evaluation.expected().isEmpty();
      if (alone) {
        row.put("plays", sample.plays());
      }
      row.put("runs", evaluation.runs());
      put(row, alone ? "total" : "sampledTotal", sample.total());
      put(row, alone ? "discounted" : "sampledDiscounted", sample.discounted());
    }
    row.put("upperBound", null)
        .put(
            rules.criterion().isAverage() ? "averageBound" : "upperBound",
            FormattedNumber.roundedUp(bound, DIGITS));
    return row.put("gap", FormattedNumber.rounded(evaluation.gap(bound), 4));
  }

  /** Returns what a policy loses by keeping a gap, given its evaluation with none. */
  public static Fields costOfMinGap(PolicyEvaluation kept, PolicyEvaluation free) {
    Fields cost = new Fields().put("minGap", kept.rules().minGap());
    putLoss(cost, "totalCost", kept.total(), free.total());
    putLoss(cost, "discountedCost", kept.discounted(), free.discounted());
    return cost;
  }

  /**
   * The two samples share their seeds, so their margins are added, which holds however they are
   * related.
   */
  private static void putLoss(Fields row, String key, Estimate kept, Estimate free) {
    double margin = kept.margin() + free.margin();
    if (margin > 0) {
      put(row, key, new Estimate(free.mean() - kept.mean(), margin));
    } else {
      row.put(key, FormattedNumber.rounded(free.mean() - kept.mean(), 6));
    }
  }

  /** Writes the rows. Text gives the gap in percent, and what all policies share only once. */
  public static void write(List<Fields> rows, Criterion criterion, Output output) {
    if (output.format() != Format.TEXT) {
      if (rows.size() == 1) {
        output.single(rows.get(0));
      } else {
        output.table(rows);
      }
      return;
    }
    List<Fields> own = new ArrayList<>();
    Fields shared = new Fields();
    for (Fields row : rows) {
      Fields shown = new Fields();
      for (String key : row.keys()) {
        // Without a discount, the discounted reward is the total again.
        if (!criterion.isAverage() || !key.matches("(sampledD|d)iscounted.*")) {
          boolean isShared = rows.size() > 1 && key.matches("steps|runs|minGap|.*Bound|optimum.*");
          (isShared ? shared : shown)
              .put(key, key.equals("gap") ? percent(Fields.text(row.get(key))) : row.get(key));
        }
      }
      own.add(shown);
    }
    if (rows.size() == 1) {
      output.single(own.get(0));
    } else {
      output.table(own);
      output.line("");
      output.single(shared);
    }
    output.line("");
    output.line("gap: how far a policy falls short of the bound, in percent of the bound.");
    if (rows.get(0).keys().contains("minGap")) {
      output.line(
          "The costs are what the same policy earns more with no --min-gap. The bound ignores that rule.");
    }
  }

  private static String percent(String share) {
    return new BigDecimal(share).movePointRight(2).toPlainString() + "%";
  }

  private static void put(Fields row, String key, Estimate estimate) {
    row.put(key, FormattedNumber.rounded(estimate.mean(), 6))
        .put(key + "Margin", FormattedNumber.rounded(estimate.margin(), 3));
  }
}

package org.whittleoracle.cli.view;

import org.whittleoracle.experiments.PolicyEvaluation;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.MonteCarlo;

/** What a policy earned, as a row. */
public final class SimulationView {
  /** Sums of many rewards are good to about this many digits. */
  private static final int DIGITS = 12;

  private SimulationView() {}

  /** Returns the row of a policy, with the bound on the optimum and its gap to that. */
  public static Fields row(PolicyEvaluation evaluation, double bound, Criterion criterion) {
    Fields row = new Fields().put("policy", evaluation.policy()).put("steps", evaluation.steps());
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
            criterion.isAverage() ? "averageBound" : "upperBound",
            FormattedNumber.roundedUp(bound, DIGITS));
    return row.put("gap", FormattedNumber.rounded(evaluation.gap(bound, criterion), 4));
  }

  private static void put(Fields row, String key, Estimate estimate) {
    row.put(key, FormattedNumber.rounded(estimate.mean(), 6))
        .put(key + "Margin", FormattedNumber.rounded(estimate.margin(), 3));
  }
}

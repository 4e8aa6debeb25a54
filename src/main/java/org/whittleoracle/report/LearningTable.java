package org.whittleoracle.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.experiments.LearningRuns;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Policy;

/**
 * Every learner in one setting, for the report.
 *
 * @param means the mean of each learner's runs, for the charts
 * @param rows where each of those curves ends, with its 95% margin
 */
record LearningTable(Map<Learner, Trial> means, List<Fields> rows) {
  static LearningTable of(Trial.Setting setting) {
    Map<Learner, Trial> means = new EnumMap<>(Learner.class);
    List<Fields> rows = new ArrayList<>();
    for (Learner learner : Learner.values()) {
      LearningRuns runs = learner.run(setting, Policy.WHITTLE, 1);
      means.put(learner, runs.mean());
      Stream<Estimate> starved =
          runs.starved().stream().map(share -> new Estimate(share.mean(), share.margin()));
      rows.add(
          new Fields()
              .put("learner", learner)
              .put("regret ± 95% margin", cell(Stream.of(runs.mean().last().regret())))
              .put("final mass", cell(runs.mass().stream()))
              .put("starved", cell(starved)));
    }
    return new LearningTable(means, rows);
  }

  /** The spaces about the sign do not break, so a mean stays on one line with its margin. */
  private static String cell(Stream<Estimate> estimates) {
    return estimates
        .map(e -> String.format(Locale.ROOT, "%.2f\u00a0±\u00a0%.2f", e.mean(), e.margin()))
        .collect(Collectors.joining(", "));
  }
}

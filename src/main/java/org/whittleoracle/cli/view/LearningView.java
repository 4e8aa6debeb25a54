package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.io.read.Track;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.io.write.TableWriter;
import org.whittleoracle.learning.Fit;
import org.whittleoracle.learning.Trial;

/** The results of learning, as rows. */
public final class LearningView {
  /** More digits than this are sampling noise. */
  private static final int DIGITS = 3;

  private static final double HUNDREDTHS = 100;

  private LearningView() {}

  /** Writes a catalogue, with what is known of each parameter, and the artists if there are any. */
  public static void writeFits(List<Fit> fits, List<Track> tracks, Output output) {
    List<String> names = Track.names(tracks);
    boolean hasArtists = tracks.stream().anyMatch(track -> !track.artist().isEmpty());
    TableWriter table = output.table();
    for (int k = 0; k < fits.size(); k++) {
      Fields row = fit(fits.get(k)).put("name", names.get(k));
      table.add(hasArtists ? row.put("artist", tracks.get(k).artist()) : row);
    }
    table.finish();
  }

  private static Fields fit(Fit fit) {
    Fields row =
        new Fields()
            .put("name", fit.item().name())
            .put("type", fit.item().arm().type())
            .put("rho0", fit.rho0().mean())
            .put("rho1", fit.rho1().mean())
            .put("p", fit.p().mean())
            .put("belief", fit.item().belief().value())
            .put("plays", fit.plays())
            .put("typeProbability", FormattedNumber.rounded(fit.typeProbability(), DIGITS));
    interval(row, "rho0", fit.rho0());
    interval(row, "rho1", fit.rho1());
    interval(row, "p", fit.p());
    return row.put("unidentified", fit.unidentified());
  }

  private static void interval(Fields row, String key, Fit.Parameter parameter) {
    row.put(key + "Lower", parameter.lower()).put(key + "Upper", parameter.upper());
  }

  /** Returns the end of a trial, with one entry for each item in its lists. */
  public static Fields summary(Learner learner, Trial trial) {
    return new Fields()
        .put("variant", learner)
        .putAll(checkpoint(trial.last()))
        .put("plays", trial.plays().stream().map(Math::round).toList())
        .put("starved", shares(trial.starved()));
  }

  private static Fields checkpoint(Trial.Checkpoint checkpoint) {
    return new Fields()
        .put("steps", checkpoint.step())
        .put("regret", FormattedNumber.rounded(checkpoint.regret().mean(), DIGITS + 1))
        .put(
            "regretMargin",
            FormattedNumber.of(Math.round(checkpoint.regret().margin() * HUNDREDTHS) / HUNDREDTHS))
        .put("mass", shares(checkpoint.mass()));
  }

  private static List<Double> shares(List<Double> values) {
    return values.stream().map(value -> Math.round(value * HUNDREDTHS) / HUNDREDTHS).toList();
  }

  /**
   * Writes a row for each learner; JSON also has its course over time. The comparisons follow the
   * others in text, have a key of their own in JSON, and are not in CSV.
   */
  public static void writeTrials(
      Trial.Setting setting,
      Map<Learner, Trial> trials,
      Map<Learner, Trial> comparisons,
      Output output) {
    List<Fields> rows = new ArrayList<>();
    List<Fields> detailed = new ArrayList<>();
    trials.forEach(
        (learner, trial) -> {
          rows.add(summary(learner, trial));
          List<Fields> course = trial.checkpoints().stream().map(LearningView::checkpoint).toList();
          detailed.add(summary(learner, trial).put("course", course));
        });
    List<Fields> compared =
        comparisons.entrySet().stream().map(run -> summary(run.getKey(), run.getValue())).toList();
    rows.addAll(compared);
    List<String> names = setting.truth().stream().map(item -> item.name()).toList();
    Fields whole =
        new Fields()
            .put("items", names)
            .put("runs", setting.runs())
            .put("variants", detailed)
            .put("comparisons", compared);
    List<String> closing =
        new ArrayList<>(
            List.of(
                "Means of "
                    + setting.runs()
                    + " runs. Lists are by item: "
                    + String.join(", ", names)
                    + ".",
                "regret: likes lost to the Whittle policy that knows the arms, with its 95% margin.",
                "mass: posterior on the true arm. starved: share of runs with no play in their second half."));
    if (trials.containsKey(Learner.PRINTED)) {
      closing.addAll(Learner.CAVEAT);
      whole.put("note", String.join(" ", Learner.CAVEAT));
    }
    output.report(whole, rows, closing.toArray(new String[0]));
  }
}

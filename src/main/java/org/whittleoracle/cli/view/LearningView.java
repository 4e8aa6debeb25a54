package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.experiments.LearningRuns;
import org.whittleoracle.experiments.Share;
import org.whittleoracle.io.read.Track;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.io.write.TableWriter;
import org.whittleoracle.learning.Fit;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/** The results of learning, as rows. */
public final class LearningView {
  /** More digits than this are sampling noise. */
  private static final int DIGITS = 3;

  private static final double HUNDREDTHS = 100;

  /** The margins that are lists, which text shows in a table of their own. */
  private static final List<String> LIST_MARGINS =
      List.of("massMargin", "playsMargin", "starvedMargin");

  /** The keys that say whose a row is. */
  private static final List<String> LABELS = List.of("setting", "variant");

  private LearningView() {}

  /** Writes a catalogue, with what is known of each parameter, and any artists and ids. */
  public static void writeFits(List<Fit> fits, List<Track> tracks, Output output) {
    List<String> names = Track.names(tracks);
    boolean hasArtists = tracks.stream().anyMatch(track -> !track.artist().isEmpty());
    boolean hasIds = tracks.stream().anyMatch(Track::hasBoth);
    TableWriter table = output.table();
    for (int k = 0; k < fits.size(); k++) {
      Fields row = fit(fits.get(k)).put("name", names.get(k));
      row = hasArtists ? row.put("artist", tracks.get(k).artist()) : row;
      table.add(hasIds ? row.put("id", tracks.get(k).id()) : row);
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

  /** Returns the end of some runs, with one entry for each item in its lists. */
  public static Fields summary(Learner learner, LearningRuns runs) {
    Trial trial = runs.mean();
    return new Fields()
        .put("variant", learner)
        .putAll(checkpoint(trial.last()))
        .put("plays", trial.plays().stream().map(Math::round).toList())
        .put("starved", shares(trial.starved()))
        .put("massMargin", margins(runs.mass()))
        .put("playsMargin", runs.plays().stream().map(e -> Math.round(e.margin())).toList())
        .put("starvedMargin", shares(runs.starved().stream().map(Share::margin).toList()));
  }

  private static List<Fields> course(LearningRuns runs) {
    List<Trial.Checkpoint> checkpoints = runs.mean().checkpoints();
    return IntStream.range(0, checkpoints.size())
        .mapToObj(k -> checkpoint(checkpoints.get(k)).put("massMargin", margins(runs.mass(k))))
        .toList();
  }

  private static List<Double> margins(List<Estimate> estimates) {
    return shares(estimates.stream().map(Estimate::margin).toList());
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

  /** Writes rows of {@link #summary} as two tables of text, since one would be too wide. */
  public static void writeMeansThenMargins(List<Fields> rows, Output output) {
    output.table(columns(rows, key -> !LIST_MARGINS.contains(key)));
    output.line("");
    output.table(columns(rows, key -> LABELS.contains(key) || LIST_MARGINS.contains(key)));
  }

  private static List<Fields> columns(List<Fields> rows, Predicate<String> wanted) {
    return rows.stream()
        .map(row -> row.only(row.keys().stream().filter(wanted).toArray(String[]::new)))
        .toList();
  }

  /**
   * Writes a row for each learner; JSON also has its course over time. The comparisons follow the
   * others in text, have a key of their own in JSON, and are not in CSV.
   *
   * @param policy what the learners played by
   */
  public static void writeTrials(
      Trial.Setting setting,
      Policy policy,
      Map<Learner, LearningRuns> trials,
      Map<Learner, LearningRuns> comparisons,
      Output output) {
    List<Fields> rows = new ArrayList<>();
    List<Fields> detailed = new ArrayList<>();
    trials.forEach(
        (learner, runs) -> {
          rows.add(summary(learner, runs));
          if (output.format() == Format.JSON) {
            detailed.add(summary(learner, runs).put("course", course(runs)));
          }
        });
    List<Fields> compared =
        comparisons.entrySet().stream().map(run -> summary(run.getKey(), run.getValue())).toList();
    rows.addAll(compared);
    List<String> names = setting.truth().stream().map(item -> item.name()).toList();
    boolean hasCaveat = trials.containsKey(Learner.PRINTED);
    if (output.format() == Format.TEXT) {
      writeMeansThenMargins(rows, output);
      output.line("");
      legend(setting, policy, names).forEach(output::line);
      if (hasCaveat) {
        Learner.CAVEAT.forEach(output::line);
      }
      return;
    }
    Fields whole =
        new Fields()
            .put("items", names)
            .put("runs", setting.runs())
            .put("policy", policy)
            .put("informedRegret", informedRegret(setting, policy))
            .put("variants", detailed)
            .put("comparisons", compared);
    output.report(hasCaveat ? whole.put("note", String.join(" ", Learner.CAVEAT)) : whole, rows);
  }

  private static List<String> legend(Trial.Setting setting, Policy policy, List<String> names) {
    List<String> lines = new ArrayList<>();
    lines.add(
        (setting.runs() == 1
                ? "One run, which gives regret, mass and plays no margin; 0 stands in."
                : "Means of " + setting.runs() + " runs, with 95% margins.")
            + " Lists are by item: "
            + String.join(", ", names)
            + ".");
    lines.add("regret: likes lost to the Whittle policy that knows the arms.");
    if (policy != Policy.WHITTLE) {
      lines.add(regretOfThePolicy(setting, policy));
    }
    lines.add(
        "mass: posterior on the true arm. starved: share of runs with no play in their second half.");
    return lines;
  }

  /** Says how much of the regret is the policy's own, and so no cost of learning. */
  public static String regretOfThePolicy(Trial.Setting setting, Policy policy) {
    return "The learners play by the %s policy, whose regret against Whittle is %s even if it knows the arms."
        .formatted(policy, informedRegret(setting, policy));
  }

  private static FormattedNumber informedRegret(Trial.Setting setting, Policy policy) {
    double lost =
        policy == Policy.WHITTLE ? 0 : likes(setting, Policy.WHITTLE) - likes(setting, policy);
    return FormattedNumber.rounded(lost, DIGITS + 1);
  }

  private static double likes(Trial.Setting setting, Policy policy) {
    return Simulation.of(setting.truth(), policy, setting.criterion(), setting.steps(), 1).total();
  }
}

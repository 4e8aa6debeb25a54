package org.whittleoracle.cli.view;

import java.util.List;
import java.util.TreeMap;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.conformance.internal.judge.Judgement.Failure;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.Output;

/** The judgement of an implementation, in each format. */
public final class JudgementView {
  /** An index of this size has no digits to spare at fifteen decimal places. */
  private static final double LARGE = 100;

  private JudgementView() {}

  /** Writes a judgement. */
  public static void write(Judgement judgement, Output output) {
    if (output.format() == Format.TEXT) {
      judgement.lines().forEach(output::line);
    } else {
      Fields whole = fields(judgement);
      List<String> ids = judgement.diagnosisIds();
      output.report(
          whole,
          List.of(whole.only("rows", "wrong", "undecided", "precision").put("diagnoses", ids)));
    }
  }

  private static Fields fields(Judgement judgement) {
    List<Fields> diagnoses =
        judgement.findings().diagnoses().stream()
            .map(
                d ->
                    new Fields()
                        .put("id", d.id())
                        .put("rows", d.rows())
                        .put("mistake", d.mistake())
                        .put("fix", d.fix()))
            .toList();
    return new Fields()
        .put("rows", judgement.rows())
        .put("wrong", judgement.wrong())
        .put("undecided", judgement.undecided())
        .put("precision", judgement.precision())
        .put("diagnoses", diagnoses)
        .put("worst", judgement.worst().stream().map(JudgementView::fields).toList())
        .put("simplest", judgement.simplest().isEmpty() ? null : fields(judgement.simplest().get()))
        .put("region", judgement.region().isEmpty() ? null : judgement.region())
        .put("verdict", judgement.verdict())
        .put(
            "passingTolerance",
            judgement.passingTolerance().isEmpty()
                ? null
                : judgement.passingTolerance().getAsDouble())
        .put("remarks", judgement.remarks())
        .put("report", String.join("\n", judgement.lines()));
  }

  private static Fields fields(Failure failure) {
    Fields fields = new Fields().put("line", null);
    new TreeMap<>(failure.place().keys()).forEach(fields::put);
    double truth = failure.truth();
    return fields
        .put("given", failure.text())
        .put("true", Math.abs(truth) < LARGE ? FormattedNumber.index(truth) : (Object) truth)
        .put(
            "error",
            Double.isFinite(failure.error()) ? FormattedNumber.rounded(failure.error(), 3) : null)
        .put("command", failure.place().command().isEmpty() ? null : failure.place().command());
  }
}

package org.whittleoracle.cli.view;

import java.util.List;
import org.whittleoracle.conformance.internal.Judgement;
import org.whittleoracle.conformance.internal.Judgement.Failure;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.Output;

/** The judgement of an implementation, in each format. */
public final class JudgementView {
  private JudgementView() {}

  /** Writes a judgement. */
  public static void write(Judgement judgement, Output output) {
    if (output.format() == Format.TEXT) {
      judgement.lines().forEach(output::line);
    } else {
      Fields whole = fields(judgement);
      List<String> ids = judgement.diagnoses().stream().map(Judgement.Diagnosis::id).toList();
      output.report(
          whole,
          List.of(whole.only("rows", "wrong", "undecided", "precision").put("diagnoses", ids)));
    }
  }

  private static Fields fields(Judgement judgement) {
    List<Fields> diagnoses =
        judgement.diagnoses().stream()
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
        .put("region", judgement.region().isEmpty() ? null : judgement.region());
  }

  private static Fields fields(Failure failure) {
    return new Fields()
        .put("line", failure.line() == 0 ? null : failure.line())
        .put("given", failure.text())
        .put("true", FormattedNumber.index(failure.truth()))
        .put(
            "error",
            Double.isFinite(failure.error()) ? FormattedNumber.rounded(failure.error(), 3) : null)
        .put("command", failure.command());
  }
}

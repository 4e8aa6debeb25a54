package org.whittleoracle.cli.view;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.learning.Holdout;
import org.whittleoracle.playlist.Estimate;

/** How well the model predicted the end of a log, in figures and in one sentence. */
public final class HoldoutView {
  /** The margins are far wider than a unit in this place. */
  private static final double TEN_THOUSANDTHS = 1e4;

  private HoldoutView() {}

  /**
   * Writes the losses with their margins.
   *
   * @param note takes the sentence if the format has no room for it
   */
  public static void write(Holdout test, Output output, Consumer<String> note) {
    Map<String, Estimate> figures = new LinkedHashMap<>();
    figures.put("logLoss", test.model());
    figures.put("constantLoss", test.constant());
    figures.put("itemLoss", test.byItem());
    figures.put("gainOverConstant", test.overConstant());
    figures.put("gainOverItem", test.overItem());
    Fields fields = new Fields().put("plays", test.plays());
    figures.forEach(
        (key, figure) -> {
          if (output.format() == Format.TEXT) {
            fields.put(
                key, String.format(Locale.ROOT, "%.4f +- %.4f", figure.mean(), figure.margin()));
          } else {
            fields.put(key, rounded(figure.mean())).put(key + "Margin", rounded(figure.margin()));
          }
        });
    String sentence = sentence(test);
    output.single(output.format() == Format.JSON ? fields.put("summary", sentence) : fields);
    if (output.format() == Format.TEXT) {
      output.line("");
      output.line("A lower loss is better. Margins are estimated, at 95%.");
      output.line(sentence);
    } else if (output.format() == Format.CSV) {
      note.accept(sentence);
    }
  }

  private static double rounded(double value) {
    return Math.round(value * TEN_THOUSANDTHS) / TEN_THOUSANDTHS;
  }

  private static String sentence(Holdout test) {
    return "The model predicts these later plays "
        + comparison(test.overConstant())
        + " one constant rate, and "
        + comparison(test.overItem())
        + " each item's own rate.";
  }

  /** A gain within its margin is called neither way. */
  private static String comparison(Estimate gain) {
    if (Math.abs(gain.mean()) <= gain.margin()) {
      return "neither clearly better nor clearly worse than";
    }
    return gain.mean() > 0 ? "better than" : "worse than";
  }
}

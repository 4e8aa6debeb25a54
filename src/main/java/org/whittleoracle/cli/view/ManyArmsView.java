package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.io.write.TableWriter;

/** Streams the results for a file of many arms: an object for each in JSON, else a row a state. */
public final class ManyArmsView {
  /** The most arms for which the text spells out a witness or a reason. */
  private static final int LISTED = 10;

  private final Output output;
  private final TableWriter table;
  private final Map<String, Integer> outcomes = new TreeMap<>();
  private final List<String> exceptions = new ArrayList<>();

  /** Starts the results. */
  public ManyArmsView(Output output) {
    this.output = output;
    table = output.table();
  }

  /** Adds the next arm. */
  public void add(int arm, ArmReport report) {
    for (Fields row :
        output.format() == Format.JSON ? List.of(report.whole()) : report.stateRows()) {
      table.add(new Fields().put("arm", arm).putAll(row));
    }
    outcomes.merge(report.outcome(), 1, Integer::sum);
    Object witness = report.whole().get("witness");
    if (exceptions.size() < LISTED && (witness != null || report.undecided().isPresent())) {
      exceptions.add(
          "Arm "
              + arm
              + " is "
              + report
                  .undecided()
                  .map(reason -> "undecided: " + reason)
                  .orElse("not indexable: " + Fields.text(witness))
              + ".");
    }
  }

  /** Ends the results. */
  public void finish() {
    table.finish();
    if (output.format() == Format.TEXT) {
      output.line("");
      outcomes.forEach(
          (outcome, count) ->
              output.line(count + (count == 1 ? " arm: " : " arms: ") + outcome + "."));
      exceptions.forEach(output::line);
    }
  }
}

package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.verification.Verification.Disagreement;
import org.whittleoracle.verification.Verification.Tally;

/** The results of verification, in each format. */
public final class VerificationView {
  private VerificationView() {}

  /** Writes a row for each family, and one for all together. */
  public static void write(Map<String, Tally> families, Tally all, long seed, Output output) {
    List<Fields> rows = new ArrayList<>();
    families.forEach(
        (family, tally) -> rows.add(new Fields().put("family", family).putAll(counts(tally))));
    List<String> closing = new ArrayList<>();
    List<Fields> failures = new ArrayList<>();
    for (Disagreement found : all.first()) {
      closing.addAll(List.of("Disagreement: " + found.what(), "  " + found.command()));
      failures.add(new Fields().put("what", found.what()).put("command", found.command()));
    }
    Fields whole =
        counts(all).put("seed", seed).put("families", List.copyOf(rows)).put("failures", failures);
    rows.add(new Fields().put("family", "all").putAll(counts(all)));
    if (closing.isEmpty()) {
      closing.add("Every closed form lies in the solver's certified interval.");
      closing.add(
          "widest: the widest interval for an index. chains: cases also solved as a finite arm.");
      closing.add("valueIteration: cases also bounded within 1e-6 by textbook value iteration.");
      if (families.values().stream().anyMatch(family -> family.widest() > all.widest())) {
        closing.add("In the last row, widest covers only the paper's arms that reset.");
      }
      if (families.keySet().stream().anyMatch(family -> family.matches("(noisy|dual-speed) .*"))) {
        closing.add(
            "Noisy and dual-speed arms have no closed form. Their two solvers agree, and valueIteration");
        closing.add(
            "counts the cases in which the second confirms the first one's index within 1e-4.");
      }
    }
    output.report(whole, rows, closing.toArray(new String[0]));
  }

  private static Fields counts(Tally tally) {
    return new Fields()
        .put("cases", tally.cases())
        .put("disagreements", tally.disagreements())
        .put("widest", FormattedNumber.rounded(tally.widest(), 2))
        .put("chains", tally.chains())
        .put("valueIteration", tally.valueIteration());
  }
}

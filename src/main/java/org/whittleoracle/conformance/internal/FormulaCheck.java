package org.whittleoracle.conformance.internal;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.whittleoracle.conformance.Inputs;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;

/** Judges a formula for the index, evaluated in doubles with the exact wait K. */
public final class FormulaCheck {
  /** A right formula may be written so that it loses some digits at beta 0.999. */
  public static final double DEFAULT_TOLERANCE = 1e-9;

  private static final Set<String> NAMES =
      Set.of("rho0", "rho1", "p", "q", "p01", "p10", "beta", "belief", "K", "d");

  private final Expression.Parsed formula;

  /** Parses a formula. */
  public FormulaCheck(String text) {
    formula = Expression.parse(text, NAMES);
  }

  /** Tells whether the formula names a rate that only the two-way model has. */
  public boolean isTwoWay() {
    return formula.names().stream().anyMatch(Set.of("q", "p01", "p10")::contains);
  }

  /** Judges the formula on cases, but for those in which it needs a K that is infinite. */
  public Judgement judge(List<Case> cases, double tolerance) {
    Judge judge = new Judge(Judge.Origin.FORMULA);
    long skipped = 0;
    for (Case c : cases) {
      Arm arm = c.arm();
      OptionalLong wait = ClosedForm.exact(arm, c.criterion()).waitSteps(Belief.ONE, c.belief());
      if (wait.isEmpty() && formula.names().contains("K")) {
        skipped++;
        continue;
      }
      double value = formula.root().applyAsDouble(values(CaseInputs.of(c), wait.orElse(0)));
      judge.add(c, new Answer(Judgement.rounded(value, 13), value, 0), tolerance);
    }
    String left =
        skipped == 0 ? "" : "; " + skipped + " more were left out because K is infinite there";
    return judge.finish(Judge.describe(tolerance) + left, false);
  }

  /**
   * Beside q, p is the 0-to-1 rate, as in the paper's two-way model. Alone it is a base arm's rate.
   */
  private Map<String, Double> values(Inputs in, long wait) {
    return Map.ofEntries(
        Map.entry("rho0", in.rho0()),
        Map.entry("rho1", in.rho1()),
        Map.entry("d", in.rho0() - in.rho1()),
        Map.entry("p", formula.names().contains("q") ? in.p01() : in.p()),
        Map.entry("q", in.p10()),
        Map.entry("p01", in.p01()),
        Map.entry("p10", in.p10()),
        Map.entry("beta", in.beta()),
        Map.entry("belief", in.belief()),
        Map.entry("K", (double) wait));
  }
}

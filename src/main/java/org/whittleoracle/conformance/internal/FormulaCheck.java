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
      Set.of("rho0", "rho1", "p", "q", "p01", "p10", "beta", "belief", "K");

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
    Judge judge = new Judge(true);
    long skipped = 0;
    for (Case c : cases) {
      Arm arm = c.arm();
      OptionalLong wait = ClosedForm.exact(arm, c.criterion()).waitSteps(Belief.ONE, c.belief());
      if (wait.isEmpty() && formula.names().contains("K")) {
        skipped++;
        continue;
      }
      Inputs in = CaseInputs.of(c);
      double value =
          formula
              .root()
              .applyAsDouble(
                  Map.of(
                      "rho0",
                      in.rho0(),
                      "rho1",
                      in.rho1(),
                      "p",
                      in.p(),
                      "q",
                      in.p10(),
                      "p01",
                      in.p01(),
                      "p10",
                      in.p10(),
                      "beta",
                      in.beta(),
                      "belief",
                      in.belief(),
                      "K",
                      (double) wait.orElse(0)));
      judge.add(c, Judgement.rounded(value, 13), value, tolerance);
    }
    String left =
        skipped == 0 ? "" : "; " + skipped + " more were left out because K is infinite there";
    return judge.finish(Judge.describe(tolerance) + left);
  }
}

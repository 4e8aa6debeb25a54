package org.whittleoracle.conformance.internal.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.whittleoracle.conformance.internal.hidden.HiddenCheck;
import org.whittleoracle.conformance.internal.hidden.Question;
import org.whittleoracle.conformance.internal.judge.Allowance;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.family.Description;
import org.whittleoracle.family.Family;
import org.whittleoracle.family.GeneralType;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/** Judges a formula for the index, evaluated in doubles with the exact wait K. */
public final class FormulaCheck {
  /** A right formula may be written so that it loses some digits at beta 0.999. */
  public static final Allowance USUAL = new Allowance(0, 1e-9);

  private static final Set<String> NAMES =
      Set.of("rho0", "rho1", "p", "q", "p01", "p10", "beta", "belief", "K", "d");

  /** K0 and K1 are the waits after a play in each state, and K is the longer. */
  private static final Set<String> GENERAL_NAMES =
      Set.of(
          "rho0", "rho1", "rest0", "rest1", "p01", "p10", "p00", "p11", "play01", "play10", "beta",
          "belief", "belief1", "K", "K0", "K1", "d");

  private final Expression.Parsed formula;
  private final boolean general;

  /** Parses a formula for the arms of a family. */
  public FormulaCheck(String text, Family family) {
    general = family instanceof GeneralType;
    formula = Expression.parse(text, general ? GENERAL_NAMES : NAMES);
  }

  /** Tells whether the formula names a rate that only the two-way model has. */
  public boolean isTwoWay() {
    return formula.names().stream().anyMatch(Set.of("q", "p01", "p10")::contains);
  }

  /** Judges the formula on cases, but for those in which it needs a K that is infinite. */
  public Judgement judge(List<Question> cases, Allowance allowance) {
    HiddenCheck judge = new HiddenCheck(HiddenCheck.Origin.FORMULA);
    long skipped = 0;
    for (Question question : cases) {
      HiddenCase c = question.c();
      if (!c.arm().isRevealing()) {
        throw new InputException(
            Description.of(c.arm()).family().whyNoClosedForm()
                + ", and so no formula to check; use --exec or a FILE");
      }
      Map<String, Double> values = values(c);
      // With a discount, a formula can take an endless K0 or K1 as it comes: its powers are 0.
      Set<String> mustEnd =
          c.criterion().isAverage() || c.arm().memory().abs().equals(Rational.ONE)
              ? Set.of("K", "K0", "K1")
              : Set.of("K");
      if (formula.names().stream()
          .anyMatch(
              name -> mustEnd.contains(name) && values.getOrDefault(name, 0.0).isInfinite())) {
        skipped++;
        continue;
      }
      double value = formula.root().applyAsDouble(values);
      judge.add(c, new Answer(Judgement.rounded(value, 13), value, 0), allowance);
    }
    String left =
        skipped == 0 ? "" : "; " + skipped + " more were left out because K is infinite there";
    return judge.finish(Judge.describe(allowance.at(1)) + left, false);
  }

  private Map<String, Double> values(HiddenCase c) {
    HiddenArm arm = c.arm();
    Map<String, Double> values = new HashMap<>();
    Parameter.OF_EVERY_ARM.forEach(
        parameter -> values.put(parameter.toString(), parameter.of(arm).doubleValue()));
    values.put("d", arm.rho0().doubleValue() - arm.rho1().doubleValue());
    values.put("beta", c.criterion().beta().doubleValue());
    values.put("belief", c.belief().value().doubleValue());
    RevealingForm form = RevealingForm.exact(arm, c.criterion());
    if (general) {
      double after0 = steps(form.waitSteps(arm.afterPlayIn(0), c.belief()));
      double after1 = steps(form.waitSteps(arm.afterPlayIn(1), c.belief()));
      values.putAll(Map.of("K0", after0, "K1", after1, "K", Math.max(after0, after1)));
      values.put("belief1", c.belief().mirror().value().doubleValue());
      values.put("p00", arm.p01().complement().doubleValue());
      values.put("p11", arm.p10().complement().doubleValue());
    } else {
      // Beside q, p is the 0-to-1 rate, as in the paper's two-way model. Alone it is a base arm's
      // rate.
      boolean fromState1 =
          !formula.names().contains("q") && arm.p01().signum() == 0 && arm.play01().signum() > 0;
      values.put("p", (fromState1 ? arm.p10() : arm.p01()).doubleValue());
      values.put("q", arm.p10().doubleValue());
      values.put("K", steps(form.waitSteps(Belief.ONE, c.belief())));
    }
    return values;
  }

  private static double steps(OptionalLong wait) {
    return wait.isEmpty() ? Double.POSITIVE_INFINITY : wait.getAsLong();
  }
}

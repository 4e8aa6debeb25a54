package org.whittleoracle.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;

/**
 * A point at which to try a claim, with a second belief and subsidy for claims that compare two.
 *
 * @param at the arm, the criterion and the first belief
 * @param subsidy the first subsidy
 * @param otherBelief the second belief
 * @param otherSubsidy the second subsidy
 */
record Sample(Case at, Rational subsidy, Belief otherBelief, Rational otherSubsidy) {
  private static final int BELIEF_STEPS = 10;
  private static final int SUBSIDY_STEPS = 6;

  /** The running example: rho0 0.2, rho1 0.8, p 0.25, q 0.1 and beta 0.9. */
  static Sample example(PaperFamily family, String belief, String subsidy) {
    Criterion criterion = family.average() ? Criterion.average() : Criterion.discounted(0.9);
    Case c =
        new Case(family.arm(0.2, 0.8, 0.25, 0.1), criterion, new Belief(Rational.parse(belief)));
    return new Sample(c, Rational.parse(subsidy), c.belief(), Rational.parse(subsidy));
  }

  /** Two arms of a family, at beliefs from 0 to 1 and subsidies from the lowest to the highest. */
  static Stream<Sample> grid(PaperFamily family) {
    List<Sample> samples = new ArrayList<>();
    for (Arm arm : List.of(family.arm(0.2, 0.8, 0.25, 0.1), family.arm(0.05, 0.65, 0.13, 0.37))) {
      Criterion criterion = example(family, "0", "0").at().criterion();
      Rational lowest = ClosedForm.exact(arm, criterion).lowestSubsidy();
      Rational step = arm.rho1().subtract(lowest).divide(Rational.of(SUBSIDY_STEPS));
      for (int b = 0; b <= BELIEF_STEPS; b++) {
        Case c = new Case(arm, criterion, new Belief(Rational.of(b, BELIEF_STEPS)));
        Belief other = new Belief(Rational.of((b + 3) % (BELIEF_STEPS + 1), BELIEF_STEPS));
        for (int s = 0; s <= SUBSIDY_STEPS; s++) {
          Rational subsidy = lowest.add(step.multiply(s));
          samples.add(new Sample(c, subsidy, other, Rational.of(s + b - 3, BELIEF_STEPS)));
        }
      }
    }
    return samples.stream();
  }

  Solver solver() {
    return Solver.of(at.arm(), at.criterion());
  }
}

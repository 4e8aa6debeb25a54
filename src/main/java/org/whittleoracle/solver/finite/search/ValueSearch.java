package org.whittleoracle.solver.finite.search;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.PolicyValues;
import org.whittleoracle.solver.finite.exact.Budget;
import org.whittleoracle.solver.finite.exact.ExactValues;
import org.whittleoracle.solver.finite.sparse.PolicyIteration;
import org.whittleoracle.solver.finite.sparse.SparsePath;

/**
 * Finds an arm's optimal values at one subsidy: with more digits until they are narrow, or exactly.
 */
public final class ValueSearch {
  /**
   * The rounds of policy iteration that work is counted for. More are allowed if they are cheap.
   */
  private static final int USUAL_ROUNDS = 8;

  private final Rational beta;
  private final Rational subsidy;
  private final Workload workload;
  private final Accuracy aim;
  private final PolicyIteration iteration;

  public ValueSearch(ArmData arm, Rational beta, Rational subsidy) {
    this.beta = beta;
    this.subsidy = subsidy;
    workload = new Workload(arm);
    aim = Accuracy.of(Accuracy.AIM, arm);
    iteration = new PolicyIteration(arm, subsidy);
  }

  /**
   * The best answer that the work limits allow.
   *
   * @throws UndecidedException if they leave no useful digits
   */
  public PolicyValues best() {
    PolicyValues best = null;
    double spent = 0;
    double allowed = Double.POSITIVE_INFINITY;
    for (int bits = Workload.DOUBLES;
        spent + work(bits) <= allowed;
        bits = Workload.moreBits(bits)) {
      PolicyValues found = rounded(bits);
      if (found != null && found.meets(aim.withShare(Accuracy.LEAST_USEFUL))) {
        best = found;
      }
      boolean narrow = best != null && best.meets(aim);
      if (best != null && narrow && best.tied().isEmpty()) {
        return best;
      }
      allowed = narrow ? Workload.BRIEF : Workload.LONG;
      // More digits help only a result that is wide, so anything else goes to fractions at once.
      double effort = found == null || narrow ? Math.max(work(bits), Workload.BRIEF) : 0;
      PolicyValues exact = exactWithin(Math.min(effort, allowed - spent));
      if (exact != null) {
        return exact;
      }
      spent += work(bits) + effort;
    }
    PolicyValues exact = exactWithin(best == null ? Workload.LONG : 0);
    best = exact == null ? best : exact;
    if (best == null) {
      throw new UndecidedException(
          "the values need more digits than the work limit allows; " + IndexSearch.advice(beta));
    }
    return best;
  }

  /**
   * Solves in fractions, starting from the policy that doubles find.
   *
   * @throws LimitException if that would be too much work
   */
  public PolicyValues exact() {
    workload.requireFewDigits(beta);
    rounded(Workload.DOUBLES);
    return ExactValues.at(
        workload.integers(), beta, subsidy, iteration.policy(), new Budget(Workload.LONGEST));
  }

  private @Nullable PolicyValues exactWithin(double work) {
    try {
      return work < workload.leastExact()
          ? null
          : ExactValues.at(
              workload.integers(), beta, subsidy, iteration.policy(), new Budget(work));
    } catch (UndecidedException exhausted) {
      return null;
    }
  }

  private @Nullable PolicyValues rounded(int bits) {
    double rounds =
        Math.min(
            Workload.LONG / workload.evaluation(bits),
            SparsePath.MAX_CHANGES_PER_STATE * workload.arm.states());
    try {
      return iteration.run(workload.equations(bits, beta), rounds + USUAL_ROUNDS);
    } catch (UndecidedException overflow) {
      return null;
    }
  }

  private double work(int bits) {
    return USUAL_ROUNDS * workload.evaluation(bits);
  }
}

package org.whittleoracle.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.finite.Solution;

/**
 * A third way to an index: cut the chain of beliefs short, and solve it as a general finite arm.
 */
public final class ChainWitness {
  /**
   * The error allowed. It covers the cut below, multiplied by a wait as long as the chain, and the
   * rounding of the finite solver.
   */
  public static final double TOLERANCE = 1e-9;

  /** A chain ends once its discounted distance to the fixed point is this small. */
  private static final double CUT = 1e-13;

  private static final int MAX_LENGTH = 60;

  private ChainWitness() {}

  /**
   * Returns the index: NaN if the chain is found not indexable, and empty if it would be too long
   * or doubles leave it undecided, as they do when average reward makes it multichain.
   */
  public static OptionalDouble index(Case c) {
    double decay = c.criterion().beta().multiply(c.arm().memory()).log();
    double length = 2 + Math.log(CUT) / decay;
    if (!(length >= 2 && length <= MAX_LENGTH)) {
      return OptionalDouble.empty();
    }
    Solution solution = FiniteSolver.inDoubles(chain(c, (int) length), c.criterion());
    if (solution instanceof Solution.Indexable found) {
      return OptionalDouble.of(found.indices().get((int) length).value());
    }
    return solution instanceof Solution.Undecided
        ? OptionalDouble.empty()
        : OptionalDouble.of(Double.NaN);
  }

  /**
   * The orbit of the reset, then that of the query; each ends at the fixed point, the last state.
   */
  static FiniteArm chain(Case c, int length) {
    Arm arm = c.arm();
    List<Double> rewards = new ArrayList<>();
    for (Belief start : List.of(arm.afterPlay(), c.belief())) {
      double x = start.value().doubleValue();
      for (int k = 0; k < length; k++) {
        rewards.add(x * arm.rho0().doubleValue() + (1 - x) * arm.rho1().doubleValue());
        x = x * (1 - arm.p01().doubleValue()) + (1 - x) * arm.p10().doubleValue();
      }
    }
    rewards.add(arm.reward(arm.fixedPoint(c.belief())).doubleValue());
    int n = rewards.size();
    double[][] rest = new double[n][n];
    double[][] play = new double[n][n];
    for (int state = 0; state < n; state++) {
      rest[state][state == length - 1 ? n - 1 : Math.min(state + 1, n - 1)] = 1;
      play[state][0] = 1;
    }
    return FiniteArm.of(rest, play, new double[n], rewards.stream().mapToDouble(r -> r).toArray());
  }
}

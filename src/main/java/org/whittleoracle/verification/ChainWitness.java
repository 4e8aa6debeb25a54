package org.whittleoracle.verification;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;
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
  public static OptionalDouble index(HiddenCase c) {
    double decay = c.criterion().beta().multiply(c.arm().memory()).log();
    double length = 2 + Math.log(CUT) / decay;
    if (!(length >= 2 && length <= MAX_LENGTH)) {
      return OptionalDouble.empty();
    }
    Solution solution = FiniteSolver.inDoubles(chain(c, (int) length), c.criterion());
    if (solution instanceof Solution.Indexable found) {
      return OptionalDouble.of(found.indices().get(0).value());
    }
    return solution instanceof Solution.Undecided
        ? OptionalDouble.empty()
        : OptionalDouble.of(Double.NaN);
  }

  /**
   * The orbit of the query, then that of each belief after a play. Each ends at the fixed point,
   * which is the last state.
   */
  static FiniteArm chain(HiddenCase c, int length) {
    HiddenArm arm = c.arm();
    List<Belief> starts =
        arm.resets()
            ? List.of(c.belief(), arm.afterPlayIn(0))
            : List.of(c.belief(), arm.afterPlayIn(0), arm.afterPlayIn(1));
    int n = starts.size() * length + 1;
    double[] beliefs = new double[n];
    double[][] rest = new double[n][n];
    double[][] play = new double[n][n];
    for (int state = 0; state < n; state++) {
      boolean last = state == n - 1;
      if (last || state % length == 0) {
        beliefs[state] =
            (last ? arm.fixedPoint(c.belief()) : starts.get(state / length)).value().doubleValue();
      } else {
        beliefs[state] = mean(beliefs[state - 1], arm.p01().complement(), arm.p10());
      }
      rest[state][last || state % length == length - 1 ? n - 1 : state + 1] = 1;
      double seen0 = arm.resets() ? 1 : beliefs[state];
      play[state][length] += seen0;
      play[state][n - 1 - length] += 1 - seen0;
    }
    return FiniteArm.of(
        rest,
        play,
        Arrays.stream(beliefs).map(x -> mean(x, arm.rest0(), arm.rest1())).toArray(),
        Arrays.stream(beliefs).map(x -> mean(x, arm.rho0(), arm.rho1())).toArray());
  }

  private static double mean(double belief, Rational in0, Rational in1) {
    return belief * in0.doubleValue() + (1 - belief) * in1.doubleValue();
  }
}

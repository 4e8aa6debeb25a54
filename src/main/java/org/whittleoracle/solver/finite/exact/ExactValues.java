package org.whittleoracle.solver.finite.exact;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.bounds.PolicyValues;
import org.whittleoracle.solver.finite.bounds.Range;

/** The optimal values and policy at one subsidy, by policy iteration in whole numbers. */
public final class ExactValues {
  /**
   * Up to this many states, a tie under average reward is followed through every term that could
   * break it.
   */
  private static final int FEW_STATES = 16;

  /** Otherwise this is the last term. It makes the gain, the bias and the next term optimal. */
  private static final int LAST_TERM = 2;

  private ExactValues() {}

  /**
   * Solves from any first policy.
   *
   * @throws UndecidedException if the budget runs out
   */
  public static PolicyValues at(
      IntegerArm arm, Rational beta, Rational subsidy, boolean[] start, Budget budget) {
    int n = arm.states;
    boolean average = beta.equals(Rational.ONE);
    int last = lastTerm(arm, beta);
    ExactPolicy best = optimal(arm, beta, subsidy, start, budget);
    boolean[] resting = new boolean[n];
    BitSet tied = new BitSet();
    for (int state = 0; state < n; state++) {
      // The last term that was compared need not be that of the best policy for all terms.
      int sign = sign(best, state, subsidy, average ? last - 1 : 0);
      resting[state] = sign <= 0;
      tied.set(state, sign == 0);
    }
    Fractions values = best.values(0, subsidy);
    Rational base = average ? values.get(0) : Rational.ZERO;
    return new PolicyValues(
        resting,
        tied,
        points(values, base),
        average ? points(best.values(-1, subsidy), Rational.ZERO) : List.of(),
        !average || n <= FEW_STATES || tied.isEmpty());
  }

  /** The same for the policy alone. */
  public static ExactPolicy optimal(
      IntegerArm arm, Rational beta, Rational subsidy, boolean[] start, Budget budget) {
    int last = lastTerm(arm, beta);
    return new ExactPolicy(arm, beta, start, budget)
        .improved((policy, state) -> sign(policy, state, subsidy, last));
  }

  /** An advantage is a ratio of polynomials of degree n, so it is 0 if its terms up to n are. */
  private static int lastTerm(IntegerArm arm, Rational beta) {
    return beta.isLessThan(Rational.ONE)
        ? 0
        : arm.states <= FEW_STATES ? arm.states + 1 : LAST_TERM;
  }

  /** The sign of the first term of an advantage that is not 0, among those up to a last one. */
  private static int sign(ExactPolicy policy, int state, Rational subsidy, int last) {
    int sign = 0;
    for (int term = policy.firstTerm(); term <= last && sign == 0; term++) {
      sign = policy.line(state, term).signAt(subsidy);
    }
    return sign;
  }

  private static List<Range> points(Fractions numbers, Rational less) {
    return IntStream.range(0, numbers.tops().length)
        .mapToObj(state -> Range.around(numbers.get(state).subtract(less), Rational.ZERO))
        .toList();
  }
}

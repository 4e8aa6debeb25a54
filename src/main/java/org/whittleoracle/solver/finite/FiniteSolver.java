package org.whittleoracle.solver.finite;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.solver.finite.Solution.Undecided;

/**
 * Decides whether a finite arm is indexable, and finds the Whittle index of every state.
 *
 * <pre>{@code
 * Solution solution = FiniteSolver.solve(arm, Criterion.discounted(0.9));
 * if (solution instanceof Solution.Indexable found) {
 *   double first = found.indices().get(0).value();
 * }
 * }</pre>
 *
 * <p>It follows the optimal policy as the subsidy grows from minus infinity, changing one state at
 * a time by a rank-one update. The index of a state is the least subsidy at which resting is
 * optimal there; for average reward it is the limit of the discounted index.
 */
@SuppressWarnings("purity") // Each call works in arrays of its own, which never escape.
public final class FiniteSolver {
  private FiniteSolver() {}

  /** Solves in doubles, and exactly if that is undecided and the arm is small enough. */
  @SideEffectFree
  public static Solution solve(FiniteArm arm, Criterion criterion) {
    Solution quick = inDoubles(arm, criterion);
    if (!(quick instanceof Undecided undecided)) {
      return quick;
    }
    try {
      return exactly(arm, criterion);
    } catch (LimitException tooLarge) {
      return new Undecided(undecided.reason() + ", and " + tooLarge.getMessage());
    }
  }

  /**
   * Solves in doubles, in O(n^3) time and O(n^2) memory, on all cores. A near tie that bears on
   * indexability, a large residual, or a multichain policy under average reward gives {@link
   * Undecided}. Otherwise the estimated error of each index is below 1e-7 times the largest reward
   * or the index itself, and usually near 1e-14; this is tested, not certified.
   */
  @SideEffectFree
  public static Solution inDoubles(FiniteArm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return DoublePath.follow(arm, criterion.beta().doubleValue(), Tableau.BLOCK);
  }

  /**
   * Solves in fractions, ties and multichain arms included.
   *
   * @throws LimitException past {@link FiniteArm#MAX_EXACT_STATES}, or if the states and the digits
   *     of the entries together would take more than about a quarter of a minute
   */
  @SideEffectFree
  public static Solution exactly(FiniteArm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    FiniteArm.Fractions fractions = arm.fractions;
    if (fractions == null) {
      throw new LimitException(
          "exact arithmetic is limited to " + FiniteArm.MAX_EXACT_STATES + " states");
    }
    return ExactPath.follow(fractions, criterion);
  }
}

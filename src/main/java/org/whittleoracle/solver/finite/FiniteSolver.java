package org.whittleoracle.solver.finite;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.solver.finite.Solution.Undecided;
import org.whittleoracle.solver.finite.arm.TransitionRow;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.search.IndexSearch;
import org.whittleoracle.solver.finite.search.ValueSearch;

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
 * a time, and bounds each index by the residuals of the Bellman equation at the changes. The index
 * of a state is the least subsidy at which resting is optimal there; for average reward it is the
 * limit of the discounted index.
 *
 * <p>The aim is bounds that are at most 1e-9 apart, times the larger of the number and a unit. The
 * unit is 1, or the arm's largest reward if that is less. Where doubles miss the aim or leave a
 * doubt, and only there, the precision rises, and ties are settled in fractions. That stops after
 * about a minute of work.
 *
 * <p>A dense arm takes O(n^3) time and O(n^2) memory, on all cores. One whose states have a few
 * links each, such as a chain or a tree, takes O(n^2) time and O(n) memory. Past {@link
 * FiniteArm#MAX_STATES}, an arm with too many links is refused with a {@link LimitException}.
 */
@SuppressWarnings("purity") // Each call works in arrays of its own, which never escape.
public final class FiniteSolver {
  private FiniteSolver() {}

  /** Returns the solution that {@link #withBounds} finds, without its evidence. */
  @SideEffectFree
  public static Solution solve(FiniteArm arm, Criterion criterion) {
    return withBounds(arm, criterion).solution();
  }

  /**
   * Solves with the strongest evidence that is at hand.
   *
   * <p>The result is certified or exact, and is for the entries as they were given. A small arm
   * that doubles do not settle is solved exactly throughout.
   */
  @SideEffectFree
  public static BoundedSolution withBounds(FiniteArm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return new BoundedSolution(new IndexSearch(arm.data, criterion.beta()).best(), aim(arm));
  }

  /**
   * Solves in doubles alone, which is fastest. A near tie that bears on indexability, an index with
   * too few good digits, or a multichain policy under average reward gives {@link Undecided}.
   * Otherwise the estimated error of each index is below 1e-7 times the larger of that index and
   * the unit; this is tested, not certified.
   */
  @SideEffectFree
  public static Solution inDoubles(FiniteArm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return new BoundedSolution(new IndexSearch(arm.data, criterion.beta()).quick(), aim(arm))
        .solution();
  }

  /**
   * Solves in fractions, ties and multichain arms included. Under average reward, an arm with many
   * states and digits may be left indexable up to {@link BoundedSolution#ties}.
   *
   * @throws LimitException past {@link FiniteArm#MAX_EXACT_STATES}, or if the states and the digits
   *     of the entries together would take more than about a quarter of a minute
   */
  @SideEffectFree
  public static Solution exactly(FiniteArm arm, Criterion criterion) {
    return exactlyWithBounds(arm, criterion).solution();
  }

  /** Returns the solution that {@link #exactly} finds, with each index rounded outward. */
  @SideEffectFree
  public static BoundedSolution exactlyWithBounds(FiniteArm arm, Criterion criterion) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    return new BoundedSolution(new IndexSearch(arm.data, criterion.beta()).exact(), aim(arm));
  }

  /**
   * Returns the optimal values and policy when each rest earns a subsidy. They are certified or
   * exact.
   *
   * @param subsidy at most 1e100 in size
   * @throws UndecidedException if the work limits leave no useful digits
   */
  @SideEffectFree
  public static OptimalValues values(FiniteArm arm, Criterion criterion, Number subsidy) {
    return new OptimalValues(valueSearch(arm, criterion, subsidy).best(), aim(arm));
  }

  /**
   * Returns the same in fractions.
   *
   * @throws LimitException as {@link #exactly} does
   */
  @SideEffectFree
  public static OptimalValues exactValues(FiniteArm arm, Criterion criterion, Number subsidy) {
    return new OptimalValues(valueSearch(arm, criterion, subsidy).exact(), aim(arm));
  }

  private static ValueSearch valueSearch(FiniteArm arm, Criterion criterion, Number subsidy) {
    Require.present("arm", arm);
    Require.present("criterion", criterion);
    Rational paid = TransitionRow.exact("subsidy", Require.present("subsidy", subsidy));
    double size = paid.doubleValue();
    Require.that(
        Math.abs(size) <= FiniteArm.MAX_REWARD, "subsidy", "between -1e100 and 1e100", size);
    return new ValueSearch(arm.data, criterion.beta(), paid);
  }

  private static Accuracy aim(FiniteArm arm) {
    return Accuracy.of(Accuracy.AIM, arm.data);
  }
}

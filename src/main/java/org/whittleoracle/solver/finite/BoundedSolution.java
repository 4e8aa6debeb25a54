package org.whittleoracle.solver.finite;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.search.Finding;

/**
 * A {@link Solution} with its evidence.
 *
 * <pre>{@code
 * BoundedSolution found = FiniteSolver.withBounds(arm, Criterion.discounted(0.9));
 * if (found.solution() instanceof Solution.Indexable && found.evidence() == Evidence.CERTIFIED) {
 *   double atLeast = found.indices().get(0).lower();
 * }
 * }</pre>
 *
 * <p>At each subsidy outside all the {@link #crossings} and {@link #ties}, the best action of every
 * state is known: playing is strictly better after an even count of its crossings, and resting is
 * optimal after an odd count. Within a crossing that is not in a tie, the state changes just once.
 * An indexable arm with ties is therefore indexable only up to those. A witness leaves nothing
 * open.
 */
public final class BoundedSolution {
  private final Solution solution;
  private final Evidence evidence;
  private final List<List<Bounds>> crossings;
  private final List<Bounds> indices;
  private final List<Bounds> ties;
  private final boolean wide;

  BoundedSolution(Finding finding, Accuracy aim) {
    Crossings found = finding.crossings();
    List<List<Bounds>> byState =
        IntStream.range(0, found.states())
            .mapToObj(
                state ->
                    found.of(state).stream()
                        .map(
                            gap -> Bounds.of(gap, gap.changes().getOrDefault(state, Rational.ZERO)))
                        .toList())
            .toList();
    crossings = byState;
    ties =
        found.doubts().stream()
            .map(gap -> Bounds.of(gap, gap.from().upTo(gap.to()).middle()))
            .toList();
    boolean exact = found.gaps.stream().allMatch(Gap::isExact);
    evidence = exact ? Evidence.EXACT : Evidence.CERTIFIED;
    wide = !found.gaps.stream().allMatch(gap -> gap.meets(aim));
    Optional<Crossings.Witness> witness = finding.witness();
    if (witness.isPresent()) {
      solution =
          new Solution.NotIndexable(
              witness.get().state(),
              witness.get().restAt(),
              witness.get().playAt(),
              found.residual);
    } else if (finding.undecided().isPresent()) {
      solution = new Solution.Undecided(finding.undecided().get());
    } else {
      solution =
          new Solution.Indexable(
              byState.stream()
                  .map(
                      all ->
                          new Solution.Index(
                              all.get(0).value(), all.get(0).exact().filter(fraction -> exact)))
                  .toList(),
              found.residual);
    }
    indices =
        solution instanceof Solution.Indexable
            ? byState.stream().map(all -> all.get(0)).toList()
            : List.of();
  }

  /** Returns the verdict, with the indices or the witness. */
  @Pure
  public Solution solution() {
    return solution;
  }

  /** Returns what stands behind the solution. For one that is undecided, that is its crossings. */
  @Pure
  public Evidence evidence() {
    return evidence;
  }

  /** Returns the index of each state with its bounds; nothing unless the arm is indexable. */
  @Pure
  public List<Bounds> indices() {
    return indices;
  }

  /**
   * Returns, for each state, the subsidies at which its best action changes, in increasing order:
   * to rest at the first, back to play at the second, and so on. Each state has an odd count of
   * them. An arm that is undecided has the bounds that were reached, and some may be infinite.
   */
  @Pure
  public List<List<Bounds>> crossings() {
    return crossings;
  }

  /**
   * Returns the ranges of subsidies that the work limit left unsettled, most often because several
   * states change there together. A state might change its action inside one more often than its
   * crossings show, which would make the arm not indexable. If it is indexable, the bounds hold all
   * the same.
   */
  @Pure
  public List<Bounds> ties() {
    return ties;
  }

  /** Tells whether some certified bounds are wider than {@link FiniteSolver} aims for. */
  @Pure
  public boolean isWide() {
    return wide;
  }

  /** Returns the verdict and its evidence, with the indices, the witness or the reason. */
  @Override
  @SideEffectFree
  public String toString() {
    String found =
        solution instanceof Solution.Indexable
            ? (ties.isEmpty() ? "indexable" : "indexable up to the ties " + ties)
                + ", indices="
                + indices
            : solution + ", crossings=" + crossings;
    return "BoundedSolution[" + found + ", evidence=" + evidence + "]";
  }
}

package org.whittleoracle.solver.finite;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.checkerframework.dataflow.qual.Pure;
import org.whittleoracle.number.Rational;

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
 * <p>If it is certified and indexable, then at each subsidy outside all the bounds, playing is
 * strictly better in the states whose bounds lie above it, and resting in the others. Inside the
 * bounds of one state alone, only that state changes its action, and only once. What is left open
 * is the inside of the {@link #ties}. A certified witness leaves nothing open.
 */
public final class BoundedSolution {
  private final Solution solution;
  private final Evidence evidence;
  private final List<Bounds> indices;
  private final List<Bounds> ties;
  private final boolean wide;

  private BoundedSolution(
      Solution solution, Evidence evidence, List<Bounds> indices, List<Bounds> ties, boolean wide) {
    this.solution = solution;
    this.evidence = evidence;
    this.indices = indices;
    this.ties = ties;
    this.wide = wide;
  }

  /** For a solution that is exact or estimated, or that has no indices. */
  static BoundedSolution of(Solution solution, Evidence evidence) {
    List<Bounds> indices =
        solution instanceof Solution.Indexable found
            ? found.indices().stream().map(index -> bounds(index, evidence)).toList()
            : List.of();
    return new BoundedSolution(solution, evidence, indices, List.of(), false);
  }

  private static Bounds bounds(Solution.Index index, Evidence evidence) {
    double value = index.value();
    if (evidence == Evidence.ESTIMATED) {
      return Bounds.estimate(value);
    }
    Optional<Rational> exact = index.exact();
    return exact.isPresent() ? Bounds.exactly(exact.get()) : new Bounds(value, value, value, exact);
  }

  static BoundedSolution certified(PathOutcome.Found found, Accuracy aim) {
    List<Bounds> indices =
        IntStream.range(0, found.ranges().size())
            .mapToObj(state -> found.ranges().get(state).bounds(found.estimates().get(state)))
            .toList();
    return new BoundedSolution(
        indexable(indices.stream().map(Bounds::value).toList(), found.residual()),
        Evidence.CERTIFIED,
        indices,
        found.ties().stream().map(tie -> tie.bounds(tie.middle())).toList(),
        !found.meets(aim));
  }

  static Solution indexable(List<Double> values, double residual) {
    return new Solution.Indexable(
        values.stream().map(value -> new Solution.Index(value, Optional.empty())).toList(),
        residual);
  }

  /** Returns the verdict, with the indices or the witness. */
  @Pure
  public Solution solution() {
    return solution;
  }

  /** Returns what stands behind the solution. It says nothing about one that is undecided. */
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
   * Returns the ranges of subsidies in which a certified solution changes the action of several
   * states. Some state might change its action more than once inside such a range, which would make
   * the arm not indexable. If it is indexable, the bounds hold all the same.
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
}

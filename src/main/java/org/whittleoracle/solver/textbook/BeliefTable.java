package org.whittleoracle.solver.textbook;

import org.checkerframework.checker.index.qual.IndexFor;
import org.checkerframework.checker.index.qual.SameLen;
import org.checkerframework.common.value.qual.MinLen;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * The beliefs that can follow a play or a query, as a finite table. One row holds the belief after
 * a play and those that rests lead to from there; a second row does the same for the query.
 *
 * <p>A rest at the end of a row leads back to the last belief but one. That is exact for a belief
 * that never moves or that only alternates, and otherwise part of {@link #error}.
 */
final class BeliefTable {
  /** The position of the belief after a play. */
  static final int RESET = 0;

  /** A row ends once its beliefs, discounted, are this near the fixed point: about rounding. */
  private static final double CUT = 1e-14;

  /** Long enough to reach the cut for beta up to 0.99, and for rates from 0.01 at any beta. */
  private static final int MAX_ROW = 3300;

  /** The position of the belief that was asked about. */
  final @IndexFor("reward") int query;

  /** The expected reward of a play at each position. */
  final double @MinLen(1) [] reward;

  /** The position that a rest leads to from each position. */
  private final @IndexFor("reward") int @SameLen("reward") [] afterRest;

  /** The most by which cutting the rows and rounding their rewards can change a step's reward. */
  final double error;

  @SuppressWarnings("purity") // The arrays are filled here, and never changed again.
  @SideEffectFree
  BeliefTable(Arm arm, Criterion criterion, Belief belief) {
    Interval beta = Interval.of(criterion.beta());
    Interval memory = Interval.of(arm.memory());
    Interval inflow = Interval.of(arm.p10());
    Interval rho1 = Interval.of(arm.rho1());
    Interval slope = Interval.of(arm.rho0().subtract(arm.rho1()));
    boolean repeats = arm.memory().abs().equals(Rational.ONE);
    double fade = Math.nextUp(criterion.beta().multiply(arm.memory()).abs().doubleValue());
    double needed = fade < 1 ? Math.log(CUT) / Math.log(fade) : MAX_ROW;
    int row = 3 + (repeats ? 0 : Math.min(MAX_ROW, (int) needed));
    @SuppressWarnings({
      "index", "value"
    }) // The logarithms have one sign, so a row has at least 3 beliefs.
    double @MinLen(1) [] rewards = new double[2 * row];
    reward = rewards;
    @SuppressWarnings("index") // It starts as zeros, and 0 is a position.
    @IndexFor("reward")
    int @SameLen("reward") [] successors = new int[reward.length];
    afterRest = successors;
    @SuppressWarnings("index") // The second row starts halfway along the table.
    @IndexFor("reward")
    int secondRow = row;
    query = secondRow;

    double rounding = 0;
    Interval x = Interval.of(arm.afterPlay().value());
    Interval weight = Interval.ONE;
    for (int position = 0; position < reward.length; position++) {
      if (position == query) {
        x = Interval.of(belief.value());
        weight = Interval.ONE;
      }
      int rests = position % row;
      Interval exact = rho1.add(slope.multiply(x));
      reward[position] = exact.midpoint();
      @SuppressWarnings("index") // Each row has at least 3 beliefs, and this stays within the row.
      @IndexFor("reward")
      int next = rests < row - 1 ? position + 1 : position - 1;
      afterRest[position] = next;
      // An error far along a row counts for less, because it takes many rests to get there.
      rounding = Math.max(rounding, weight.upper() * exact.width());
      weight = rests == 0 ? weight : weight.multiply(beta);
      x = inflow.add(memory.multiply(x));
    }
    // Beliefs past the end are no further from those that stand for them than from the fixed point.
    double truncation = repeats ? 0 : Math.pow(fade, row - 2) * (1 + CUT);
    error = truncation + rounding;
  }

  /** The position that a rest leads to. */
  @Pure
  @IndexFor("this.reward")
  int afterRest(@IndexFor("this.reward") int position) {
    return afterRest[position];
  }
}

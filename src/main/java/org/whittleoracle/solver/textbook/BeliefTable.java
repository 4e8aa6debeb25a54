package org.whittleoracle.solver.textbook;

import org.checkerframework.checker.index.qual.IndexFor;
import org.checkerframework.checker.index.qual.SameLen;
import org.checkerframework.common.value.qual.MinLen;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * The beliefs that can follow a play or a query, as a finite table. Each row holds one belief and
 * those that rests lead to from there. The rows start after a play in state 0, after a play in
 * state 1, and at the query. If a play resets the arm, the first row serves as the second too.
 *
 * <p>A rest at the end of a row leads back to the last belief but one. That is exact for a belief
 * that never moves or that only alternates, and otherwise part of {@link #error}.
 */
final class BeliefTable {
  /** The position of the belief after a play in state 0. */
  static final int AFTER_STATE_0 = 0;

  /** A row ends once its beliefs, discounted, are this near the fixed point: about rounding. */
  private static final double CUT = 1e-14;

  /** Long enough to reach the cut for beta up to 0.99, and for rates from 0.01 at any beta. */
  private static final int MAX_ROW = 3300;

  /** The position of the belief after a play in state 1. */
  final @IndexFor("belief") int afterState1;

  /** The position of the belief that was asked about. */
  final @IndexFor("belief") int query;

  /** The belief at each position. */
  final double @MinLen(1) [] belief;

  /** The position that a rest leads to from each position. */
  private final @IndexFor("belief") int @SameLen("belief") [] afterRest;

  /**
   * The error in a belief from cutting the rows and from rounding: its largest discounted mean over
   * time, or under average reward its largest size.
   */
  final double error;

  @SuppressWarnings("purity") // The arrays are filled here, and never changed again.
  @SideEffectFree
  BeliefTable(HiddenArm arm, Criterion criterion, Belief asked) {
    Interval beta = Interval.of(criterion.beta());
    Interval memory = Interval.of(arm.memory());
    Interval inflow = Interval.of(arm.p10());
    boolean repeats = arm.memory().abs().equals(Rational.ONE);
    double fade = Math.nextUp(criterion.beta().multiply(arm.memory()).abs().doubleValue());
    double needed = fade < 1 ? Math.log(CUT) / Math.log(fade) : MAX_ROW;
    int row = 3 + (repeats ? 0 : Math.min(MAX_ROW, (int) needed));
    @SuppressWarnings({
      "index", "value"
    }) // The logarithms have one sign, so a row has at least 3 beliefs.
    double @MinLen(1) [] beliefs = new double[(arm.resets() ? 2 : 3) * row];
    belief = beliefs;
    @SuppressWarnings("index") // It starts as zeros, and 0 is a position.
    @IndexFor("belief")
    int @SameLen("belief") [] successors = new int[belief.length];
    afterRest = successors;
    @SuppressWarnings("index") // The table has at least two rows.
    @IndexFor("belief")
    int lastRow = belief.length - row;
    query = lastRow;
    @SuppressWarnings("index") // This is the start of the row before the last.
    @IndexFor("belief")
    int rowBefore = lastRow - row;
    afterState1 = rowBefore;

    // An error far along a row counts for less, because it takes many rests to get there.
    double rounding = 0;
    double largestSoFar = 0;
    double weight = 1;
    Interval[] x = {
      Interval.of(arm.afterPlayIn(0).value()),
      Interval.of(arm.afterPlayIn(1).value()),
      Interval.of(asked.value())
    };
    for (int rests = 0; rests < row; rests++) {
      double largest = largestSoFar;
      for (int k = 0; k < x.length; k++) {
        @SuppressWarnings("index") // This is a step of less than a row from the start of one.
        @IndexFor("belief")
        int position = rests + (k == 0 ? AFTER_STATE_0 : k == 1 ? afterState1 : query);
        @SuppressWarnings("index") // Each row has at least 3 beliefs, and this stays within it.
        @IndexFor("belief")
        int next = rests < row - 1 ? position + 1 : position - 1;
        double middle = x[k].midpoint();
        belief[position] = middle;
        afterRest[position] = next;
        largest = Math.max(largest, Math.max(middle - x[k].lower(), x[k].upper() - middle));
        x[k] = inflow.add(memory.multiply(x[k]));
      }
      rounding = Math.nextUp(rounding + weight * (largest - largestSoFar));
      largestSoFar = largest;
      weight = rests == 0 ? weight : Math.nextUp(weight * beta.upper());
    }
    // Beliefs past the end are no further from those that stand for them than from the fixed point.
    double truncation = repeats ? 0 : Math.pow(fade, row - 2);
    error = (truncation + rounding) * (1 + CUT);
  }

  /** The position that a rest leads to. */
  @Pure
  @IndexFor("this.belief")
  int afterRest(@IndexFor("this.belief") int position) {
    return afterRest[position];
  }
}

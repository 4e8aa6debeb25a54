package org.whittleoracle.solver.textbook;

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
  final int query;

  /** The expected reward of a play at each position. */
  final double[] reward;

  /** The position that a rest leads to from each position. */
  final int[] afterRest;

  /** The most by which cutting the rows and rounding their rewards can change a step's reward. */
  final double error;

  // The arrays are filled here and never changed again. Both have an entry for every position.
  @SuppressWarnings({"purity", "index"})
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
    int row = repeats ? 3 : (int) Math.min(MAX_ROW, 3 + needed);
    query = row;
    reward = new double[2 * row];
    afterRest = new int[2 * row];

    // Beliefs past the end are no further from those that stand for them than from the fixed point.
    double worst = repeats ? 0 : Math.pow(fade, row - 2) * (1 + CUT);
    double rounding = 0;
    for (int start : new int[] {RESET, row}) {
      Interval x = Interval.of((start == RESET ? arm.afterPlay() : belief).value());
      Interval weight = Interval.ONE;
      for (int rests = 0; rests < row; rests++) {
        Interval exact = rho1.add(slope.multiply(x));
        reward[start + rests] = exact.midpoint();
        afterRest[start + rests] = start + (rests < row - 1 ? rests + 1 : rests - 1);
        // An error far along a row counts for less, because it takes many rests to get there.
        rounding = Math.max(rounding, weight.upper() * exact.width());
        weight = rests == 0 ? weight : weight.multiply(beta);
        x = inflow.add(memory.multiply(x));
      }
    }
    error = worst + rounding;
  }
}

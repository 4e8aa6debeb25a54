package org.whittleoracle.solver.textbook;

import java.util.Optional;
import org.checkerframework.checker.index.qual.IndexFor;
import org.checkerframework.checker.index.qual.SameLen;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.SolverLimits;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/**
 * Value iteration on the Bellman equation of Meshram, Gopalan and Manjunath, section 3:
 *
 * <pre>
 * V(x) = max( r(x) + beta V(reset),  subsidy + beta V(g(x)) )
 * </pre>
 *
 * <p>Values are kept relative to that of the reset belief, so that the same sweep serves average
 * reward. The least and the greatest change in a sweep bound the gain, which with a discount is
 * {@code (1 - beta) V(reset)}; see proofs-notes/solver.md. Every interval counts the table's cut
 * and rounding, and is true whenever the iteration stops.
 */
public final class ValueIteration {
  /** The widest index interval for beta up to 0.99 (tested). */
  public static final double INDEX_WIDTH = 1e-8;

  /** An index that cannot be bounded this closely is refused. */
  public static final double AVERAGE_INDEX_WIDTH = 1e-6;

  /**
   * The backups spent on one subsidy before the bounds are taken as they are: some tenths of a
   * second.
   */
  public static final long USUAL_EFFORT = 100_000_000;

  /** Bisection ends at this width, which leaves room for subsidies whose sign stays open. */
  private static final double RESOLUTION = 1e-9;

  /** One change has under nine roundings of 1.1e-16, each of at most the size of its terms. */
  private static final double ROUNDING = 1e-15;

  /** Rewards lie in [0, 1], so here a rest loses more now than any later play can make up. */
  private static final double LOWEST_SUBSIDY = -2;

  /** Whole steps would carry errors round the optimal cycle for ever; shorter ones damp them. */
  private static final double STEP = 0.75;

  /** Working out the bounds costs as much as several sweeps. */
  private static final long SWEEPS_PER_CHECK = 16;

  private final BeliefTable table;
  private final double discount;
  private final boolean average;
  private final Interval beta;

  /** 1 - beta, taken from the exact difference. */
  private final Interval gap;

  private final double highestReward;
  private final long effort;

  /**
   * What is known at one subsidy.
   *
   * @param values intervals that hold the values
   * @param advantage an interval that holds the play value less the rest value
   */
  public record Bounds(Values<Interval> values, Interval advantage) {
    /** Holds the bounds as given. */
    @SideEffectFree
    public Bounds {}
  }

  /**
   * Prepares the table for one case.
   *
   * @param effort the most backups to spend on one subsidy
   * @throws LimitException if {@code 1 - beta} is positive but below 1e-100
   */
  @SideEffectFree
  public ValueIteration(Case c, long effort) {
    this.table = new BeliefTable(c.arm(), SolverLimits.criterion(c.criterion()), c.belief());
    this.discount = c.criterion().beta().doubleValue();
    this.average = c.criterion().isAverage();
    this.beta = Interval.of(c.criterion().beta());
    this.gap = Interval.of(c.criterion().beta().complement());
    this.highestReward = Interval.of(c.arm().rho0().max(c.arm().rho1())).upper();
    this.effort = effort;
  }

  /**
   * Returns bounds on the values at a subsidy.
   *
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SideEffectFree
  public Bounds at(Rational subsidy) {
    return iterate(
        new double[table.reward.length], Interval.of(SolverLimits.subsidy(subsidy)), false);
  }

  /**
   * Returns an interval that holds the index: playing is best at its lower end, and resting at its
   * upper end. It is empty if wider than {@link #AVERAGE_INDEX_WIDTH}, under either criterion.
   */
  @SideEffectFree
  public Optional<Interval> index() {
    // Each subsidy starts from the values that the last one left, which are nearly right.
    double[] value = new double[table.reward.length];
    Interval bracket = new Interval(LOWEST_SUBSIDY, highestReward);
    while (bracket.width() > RESOLUTION) {
      double middle = bracket.midpoint();
      double quarter = bracket.width() / 4;
      Interval next = narrow(value, bracket, middle);
      if (next.width() == bracket.width()) {
        next = narrow(value, narrow(value, bracket, middle - quarter), middle + quarter);
      }
      if (next.width() == bracket.width()) {
        // The signs are open across half of the bracket, so little more can be had.
        break;
      }
      bracket = next;
    }
    return bracket.width() <= AVERAGE_INDEX_WIDTH ? Optional.of(bracket) : Optional.empty();
  }

  /** Moves an end of a bracket to a subsidy inside it, if the best action there is certain. */
  @SideEffectFree
  private Interval narrow(
      double @SameLen("table.reward") [] value, Interval bracket, double subsidy) {
    boolean inside = bracket.lower() < subsidy && subsidy < bracket.upper();
    int sign = inside ? iterate(value, Interval.point(subsidy), true).advantage().sign() : 0;
    return new Interval(sign > 0 ? subsidy : bracket.lower(), sign < 0 ? subsidy : bracket.upper());
  }

  /** One Bellman backup at a position of the table. */
  @SideEffectFree
  private double backup(
      double @SameLen("table.reward") [] value, @IndexFor("table.reward") int x, double subsidy) {
    double play = table.reward[x] + discount * value[BeliefTable.RESET];
    double rest = subsidy + discount * value[table.afterRest(x)];
    return play > rest ? play : rest;
  }

  /** Sweeps until only rounding is left, the effort is spent or, if asked, the action is known. */
  @SuppressWarnings("purity") // It changes only the working array, which never leaves this class.
  @SideEffectFree
  private Bounds iterate(
      double @SameLen("table.reward") [] value, Interval subsidy, boolean actionSuffices) {
    double perRest = subsidy.midpoint();
    for (long backups = 0; ; backups += SWEEPS_PER_CHECK * value.length) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      double size = 0;
      for (int x = 0; x < value.length; x++) {
        double change = backup(value, x, perRest) - value[x];
        least = Math.min(least, change);
        greatest = Math.max(greatest, change);
        size = Math.max(size, Math.abs(value[x]));
      }
      double slack = table.error + ROUNDING * (1 + Math.abs(perRest) + size);
      Interval gain = new Interval(least, greatest).add(new Interval(-slack, slack));
      Bounds bounds = bounds(subsidy, gain, value[table.afterRest(table.query)]);
      if (greatest - least <= slack
          || backups >= effort
          || actionSuffices && bounds.advantage().sign() != 0) {
        return bounds;
      }
      for (int sweep = 0; sweep < SWEEPS_PER_CHECK; sweep++) {
        double[] old = value.clone();
        double atReset = backup(old, BeliefTable.RESET, perRest);
        for (int x = 0; x < value.length; x++) {
          value[x] = old[x] + STEP * (backup(old, x, perRest) - atReset - old[x]);
        }
      }
    }
  }

  /** Turns bounds on the gain into bounds on the values, given the iterate one rest ahead. */
  @SideEffectFree
  private Bounds bounds(Interval subsidy, Interval gain, double iterateAhead) {
    Interval spread = gain.subtract(gain);
    // Beliefs differ only in the reward of the next play, so no relative value is beyond 1.
    Interval ahead = new Interval(-1, 1);
    Interval afterPlay = Interval.ZERO.subtract(gain);
    if (!average) {
      ahead = Interval.point(iterateAhead).add(spread.divide(gap));
      afterPlay = beta.multiply(gain).divide(gap);
    } else if (gain.subtract(subsidy).lower() > ROUNDING) {
      // Each rest then loses against the gain, which limits the steps in which errors add up.
      Interval steps = Interval.ONE.add(Interval.ONE.add(spread).divide(gain.subtract(subsidy)));
      ahead = Interval.point(iterateAhead).add(spread.multiply(steps));
    }
    Interval playNow =
        Interval.point(table.reward[table.query]).add(new Interval(-table.error, table.error));
    Interval restNow = subsidy.add(beta.multiply(ahead));
    Interval play = playNow.add(afterPlay);
    Interval rest = restNow.add(afterPlay);
    return new Bounds(new Values<>(play, rest, play.max(rest), gain), playNow.subtract(restNow));
  }
}

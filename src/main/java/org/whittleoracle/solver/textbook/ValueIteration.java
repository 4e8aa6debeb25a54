package org.whittleoracle.solver.textbook;

import java.util.Optional;
import org.checkerframework.checker.index.qual.IndexFor;
import org.checkerframework.checker.index.qual.SameLen;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.ArmBounds;
import org.whittleoracle.model.internal.SolverLimits;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.textbook.ErrorBounds.Sweep;

/**
 * Value iteration on the Bellman equation of an arm that a play reveals or resets:
 *
 * <pre>
 * V(x) = max( r(x) + beta (x V(z0) + (1 - x) V(z1)),  a(x) + subsidy + beta V(g(x)) )
 * </pre>
 *
 * <p>Here z0 and z1 are the beliefs after a play in each state. Values are kept relative to that of
 * z0, so that the same sweep serves average reward. The least and the greatest change in a sweep
 * bound the gain, which with a discount is {@code (1 - beta) V(z0)}; see proofs-notes/solver.md.
 * Every interval counts the table's cut and rounding, and is true whenever the iteration stops.
 */
public final class ValueIteration {
  /** The widest index interval of the paper's arms, for beta up to 0.99 (tested). */
  public static final double INDEX_WIDTH = 1e-8;

  /** An index that cannot be bounded within this, times the scale of the rewards, is refused. */
  public static final double AVERAGE_INDEX_WIDTH = 1e-6;

  /**
   * The backups spent on one subsidy before the bounds are taken as they are: some tenths of a
   * second.
   */
  public static final long USUAL_EFFORT = 100_000_000;

  /** Bisection ends at this width, times the scale of the rewards. */
  private static final double RESOLUTION = 1e-9;

  /** One change has at most ten roundings of 1.1e-16 for each of the sizes that it is made of. */
  private static final double ROUNDING = 1.2e-15;

  /** Whole steps would carry errors round the optimal cycle for ever; shorter ones damp them. */
  private static final double STEP = 0.75;

  /** Working out the bounds costs as much as several sweeps. */
  private static final long SWEEPS_PER_CHECK = 16;

  private final ArmBounds known;
  private final Belief belief;
  private final BeliefTable table;
  private final ErrorBounds errors;
  private final double discount;
  private final double scale;
  private final double playInState1;
  private final double playSlope;
  private final double restInState1;
  private final double restSlope;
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
   * Prepares the table for one case of the paper.
   *
   * @param effort the most backups to spend on one subsidy
   * @throws LimitException if {@code 1 - beta} is positive but below 1e-100
   */
  @SideEffectFree
  public ValueIteration(Case c, long effort) {
    this(HiddenArm.of(c.arm()), c.criterion(), c.belief(), effort);
  }

  /**
   * Prepares the table for one belief of a revealing arm.
   *
   * @param effort the most backups to spend on one subsidy
   * @throws InputException if the arm is noisy
   * @throws LimitException if {@code 1 - beta} is positive but below 1e-100
   */
  @SideEffectFree
  public ValueIteration(HiddenArm arm, Criterion criterion, Belief belief, long effort) {
    if (!arm.isRevealing()) {
      throw new InputException("method: value iteration needs a play that reveals or resets");
    }
    this.known = new ArmBounds(arm, SolverLimits.criterion(criterion));
    this.belief = belief;
    this.table = new BeliefTable(arm, criterion, belief);
    this.errors = new ErrorBounds(known, belief);
    this.discount = criterion.beta().doubleValue();
    this.scale = known.scale().doubleValue();
    this.playInState1 = arm.rho1().doubleValue();
    this.playSlope = arm.rho0().subtract(arm.rho1()).doubleValue();
    this.restInState1 = arm.rest1().doubleValue();
    this.restSlope = arm.rest0().subtract(arm.rest1()).doubleValue();
    this.effort = effort;
  }

  /** Returns the width of the widest index that is given: 1e-6 times the scale of the rewards. */
  @Pure
  public double width() {
    return AVERAGE_INDEX_WIDTH * scale;
  }

  /**
   * Returns bounds on the values at a subsidy.
   *
   * @throws LimitException if the subsidy is beyond 1e100 either way
   * @throws UndecidedException if the relative values of average reward cannot be bounded
   */
  @SideEffectFree
  public Bounds at(Rational subsidy) {
    Optional<Bounds> found =
        bounds(new double[table.belief.length], SolverLimits.subsidy(subsidy), false);
    if (found.isEmpty()) {
      throw new UndecidedException(
          "value iteration cannot bound the relative values, which may be infinite: an action never mixes the states");
    }
    return found.get();
  }

  /**
   * Returns an interval that holds the gain from the query belief: the long-run average reward, or
   * {@code 1 - beta} times the value. It is wide if that average depends on the belief.
   *
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SideEffectFree
  public Interval gain(Rational subsidy) {
    Optional<Values<Rational>> exact = finalRest(SolverLimits.subsidy(subsidy));
    return exact.isPresent()
        ? Interval.of(exact.get().gain())
        : errors.gainFromQuery(
            iterate(new double[table.belief.length], Interval.of(subsidy), false));
  }

  /**
   * Returns an interval that holds the index: playing is best at its lower end, and resting at its
   * upper end. It is empty if it would be wider than {@link #width}, or if the index may be
   * infinite.
   */
  @SideEffectFree
  public Optional<Interval> index() {
    Optional<Rational> lowest = known.alwaysPlayUpTo();
    Optional<Rational> highest = known.alwaysRestFrom();
    if (lowest.isEmpty() || highest.isEmpty()) {
      return Optional.empty();
    }
    // Each subsidy starts from the values that the last one left, which are nearly right.
    double[] value = new double[table.belief.length];
    Interval bracket = Interval.of(lowest.get()).hull(Interval.of(highest.get()));
    while (bracket.width() > RESOLUTION * scale) {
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
    return bracket.width() <= width() ? Optional.of(bracket) : Optional.empty();
  }

  /** Moves an end of a bracket to a subsidy inside it, if the best action there is certain. */
  @SideEffectFree
  private Interval narrow(
      double @SameLen("table.belief") [] value, Interval bracket, double subsidy) {
    boolean inside = bracket.lower() < subsidy && subsidy < bracket.upper();
    int sign = inside ? sign(bounds(value, Rational.ofBinary(subsidy), true)) : 0;
    return new Interval(sign > 0 ? subsidy : bracket.lower(), sign < 0 ? subsidy : bracket.upper());
  }

  @SideEffectFree
  private static int sign(Optional<Bounds> bounds) {
    return bounds.isPresent() ? bounds.get().advantage().sign() : 0;
  }

  @SideEffectFree
  private Optional<Values<Rational>> finalRest(Rational subsidy) {
    return known.criterion().isAverage()
        ? FinalRest.values(known, belief, subsidy)
        : Optional.empty();
  }

  @SideEffectFree
  private Optional<Bounds> bounds(
      double @SameLen("table.belief") [] value, Rational subsidy, boolean actionSuffices) {
    Optional<Values<Rational>> exact = finalRest(subsidy);
    if (exact.isEmpty()) {
      Interval perRest = Interval.of(subsidy);
      return errors.of(perRest, iterate(value, perRest, actionSuffices));
    }
    Interval play = Interval.of(exact.get().play());
    Interval rest = Interval.of(exact.get().rest());
    return Optional.of(
        new Bounds(
            new Values<>(play, rest, play.max(rest), Interval.of(exact.get().gain())),
            Interval.of(exact.get().play().subtract(exact.get().rest()))));
  }

  /**
   * One Bellman backup at a position of the table.
   *
   * @param later the discounted value after a play in state 1; that after state 0 is kept at 0
   */
  @SideEffectFree
  private double backup(
      double @SameLen("table.belief") [] value,
      @IndexFor("table.belief") int position,
      double subsidy,
      double later) {
    double x = table.belief[position];
    double play = playInState1 + later + (playSlope - later) * x;
    double rest =
        restInState1 + subsidy + restSlope * x + discount * value[table.afterRest(position)];
    return play > rest ? play : rest;
  }

  /** Sweeps until only rounding is left, the effort is spent or, if asked, the action is known. */
  @SuppressWarnings("purity") // It changes only the working array, which never leaves this class.
  @SideEffectFree
  private Sweep iterate(
      double @SameLen("table.belief") [] value, Interval subsidy, boolean actionSuffices) {
    double perRest = subsidy.midpoint();
    for (long backups = 0; ; backups += SWEEPS_PER_CHECK * value.length) {
      double later = discount * value[table.afterState1];
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      double lowest = 0;
      double highest = 0;
      for (int x = 0; x < value.length; x++) {
        double change = backup(value, x, perRest, later) - value[x];
        least = Math.min(least, change);
        greatest = Math.max(greatest, change);
        lowest = Math.min(lowest, value[x]);
        highest = Math.max(highest, value[x]);
      }
      double steepest = Math.max(Math.abs(playSlope - later), Math.abs(restSlope));
      double size = scale + Math.abs(perRest) + Math.max(highest, -lowest);
      double slack = table.error * steepest + ROUNDING * size * (1 + table.error);
      Sweep sweep =
          new Sweep(
              new Interval(least, greatest).add(new Interval(-slack, slack)),
              value[table.query],
              value[table.afterState1],
              value[table.afterRest(table.query)],
              Math.nextUp(highest - lowest));
      if (greatest - least <= slack
          || backups >= effort
          || actionSuffices && sign(errors.of(subsidy, sweep)) != 0) {
        return sweep;
      }
      for (int step = 0; step < SWEEPS_PER_CHECK; step++) {
        relax(value, perRest);
      }
    }
  }

  /** Moves each value part of the way to its backup, and keeps the first at 0. */
  private void relax(double @SameLen("table.belief") [] value, double subsidy) {
    double[] old = value.clone();
    double later = discount * old[table.afterState1];
    double shift = backup(old, BeliefTable.AFTER_STATE_0, subsidy, later);
    for (int x = 0; x < value.length; x++) {
      value[x] = old[x] + STEP * (backup(old, x, subsidy, later) - shift - old[x]);
    }
  }
}

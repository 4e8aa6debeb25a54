package org.whittleoracle.solver.lines;

import java.util.List;
import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.ArmBounds;
import org.whittleoracle.model.internal.SolverLimits;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/**
 * Value iteration for any hidden arm, with the value held as the upper envelope of lines (alpha
 * vectors). It has no grid, and serves discounted and average reward.
 *
 * <pre>{@code
 * HiddenArm arm = HiddenArm.channel(0.2, 0.1).withSignals(0.1, 0.8);
 * new LineIteration(arm, Criterion.average()).at(Belief.of(0.5), Rational.of(0.6)).gain();
 * }</pre>
 *
 * <p>Lines that add little are pruned. The bounds come from the residual of the last envelope over
 * all beliefs, so they count pruning and rounding, and are true whenever the iteration stops; see
 * proofs-notes/solver.md.
 */
public final class LineIteration {
  /** The residual sought, for each unit of reward and of 1 - beta. */
  private static final double DISCOUNTED_RESIDUAL = 4e-7;

  /** The same under average reward, where residuals add up over many steps. */
  private static final double AVERAGE_RESIDUAL = 1e-10;

  /** Pruning may lose this share of the residual in each step. */
  private static final double PRUNED_SHARE = 0.125;

  /** Whole steps would carry errors round a cycle for ever; shorter ones damp them. */
  private static final double STEP = 0.75;

  /** An envelope with more lines than this is pruned harder, at the price of a wider result. */
  private static final int MAX_LINES = 600;

  /** Lines backed up before the bounds are taken as they are: some tenths of a second. */
  private static final long MAX_WORK = 600_000;

  /** A backup costs as much as this many lines even when it has only one. */
  private static final int OVERHEAD = 10;

  private final ArmBounds known;
  private final long effort;

  /**
   * What is known at one belief and one subsidy.
   *
   * @param gain holds the long-run average reward from the belief, or 1 - beta times its value
   * @param advantage holds the play value less the rest value; empty if that cannot be bounded
   */
  public record Bounds(Interval gain, Optional<Interval> advantage) {
    /** Holds the bounds as given. */
    @SideEffectFree
    public Bounds {}
  }

  /**
   * Prepares an arm.
   *
   * @throws LimitException if {@code 1 - beta} is positive but below 1e-100
   */
  @SideEffectFree
  public LineIteration(HiddenArm arm, Criterion criterion) {
    this(arm, criterion, MAX_WORK);
  }

  /** Prepares an arm, with a limit on the lines backed up. */
  @SideEffectFree
  LineIteration(HiddenArm arm, Criterion criterion, long effort) {
    this.known = new ArmBounds(arm, SolverLimits.criterion(criterion));
    this.effort = effort;
  }

  /**
   * Returns bounds at a belief and a subsidy.
   *
   * @throws LimitException if the subsidy is beyond 1e100 either way
   */
  @SuppressWarnings("purity") // It fills only lists and arrays of its own, which never escape.
  @SideEffectFree
  public Bounds at(Belief belief, Rational subsidy) {
    Criterion criterion = known.criterion();
    double scale = known.scale().doubleValue();
    Backup backup = new Backup(known.arm(), criterion, SolverLimits.subsidy(subsidy), scale);
    Interval gap = Interval.of(criterion.beta().complement());
    double sought =
        scale * (criterion.isAverage() ? AVERAGE_RESIDUAL : DISCOUNTED_RESIDUAL * gap.upper());

    Envelope value = Envelope.of(List.of(new Line(0, 0)));
    for (long work = 0; work < effort; work += cost(value)) {
      Envelope next = backup.of(value);
      double residual = next.spreadFrom(value);
      sought = Math.max(sought, 8 * backup.rounding(value));
      if (residual <= sought) {
        break;
      }
      double shift = STEP * next.near(0);
      Envelope kept = value.map(line -> line.times(1 - STEP));
      value = next.map(line -> line.times(STEP).plus(-shift)).plus(kept);
      // Early envelopes are far from the value anyway, so they are pruned harder.
      value = value.pruned(PRUNED_SHARE * Math.max(sought, residual * PRUNED_SHARE / 8));
      sought *= value.size() > MAX_LINES ? 2 : 1;
    }

    Interval rise = new Interval(backup.leastRise(value), backup.greatestRise(value, -1));
    double x = belief.value().doubleValue();
    if (criterion.isAverage()) {
      double pruning = Math.max(PRUNED_SHARE * sought, backup.rounding(value));
      return new Bounds(
          rise, new PinnedIteration(known, backup, rise, pruning).advantage(value, x));
    }
    Interval rounding = new Interval(-backup.rounding(value), backup.rounding(value));
    Interval here = Interval.point(value.highest(x, 1 - x)).add(rounding);
    Interval advantage =
        Interval.point(backup.play(value, x))
            .add(rounding)
            .subtract(Interval.point(backup.rest(value, x)).add(rounding))
            .add(rise.subtract(rise).multiply(Interval.of(criterion.beta())).divide(gap));
    return new Bounds(rise.add(gap.multiply(here)), Optional.of(advantage));
  }

  /** The work of one backup of an envelope. */
  static int cost(Envelope envelope) {
    return OVERHEAD + envelope.size();
  }
}

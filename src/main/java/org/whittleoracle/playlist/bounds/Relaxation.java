package org.whittleoracle.playlist.bounds;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.solver.dispatch.Method;
import org.whittleoracle.solver.dispatch.Solvers;

/**
 * The Lagrangian relaxation of a catalogue. Fix any subsidy, take it for each play of a step, and
 * add for each arm what it could earn on its own beyond that subsidy at every step. The sum bounds
 * the optimum, so the search over subsidies only makes the bound tighter.
 */
public final class Relaxation {
  /** Arms of type A or B solved in all before the search settles for the least bound so far. */
  private static final long MAX_SOLVES = 400_000;

  /** Other arms are solved at every subsidy tried, each in up to some milliseconds. */
  private static final int MAX_OTHER_ARMS = 5000;

  /** The first step down from the highest reward, and the precision of the best subsidy. */
  private static final double FINEST_STEP = 1e-9;

  /** The same where no arm can be left out near the top, so that small steps there save nothing. */
  private static final double COARSE_STEP = 1e-2;

  private static final double COARSE_PRECISION = 1e-5;

  /** The bound is convex, so steps down may grow this fast until it rises. */
  private static final double GROWTH = 4;

  /** Every arm of type A or B plays always below this subsidy. */
  private static final double LOWEST_SUBSIDY = -1;

  /** An index can be as large as a reward over 1 - beta. The search takes that as at most this. */
  private static final double LONGEST_HORIZON = 1e6;

  /** Enough for a gap in hundredths of a percent, and much quicker than the solver's best. */
  private static final double VALUE_WIDTH = 1e-4;

  private static final int MAX_EVALUATIONS = 500;

  /** The error of a closed form whose powers are rounded. */
  private static final Interval ROUNDED_POWERS =
      Interval.of(ClosedForm.PRECISION.negate()).hull(Interval.of(ClosedForm.PRECISION));

  /**
   * Equal items, solved once.
   *
   * @param item one of them
   * @param count how many there are
   * @param ceiling a subsidy from which the arm adds nothing to the bound; infinite if there is
   *     none
   */
  private record Group(HiddenItem item, long count, double ceiling) {}

  private final Criterion criterion;
  private final int plays;

  /** From the highest ceiling down. */
  private final List<Group> groups;

  /** The size of the largest reward, and at least 1. */
  private final double scale;

  private final long maxSolves;
  private double least = Double.POSITIVE_INFINITY;
  private long solves;

  private Relaxation(List<HiddenItem> items, Criterion criterion, int plays) {
    this.criterion = criterion;
    this.plays = plays;
    Map<HiddenItem, Long> counts =
        items.stream()
            .map(item -> item.named(""))
            .collect(groupingBy(item -> item, LinkedHashMap::new, counting()));
    groups =
        counts.entrySet().stream()
            .map(entry -> new Group(entry.getKey(), entry.getValue(), ceiling(entry.getKey())))
            .sorted(Comparator.comparingDouble(Group::ceiling).reversed())
            .toList();
    List<HiddenItem> others =
        groups.stream().map(Group::item).filter(item -> !item.isOfThePaper()).toList();
    Require.within(
        "different items that are not of type A or B, for the bound",
        others.size(),
        0,
        MAX_OTHER_ARMS);
    scale =
        others.stream()
            .mapToDouble(item -> item.arm().largestReward().doubleValue())
            .reduce(1, Math::max);
    // With several plays a step, any useful subsidy leaves at least that many arms to solve.
    maxSolves = MAX_SOLVES + (plays > 1 ? MAX_EVALUATIONS / 10L * groups.size() : 0);
  }

  /** Returns the least bound found on playing some number of items at every step, certified. */
  public static double bound(List<HiddenItem> items, Criterion criterion, int plays) {
    return new Relaxation(items, criterion, plays)
        .search(items.stream().allMatch(HiddenItem::isOfThePaper));
  }

  private static double ceiling(HiddenItem item) {
    return item.earnsAtRest()
        ? Double.POSITIVE_INFINITY
        : Interval.of(item.arm().rho0().max(item.arm().rho1())).upper();
  }

  private double search(boolean onlyPaperArms) {
    double reach =
        2 * scale * Math.min(1 / criterion.beta().complement().doubleValue(), LONGEST_HORIZON);
    double lowest = onlyPaperArms ? LOWEST_SUBSIDY : -reach;
    double top = groups.get(0).ceiling();
    boolean coarse = Double.isInfinite(top);
    double step = scale * (coarse ? COARSE_STEP : FINEST_STEP);
    if (coarse) {
      top = untilRise(0, step, reach);
    }
    double bottom = untilRise(coarse ? 0 : top, -step, lowest);
    double precision = coarse ? COARSE_PRECISION : FINEST_STEP;
    new BrentOptimizer(precision, precision * scale)
        .optimize(
            new MaxEval(MAX_EVALUATIONS),
            new UnivariateObjectiveFunction(this::at),
            GoalType.MINIMIZE,
            new SearchInterval(bottom, top));
    return least;
  }

  /** Walks from a subsidy in growing steps, until the bound clearly rises or an end is passed. */
  private double untilRise(double from, double firstStep, double end) {
    double previous = at(from);
    double step = firstStep;
    // Near the start, rounding can outweigh the slope; only a clear rise ends the walk.
    for (; (end - (from + step)) * step > 0; step *= GROWTH) {
      double next = at(from + step);
      if (next > previous + Math.abs(previous) * VALUE_WIDTH) {
        break;
      }
      previous = next;
    }
    return from + step;
  }

  private double at(double subsidy) {
    List<Group> playing = groups.stream().takeWhile(group -> group.ceiling() > subsidy).toList();
    if (solves + playing.size() > maxSolves) {
      return Double.MAX_VALUE;
    }
    solves += playing.size();
    Rational exact = Rational.ofBinary(subsidy);
    Interval resting = Interval.of(total(exact));
    List<Interval> added =
        playing.parallelStream()
            .map(g -> worth(g.item(), exact).subtract(resting).multiply(Interval.point(g.count())))
            .toList();
    double bound =
        added.stream().reduce(Interval.of(total(exact).multiply(plays)), Interval::add).upper();
    least = Math.min(least, bound);
    return bound;
  }

  /** Turns a reward per step into the units of the bound. */
  private Rational total(Rational perStep) {
    return criterion.isAverage() ? perStep : perStep.divide(criterion.beta().complement());
  }

  private Interval worth(HiddenItem item, Rational subsidy) {
    if (item.isOfThePaper() || !item.arm().isRevealing()) {
      return Solvers.of(item.arm(), criterion, Method.DP)
          .worth(item.belief(), subsidy, VALUE_WIDTH * scale);
    }
    Rational perStep =
        RevealingForm.precise(item.arm(), criterion).rewardPerStep(item.belief(), subsidy);
    return Interval.of(total(perStep)).add(ROUNDED_POWERS);
  }
}

package org.whittleoracle.playlist;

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
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.dispatch.Method;
import org.whittleoracle.solver.dispatch.Solvers;

/**
 * The Lagrangian relaxation of a catalogue. Fix any subsidy, take what resting for ever earns, and
 * add for each arm what it could gain over that on its own. The sum bounds the optimum, so the
 * search over subsidies only makes the bound tighter.
 */
final class Relaxation {
  /** Arms solved in all before the search settles for the least bound so far: some seconds. */
  private static final long MAX_SOLVES = 400_000;

  /** The first step down from the highest reward, and the precision of the best subsidy. */
  private static final double FINEST_STEP = 1e-9;

  /** The bound is convex, so steps down may grow this fast until it rises. */
  private static final double GROWTH = 4;

  /** Every arm plays always below this subsidy, so the least bound is not further down. */
  private static final double LOWEST_SUBSIDY = -1;

  /** Enough for a gap in hundredths of a percent, and much quicker than the solver's best. */
  private static final double VALUE_WIDTH = 1e-4;

  private static final int MAX_EVALUATIONS = 500;

  /** Equal items, solved once. */
  private record Group(Item item, long count, double best) {}

  private final Criterion criterion;

  /** From the highest reward down. */
  private final List<Group> groups;

  private double least = Double.POSITIVE_INFINITY;
  private long solves;

  Relaxation(List<Item> items, Criterion criterion) {
    this.criterion = criterion;
    Map<Item, Long> counts =
        items.stream()
            .map(Item::unnamed)
            .collect(groupingBy(item -> item, LinkedHashMap::new, counting()));
    groups =
        counts.entrySet().stream()
            .map(entry -> group(entry.getKey(), entry.getValue()))
            .sorted(Comparator.comparingDouble(Group::best).reversed())
            .toList();
  }

  private static Group group(Item item, long count) {
    return new Group(item, count, Interval.of(item.arm().rho0().max(item.arm().rho1())).upper());
  }

  double least() {
    double top = groups.get(0).best();
    double previous = bound(top);
    double step = FINEST_STEP;
    // Near the top, rounding can outweigh the slope; only a clear rise ends the descent.
    for (; top - step > LOWEST_SUBSIDY; step *= GROWTH) {
      double next = bound(top - step);
      if (next > previous * (1 + VALUE_WIDTH)) {
        break;
      }
      previous = next;
    }
    new BrentOptimizer(FINEST_STEP, FINEST_STEP)
        .optimize(
            new MaxEval(MAX_EVALUATIONS),
            new UnivariateObjectiveFunction(this::bound),
            GoalType.MINIMIZE,
            new SearchInterval(top - step, top));
    return least;
  }

  private double bound(double subsidy) {
    // An arm whose best reward is below the subsidy never plays, and adds nothing.
    List<Group> playing = groups.stream().takeWhile(group -> group.best() > subsidy).toList();
    if (solves + playing.size() > MAX_SOLVES) {
      return Double.MAX_VALUE;
    }
    solves += playing.size();
    Rational exact = Rational.ofBinary(subsidy);
    Interval resting =
        Interval.of(criterion.isAverage() ? exact : exact.divide(criterion.beta().complement()));
    List<Interval> added =
        playing.parallelStream()
            .map(g -> value(g.item(), exact).subtract(resting).multiply(Interval.point(g.count())))
            .toList();
    double bound = added.stream().reduce(resting, Interval::add).upper();
    least = Math.min(least, bound);
    return bound;
  }

  private Interval value(Item item, Rational subsidy) {
    Values<Interval> values =
        Solvers.of(item.arm(), item.family(), criterion, Method.DP)
            .values(item.belief(), subsidy, VALUE_WIDTH);
    return criterion.isAverage() ? values.gain() : values.value();
  }
}

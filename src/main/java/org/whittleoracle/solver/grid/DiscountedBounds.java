package org.whittleoracle.solver.grid;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;

/** With a discount, each slack is a residual and an allowance for rounding, over 1 - beta. */
final class DiscountedBounds extends ConvexBounds {
  private double upperSlack;
  private double lowerSlack;

  DiscountedBounds(GridModel model, DoubleStream beliefs) {
    super(model, beliefs);
  }

  @Override
  void estimate(double subsidy, double accuracy) {
    backups = new Backups(backups.grid, subsidy);
    iterate(value -> backups.sweepValues(value, 0, Span.NONE), values, tolerance(accuracy));
  }

  @Override
  void solve(double subsidy, double accuracy) {
    estimate(subsidy, accuracy);
    boolean[] plays = backups.greedy(values);
    iterate(worth -> backups.sweepLines(worth, plays, 0, Span.NONE), lines, tolerance(accuracy));
    double excess = Math.max(0, backups.greatestRise(values, Span.NONE));
    double deficit = Math.max(0, -backups.leastRise(lines, plays, Span.NONE));
    double slope = Math.max(1 / model.gap(), model.steepest());
    upperSlack = (excess + rounding(values, slope)) / model.gap();
    lowerSlack = (deficit + rounding(lines, slope)) / model.gap();
  }

  private double tolerance(double accuracy) {
    double noise = SWEEP_NOISE * Math.max(1, Math.abs(backups.subsidy)) / model.gap();
    return Math.max(accuracy * model.gap(), noise);
  }

  private Enclosure found() {
    return new Enclosure(backups, values, upperSlack, lines, lowerSlack);
  }

  @Override
  Optional<Enclosure> enclosure() {
    return Optional.of(found());
  }

  @Override
  Interval gain(double belief) {
    Interval gap = new Interval(Math.nextDown(model.gap()), Math.nextUp(model.gap()));
    return found().best(belief).multiply(gap);
  }

  @Override
  Optional<Values<Interval>> values(double belief, double reference) {
    Interval play = found().play(belief);
    Interval rest = found().rest(belief);
    return Optional.of(new Values<>(play, rest, play.max(rest), gain(reference)));
  }
}

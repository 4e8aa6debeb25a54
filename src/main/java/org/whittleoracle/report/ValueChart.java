package org.whittleoracle.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.grid.GridSolver;

/** The values of playing and of resting one arm, at the subsidy that is the index of belief 0.5. */
final class ValueChart {
  /** A solver is asked at this many beliefs, and its values between them are joined by lines. */
  private static final int SOLVED_CELLS = 40;

  /** Finer than a pixel, for each unit of reward. */
  private static final double SOLVED_WIDTH = 1e-3;

  private static final Belief MIDDLE = Belief.of(0.5);

  private ValueChart() {}

  /** Adds the chart to a page, or else says why there is none. */
  static void write(Html html, String name, HiddenArm arm, Criterion criterion) {
    try {
      Plot plot = plot(name, arm, criterion);
      html.paragraph(
          arm.isRevealing()
              ? "Playing is best on one side of the threshold and resting on the other."
              : "These values come from dynamic programming. The arm is not known to have a threshold.");
      html.chart(plot);
    } catch (UndecidedException | ArithmeticException noValues) {
      html.paragraph("The values of " + name + " are not drawn: " + noValues.getMessage() + ".");
    }
  }

  private static Plot plot(String name, HiddenArm arm, Criterion criterion) {
    RevealingForm form = arm.isRevealing() ? RevealingForm.precise(arm, criterion) : null;
    double index =
        form == null
            ? GridSolver.of(arm, criterion).index(MIDDLE).estimate()
            : form.index(MIDDLE).fraction().doubleValue();
    FormattedNumber rounded = FormattedNumber.rounded(index, 4);
    Rational subsidy = Rational.parse(rounded.text());
    double[] beliefs =
        form == null
            ? IntStream.rangeClosed(0, SOLVED_CELLS)
                .mapToDouble(i -> i / (double) SOLVED_CELLS)
                .toArray()
            : Plot.beliefs().toArray();
    double[] play = new double[beliefs.length];
    double[] rest = new double[beliefs.length];
    for (int k = 0; k < beliefs.length; k++) {
      if (form == null) {
        GridSolver solver = GridSolver.of(arm, criterion);
        Values<Interval> values =
            solver
                .values(
                    Belief.of(beliefs[k]),
                    subsidy,
                    SOLVED_WIDTH * Math.max(1, arm.largestReward().doubleValue()))
                .values();
        play[k] = values.play().midpoint();
        rest[k] = values.rest().midpoint();
      } else {
        Values<ExtendedRational> values = form.values(Belief.of(beliefs[k]), subsidy);
        play[k] = values.play().fraction().doubleValue();
        rest[k] = values.rest().fraction().doubleValue();
      }
    }
    Plot plot =
        new Plot(
            "Playing and resting "
                + name
                + "\nsubsidy "
                + rounded
                + ", "
                + Charts.describe(criterion),
            Charts.BELIEF,
            criterion.isAverage() ? "relative value" : "discounted value");
    plot.line("play", 0, false, beliefs, play);
    plot.line("rest", 1, false, beliefs, rest);
    if (form != null) {
      DoubleSummaryStatistics span =
          DoubleStream.concat(Arrays.stream(play), Arrays.stream(rest)).summaryStatistics();
      double threshold = form.threshold(subsidy).value().doubleValue();
      plot.line(
          "threshold",
          Plot.BLACK,
          true,
          new double[] {threshold, threshold},
          new double[] {span.getMin(), span.getMax()});
    }
    return plot;
  }
}

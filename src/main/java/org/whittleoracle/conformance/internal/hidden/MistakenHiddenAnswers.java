package org.whittleoracle.conformance.internal.hidden;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import org.whittleoracle.conformance.HiddenInputs;
import org.whittleoracle.model.internal.HiddenCase;

/**
 * The answers of each known mistake for a revealing arm that is not of type A or B. It works as a
 * user's program does: in plain doubles, from the formula as it is written.
 */
final class MistakenHiddenAnswers implements Predictions {
  /** Where rests lead exactly to the belief, rounding of less than this picks one of two waits. */
  private static final double TIE = 1e-13;

  /** Gives the rests that a program counts from a belief, for the side that it takes to play. */
  private interface Waits {
    double from(double belief, int side);
  }

  private final HiddenInputs in;
  private final double memory;
  private final double fixedPoint;

  MistakenHiddenAnswers(HiddenCase c) {
    in = CaseInputs.of(c);
    memory = 1 - in.p01() - in.p10();
    fixedPoint = in.p10() / (in.p01() + in.p10());
  }

  @Override
  public void predict(ObjDoubleConsumer<HiddenMistake> answers) {
    double x = in.belief();
    double myopic = x * (in.rho0() - in.rest0()) + (1 - x) * (in.rho1() - in.rest1());
    answers.accept(HiddenMistake.MYOPIC, myopic);
    answers.accept(
        HiddenMistake.THRESHOLD_SIDE_ASSUMED,
        index(-side(), (from, side) -> waitFrom(from, side, x, false)));
    for (int shift : new int[] {-1, 1}) {
      for (double past : new double[] {x - TIE, x + TIE}) {
        answers.accept(
            HiddenMistake.K_OFF_BY_ONE,
            index(
                side(),
                (from, side) -> {
                  double wait = waitFrom(from, side, past, false);
                  return wait == 0 ? 0 : wait + shift;
                }));
      }
    }
    if (memory < 0) {
      answers.accept(
          HiddenMistake.NEGATIVE_CORRELATION_IGNORED,
          index(side(), (from, side) -> waitFrom(from, side, x, true)));
      // In Liu and Zhao's formula for positive correlation, the two outer cases then cover all
      // beliefs.
      answers.accept(HiddenMistake.NEGATIVE_CORRELATION_IGNORED, myopic);
    }
  }

  @Override
  public double naive() {
    return index(side(), (from, side) -> waitFrom(from, side, in.belief(), false));
  }

  @Override
  public double smallestRate() {
    return Math.min(in.beta() == 1 ? 1 : 1 - in.beta(), memory == 1 ? 1 : in.p01() + in.p10());
  }

  @Override
  public Object kind() {
    return List.of(in.beta() == 1, memory < 0, side());
  }

  private double afterRest(double belief) {
    return in.p10() + memory * belief;
  }

  /** What one last play adds to resting for ever. */
  private double premium(double x) {
    double slope =
        in.rest0() == in.rest1() ? 0 : (in.rest0() - in.rest1()) / (1 - in.beta() * memory);
    double afterPlay = x * (1 - in.play01()) + (1 - x) * in.play10();
    return x * (in.rho0() - in.rest0())
        + (1 - x) * (in.rho1() - in.rest1())
        + in.beta() * slope * (afterPlay - afterRest(x));
  }

  private int side() {
    return premium(1) > premium(0) ? 1 : -1;
  }

  /** The index, for a side that is taken to play and a way of counting the waits. */
  private double index(int side, Waits waits) {
    double x = in.belief();
    double lead0 = lead(1 - in.play01(), side, waits);
    double lead1 = lead(in.play10(), side, waits);
    double later = in.beta() * (premium(1) - premium(0)) * (x * lead0 + (1 - x) * lead1);
    return premium(x) + later / (1 - in.beta() * (lead0 - lead1));
  }

  private double lead(double from, int side, Waits waits) {
    double steps = waits.from(from, side);
    if (Double.isInfinite(steps)) {
      return 0;
    }
    double x = in.belief();
    double reached = steps == 0 ? from : fixedPoint + (from - fixedPoint) * Math.pow(memory, steps);
    double drift = side * Math.max(side * (afterRest(x) - x), 0);
    double annuity =
        in.beta() == 1 ? steps + 1 : (1 - Math.pow(in.beta(), steps + 1)) / (1 - in.beta());
    return Math.pow(in.beta(), steps) * (reached - x) - drift * annuity;
  }

  /**
   * The rests that take a belief past x.
   *
   * @param monotone whether the belief is taken never to swing past the fixed point
   */
  private double waitFrom(double from, int side, double x, boolean monotone) {
    boolean settlesPast = side * (fixedPoint - x) > 0;
    if (side * (from - x) > 0) {
      return 0;
    } else if (side * (afterRest(from) - x) > 0 && (settlesPast || !monotone)) {
      return 1;
    }
    return settlesPast && memory > 0
        ? Math.floor(Math.log((x - fixedPoint) / (from - fixedPoint)) / Math.log(memory)) + 1
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the waits that the index rests on: after a play in each state, and after one rest. */
  double[] waits() {
    return DoubleStream.of(1 - in.play01(), in.play10(), afterRest(in.belief()))
        .map(from -> waitFrom(from, side(), in.belief(), false))
        .toArray();
  }
}

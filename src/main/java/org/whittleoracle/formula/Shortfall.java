package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;

/**
 * What resting makes up, in doubles, for a belief that starts short of a threshold. With m = 1 -
 * p01 - p10, it is {@code (1 - beta m)} times the discounted sum of the distances by which the
 * belief is still short at each rest. No term of that sum is negative, and each way of summing it
 * below is used only where it cancels little.
 */
final class Shortfall {
  /** Up to this exponent the series of {@link #chord} is used, and past it plain powers. */
  private static final double SERIES_LIMIT = 0.5;

  /** Enough terms for a relative error of 1e-17 up to that limit. */
  private static final int SERIES_TERMS = 15;

  private static final double[] RECIPROCAL_FACTORIALS = reciprocalFactorials();

  private final double beta;
  private final double memory;

  /** 1 - m, 1 - beta and 1 - beta m, each rounded from the exact difference. */
  private final double rate;

  private final double gap;
  final double jointGap;

  /** Minus the logarithms of beta and of m. */
  private final double discountDecay;

  private final double beliefDecay;

  /** For the series: {@link #mean} at two decays of one step, and the {@link #chord} between. */
  private final double meanOfDiscount;

  private final double meanOfBoth;
  private final double chordOfOneStep;

  @SideEffectFree
  Shortfall(Rational exactMemory, Criterion criterion) {
    Discounting discounting = Discounting.of(criterion);
    beta = discounting.beta();
    gap = discounting.gap();
    memory = exactMemory.doubleValue();
    rate = exactMemory.complement().doubleValue();
    Discounting.requireRate("p01 + p10", exactMemory.complement(), rate);
    jointGap = criterion.beta().multiply(exactMemory).complement().doubleValue();
    discountDecay = -discounting.logBeta();
    beliefDecay = rate < 0.5 ? -Math.log1p(-rate) : -exactMemory.log();
    meanOfDiscount = mean(discountDecay);
    meanOfBoth = mean(discountDecay + beliefDecay);
    chordOfOneStep = chord(discountDecay, discountDecay + beliefDecay);
  }

  /**
   * A sum, with what its error can be judged by.
   *
   * @param value the sum
   * @param size the sum of the sizes of the terms that it was worked out from
   * @param slope a bound on how fast it changes with either distance
   */
  record Sum(double value, double size, double slope) {
    @SideEffectFree
    Sum {}
  }

  /**
   * Returns the sum.
   *
   * @param distance how far the belief is short of the threshold; negative if it is past it
   * @param beyond how far the fixed point lies past the threshold; 0 if rests move nothing
   */
  @SideEffectFree
  Sum of(double distance, double beyond) {
    double value = 0;
    double taken = 0;
    double slope = 0;
    if (distance > 0 && beyond <= 0) {
      // The belief gets past, if at all, only by swinging over the fixed point at its first rest.
      double swing = memory < 0 ? Math.max(rate * beyond - memory * distance, 0) : 0;
      value = distance + beta * swing;
      slope = 3;
    } else if (distance > 0) {
      double span = distance + beyond;
      double steps = memory > 0 ? Math.floor(logOfRatio(distance, beyond) / beliefDecay) + 1 : 1;
      double discounted = steps * discountDecay;
      double faded = steps * beliefDecay;
      double annuity;
      if (steps == 1 || beta == 0) {
        annuity = 1;
        value = jointGap * distance;
      } else if (discounted + faded <= SERIES_LIMIT) {
        double mean = mean(discounted);
        double bend = steps * chord(discounted, discounted + faded) * meanOfDiscount;
        annuity = steps * mean / meanOfDiscount;
        value = jointGap * annuity * distance;
        taken = span * (jointGap * (bend - mean * chordOfOneStep)) * faded;
        taken /= meanOfDiscount * meanOfBoth;
      } else {
        double lost = oneLessExp(discounted);
        double moved = oneLessExp(faded);
        annuity = gap == 0 ? steps : lost / gap;
        if (faded > 1) {
          value = span * (lost + moved * (1 - lost));
          taken = beyond * (jointGap * annuity);
        } else {
          value = jointGap * annuity * distance + span * moved * (1 - lost);
          taken = span * (beta * rate * annuity);
        }
      }
      slope = jointGap * annuity;
    }
    return new Sum(value - taken, value + taken, slope);
  }

  /** Returns log(1 + a / b). Math.log1p is a native call on Java 17, slower than all the rest. */
  @SideEffectFree
  private static double logOfRatio(double a, double b) {
    double ratio = a / b;
    double rounded = 1 + ratio;
    return rounded == 1 ? ratio : Math.log(rounded) * (ratio / (rounded - 1));
  }

  @SideEffectFree
  private static double oneLessExp(double y) {
    return y <= SERIES_LIMIT ? y * mean(y) : 1 - Math.exp(-y);
  }

  /** Returns (1 - exp(-y)) / y, for y up to the limit of the series. */
  @SideEffectFree
  private static double mean(double y) {
    // The even and the odd terms are summed apart, so that the processor can work on both at once.
    double even = 0;
    double odd = 0;
    for (int n = SERIES_TERMS; n > 0; n -= 2) {
      even = RECIPROCAL_FACTORIALS[n] + y * y * even;
      odd = RECIPROCAL_FACTORIALS[n + 1] + y * y * odd;
    }
    return even - y * odd;
  }

  /** Returns (mean(y) - mean(z)) / (z - y), without taking either difference. */
  @SideEffectFree
  private static double chord(double y, double z) {
    double atY = 0;
    double chord = 0;
    for (int n = SERIES_TERMS + 1; n > 0; n--) {
      chord = atY - z * chord;
      atY = RECIPROCAL_FACTORIALS[n] - y * atY;
    }
    return chord;
  }

  private static double[] reciprocalFactorials() {
    double[] table = new double[SERIES_TERMS + 2];
    double factorial = 1;
    for (int n = 0; n < table.length; n++) {
      factorial *= Math.max(n, 1);
      table[n] = 1 / factorial;
    }
    return table;
  }
}

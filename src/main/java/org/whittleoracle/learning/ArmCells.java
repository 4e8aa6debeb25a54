package org.whittleoracle.learning;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.Rational;

/**
 * A fixed division of all base arms into cells, over which a prior is fitted. A distribution is an
 * array with a mass for each cell, which is spread over the cell as the flat prior is.
 *
 * <p>The cells come in slices, one for each type and rate. A slice divides the triangle {@code rho0
 * <= rho1} into squares, and half squares on its diagonal.
 */
final class ArmCells {
  private static final int REWARDS = Axis.CELLS;
  private static final int RATES = RefinedPosterior.RATE_CELLS;
  private static final int PER_SLICE = REWARDS * (REWARDS + 1) / 2;
  private static final int SLICES = ArmType.values().length * RATES;
  static final int COUNT = SLICES * PER_SLICE;

  /** The width of a cell in the logarithm of the rate. */
  private static final double RATE_WIDTH = -Math.log(RefinedPosterior.SLOWEST_RATE) / RATES;

  /** A drawn number has six decimals, which leaves three digits to the slowest rate. */
  private static final long DRAWN_SCALE = 1_000_000;

  /** The two rewards in the middle of each cell of a slice. */
  private static final double[] RHO0 = new double[PER_SLICE];

  private static final double[] RHO1 = new double[PER_SLICE];

  static {
    for (int high = 0; high < REWARDS; high++) {
      for (int low = 0; low <= high; low++) {
        RHO0[place(low, high)] = (low + 0.5) / REWARDS;
        RHO1[place(low, high)] = (high + 0.5) / REWARDS;
      }
    }
  }

  private ArmCells() {}

  private static int place(int low, int high) {
    return high * (high + 1) / 2 + low;
  }

  private static ArmType type(int slice) {
    return ArmType.values()[slice / RATES];
  }

  /** Returns the rate of a slice at some share of the way from its fast end to its slow end. */
  private static double rate(int slice, double share) {
    return Math.exp(-(slice % RATES + share) * RATE_WIDTH);
  }

  /** Returns the first cell of the slice that holds a type and a rate, or is nearest to them. */
  static int sliceStart(ArmType type, double rate) {
    int slowness = (int) Math.min(-Math.log(rate) / RATE_WIDTH, RATES - 1);
    return (type.ordinal() * RATES + slowness) * PER_SLICE;
  }

  /** Returns the place in a slice of the cell that holds {@code rho0 <= rho1}. */
  static int placeOf(double rho0, double rho1) {
    int high = Math.min((int) (rho1 * REWARDS), REWARDS - 1);
    return place(Math.min((int) (rho0 * REWARDS), high), high);
  }

  /** Returns the masses of {@link Prior#FLAT}. */
  static double[] flat() {
    double[] masses = new double[COUNT];
    for (int cell = 0; cell < COUNT; cell++) {
      double area = RHO0[cell % PER_SLICE] == RHO1[cell % PER_SLICE] ? 0.5 : 1;
      masses[cell] = area * RefinedPosterior.ratePrior(Math.log(rate(cell / PER_SLICE, 0.5)));
    }
    return normalised(masses);
  }

  static double[] normalised(double[] masses) {
    double total = 0;
    for (double mass : masses) {
      total += mass;
    }
    for (int cell = 0; cell < COUNT; cell++) {
      masses[cell] /= total;
    }
    return masses;
  }

  /** Returns the chance of an item's likes in the middle of each cell, up to a common factor. */
  static double[] likelihood(Evidence evidence) {
    double[][] slices = new double[SLICES][PER_SLICE];
    double[] logScales = new double[SLICES];
    double largest = Double.NEGATIVE_INFINITY;
    for (int slice = 0; slice < SLICES; slice++) {
      logScales[slice] = Double.NEGATIVE_INFINITY;
      if (evidence.types().contains(type(slice))) {
        Arrays.fill(slices[slice], 1);
        logScales[slice] =
            new Likelihood(evidence.plays(), type(slice), rate(slice, 0.5))
                .weigh(RHO0, RHO1, slices[slice]);
        largest = Math.max(largest, logScales[slice]);
      }
    }
    double[] chances = new double[COUNT];
    for (int slice = 0; slice < SLICES; slice++) {
      double scale = Math.exp(logScales[slice] - largest);
      for (int place = 0; place < PER_SLICE; place++) {
        chances[slice * PER_SLICE + place] = scale * slices[slice][place];
      }
    }
    return normalised(chances);
  }

  /** Returns the chance of a like after any number of rests, averaged over a distribution. */
  static DoubleUnaryOperator chanceOfLike(double[] masses) {
    // The chance is linear in the rewards, so two sums for each slice are enough.
    double[] inState0 = new double[SLICES];
    double[] inState1 = new double[SLICES];
    for (int cell = 0; cell < COUNT; cell++) {
      inState0[cell / PER_SLICE] += masses[cell] * RHO0[cell % PER_SLICE];
      inState1[cell / PER_SLICE] += masses[cell] * RHO1[cell % PER_SLICE];
    }
    return idle -> {
      double chance = 0;
      for (int slice = 0; slice < SLICES; slice++) {
        double belief = Likelihood.belief(type(slice), rate(slice, 0.5), idle);
        chance += belief * inState0[slice] + (1 - belief) * inState1[slice];
      }
      return chance;
    };
  }

  /** Draws a cell by its mass, and then an arm from anywhere in it. */
  static Arm draw(double[] masses, Random random) {
    int cell = 0;
    for (double left = random.nextDouble(); cell < COUNT - 1 && left >= masses[cell]; cell++) {
      left -= masses[cell];
    }
    double one = RHO0[cell % PER_SLICE] + (random.nextDouble() - 0.5) / REWARDS;
    double other = RHO1[cell % PER_SLICE] + (random.nextDouble() - 0.5) / REWARDS;
    Rational rho0 = decimal(Math.min(one, other));
    Rational rho1 = decimal(Math.max(one, other));
    Rational p = decimal(rate(cell / PER_SLICE, random.nextDouble()));
    return type(cell / PER_SLICE) == ArmType.A
        ? Arm.typeA(rho0, rho1, p)
        : Arm.typeB(rho0, rho1, p);
  }

  private static Rational decimal(double value) {
    return Rational.of(Math.round(value * DRAWN_SCALE), DRAWN_SCALE);
  }
}

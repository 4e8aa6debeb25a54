package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;

/**
 * The posterior of one item's type, rho0, rho1 and p, summed over cells that are refined where its
 * mass is, so that no length of log can collapse it onto one cell.
 *
 * <p>For one type and rate the likelihood is log-concave in the two rewards, and so is its sum over
 * rho0. Each reward is therefore summed by closing in on a single peak. The rate may have several
 * peaks, so its cells, on a logarithmic scale, are split wherever one holds much of the mass.
 */
final class RefinedPosterior {
  /** A real song rests for thousands of plays. */
  static final double SLOWEST_RATE = 1e-4;

  /** The first cells of a free rate, four to a factor of ten. */
  static final int RATE_CELLS = 16;

  /** A cell of the rate with more of the mass than this is split in three. */
  private static final double MOST_MASS = 0.15;

  /** The narrowest cell of the logarithm of the rate. */
  private static final double NARROWEST = 1e-6;

  /** Cells with less of the mass than this change no digit of an interval. */
  private static final double NEGLIGIBLE = 1e-8;

  /** Two types whose probabilities differ by less than this are as likely. */
  private static final double TIE = 1e-4;

  /**
   * The posterior of the rewards for one type and one rate.
   *
   * @param rho1 the cells of rho1, with their masses summed over rho0
   * @param rho0 for each of those, the cells of rho0
   */
  private record Slice(ArmType type, Axis.Cells rho1, List<Axis.Cells> rho0) {}

  /** One cell of the rate: its value, its width in logarithms, and the logarithms of its masses. */
  private record RateCell(
      double rate, double width, double logPrior, List<Slice> slices, double logMass) {}

  /** One row of cells of rho0, and the factor that turns their masses into probabilities. */
  private record Strip(
      ArmType type,
      RateCell cell,
      double rho1,
      double rho1Width,
      Axis.Cells rho0,
      double factor,
      double mass) {}

  private final List<Likelihood.Plays> plays;
  private final List<ArmType> types;
  private final Axis rho0;
  private final Axis rho1;
  private final Axis rate;

  private RefinedPosterior(
      List<Likelihood.Plays> plays, List<ArmType> types, Axis rho0, Axis rho1, Axis rate) {
    this.plays = plays;
    this.types = types;
    this.rho0 = rho0;
    this.rho1 = rho1;
    this.rate = rate;
  }

  /**
   * What the posterior says.
   *
   * @param type the likelier type
   * @param typeProbability its probability
   * @param means those of rho0, rho1 and p, given that type
   * @param intervals the ends of their 95% intervals, whichever the type
   */
  record Summary(ArmType type, double typeProbability, double[] means, double[][] intervals) {}

  /** The cells are refined under the flat prior, and then weighed by the one given. */
  static Summary of(Evidence evidence, List<Axis> axes, CellPrior prior) {
    RefinedPosterior posterior =
        new RefinedPosterior(
            evidence.plays(), evidence.types(), axes.get(0), axes.get(1), axes.get(2));
    return posterior.summary(posterior.strips(posterior.rateCells()), prior);
  }

  /**
   * Half of the prior is even in the rate and half in its logarithm. This is its density in that.
   */
  static double ratePrior(double logRate) {
    return Math.exp(logRate) - 1 / Math.log(SLOWEST_RATE);
  }

  private List<RateCell> rateCells() {
    if (!rate.isFree()) {
      return rate.grid().stream().map(value -> cell(value.doubleValue(), 0)).toList();
    }
    double width = -Math.log(SLOWEST_RATE) / RATE_CELLS;
    List<RateCell> cells =
        IntStream.range(0, RATE_CELLS)
            .mapToObj(k -> cell(Math.exp(-(k + 0.5) * width), width))
            .toList();
    while (true) {
      double logLimit = logSum(cells.stream().mapToDouble(RateCell::logMass)) + Math.log(MOST_MASS);
      List<RateCell> finer = new ArrayList<>();
      for (int k = 0; k < cells.size(); k++) {
        RateCell cell = cells.get(k);
        // A peak may lie in the near part of a wide cell whose middle has little mass.
        boolean split =
            cells.subList(Math.max(k - 1, 0), Math.min(k + 2, cells.size())).stream()
                .anyMatch(
                    near ->
                        near.logMass() > logLimit
                            && near.width() <= cell.width()
                            && (near == cell || isPeak(near, cell)));
        if (split && cell.width() > NARROWEST) {
          double third = cell.width() / 3;
          finer.add(cell(cell.rate() * Math.exp(third), third));
          finer.add(cell(cell.rate(), third, cell.slices()));
          finer.add(cell(cell.rate() / Math.exp(third), third));
        } else {
          finer.add(cell);
        }
      }
      if (finer.size() == cells.size()) {
        return cells;
      }
      cells = finer;
    }
  }

  /** Whether the density falls by more than half from one cell to the next. */
  private static boolean isPeak(RateCell high, RateCell low) {
    return high.logMass() - high.logPrior() > low.logMass() - low.logPrior() + Math.log(2);
  }

  private RateCell cell(double value, double width) {
    return cell(value, width, types.stream().map(type -> slice(type, value)).toList());
  }

  private static RateCell cell(double value, double width, List<Slice> slices) {
    double logPrior = width == 0 ? 0 : Math.log(width * ratePrior(Math.log(value)));
    return new RateCell(
        value,
        width,
        logPrior,
        slices,
        logPrior + logSum(slices.stream().mapToDouble(slice -> slice.rho1().logTotal())));
  }

  private Slice slice(ArmType type, double value) {
    Likelihood likelihood = new Likelihood(plays, type, value);
    List<Axis.Cells> inner = new ArrayList<>();
    double[] sameHigh = new double[rho0.size()];
    Axis.Cells outer =
        rho1.sum(
            1,
            (highs, masses) -> {
              inner.clear();
              double[] logs = new double[highs.length];
              double largest = -Double.MAX_VALUE;
              for (int j = 0; j < highs.length; j++) {
                double high = highs[j];
                Arrays.fill(sameHigh, high);
                inner.add(
                    rho0.sum(high, (lows, weights) -> likelihood.weigh(lows, sameHigh, weights)));
                logs[j] = inner.get(j).logTotal();
                largest = Math.max(largest, logs[j]);
              }
              for (int j = 0; j < highs.length; j++) {
                masses[j] *= Math.exp(logs[j] - largest);
              }
              return largest;
            });
    return new Slice(type, outer, inner);
  }

  private static double logSum(DoubleStream logs) {
    double[] all = logs.toArray();
    double largest = Arrays.stream(all).reduce(-Double.MAX_VALUE, Math::max);
    return largest + Math.log(Arrays.stream(all).map(log -> Math.exp(log - largest)).sum());
  }

  private List<Strip> strips(List<RateCell> cells) {
    double logTotal = logSum(cells.stream().mapToDouble(RateCell::logMass));
    if (logTotal == Double.NEGATIVE_INFINITY) {
      throw new InputException("liked: no point of the grid allows these likes");
    }
    List<Strip> strips = new ArrayList<>();
    for (RateCell cell : cells) {
      for (Slice slice : cell.slices()) {
        Axis.Cells outer = slice.rho1();
        double scale = Math.exp(cell.logPrior() + outer.logScale() - logTotal);
        for (int j = 0; j < outer.values().length; j++) {
          double mass = scale * outer.masses()[j];
          if (mass > NEGLIGIBLE) {
            Axis.Cells inner = slice.rho0().get(j);
            strips.add(
                new Strip(
                    slice.type(),
                    cell,
                    outer.values()[j],
                    outer.width(),
                    inner,
                    mass / inner.total(),
                    mass));
          }
        }
      }
    }
    return strips;
  }

  private Summary summary(List<Strip> strips, CellPrior prior) {
    Marginal low =
        marginal(rho0, strips, strip -> strip.rho0().start(), strip -> strip.rho0().end());
    Marginal high =
        marginal(
            rho1,
            strips,
            strip -> strip.rho1() - strip.rho1Width() / 2,
            strip -> strip.rho1() + strip.rho1Width() / 2);
    Marginal speed =
        marginal(
            rate,
            strips,
            strip -> scaled(strip) - strip.cell().width() / 2,
            strip -> scaled(strip) + strip.cell().width() / 2);
    // By type: the sums for the means of rho0, rho1 and p, and then the mass.
    double[][] sums = new double[2][4];
    for (Strip strip : strips) {
      double[] sum = sums[strip.type().ordinal()];
      Axis.Cells cells = strip.rho0();
      DoubleUnaryOperator overFlat =
          prior.overFlat(strip.type(), strip.rho1(), strip.cell().rate());
      double total = 0;
      for (int i = 0; i < cells.values().length; i++) {
        double flat = strip.factor() * cells.masses()[i];
        double mass = flat * overFlat.applyAsDouble(cells.values()[i]);
        low.add(cells.values()[i], cells.width(), mass, flat);
        sum[0] += mass * cells.values()[i];
        total += mass;
      }
      high.add(strip.rho1(), strip.rho1Width(), total, strip.mass());
      speed.add(scaled(strip), strip.cell().width(), total, strip.mass());
      sum[1] += total * strip.rho1();
      sum[2] += total * strip.cell().rate();
      sum[3] += total;
    }
    double whole = sums[0][3] + sums[1][3];
    // With equal evidence for both types, choose type A. The margin keeps rounding from deciding
    // that.
    ArmType type = sums[0][3] >= sums[1][3] - TIE * whole ? ArmType.A : ArmType.B;
    double[] sum = sums[type.ordinal()];
    double[] rates = speed.interval(RefinedPosterior::ratePrior);
    return new Summary(
        type,
        sum[3] / whole,
        new double[] {sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3]},
        new double[][] {
          low.interval(value -> 1),
          high.interval(value -> 1),
          rate.isFree() ? Arrays.stream(rates).map(Math::exp).toArray() : rates
        });
  }

  /** The rate of a strip on the scale of its cells. */
  private double scaled(Strip strip) {
    return rate.isFree() ? Math.log(strip.cell().rate()) : strip.cell().rate();
  }

  private static Marginal marginal(
      Axis axis, List<Strip> strips, ToDoubleFunction<Strip> start, ToDoubleFunction<Strip> end) {
    return new Marginal(
        axis,
        strips.stream().mapToDouble(start).min().orElse(0),
        strips.stream().mapToDouble(end).max().orElse(1));
  }
}

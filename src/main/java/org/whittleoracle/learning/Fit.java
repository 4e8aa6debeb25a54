package org.whittleoracle.learning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Item;

/**
 * What a log says about one item. The estimates are those given the likelier type, and the
 * intervals hold for either.
 *
 * @param item the estimate, from the posterior means, with its belief at the end of the log
 * @param plays how often the log played it
 * @param typeProbability the posterior probability of the type chosen
 * @param rho0 the estimate of rho0
 * @param rho1 the estimate of rho1
 * @param p the estimate of p
 */
public record Fit(
    Item item, long plays, double typeProbability, Parameter rho0, Parameter rho1, Parameter p) {
  /**
   * An interval that keeps this share of its parameter's range says little that the prior did not.
   */
  private static final double VAGUE = 0.5;

  /** So does one of a rate whose ends are this many times apart. */
  private static final double VAGUE_RATIO = 10;

  /** Estimates have four significant digits: finer than any log resolves. */
  private static final int DIGITS = 4;

  /** Beliefs have four decimals. */
  private static final long SCALE = 10_000;

  /** Checks the count and the probability. */
  public Fit {
    Require.present("item", item);
    Require.present("rho0", rho0);
    Require.present("rho1", rho1);
    Require.present("p", p);
    Require.count("plays", plays);
    Require.probability("typeProbability", typeProbability);
  }

  /**
   * One parameter.
   *
   * @param mean the posterior mean
   * @param lower the start of a 95% credible interval. On a grid it is widened halfway to the next
   *     value, and otherwise to all values that fit the likes nearly as well as the best.
   * @param upper its end, widened likewise
   * @param identified false if the interval spans half of the range or, for a rate, a factor of
   *     ten; or if the item was played after too few different idle times for any amount of data to
   *     settle this parameter
   */
  public record Parameter(Rational mean, Rational lower, Rational upper, boolean identified) {
    /** Checks that no part is missing. */
    public Parameter {
      Require.present("mean", mean);
      Require.present("lower", lower);
      Require.present("upper", upper);
    }
  }

  /** Returns the names of what the log cannot identify: any of type, rho0, rho1 and p. */
  public List<String> unidentified() {
    return Stream.of(
            typeProbability >= Marginal.CREDIBILITY ? "" : "type",
            rho0.identified() ? "" : "rho0",
            rho1.identified() ? "" : "rho1",
            p.identified() ? "" : "p")
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /**
   * Rounds a posterior into a fit.
   *
   * @param idle the rests since the last play
   * @param plays the plays by idle time
   * @param axes those of rho0, rho1 and p
   */
  static Fit of(
      String name,
      long count,
      long idle,
      List<Likelihood.Plays> plays,
      List<Axis> axes,
      RefinedPosterior.Summary posterior) {
    ArmType type = posterior.type();
    // The share of likes at each idle time gives one equation for the unknown parameters. An
    // immediate repeat also shows the reward of the reset state directly.
    long unknowns = axes.stream().filter(axis -> axis.size() > 1).count();
    boolean solvable =
        plays.stream().filter(these -> Double.isFinite(these.idle())).count() >= unknowns;
    boolean repeats = plays.stream().anyMatch(these -> these.idle() == 0);
    double[] rates = posterior.intervals()[2];
    // The arm may be slower than any rate tried, and its reward after a long rest is then unknown
    // too.
    boolean tooSlow = axes.get(2).isFree() && rates[0] < 2 * RefinedPosterior.SLOWEST_RATE;
    boolean rateIsVague = axes.get(2).isFree() && rates[1] > VAGUE_RATIO * rates[0];
    boolean afterPlay = solvable || repeats;
    boolean rested = solvable && !(tooSlow && !rateIsVague);
    Parameter rho0 = parameter(posterior, axes, 0, type == ArmType.A ? afterPlay : rested);
    Parameter rho1 = parameter(posterior, axes, 1, type == ArmType.B ? afterPlay : rested);
    Parameter p = parameter(posterior, axes, 2, solvable && !tooSlow && !rateIsVague);
    Arm arm =
        type == ArmType.A
            ? Arm.typeA(rho0.mean(), rho1.mean(), p.mean())
            : Arm.typeB(rho0.mean(), rho1.mean(), p.mean());
    Rational left =
        Rational.of(Math.round(SCALE * Math.pow(p.mean().complement().doubleValue(), idle)), SCALE);
    Belief belief = new Belief(type == ArmType.A ? left : left.complement());
    return new Fit(Item.of(name, arm, belief), count, posterior.typeProbability(), rho0, rho1, p);
  }

  private static Parameter parameter(
      RefinedPosterior.Summary posterior, List<Axis> axes, int which, boolean solvable) {
    List<Rational> grid = axes.get(which).grid();
    if (grid.size() == 1) {
      return new Parameter(grid.get(0), grid.get(0), grid.get(0), true);
    }
    double[] ends = posterior.intervals()[which];
    Rational mean = rounded(posterior.means()[which], RoundingMode.HALF_EVEN);
    double range =
        grid.isEmpty()
            ? 1
            : axes.get(which)
                .edge(grid.size() - 1, 1)
                .subtract(axes.get(which).edge(0, -1))
                .doubleValue();
    return new Parameter(
        mean,
        rounded(ends[0], RoundingMode.FLOOR).min(mean),
        rounded(ends[1], RoundingMode.CEILING).max(mean),
        solvable && ends[1] - ends[0] <= VAGUE * range);
  }

  /** Rounding to twelve decimals first keeps a last bit from moving an end such as 0 or 1. */
  private static Rational rounded(double value, RoundingMode direction) {
    BigDecimal clean = BigDecimal.valueOf(Math.round(Math.min(Math.max(value, 0), 1) * 1e12), 12);
    return Rational.of(clean.round(new MathContext(DIGITS, direction)));
  }
}

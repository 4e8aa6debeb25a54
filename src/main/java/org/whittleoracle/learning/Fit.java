package org.whittleoracle.learning;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Item;

/**
 * What a log says about one item. The parameters are those given the likelier type.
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
  /** The work of a summary, counted in passes over the candidates. */
  static final double COST = 20;

  private static final double CREDIBILITY = 0.95;

  /** An interval that keeps this share of the grid's range says little that the prior did not. */
  private static final double VAGUE = 0.5;

  /** Estimates have four decimals: finer than any log resolves. */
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
   * @param lower the start of a 95% credible interval, widened halfway to the next grid value
   * @param upper its end, widened likewise
   * @param identified false if the interval spans half of the grid's range, or if the item was
   *     played after too few different idle times for any amount of data to settle this parameter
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
            typeProbability >= CREDIBILITY ? "" : "type",
            rho0.identified() ? "" : "rho0",
            rho1.identified() ? "" : "rho1",
            p.identified() ? "" : "p")
        .filter(name -> !name.isEmpty())
        .toList();
  }

  static Fit of(
      String name,
      long plays,
      long idle,
      Set<? extends Long> idleTimes,
      Grid grid,
      Posterior posterior) {
    List<Arm> arms = posterior.candidates();
    double[] masses = posterior.masses();
    double typeA =
        IntStream.range(0, masses.length)
            .filter(c -> arms.get(c).type() == ArmType.A)
            .mapToDouble(c -> masses[c])
            .sum();
    // With equal evidence for both types, choose type A. Rounding first keeps a last bit from
    // deciding that.
    ArmType type = round(typeA).doubleValue() >= 0.5 ? ArmType.A : ArmType.B;
    double share = Math.min(type == ArmType.A ? typeA : 1 - typeA, 1);
    for (int c = 0; c < masses.length; c++) {
      masses[c] = arms.get(c).type() == type ? masses[c] / share : 0;
    }
    // The share of likes at each idle time gives one equation for the unknown parameters. An
    // immediate repeat also shows the reward of the reset state directly.
    long unknowns = Stream.of(grid.rho0(), grid.rho1(), grid.p()).filter(v -> v.size() > 1).count();
    boolean solvable = idleTimes.size() >= unknowns;
    boolean repeats = idleTimes.contains(0L);
    Parameter rho0 =
        summary(arms, masses, Arm::rho0, grid.rho0(), solvable || repeats && type == ArmType.A);
    Parameter rho1 =
        summary(arms, masses, Arm::rho1, grid.rho1(), solvable || repeats && type == ArmType.B);
    Parameter p = summary(arms, masses, Arm::totalRate, grid.p(), solvable);
    Arm arm =
        new Grid(List.of(rho0.mean()), List.of(rho1.mean()), List.of(p.mean())).arms(type).get(0);
    Rational left = round(Math.pow(p.mean().complement().doubleValue(), idle));
    Belief belief = new Belief(type == ArmType.A ? left : left.complement());
    return new Fit(Item.of(name, arm, belief), plays, share, rho0, rho1, p);
  }

  private static Parameter summary(
      List<Arm> arms,
      double[] masses,
      Function<Arm, Rational> parameter,
      List<Rational> values,
      boolean solvable) {
    Rational first = values.get(0);
    if (values.size() == 1) {
      return new Parameter(first, first, first, true);
    }
    Map<Rational, Double> marginal = new TreeMap<>();
    for (int c = 0; c < masses.length; c++) {
      marginal.merge(parameter.apply(arms.get(c)), masses[c], Double::sum);
    }
    double mean = 0;
    double below = 0;
    Rational lower = first;
    Rational upper = first;
    for (var entry : marginal.entrySet()) {
      lower = below <= (1 - CREDIBILITY) / 2 ? entry.getKey() : lower;
      upper = below < (1 + CREDIBILITY) / 2 ? entry.getKey() : upper;
      below += entry.getValue();
      mean += entry.getValue() * entry.getKey().doubleValue();
    }
    NavigableSet<Rational> ordered = new TreeSet<>(values);
    double range = ordered.last().subtract(first).doubleValue();
    boolean sharp = upper.subtract(lower).doubleValue() < VAGUE * range;
    Rational before = ordered.lower(lower);
    Rational after = ordered.higher(upper);
    return new Parameter(
        round(mean),
        before == null ? beyond(lower, values.get(1)) : halfway(lower, before),
        after == null ? beyond(upper, values.get(values.size() - 2)) : halfway(upper, after),
        sharp && solvable);
  }

  private static Rational halfway(Rational a, Rational b) {
    return a.add(b).divide(Rational.of(2, 1));
  }

  /** Half a cell past an end of the grid, but still a probability. */
  private static Rational beyond(Rational end, Rational neighbour) {
    return end.multiply(2).subtract(halfway(end, neighbour)).max(Rational.ZERO).min(Rational.ONE);
  }

  private static Rational round(double value) {
    return Rational.of(Math.round(value * SCALE), SCALE);
  }
}

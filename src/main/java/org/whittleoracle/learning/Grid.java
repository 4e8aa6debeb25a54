package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * The values that the parameters of a base-model arm may take, each combination as likely.
 *
 * @param rho0 the values of rho0; like the others, kept in order and without repeats
 * @param rho1 the values of rho1
 * @param p the values of p
 */
public record Grid(List<Rational> rho0, List<Rational> rho1, List<Rational> p) {
  private static final long MAX_POINTS = 100_000;
  private static final int EVEN_CELLS = 25;

  /**
   * Sorts the values.
   *
   * @throws InputException if a list is empty, or a value is outside [0, 1]
   * @throws LimitException past 100,000 combinations
   */
  public Grid {
    rho0 = sorted("rho0", rho0);
    rho1 = sorted("rho1", rho1);
    p = sorted("p", p);
    requireFewPoints((double) rho0.size() * rho1.size() * p.size());
  }

  static void requireFewPoints(double points) {
    if (points > MAX_POINTS) {
      throw new LimitException("the grid has more than the limit of " + MAX_POINTS + " points");
    }
  }

  static List<Rational> sorted(String field, List<Rational> values) {
    if (Require.copyOf(field, values).isEmpty()) {
      throw new InputException(field + ": the grid needs at least one value");
    }
    return values.stream()
        .map(value -> Require.exactProbability(field, value))
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the grid with 0.02, 0.06, ..., 0.98 for each parameter. */
  public static Grid even() {
    List<Rational> values =
        IntStream.range(0, EVEN_CELLS)
            .mapToObj(i -> Rational.of(2 * i + 1, 2 * EVEN_CELLS))
            .toList();
    return new Grid(values, values, values);
  }

  /** Returns the grid of the values that some base-model arms have. */
  public static Grid spanning(List<Arm> arms) {
    Require.copyOf("arms", arms);
    return new Grid(
        arms.stream().map(Arm::rho0).toList(),
        arms.stream().map(Arm::rho1).toList(),
        arms.stream().map(Arm::totalRate).toList());
  }

  /** Returns every arm of a type on the grid. */
  public List<Arm> arms(ArmType type) {
    Require.present("type", type);
    List<Arm> arms = new ArrayList<>();
    for (Rational low : rho0) {
      for (Rational high : rho1) {
        for (Rational rate : p) {
          arms.add(type == ArmType.A ? Arm.typeA(low, high, rate) : Arm.typeB(low, high, rate));
        }
      }
    }
    return List.copyOf(arms);
  }
}

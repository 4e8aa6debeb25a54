package org.whittleoracle.conformance.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;

/**
 * How much an index can depend on the digits that were cut from its inputs when they were printed.
 */
final class LastDigits {
  /** An input with fewer decimals is taken to be exact. */
  private static final int LEAST_PLACES = 2;

  private LastDigits() {}

  /** Adds up the effect of half a unit in the last place of each of the longest inputs. */
  static double effect(Case c) {
    Arm arm = c.arm();
    List<Rational> inputs =
        List.of(
            arm.rho0(), arm.rho1(), arm.p01(), arm.p10(), c.belief().value(), c.criterion().beta());
    int most = inputs.stream().mapToInt(LastDigits::places).max().orElse(0);
    Rational half = Rational.of(1, 10).pow(most).divide(Rational.of(2));
    double here = index(arm.type(), inputs);
    double effect = 0;
    for (int k = 0; k < inputs.size(); k++) {
      // One input in ten ends in a zero, which is not printed.
      if (places(inputs.get(k)) >= Math.max(LEAST_PLACES, most - 1)) {
        double furthest = 0;
        for (Rational step : List.of(half, half.negate())) {
          List<Rational> moved = new ArrayList<>(inputs);
          moved.set(k, inputs.get(k).add(step));
          furthest = Math.max(furthest, Math.abs(index(arm.type(), moved) - here));
        }
        effect += furthest;
      }
    }
    return effect;
  }

  /** The decimal places of a number; 0 if it has no end, and so was typed as a fraction. */
  private static int places(Rational value) {
    String text = value.toPlainString();
    return text.contains("/") ? 0 : new BigDecimal(text).scale();
  }

  private static double index(ArmType type, List<Rational> inputs) {
    Arm arm = new Arm(type, inputs.get(0), inputs.get(1), inputs.get(2), inputs.get(3));
    return WhittleIndex.of(arm, new Criterion(inputs.get(5))).at(new Belief(inputs.get(4)));
  }
}

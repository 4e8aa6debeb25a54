package org.whittleoracle.conformance.internal.hidden;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.whittleoracle.family.Description;
import org.whittleoracle.family.Given;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;

/**
 * How much an index can depend on the digits that were cut from its inputs when they were printed.
 */
final class LastDigits {
  /** An input with fewer decimals is taken to be exact. */
  private static final int LEAST_PLACES = 2;

  private LastDigits() {}

  /** Adds up the effect of half a unit in the last place of each of the longest inputs. */
  static double effect(HiddenCase c) {
    Description arm = Description.of(c.arm());
    List<Rational> inputs = new ArrayList<>(arm.given().numbers().values());
    inputs.addAll(List.of(c.belief().value(), c.criterion().beta()));
    int most = inputs.stream().mapToInt(LastDigits::places).max().orElse(0);
    Rational half = Rational.of(1, 10).pow(most).divide(Rational.of(2));
    double here = index(arm, inputs);
    double effect = 0;
    for (int k = 0; k < inputs.size(); k++) {
      // One input in ten ends in a zero, which is not printed.
      if (places(inputs.get(k)) >= Math.max(LEAST_PLACES, most - 1)) {
        double furthest = 0;
        for (Rational step : List.of(half, half.negate())) {
          List<Rational> moved = new ArrayList<>(inputs);
          moved.set(k, inputs.get(k).add(step));
          double change = Math.abs(index(arm, moved) - here);
          furthest = change > furthest ? change : furthest;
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

  /** The index for other numbers in place of an arm's; NaN if they leave it no closed form. */
  private static double index(Description arm, List<Rational> inputs) {
    Iterator<Rational> next = inputs.iterator();
    Map<Parameter, Rational> numbers = new LinkedHashMap<>();
    arm.given().numbers().keySet().forEach(parameter -> numbers.put(parameter, next.next()));
    HiddenArm moved = arm.family().build(new Given(numbers));
    Belief belief = new Belief(next.next());
    return moved.isRevealing()
        ? RevealingIndex.of(moved, new Criterion(next.next())).at(belief)
        : Double.NaN;
  }
}

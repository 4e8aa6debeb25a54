package org.whittleoracle.family;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/**
 * The numbers that were given for one arm.
 *
 * @param numbers by parameter, in the order in which to show them
 */
public record Given(Map<Parameter, Rational> numbers) {
  /** Returns some of the numbers of an arm. */
  public static Given of(HiddenArm arm, List<Parameter> parameters) {
    Map<Parameter, Rational> numbers = new LinkedHashMap<>();
    parameters.forEach(parameter -> numbers.put(parameter, parameter.of(arm)));
    return new Given(numbers);
  }

  /** Tells whether a number was given. */
  public boolean has(Parameter parameter) {
    return numbers.containsKey(parameter);
  }

  /** Returns a number that must have been given. */
  public Rational get(Parameter parameter) {
    Rational number = numbers.get(parameter);
    if (number == null) {
      throw new InputException(parameter + ": missing");
    }
    return number;
  }

  /** Returns a number, or its default. */
  public Rational or(Parameter parameter, Number usual) {
    return has(parameter) ? get(parameter) : Rational.of(usual);
  }

  /** Returns these numbers with some more, which replace any of the same name. */
  public Given with(Map<Parameter, Rational> more) {
    Map<Parameter, Rational> all = new LinkedHashMap<>(numbers);
    all.putAll(more);
    return new Given(all);
  }
}

package org.whittleoracle.family;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;

/**
 * An arm as a user would write it. It holds only names and numbers, never a user's text.
 *
 * @param family the narrowest family that has the arm
 * @param given the fewest numbers that make it
 */
public record Description(Family family, Given given) {
  /** Holds the parts as given. */
  @SideEffectFree
  public Description {}

  /** Describes an arm. */
  public static Description of(HiddenArm arm) {
    return Families.ALL.stream()
        .flatMap(
            family -> family.describe(arm).map(given -> new Description(family, given)).stream())
        .findFirst()
        .orElseThrow();
  }

  /** Returns the flags that give a case on the command line. */
  public static String flags(HiddenCase c) {
    Description arm = of(c.arm());
    StringBuilder flags = new StringBuilder("--type " + arm.family.name());
    arm.given
        .numbers()
        .forEach((parameter, number) -> flags.append(flag(parameter.toString(), number)));
    return flags
        + flag("belief", c.belief().value())
        + (c.criterion().isAverage() ? " --average" : flag("beta", c.criterion().beta()));
  }

  /** Returns the flags of a case with a subsidy. */
  public static String flags(HiddenCase c, Rational subsidy) {
    return flags(c) + flag("subsidy", subsidy);
  }

  private static String flag(String name, Rational value) {
    return " --" + name + " " + value.toPlainString();
  }
}

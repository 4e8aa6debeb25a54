package org.whittleoracle.family;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/**
 * A way to write an arm down: a value of {@code --type}, with its columns. Every command works on
 * the {@link HiddenArm} that they make, so a new family needs only an entry in {@link Families}.
 */
public interface Family {
  /** Returns the value of {@code --type}. */
  String name();

  /** Returns the parameters that must be given, which can depend on those that are. */
  List<Parameter> needs(Predicate<Parameter> given);

  /** Returns all the parameters that may be given. */
  List<Parameter> takes();

  /** Makes an arm of the parameters that this family takes, and ignores any others. */
  HiddenArm build(Given given);

  /** Returns the fewest numbers that make an arm, if it is of this family. */
  Optional<Given> describe(HiddenArm arm);

  /** Says why an arm of this family that a play neither reveals nor resets has no closed form. */
  String whyNoClosedForm();

  /** Makes an arm, and refuses any number that contradicts the family. */
  default HiddenArm arm(Given given) {
    HiddenArm arm = build(given);
    given
        .numbers()
        .forEach(
            (parameter, number) -> {
              if (!takes().contains(parameter) && !holdsAnyway(arm, parameter, number)) {
                throw new InputException(
                    parameter
                        + ": does not go with type "
                        + name()
                        + ", which takes "
                        + takes().stream()
                            .map(Parameter::toString)
                            .collect(Collectors.joining(", "))
                        + (Parameter.OF_EVERY_ARM.contains(parameter)
                            ? "; type hidden takes it"
                            : ""));
              }
            });
    return arm;
  }

  /** A table of several families may fill a column with what an arm has in any case. */
  private static boolean holdsAnyway(HiddenArm arm, Parameter parameter, Rational number) {
    return Parameter.OF_EVERY_ARM.contains(parameter)
        ? parameter.of(arm).equals(number)
        : parameter == Parameter.EPSILON && number.signum() == 0;
  }
}

package org.whittleoracle.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;

/**
 * A family whose parameters are some of those that every hidden arm has.
 *
 * @param name the value of {@code --type}
 * @param required the parameters that must be given
 * @param optional those that have a default
 * @param varied those that differ among the cases put to a program, in the order of its columns
 * @param maker makes the arm
 */
public record GeneralType(
    String name,
    List<Parameter> required,
    List<Parameter> optional,
    List<Parameter> varied,
    Function<Given, HiddenArm> maker)
    implements Family {
  @Override
  public List<Parameter> needs(Predicate<Parameter> given) {
    return required;
  }

  @Override
  public List<Parameter> takes() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }

  /** Tells whether the family has arms that a play neither reveals nor resets. */
  public boolean hasNoisyArms() {
    return takes().contains(Parameter.SIGNAL0);
  }

  @Override
  public String whyNoClosedForm() {
    return "signal0, signal1: there is no closed form unless they are 0 and 1";
  }

  @Override
  public HiddenArm build(Given given) {
    return maker.apply(given);
  }

  @Override
  public Optional<Given> describe(HiddenArm arm) {
    List<Parameter> shown = new ArrayList<>(takes());
    if (!makes(arm, shown)) {
      return Optional.empty();
    }
    for (Parameter parameter : optional) {
      List<Parameter> fewer = shown.stream().filter(other -> other != parameter).toList();
      if (makes(arm, fewer)) {
        shown.remove(parameter);
      }
    }
    return Optional.of(Given.of(arm, shown));
  }

  private boolean makes(HiddenArm arm, List<Parameter> parameters) {
    try {
      return build(Given.of(arm, parameters)).equals(arm);
    } catch (InputException defaultOutOfRange) {
      return false;
    }
  }
}

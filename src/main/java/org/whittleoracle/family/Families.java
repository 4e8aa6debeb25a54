package org.whittleoracle.family;

import static org.whittleoracle.family.Parameter.P01;
import static org.whittleoracle.family.Parameter.P10;
import static org.whittleoracle.family.Parameter.PLAY01;
import static org.whittleoracle.family.Parameter.PLAY10;
import static org.whittleoracle.family.Parameter.REST0;
import static org.whittleoracle.family.Parameter.REST1;
import static org.whittleoracle.family.Parameter.RHO0;
import static org.whittleoracle.family.Parameter.RHO1;
import static org.whittleoracle.family.Parameter.SIGNAL0;
import static org.whittleoracle.family.Parameter.SIGNAL1;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/** The one list of families. The readers, the help, the checks and the vectors all follow it. */
public final class Families {
  /** Those beyond the paper's, the narrowest first. */
  public static final List<GeneralType> GENERAL =
      List.of(
          new GeneralType(
              "channel",
              List.of(P01, P10),
              List.of(RHO0, RHO1),
              List.of(P01, P10),
              given ->
                  HiddenArm.channel(given.get(P01), given.get(P10))
                      .withPlayRewards(given.or(RHO0, 0), given.or(RHO1, 1))),
          new GeneralType(
              "collapsing",
              List.of(P01, P10, PLAY01, PLAY10),
              List.of(RHO0, RHO1, REST0, REST1),
              List.of(P01, P10, PLAY01, PLAY10),
              given ->
                  HiddenArm.collapsing(
                          given.get(P01), given.get(P10), given.get(PLAY01), given.get(PLAY10))
                      .withPlayRewards(given.or(RHO0, 0), given.or(RHO1, 1))
                      .withRestRewards(given.or(REST0, 0), given.or(REST1, 1))),
          new GeneralType(
              "hidden",
              List.of(P01, P10, PLAY01, PLAY10, RHO0, RHO1),
              List.of(REST0, REST1, SIGNAL0, SIGNAL1),
              List.of(P01, P10, PLAY01, PLAY10, RHO0, RHO1, REST0, REST1, SIGNAL0, SIGNAL1),
              Families::anyArm));

  /** All of them. */
  public static final List<Family> ALL =
      Stream.<Family>concat(Stream.of(ArmType.values()).map(PaperType::new), GENERAL.stream())
          .toList();

  private Families() {}

  private static HiddenArm anyArm(Given given) {
    return new HiddenArm(
        given.get(RHO0),
        given.get(RHO1),
        given.or(REST0, 0),
        given.or(REST1, 0),
        given.get(P01),
        given.get(P10),
        given.get(PLAY01),
        given.get(PLAY10),
        signal(given, SIGNAL0, RHO0),
        signal(given, SIGNAL1, RHO1));
  }

  private static Rational signal(Given given, Parameter signal, Parameter reward) {
    Rational chance = given.or(signal, given.get(reward));
    if (!given.has(signal) && (chance.signum() < 0 || Rational.ONE.isLessThan(chance))) {
      throw new InputException(
          signal
              + ": must be given, since "
              + reward
              + " is no probability and cannot stand in for it");
    }
    return chance;
  }

  /** Finds a family by its name, in any case, with or without the word "type". */
  public static Family named(String text) {
    String name = text.toUpperCase(Locale.ROOT).replace("TYPE", "").replace("-", "").strip();
    for (Family family : ALL) {
      if (family.name().equalsIgnoreCase(name)) {
        return family;
      }
    }
    List<String> names = ALL.stream().map(Family::name).toList();
    throw new InputException(
        "type: must be "
            + String.join(", ", names.subList(0, names.size() - 1))
            + " or "
            + names.get(names.size() - 1)
            + ", got '"
            + text
            + "'");
  }
}

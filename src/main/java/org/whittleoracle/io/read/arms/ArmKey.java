package org.whittleoracle.io.read.arms;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.whittleoracle.model.internal.EnumNames;

/** The parts of a stored arm, with the names that people give them. */
enum ArmKey {
  P0,
  P1,
  P,
  R0,
  R1,
  R,
  C0,
  C1,
  C,
  BETA,
  STATES,
  ARMS;

  private static final String REST = "0|passive|rest|idle";
  private static final String PLAY = "1|active|play|pull";

  /** Finds the part that a key names, whatever its case and punctuation. */
  static Optional<ArmKey> named(String key) {
    String plain = key.toLowerCase(Locale.ROOT).replaceAll("[\\s_.\\-\\u00a0]", "");
    return Arrays.stream(values()).filter(part -> plain.matches(part.spellings())).findFirst();
  }

  private String spellings() {
    String noun =
        switch (name().charAt(0)) {
          case 'P' -> "(p|transitions?(matri(x|ces)|probs|probabilities)?)";
          case 'R' -> "(r|rewards?)";
          default -> "(c|costs?)";
        };
    return switch (this) {
      case BETA -> "beta|β|gamma|γ|discount(factor)?";
      case STATES -> "states|statenames";
      case ARMS -> "arms";
      case P, R, C -> noun;
      case P0, R0, C0 -> noun + "(" + REST + ")|(" + REST + ")" + noun;
      case P1, R1, C1 -> noun + "(" + PLAY + ")|(" + PLAY + ")" + noun;
    };
  }

  boolean holdsChances() {
    return this == P0 || this == P1 || this == P;
  }

  /** The name in messages. */
  String label() {
    return ordinal() < BETA.ordinal() ? name() : EnumNames.of(this);
  }
}

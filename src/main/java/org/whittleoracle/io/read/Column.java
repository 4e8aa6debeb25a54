package org.whittleoracle.io.read;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.whittleoracle.model.internal.EnumNames;

/** The columns that commands read, with the spellings that people use for them. */
public enum Column {
  NAME("", "item title song track arm"),
  TYPE("armtype", "kind"),
  RHO0("ρ0", ""),
  RHO1("ρ1", ""),
  P("", ""),
  Q("", ""),
  P01("", ""),
  P10("", ""),
  EPSILON("ε eps", ""),
  BELIEF("pi π", "initialbelief pi0 π0"),
  BETA("β discount discountfactor", "gamma γ"),
  SUBSIDY("lambda λ", ""),
  INDEX("whittle whittleindex", "w"),
  TOLERANCE("", ""),
  LIKED("like", "reward");

  private static final Pattern DECORATION = Pattern.compile("\\(%\\)|[^\\p{L}\\p{N}]");

  private final List<String> spellings;

  /** Names that stand for this column only when it is not there under a usual one. */
  private final List<String> fallbacks;

  Column(String spellings, String fallbacks) {
    this.spellings = List.of(spellings.split(" "));
    this.fallbacks = List.of(fallbacks.split(" "));
  }

  /** Returns the name in the manual, which is also the flag's. */
  public String label() {
    return EnumNames.of(this);
  }

  /** Finds the column that a heading names, whatever its case, spaces and punctuation. */
  public static Optional<Column> named(String heading) {
    String key = key(heading);
    return Arrays.stream(values())
        .filter(c -> !key.isEmpty() && (c.isUsual(heading) || c.fallbacks.contains(key)))
        .findFirst();
  }

  boolean isUsual(String heading) {
    String key = key(heading);
    return key.equals(label()) || spellings.contains(key);
  }

  private static String key(String heading) {
    String plain = Normalizer.normalize(heading, Normalizer.Form.NFKC);
    return DECORATION.matcher(plain).replaceAll("").toLowerCase(Locale.ROOT);
  }
}

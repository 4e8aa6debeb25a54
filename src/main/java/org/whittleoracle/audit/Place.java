package org.whittleoracle.audit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * A numbered place in the paper, as a reader might write it: "Theorem 1", "fig. 5b" or "3.2".
 *
 * @param kind section, lemma, theorem and so on
 * @param number its number with each part followed by a point, as in "1.3." or "5.b."
 */
record Place(String kind, String number) {
  private static final List<String> KINDS =
      List.of("section", "lemma", "theorem", "remark", "figure", "algorithm", "definition");

  private static final Pattern WRITTEN =
      Pattern.compile("(?:proof of )?(\\p{L}*|§)[ .\\-_]*(\\d[\\w.() ]*)");

  private static final Pattern PART = Pattern.compile("\\d+|\\p{L}");

  /** The section in which each numbered item stands. */
  private static final Map<String, List<String>> SECTIONS =
      Map.of(
          "3.1",
              List.of(
                  "Lemma 1",
                  "Lemma 2",
                  "Lemma 3",
                  "Lemma 4",
                  "Lemma 5",
                  "Theorem 1",
                  "Theorem 2",
                  "Remark 2",
                  "Definition 1",
                  "Definition 2"),
          "3.2", List.of("Lemma 6", "Theorem 3"),
          "4", List.of("Figure 3", "Figure 4", "Figure 5"),
          "6", List.of("Algorithm 2"),
          "6.1", List.of("Figure 6"));

  @SideEffectFree
  Place {}

  /** Reads a place. A bare number is a section, and the name of a kind may be cut short. */
  static Optional<Place> parse(String text) {
    Matcher written = WRITTEN.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!written.matches()) {
      return Optional.empty();
    }
    String word = String.valueOf(written.group(1)).replace("§", "").replace("thm", "theorem");
    String number =
        PART.matcher(String.valueOf(written.group(2)))
            .results()
            .map(part -> part.group() + ".")
            .collect(Collectors.joining());
    return KINDS.stream()
        .filter(kind -> kind.startsWith(word))
        .findFirst()
        .map(kind -> new Place(kind, number));
  }

  /** Tells whether a word names a kind of place, so that a number should follow it. */
  static boolean isKind(String word) {
    return word.matches("(\\p{L}{3,}\\.?|§)") && parse(word + " 1").isPresent();
  }

  /** Tells whether a claim stands at this place or inside it. */
  boolean holds(Claim claim) {
    return Stream.of(claim.where().split(";"))
        .flatMap(text -> parse(text).stream())
        .anyMatch(place -> contains(place) || place.sections().anyMatch(this::contains));
  }

  private boolean contains(Place other) {
    return kind.equals(other.kind) && other.number.startsWith(number);
  }

  private Stream<Place> sections() {
    return SECTIONS.entrySet().stream()
        .filter(
            section ->
                section.getValue().stream()
                    .flatMap(item -> parse(item).stream())
                    .anyMatch(item -> item.contains(this)))
        .flatMap(section -> parse(section.getKey()).stream());
  }
}

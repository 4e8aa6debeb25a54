package org.whittleoracle.audit;

import java.util.ArrayList;
import java.util.List;

/** Sums up some verdicts: first what stands, then the distinct causes of what does not. */
public final class Headline {
  private Headline() {}

  /** Returns the summary in a sentence or three. Our own observations do not count as claims. */
  public static String of(List<Verdict> verdicts) {
    List<Verdict> claims = verdicts.stream().filter(verdict -> verdict.claim().inPaper()).toList();
    long proved = count(claims, "proved");
    long tested = count(claims, "holds");
    long refuted = count(claims, "refuted");
    List<String> sentences = new ArrayList<>();
    if (proved + tested > 0) {
      sentences.add(
          "Standing: %s of %s (%s proved, %s tested)."
              .formatted(proved + tested, counted(claims.size(), "claim"), proved, tested));
    }
    if (refuted > 0) {
      sentences.add(
          "To correct: "
              + String.join(", ", causes(claims))
              + ", in "
              + counted(refuted, "claim")
              + ".");
    }
    if (claims.size() < verdicts.size()) {
      sentences.add(
          "Not counted: "
              + counted(verdicts.size() - claims.size(), "observation")
              + " of our own.");
    }
    return String.join(" ", sentences);
  }

  private static List<String> causes(List<Verdict> claims) {
    List<String> parts = new ArrayList<>();
    for (Severity severity : Severity.values()) {
      long causes =
          claims.stream()
              .flatMap(verdict -> verdict.cause().stream())
              .distinct()
              .filter(cause -> cause.severity() == severity)
              .count();
      if (causes > 0) {
        parts.add(counted(causes, severity.toString()));
      }
    }
    long unexplained =
        claims.stream().filter(v -> !v.finding().holds() && v.cause().isEmpty()).count();
    if (unexplained > 0) {
      parts.add(counted(unexplained, "unexpected failure"));
    }
    return parts;
  }

  private static long count(List<Verdict> verdicts, String label) {
    return verdicts.stream().filter(verdict -> verdict.label().equals(label)).count();
  }

  private static String counted(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}

package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.whittleoracle.conformance.internal.Judgement.Diagnosis;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.PaperFamily;

/**
 * Names the known mistakes that account for some wrong answers.
 *
 * <p>The mistake that explains most goes first, and the rows it explains are set aside before the
 * next. A mistake counts only in families where it explains nearly every remaining wrong row to
 * which it applies, so chance matches among many wrong rows name nothing.
 */
final class Diagnoser {
  private static final double NEARLY_ALL = 0.9;

  /**
   * One match at a tolerance finer than this is evidence on its own. At coarser tolerances several
   * are needed, since they can happen by chance.
   */
  private static final double SHARP = 1e-4;

  private static final int COARSE_MATCHES = 3;

  /** The error of a program's own doubles, and of the predictions'. */
  private static final double SLACK = 1e-10;

  /** Wrong rows that are alike for diagnosis: the mistakes that apply to them, and that match. */
  private record Pattern(
      PaperFamily family, boolean reversed, int applies, int matches, boolean sharp) {}

  private final Map<Pattern, Long> counts = new HashMap<>();

  /** Takes one wrong answer, which is a number. */
  void add(Case c, WhittleIndex index, double answer, double tolerance) {
    double truth = index.at(c.belief());
    int[] bits = {0, 0};
    MistakenAnswers mistaken = MistakenAnswers.of(c);
    mistaken.predict(
        index,
        (mistake, predicted) -> {
          bits[0] |= Math.abs(predicted - truth) > tolerance ? mistake.bit() : 0;
          bits[1] |=
              Math.abs(predicted - answer) <= tolerance + SLACK
                      && Math.abs(predicted - truth) > Math.abs(predicted - answer)
                  ? mistake.bit()
                  : 0;
        });
    if (Math.abs(answer - truth) <= mistaken.cancellation()) {
      bits[1] |= Mistake.DIGITS_LOST.bit();
    }
    boolean reversed = c.arm().rho1().isLessThan(c.arm().rho0());
    counts.merge(
        new Pattern(PaperFamily.of(c), reversed, bits[0] | bits[1], bits[1], tolerance <= SHARP),
        1L,
        Long::sum);
  }

  List<Diagnosis> diagnoses() {
    Map<Pattern, Long> left = new HashMap<>(counts);
    long wrong = count(left, pattern -> true);
    List<Diagnosis> found = new ArrayList<>();
    while (true) {
      Mistake best = null;
      long most = 0;
      for (Mistake mistake : Mistake.values()) {
        Predicate<Pattern> explained = explainedBy(mistake, left);
        long rows = count(left, explained);
        boolean sharp = count(left, explained.and(Pattern::sharp)) > 0;
        if (rows > most && (sharp || rows >= Math.min(COARSE_MATCHES, wrong))) {
          best = mistake;
          most = rows;
        }
      }
      if (best == null) {
        return found;
      }
      found.add(new Diagnosis(best.id(), most, best.description(), best.fix()));
      left.keySet().stream().filter(explainedBy(best, left)).toList().forEach(left::remove);
    }
  }

  private Predicate<Pattern> explainedBy(Mistake mistake, Map<Pattern, Long> rows) {
    Predicate<Pattern> matches = pattern -> (pattern.matches() & mistake.bit()) != 0;
    if (mistake == Mistake.DIGITS_LOST) {
      // It predicts no value, only a size, so it must account for all that is left.
      boolean fits = count(rows, matches) >= NEARLY_ALL * count(rows, pattern -> true);
      return pattern -> fits && matches.test(pattern);
    }
    return matches.and(
        pattern -> {
          Predicate<Pattern> peer =
              other ->
                  other.family().equals(pattern.family())
                      && other.reversed() == pattern.reversed()
                      && (other.applies() & mistake.bit()) != 0;
          long fitting = count(rows, peer.and(matches));
          // The few rows that another mistake leaves over are no evidence of a second one.
          return fitting >= NEARLY_ALL * count(rows, peer)
              && fitting >= (1 - NEARLY_ALL) * count(counts, peer);
        });
  }

  private static long count(Map<Pattern, Long> rows, Predicate<Pattern> which) {
    return rows.entrySet().stream()
        .filter(e -> which.test(e.getKey()))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}

package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.Judgement.Diagnosis;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.model.internal.HiddenCase;

/**
 * Names the known mistakes that account for some wrong answers.
 *
 * <p>The mistake that explains most goes first, and the rows it explains are set aside before the
 * next. A mistake counts only in families where it explains nearly every remaining wrong row to
 * which it applies, so chance matches among many wrong rows name nothing. It also needs evidence
 * against the simpler explanations: an answer that repeats an input or the answer before it, lost
 * digits, and an error barely past the tolerance.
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

  /** A match is evidence only if the mistake misses the truth by this many tolerances. */
  private static final double CLEARLY = 2;

  /** The wrong answers of each pattern that are kept for {@link SmallErrors}. */
  private static final int SAMPLE = 300;

  /**
   * Wrong rows that are alike for diagnosis. Each set of mistakes is a sum of their bits.
   *
   * @param kind the kind of case, in which one branch of a program is at work
   * @param applies those that would give a wrong answer here
   * @param matches those that give this answer
   * @param telling those that match better than any simpler explanation does
   * @param clear those of them that are far from the truth
   */
  private record Pattern(
      Object kind, int applies, int matches, int telling, int clear, boolean sharp) {}

  /** The wrong answers of one pattern. */
  private static final class Rows {
    long count;
    double largestError;
    final List<SmallErrors.Miss> sample = new ArrayList<>();
  }

  private final Judge.Origin origin;
  private final Map<Pattern, Rows> counts = new LinkedHashMap<>();
  private final ChainCut chainCut = new ChainCut();
  private long wrong;
  private double previous = Double.NaN;

  Diagnoser(Judge.Origin origin) {
    this.origin = origin;
  }

  /** Takes each answer in turn, right or wrong, after {@link #addWrong} if it is wrong. */
  void addAny(HiddenCase c, double answer, double truth, boolean isWrong) {
    previous = answer;
    if (c.arm().isRevealing() && c.arm().asPaperArm().isEmpty()) {
      chainCut.add(c, Math.abs(answer - truth), isWrong);
    }
  }

  /** The sets of mistakes that make a {@link Pattern}, while they are collected. */
  private static final class Matches {
    int applies;
    int matches;
    int telling;
    int clear;

    void add(Mistake mistake, boolean isWrong, boolean isMatch, boolean isTelling, boolean isFar) {
      applies |= isWrong || isMatch ? mistake.bit() : 0;
      matches |= isMatch ? mistake.bit() : 0;
      telling |= isTelling ? mistake.bit() : 0;
      clear |= isTelling && isFar ? mistake.bit() : 0;
    }
  }

  /** Takes one wrong answer. It is diagnosed if it is a number, and the case has a closed form. */
  void addWrong(HiddenCase c, @Nullable RevealingIndex index, Answer given, double tolerance) {
    wrong++;
    double answer = given.value();
    double truth = index == null ? Double.NaN : index.at(c.belief());
    if (index == null || !Double.isFinite(answer) || !Double.isFinite(truth)) {
      return;
    }
    Predictions mistaken = Predictions.of(c);
    boolean trivial =
        answer == c.arm().rho0().doubleValue()
            || answer == c.arm().rho1().doubleValue()
            || answer == previous;
    double scale = Math.max(1, Math.abs(truth));
    boolean cancelled = Math.abs(answer - truth) <= scale * mistaken.cancellation();
    Matches found = new Matches();
    found.add(Mistake.DIGITS_LOST, false, cancelled, cancelled, true);
    mistaken.predict(
        index,
        (mistake, predicted) -> {
          double gap = Math.abs(predicted - truth);
          double apart = Math.abs(predicted - answer);
          boolean matches = apart <= tolerance + SLACK * scale && gap > apart;
          boolean telling = matches && !cancelled && (!trivial || apart <= SLACK);
          found.add(
              mistake, gap > tolerance, matches, telling, gap > CLEARLY * (tolerance + SLACK));
        });
    Pattern pattern =
        new Pattern(
            mistaken.kind(),
            found.applies,
            found.matches,
            found.telling,
            found.clear,
            tolerance <= SHARP);
    Rows rows = counts.computeIfAbsent(pattern, absent -> new Rows());
    rows.largestError = Math.max(rows.largestError, Math.abs(answer - truth));
    if (rows.count++ < SAMPLE) {
      rows.sample.add(
          new SmallErrors.Miss(
              given,
              truth,
              1 / mistaken.smallestRate(),
              trivial,
              () -> origin == Judge.Origin.FILE ? LastDigits.effect(c) : 0));
    }
  }

  /**
   * Returns what explains the wrong answers.
   *
   * @param largestError that of any answer, right or wrong
   */
  Judgement.Findings findings(double largestError) {
    Map<Pattern, Rows> left = new LinkedHashMap<>(counts);
    List<Diagnosis> found = mistakes(left);
    long rows = count(left, pattern -> true);
    double largest =
        found.isEmpty() && rows == wrong
            ? largestError
            : left.values().stream().mapToDouble(same -> same.largestError).max().orElse(0);
    Optional<Diagnosis> cut =
        found.isEmpty() && origin != Judge.Origin.FORMULA
            ? chainCut.diagnose(rows)
            : Optional.empty();
    if (cut.isPresent()) {
      found.add(cut.get());
    } else if (origin != Judge.Origin.FORMULA) {
      // Each pattern stands in the sample in proportion to its rows.
      List<SmallErrors.Miss> sample =
          left.values().stream()
              .flatMap(same -> same.sample.stream().limit(1 + SAMPLE * same.count / rows))
              .toList();
      SmallErrors.diagnose(sample, rows, largest).ifPresent(found::add);
    }
    return new Judgement.Findings(
        found, wrong, wrong - found.stream().mapToLong(Diagnosis::rows).sum());
  }

  /** Names mistakes, and removes the rows that they explain. */
  private List<Diagnosis> mistakes(Map<Pattern, Rows> left) {
    long numbers = count(left, pattern -> true);
    List<Diagnosis> found = new ArrayList<>();
    while (true) {
      Mistake best = null;
      long most = 0;
      for (Mistake mistake : Mistake.values()) {
        Predicate<Pattern> explained = explainedBy(mistake, left);
        long rows = count(left, explained);
        boolean sharp = count(left, explained.and(Pattern::sharp)) > 0;
        boolean evident =
            count(left, explained.and(pattern -> (pattern.clear() & mistake.bit()) != 0)) > 0
                && 2
                        * count(
                            left,
                            explained.and(pattern -> (pattern.telling() & mistake.bit()) != 0))
                    >= rows;
        if (rows > most && evident && (sharp || rows >= Math.min(COARSE_MATCHES, numbers))) {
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

  private Predicate<Pattern> explainedBy(Mistake mistake, Map<Pattern, Rows> rows) {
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
                  other.kind().equals(pattern.kind()) && (other.applies() & mistake.bit()) != 0;
          long fitting = count(rows, peer.and(matches));
          // The few rows that another mistake leaves over are no evidence of a second one.
          return fitting >= NEARLY_ALL * count(rows, peer)
              && fitting >= (1 - NEARLY_ALL) * count(counts, peer);
        });
  }

  private static long count(Map<Pattern, Rows> rows, Predicate<Pattern> which) {
    return rows.entrySet().stream()
        .filter(e -> which.test(e.getKey()))
        .mapToLong(e -> e.getValue().count)
        .sum();
  }
}

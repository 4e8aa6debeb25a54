package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.checkerframework.dataflow.qual.Pure;
import org.whittleoracle.conformance.internal.FiniteJudge.Solved;
import org.whittleoracle.conformance.internal.Judgement.Diagnosis;
import org.whittleoracle.model.internal.EnumNames;

/**
 * Names what accounts for wrong indices of finite arms: a known mistake that gives nearly all of
 * them, a clipped range, or a cause of small errors.
 */
final class FiniteDiagnoser {
  /** The arms with a wrong answer that are examined, besides any that sets a new worst error. */
  private static final int SAMPLED_ARMS = 300;

  /** Arms are examined until the cubes of their sizes add up to this. Each is solved many times. */
  private static final double MAX_WORK = 2e7;

  /** A form of a mistake is dropped if it fits under half of this many first answers. */
  private static final int FIRST_TRIES = 8;

  /** Code with a mistake may converge loosely too, so it may miss by this share of the mistake. */
  private static final double LOOSENESS = 0.03;

  /** A match this near, as a share of the mistake, does not happen by chance. */
  private static final double SHARP = 1e-3;

  /** Otherwise this many matches are needed. */
  private static final int SEVERAL = 3;

  /** One answer, right or wrong. */
  record Row(
      Solved solved, int state, Answer answer, double truth, double tolerance, boolean wrong) {
    @Pure
    double error() {
      return Math.abs(answer.value() - truth);
    }
  }

  private final List<Row> sample = new ArrayList<>();
  private final ClippedRange range = new ClippedRange();
  private long examined;
  private int arms;
  private double work;
  private double worstError;

  /** Takes the answers for one arm. */
  void add(List<Row> rows) {
    List<Row> numbers = rows.stream().filter(row -> Double.isFinite(row.error())).toList();
    numbers.forEach(range::see);
    long wrong = rows.stream().filter(Row::wrong).count();
    double error = numbers.stream().filter(Row::wrong).mapToDouble(Row::error).max().orElse(0);
    if (wrong > 0 && work < MAX_WORK && (arms++ < SAMPLED_ARMS || error > worstError)) {
      examined += wrong;
      work += Math.pow(rows.get(0).solved().arm().states(), 3);
      sample.addAll(numbers);
    }
    worstError = Math.max(worstError, error);
  }

  /**
   * Returns what explains the wrong answers.
   *
   * @param largestError that of any answer, right or wrong
   */
  Judgement.Findings findings(double largestError) {
    List<Row> left = new ArrayList<>(sample);
    long numbers = countWrong(left);
    // A constant needs no further explanation, though some mistake may give one.
    boolean constant =
        left.size() >= SEVERAL
            && left.stream().mapToDouble(row -> row.answer().value() + 0.0).distinct().count() == 1;
    List<Diagnosis> found = constant ? new ArrayList<>() : mistakes(left);
    if (found.isEmpty()) {
      range.diagnose(left).ifPresent(found::add);
      List<Row> wrong = left.stream().filter(Row::wrong).toList();
      List<SmallErrors.Miss> misses = new ArrayList<>();
      for (Row row : wrong) {
        boolean repeats =
            !misses.isEmpty()
                && misses.get(misses.size() - 1).answer().value() == row.answer().value();
        misses.add(
            new SmallErrors.Miss(
                row.answer(), row.truth(), row.solved().horizon(), repeats, () -> 0));
      }
      double largest =
          found.isEmpty() && Double.isFinite(largestError)
              ? largestError
              : wrong.stream().mapToDouble(Row::error).max().orElse(0);
      SmallErrors.diagnose(misses, misses.size(), largest)
          .ifPresent(
              cause -> {
                found.add(cause);
                left.clear();
              });
    }
    return new Judgement.Findings(found, examined, examined - numbers + countWrong(left));
  }

  private static long countWrong(List<Row> rows) {
    return rows.stream().filter(Row::wrong).count();
  }

  /**
   * Names the mistakes that fit best, of which two may give the same answers, and removes their
   * rows.
   */
  private static List<Diagnosis> mistakes(List<Row> rows) {
    List<Diagnosis> found = new ArrayList<>();
    List<Row> best = List.of();
    for (FiniteMistake mistake : FiniteMistake.values()) {
      List<Row> fitted =
          mistake.forms().stream()
              .map(form -> fitted(rows, form, 1))
              .max(Comparator.comparingInt(List::size))
              .orElseThrow();
      if (fitted.size() > best.size()) {
        found.clear();
        best = fitted;
      }
      if (!fitted.isEmpty() && fitted.size() == best.size()) {
        String also =
            found.isEmpty()
                ? ""
                : " Here this gives the same answers as " + found.get(0).id() + ".";
        found.add(
            new Diagnosis(
                EnumNames.of(mistake), fitted.size(), mistake.description + also, mistake.fix));
      }
    }
    for (OtherDiscounts.Guess guess :
        found.isEmpty() ? OtherDiscounts.guesses(rows) : List.<OtherDiscounts.Guess>of()) {
      // One answer can always be fitted by some discount, so a second must bear it out.
      best =
          fitted(
              rows,
              solved -> FiniteMistake.indices(solved.arm(), guess.used().apply(solved.criterion())),
              2);
      if (!best.isEmpty()) {
        found.add(
            new Diagnosis(
                "wrong-discount",
                best.size(),
                "The answers are the indices for " + guess.words() + ".",
                "Use the beta of each arm, or give check the --beta that you used."));
        break;
      }
    }
    Set<Row> explained = Collections.newSetFromMap(new IdentityHashMap<>());
    explained.addAll(best);
    rows.removeIf(explained::contains);
    return found;
  }

  /**
   * Returns the wrong answers that one form of a mistake gives. There are none unless it gives
   * nearly every answer on which it has a say, the right ones included.
   */
  private static List<Row> fitted(
      List<Row> rows, Function<Solved, List<Double>> form, int leastSharp) {
    Map<Solved, List<Double>> predictions = new IdentityHashMap<>();
    List<Row> matched = new ArrayList<>();
    int tried = 0;
    int sharp = 0;
    for (Row row : rows) {
      List<Double> predicted = predictions.computeIfAbsent(row.solved(), form);
      double gap =
          predicted.isEmpty() ? Double.NaN : Math.abs(predicted.get(row.state()) - row.truth());
      // Where the mistake makes no difference, a small error neither supports it nor speaks against
      // it.
      boolean neutral = gap <= row.tolerance() && row.error() <= Math.max(row.tolerance(), SHARP);
      if (!Double.isFinite(gap) || neutral) {
        continue;
      }
      double apart = Math.abs(predicted.get(row.state()) - row.answer().value());
      if (row.wrong() && apart < gap && apart <= row.tolerance() + LOOSENESS * gap) {
        matched.add(row);
        sharp += apart + row.answer().printing() <= SHARP * gap ? 1 : 0;
      }
      if (++tried >= FIRST_TRIES && 2 * matched.size() < tried) {
        return List.of();
      }
    }
    boolean evident = sharp >= leastSharp || matched.size() >= SEVERAL;
    return evident && matched.size() >= SmallErrors.NEARLY_ALL * tried ? matched : List.of();
  }
}

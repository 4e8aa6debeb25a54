package org.whittleoracle.conformance.internal.judge;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Finds answers that stop at the end of a search range, short of an index beyond it. */
final class ClippedRange {
  /** A bisection ends this near the end of its range, as a share of that end or of 1. */
  private static final double AT_THE_END = 5e-3;

  /** An index must lie this share beyond an end for its answer to count as clipped. */
  private static final double BEYOND = 2 * AT_THE_END;

  private final DoubleSummaryStatistics answers = new DoubleSummaryStatistics();
  private long nearlyRight;

  /** Takes in every answer that is a number, right or wrong. */
  void see(Attempt<?> attempt) {
    answers.accept(attempt.answer().value());
    double allowed = attempt.tolerance() + SmallErrors.SMALL * Math.abs(attempt.truth().value());
    nearlyRight += attempt.error() <= allowed ? 1 : 0;
  }

  /** Any answers have a largest, so with no other mistake those inside must be about right. */
  boolean isRightInside(long inside) {
    return 2 * nearlyRight >= Math.max(inside, 1);
  }

  boolean isAtAnEnd(double answer) {
    return isAt(answers.getMax(), answer) || isAt(answers.getMin(), answer);
  }

  private static boolean isAt(double end, double answer) {
    return Math.abs(answer - end) <= AT_THE_END * Math.max(Math.abs(end), 1);
  }

  /** Returns the answers that stop at an end, with what some code would give in their place. */
  <P extends Problem> Map<Sample<P>, Double> clipped(
      Collection<? extends Sample<P>> rows, Function<P, double[]> code) {
    Map<Sample<P>, Double> expected = new LinkedHashMap<>();
    for (Sample<P> row : rows) {
      double value = code.apply(row.attempt.problem())[0];
      if (Double.isFinite(value) && Math.abs(value - row.answer()) > row.attempt.tolerance()) {
        expected.put(row, value);
      }
    }
    Map<Sample<P>, Double> clipped = new LinkedHashMap<>();
    if (!expected.isEmpty() && roundEnd(answers.getMin()) != roundEnd(answers.getMax())) {
      clipped.putAll(clippedAt(answers.getMax(), 1, expected));
      clipped.putAll(clippedAt(answers.getMin(), -1, expected));
    }
    return clipped;
  }

  /**
   * Names the range.
   *
   * @param beyond what the answers at its ends would have been
   * @param afterSlip whether that is with another mistake, and so not the index
   */
  Mistake describe(Collection<Double> beyond, boolean afterSlip) {
    DoubleSummaryStatistics lost = beyond.stream().mapToDouble(value -> value).summaryStatistics();
    boolean hasTop = lost.getMax() > answers.getMax();
    boolean hasBottom = lost.getMin() < answers.getMin();
    double top = roundEnd(answers.getMax());
    double bottom = roundEnd(answers.getMin());
    String range =
        hasTop && hasBottom
            ? "The search covers only " + interval(bottom, top)
            : hasTop
                ? "The search stops at "
                    + Judgement.rounded(top, 6)
                    + ", as in "
                    + interval(Math.min(-Math.abs(top), bottom), top)
                : "The search stops at "
                    + Judgement.rounded(bottom, 6)
                    + ", as in "
                    + interval(bottom, Math.max(Math.abs(bottom), top));
    double furthest =
        Math.abs(lost.getMax()) > Math.abs(lost.getMin()) ? lost.getMax() : lost.getMin();
    return new WordedMistake(
        "clipped",
        range
            + (afterSlip ? ", but an answer here would be" : ", but an index here is")
            + " as far out as "
            + Judgement.rounded(furthest, 4)
            + ".",
        "Widen the range until the best action differs at its ends. With a discount, the span of the rewards over 1 - beta, either way, always serves.");
  }

  /**
   * Finds the answers that are clipped at one end. Nearly every value beyond it must have that
   * answer, and one or two count only if the end is a round number.
   */
  private static <P extends Problem> Map<Sample<P>, Double> clippedAt(
      double end, int side, Map<Sample<P>, Double> expected) {
    Predicate<Double> isFar = value -> side * (value - end) > BEYOND * Math.max(Math.abs(end), 1);
    Map<Sample<P>, Double> atEnd = new LinkedHashMap<>();
    expected.forEach(
        (row, value) -> {
          if (side * (value - end) > 0 && isAt(end, row.answer())) {
            atEnd.put(row, value);
          }
        });
    List<Double> stopped = atEnd.values().stream().filter(isFar).toList();
    boolean round =
        new BigDecimal(Judgement.rounded(roundEnd(end), 6)).stripTrailingZeros().precision() == 1;
    boolean evident =
        stopped.stream().distinct().count() > (round ? 0 : 2)
            && stopped.size()
                >= SmallErrors.NEARLY_ALL * expected.values().stream().filter(isFar).count();
    return evident ? atEnd : Map.of();
  }

  /** The number with the fewest decimals at which a search that gave an answer may have ended. */
  private static double roundEnd(double answer) {
    for (double unit = 1; ; unit /= 10) {
      double end = Math.rint(answer / unit) * unit;
      if (!(Math.abs(end - answer) > AT_THE_END / 2 * Math.max(Math.abs(answer), 1))) {
        return end;
      }
    }
  }

  private static String interval(double from, double to) {
    return "[" + Judgement.rounded(from, 6) + ", " + Judgement.rounded(to, 6) + "]";
  }
}

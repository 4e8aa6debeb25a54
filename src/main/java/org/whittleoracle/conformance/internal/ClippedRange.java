package org.whittleoracle.conformance.internal;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.whittleoracle.conformance.internal.FiniteDiagnoser.Row;
import org.whittleoracle.conformance.internal.Judgement.Diagnosis;

/** Finds answers that stop at the end of a search range, short of an index beyond it. */
final class ClippedRange {
  /** A bisection ends this near the end of its range, as a share of that end or of 1. */
  private static final double AT_THE_END = 5e-3;

  /** An index must lie this share beyond an end for its answer to count as clipped. */
  private static final double BEYOND = 2 * AT_THE_END;

  private final DoubleSummaryStatistics answers = new DoubleSummaryStatistics();
  private long nearlyRight;

  /** Takes in every answer that is a number, right or wrong. */
  void see(Row row) {
    answers.accept(row.answer().value());
    nearlyRight +=
        row.error() <= row.tolerance() + SmallErrors.SMALL * Math.abs(row.truth()) ? 1 : 0;
  }

  /** Names the range if there is one, and removes the rows that it clips. */
  Optional<Diagnosis> diagnose(List<Row> rows) {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Predicate<Row> above = clippedAt(answers.getMax(), 1, rows);
    Predicate<Row> below = clippedAt(answers.getMin(), -1, rows);
    long clipped = rows.stream().filter(above.or(below)).count();
    long others = rows.size() - clipped;
    // A constant stops at an end too, so the answers inside the range must be about right.
    if (clipped == 0
        || roundEnd(answers.getMin()) == roundEnd(answers.getMax())
        || 2 * nearlyRight < Math.max(others, 1)) {
      return Optional.empty();
    }
    boolean hasTop = rows.stream().anyMatch(above);
    boolean hasBottom = rows.stream().anyMatch(below);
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
    DoubleSummaryStatistics truths =
        rows.stream().filter(above.or(below)).mapToDouble(Row::truth).summaryStatistics();
    double furthest =
        Math.abs(truths.getMax()) > Math.abs(truths.getMin()) ? truths.getMax() : truths.getMin();
    List<Row> unclipped = rows.stream().filter(above.or(below).negate()).toList();
    rows.clear();
    rows.addAll(unclipped);
    return Optional.of(
        new Diagnosis(
            "clipped",
            clipped,
            range + ", but an index here is as far out as " + Judgement.rounded(furthest, 4) + ".",
            "Widen the range until the best action differs at its ends. With a discount, the span of the rewards over 1 - beta, either way, always serves."));
  }

  /**
   * Tells which rows are clipped at the largest or smallest answer. Nearly every index beyond it
   * must have that answer, and a single one counts only if the end is a round number.
   */
  private static Predicate<Row> clippedAt(double end, int side, List<Row> rows) {
    double scale = Math.max(Math.abs(end), 1);
    Predicate<Row> beyond = row -> row.wrong() && side * (row.truth() - end) > BEYOND * scale;
    Predicate<Row> atEnd =
        row ->
            row.wrong()
                && side * (row.truth() - end) > 0
                && Math.abs(row.answer().value() - end) <= AT_THE_END * scale;
    long stopped =
        rows.stream().filter(beyond.and(atEnd)).mapToDouble(Row::truth).distinct().count();
    boolean round =
        new BigDecimal(Judgement.rounded(roundEnd(end), 6)).stripTrailingZeros().precision() == 1;
    boolean evident =
        stopped > (round ? 0 : 2)
            && rows.stream().filter(beyond.and(atEnd)).count()
                >= SmallErrors.NEARLY_ALL * rows.stream().filter(beyond).count();
    return row -> evident && atEnd.test(row);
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

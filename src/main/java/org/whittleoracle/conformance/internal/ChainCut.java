package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;

/**
 * Recognises answers from a chain of beliefs that ends after some rests. Programs end such a chain
 * in many ways, so no answer is predicted. The mark is where the errors lie: only where the best
 * policy rests past the end, and no larger than what is left of the belief's movement there.
 */
final class ChainCut {
  static final String ID = "chain-cut-short";

  private static final int MAX_ROWS = 5000;

  /** A shorter chain would explain almost any error, and a longer one is not looked for. */
  private static final int SHORTEST = 3;

  private static final int LONGEST = 2000;

  /** The share of the wrong answers that the cut must explain. */
  private static final double ALL_BUT_A_FEW = 0.97;

  /**
   * An error at the end of a chain counts for up to the horizon, which is taken as at most this.
   */
  private static final double LONGEST_HORIZON = 100;

  /** Errors that fade with the distance from the end differ by at least this factor. */
  private static final double FADING = 100;

  /**
   * One answer.
   *
   * @param longestWait the longest of the waits behind its index that end
   * @param endless whether one of them never ends
   * @param restsEarn whether the reward of a rest depends on the belief
   * @param memory the size of 1 - p01 - p10
   * @param beta the discount
   * @param size how large an error a cut after no rests could make
   * @param error its error, or 0 if it passed
   */
  private record Row(
      double longestWait,
      boolean endless,
      boolean restsEarn,
      double memory,
      double beta,
      double size,
      double error) {
    /**
     * Tells whether a cut can explain the error, if the belief freezes there or a play is forced.
     */
    boolean fits(int length, boolean forced) {
      boolean reachesEnd = longestWait > length || endless && (restsEarn || forced);
      return reachesEnd && error <= size * Math.pow(forced ? beta : beta * memory, length);
    }
  }

  private final List<Row> right = new ArrayList<>();
  private final List<Row> wrong = new ArrayList<>();

  /** Takes one answer for a revealing arm that is not of type A or B. */
  void add(HiddenCase c, double error, boolean isWrong) {
    List<Row> rows = isWrong ? wrong : right;
    if (rows.size() < MAX_ROWS && Double.isFinite(error)) {
      double[] waits = new MistakenHiddenAnswers(c).waits();
      HiddenArm arm = c.arm();
      double beta = c.criterion().beta().doubleValue();
      rows.add(
          new Row(
              Arrays.stream(waits).filter(Double::isFinite).max().orElse(0),
              Arrays.stream(waits).anyMatch(Double::isInfinite),
              !arm.rest0().equals(arm.rest1()),
              arm.memory().abs().doubleValue(),
              beta,
              2 * arm.largestReward().doubleValue() * Math.min(1 / (1 - beta), LONGEST_HORIZON),
              isWrong ? error : 0));
    }
  }

  /** Returns the diagnosis, if it fits some wrong answers that nothing else explains. */
  Optional<Judgement.Diagnosis> diagnose(long rows) {
    // With one discount, a forced play would explain any error of an endless wait.
    boolean severalDiscounts = wrong.stream().map(Row::beta).distinct().count() > 2;
    int length = Math.max(longestCut(false), severalDiscounts ? longestCut(true) : 0);
    DoubleSummaryStatistics errors = wrong.stream().mapToDouble(Row::error).summaryStatistics();
    boolean marked =
        wrong.stream().anyMatch(row -> row.longestWait() > length)
            || errors.getMax() > FADING * errors.getMin();
    if (length < SHORTEST || !marked || right.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Judgement.Diagnosis(
            ID,
            rows,
            "The errors lie only where the best policy rests long, and fade as they would if the chain of beliefs ended after at most about "
                + length
                + " rests.",
            "Use the closed form, or a chain of T rests with (beta |1 - p01 - p10|)^T below the accuracy that you need."));
  }

  private int longestCut(boolean forced) {
    int length = 0;
    while (length < LONGEST && explains(length + 1, forced)) {
      length++;
    }
    return length;
  }

  private boolean explains(int length, boolean forced) {
    return !wrong.isEmpty()
        && wrong.stream().filter(row -> row.fits(length, forced)).count()
            >= ALL_BUT_A_FEW * wrong.size();
  }
}

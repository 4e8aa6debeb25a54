package org.whittleoracle.conformance.internal.hidden;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.whittleoracle.conformance.internal.judge.Attempt;
import org.whittleoracle.conformance.internal.judge.Mistake;
import org.whittleoracle.conformance.internal.judge.WordedMistake;
import org.whittleoracle.model.HiddenArm;

/**
 * Recognises answers from a chain of beliefs that ends after some rests. Programs end such a chain
 * in many ways, so no answer is predicted. The mark is where the errors lie: only where the best
 * policy rests past the end, and no larger than what is left of the belief's movement there.
 */
final class ChainCut {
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
   * One wrong answer.
   *
   * @param longestWait the longest of the waits behind its index that end
   * @param endless whether one of them never ends
   * @param restsEarn whether the reward of a rest depends on the belief
   * @param memory the size of 1 - p01 - p10
   * @param beta the discount
   * @param size how large an error a cut after no rests could make
   * @param error its error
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

  private final List<Row> wrong;

  private ChainCut(List<Row> wrong) {
    this.wrong = wrong;
  }

  /** Returns the mistake, if it fits some wrong answers for arms that are not of type A or B. */
  static Optional<Mistake> find(List<Attempt<HiddenProblem>> wrong) {
    List<Row> rows = new ArrayList<>();
    for (Attempt<HiddenProblem> attempt : wrong) {
      if (attempt.problem().predictions() instanceof MistakenHiddenAnswers formula) {
        double[] waits = formula.waits();
        HiddenArm arm = attempt.problem().c.arm();
        double beta = attempt.problem().c.criterion().beta().doubleValue();
        rows.add(
            new Row(
                Arrays.stream(waits).filter(Double::isFinite).max().orElse(0),
                Arrays.stream(waits).anyMatch(Double::isInfinite),
                !arm.rest0().equals(arm.rest1()),
                arm.memory().abs().doubleValue(),
                beta,
                2 * arm.largestReward().doubleValue() * Math.min(1 / (1 - beta), LONGEST_HORIZON),
                attempt.error()));
      }
    }
    return new ChainCut(rows).diagnose();
  }

  private Optional<Mistake> diagnose() {
    // With one discount, a forced play would explain any error of an endless wait.
    boolean severalDiscounts = wrong.stream().map(Row::beta).distinct().count() > 2;
    int length = Math.max(longestCut(false), severalDiscounts ? longestCut(true) : 0);
    DoubleSummaryStatistics errors = wrong.stream().mapToDouble(Row::error).summaryStatistics();
    boolean marked =
        wrong.stream().anyMatch(row -> row.longestWait() > length)
            || errors.getMax() > FADING * errors.getMin();
    if (length < SHORTEST || !marked) {
      return Optional.empty();
    }
    return Optional.of(
        new WordedMistake(
            "chain-cut-short",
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

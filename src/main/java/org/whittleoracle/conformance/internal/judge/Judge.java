package org.whittleoracle.conformance.internal.judge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.judge.Judgement.Failure;
import org.whittleoracle.number.InputException;

/** Judges answers for any kind of arm as they come, in bounded memory. */
public final class Judge<P extends Problem> {
  /**
   * Plain double arithmetic meets this at everyday parameters; cancellation near beta 1 does not.
   */
  public static final double DEFAULT_TOLERANCE = 1e-11;

  private static final int WORST_SHOWN = 5;

  private final Diagnoser<P> diagnoser;
  private final List<Failure> worst = new ArrayList<>();
  private final Map<String, Long> remarks = new TreeMap<>();
  private final DoubleSummaryStatistics rightAnswers = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics theirTruths = new DoubleSummaryStatistics();
  private final Scatter rightPoints = new Scatter();
  private final Scatter wrongPoints = new Scatter();
  private @Nullable Failure first;
  private long wrong;
  private long undecided;

  /** The largest error of any answer, right or wrong. */
  private double largestError;

  /** The same, over the size of its truth or 1. */
  private double largestShare;

  /** Starts with no answers. */
  public Judge(Subject<P> subject) {
    diagnoser = new Diagnoser<>(subject);
  }

  /** Words a fixed tolerance. */
  public static String describe(double tolerance) {
    return "a tolerance of " + Judgement.shortly(tolerance);
  }

  /** Judges the answers for one case, or for the states of one finite arm. */
  public void add(List<Attempt<P>> together) {
    for (Attempt<P> attempt : together) {
      switch (attempt.verdict()) {
        case RIGHT -> right(attempt);
        case WRONG -> wrong(attempt);
        case UNDECIDED -> undecided++;
      }
    }
    diagnoser.add(together);
  }

  /** Counts one more of something that a reader should know of. */
  public void remark(String what) {
    remarks.merge(what, 1L, Long::sum);
  }

  private void right(Attempt<P> attempt) {
    double truth = attempt.truth().value();
    rightAnswers.accept(attempt.answer().value());
    theirTruths.accept(truth);
    rightPoints.add(truth, attempt.answer().value());
    measure(Double.isFinite(truth) ? attempt.error() : 0, truth);
  }

  private void wrong(Attempt<P> attempt) {
    wrong++;
    Answer answer = attempt.answer();
    double truth = attempt.truth().value();
    double error = Double.isNaN(answer.value()) ? Double.POSITIVE_INFINITY : attempt.error();
    wrongPoints.add(truth, answer.value());
    measure(error, truth);
    if (worst.size() < WORST_SHOWN || error > worst.get(WORST_SHOWN - 1).error()) {
      Failure failure = new Failure(attempt.place().get(), answer.text(), answer.value(), truth);
      first = first == null ? failure : first;
      worst.add(failure);
      worst.sort(Comparator.comparingDouble(Failure::error).reversed());
      worst.subList(Math.min(WORST_SHOWN, worst.size()), worst.size()).clear();
    }
  }

  private void measure(double error, double truth) {
    largestError = Math.max(largestError, error);
    largestShare =
        Math.max(
            largestShare, Double.isFinite(truth) ? error / Math.max(Math.abs(truth), 1) : error);
  }

  /**
   * Whether all answers pass only as one number that rounding could have made of any of the truths.
   */
  private boolean isConstant() {
    double answer = rightAnswers.getMax();
    double furthest = Math.max(Math.abs(theirTruths.getMax()), Math.abs(theirTruths.getMin()));
    double spread = answer == 0 ? furthest : theirTruths.getMax() - theirTruths.getMin();
    return wrong == 0 && rightAnswers.getMin() == answer && spread > DEFAULT_TOLERANCE;
  }

  /**
   * Returns the judgement.
   *
   * @param precision in words, how near an answer had to be
   * @param rounded whether the digits printed set that
   * @param region where the failures lie, if the cases were ours and the simplest came first
   */
  public Judgement finish(String precision, boolean rounded, Optional<String> region) {
    long rows = rightAnswers.getCount() + wrong + undecided;
    if (rows == 0) {
      throw new InputException("no case is left to check");
    }
    List<String> said = new ArrayList<>();
    remarks.forEach((what, count) -> said.add(what + ": " + count + "."));
    boolean constant = rounded && isConstant();
    if (constant) {
      said.add(
          "Every answer is "
              + Judgement.rounded(rightAnswers.getMax(), 13)
              + ", and at this precision a constant cannot be told from the true indices.");
      said.add("Print more digits, try cases whose indices differ more, or give --tolerance.");
    }
    return new Judgement(
        rows,
        wrong,
        undecided + (constant ? rightAnswers.getCount() : 0),
        precision,
        List.copyOf(worst),
        region.isEmpty() ? Optional.empty() : Optional.ofNullable(first),
        region.orElse(""),
        diagnoser.findings(largestError),
        new Judgement.Errors(largestError, largestShare, rightPoints.kept(), wrongPoints.kept()),
        said);
  }
}

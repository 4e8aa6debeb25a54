package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.Judgement.Failure;
import org.whittleoracle.number.InputException;

/** Counts verdicts on answers and keeps the worst, in constant memory. */
final class Tally {
  private static final int WORST_SHOWN = 5;

  private final List<Failure> worst = new ArrayList<>();
  private final DoubleSummaryStatistics rightAnswers = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics theirTruths = new DoubleSummaryStatistics();
  private @Nullable Failure first;
  private long wrong;
  private long undecided;

  /**
   * The largest error of any answer, right or wrong, and the same over the size of its truth or 1.
   */
  private double largestError;

  private double largestShare;

  void right(double answer, double truth) {
    rightAnswers.accept(answer);
    theirTruths.accept(truth);
    measure(Double.isFinite(truth) ? Math.abs(answer - truth) : 0, truth);
  }

  void undecided() {
    undecided++;
  }

  /** Counts a wrong answer. Its place is worked out only if it will be shown. */
  void wrong(Answer answer, double truth, Supplier<Judgement.Place> place) {
    wrong++;
    double error =
        Double.isNaN(answer.value()) ? Double.POSITIVE_INFINITY : Math.abs(answer.value() - truth);
    measure(error, truth);
    if (worst.size() < WORST_SHOWN || error > worst.get(WORST_SHOWN - 1).error()) {
      Failure failure = new Failure(place.get(), answer.text(), answer.value(), truth);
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

  long rows() {
    return rightAnswers.getCount() + wrong + undecided;
  }

  double largestError() {
    return largestError;
  }

  /**
   * Whether all answers pass only as one number that rounding could have made of any of the truths.
   */
  private boolean isConstant() {
    double answer = rightAnswers.getMax();
    double furthest = Math.max(Math.abs(theirTruths.getMax()), Math.abs(theirTruths.getMin()));
    double spread = answer == 0 ? furthest : theirTruths.getMax() - theirTruths.getMin();
    return wrong == 0 && rightAnswers.getMin() == answer && spread > Judge.DEFAULT_TOLERANCE;
  }

  /**
   * Returns the judgement.
   *
   * @param rounded whether the digits printed set the tolerance
   * @param region where the failures lie, if the cases were ours and the simplest came first
   */
  Judgement finish(
      String precision,
      boolean rounded,
      Optional<String> region,
      Judgement.Findings findings,
      List<String> remarks) {
    if (rows() == 0) {
      throw new InputException("no case is left to check");
    }
    List<String> all = new ArrayList<>(remarks);
    boolean constant = rounded && isConstant();
    if (constant) {
      all.add(
          "Every answer is "
              + Judgement.rounded(rightAnswers.getMax(), 13)
              + ", and at this precision a constant cannot be told from the true indices.");
      all.add("Print more digits, try cases whose indices differ more, or give --tolerance.");
    }
    return new Judgement(
        rows(),
        wrong,
        undecided + (constant ? rightAnswers.getCount() : 0),
        precision,
        List.copyOf(worst),
        region.isEmpty() ? Optional.empty() : Optional.ofNullable(first),
        region.orElse(""),
        findings,
        wrong > 0 && largestShare <= SmallErrors.SMALL
            ? OptionalDouble.of(SmallErrors.passing(largestError))
            : OptionalDouble.empty(),
        all);
  }
}

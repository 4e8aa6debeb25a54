package org.whittleoracle.conformance.internal.finite;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.whittleoracle.conformance.internal.judge.Attempt;
import org.whittleoracle.conformance.internal.judge.Slip;
import org.whittleoracle.conformance.internal.judge.WordedMistake;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;

/** Guesses the discount that an implementation may have used in place of an arm's own. */
final class OtherDiscounts {
  /** Where an index is looked at, to see between which two discounts it passes an answer. */
  private static final double[] SCAN = {
    0, 0.2, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99, 0.999, 1
  };

  /** Narrows a step of the scan to under 1e-7. */
  private static final int HALVINGS = 22;

  private static final int MOST_PLACES = 5;

  /** An arm of up to this many states is solved in about a millisecond. */
  private static final int SMALL_ARM = 20;

  private OtherDiscounts() {}

  /**
   * Returns slips in the use of beta, and the discounts that give the worst answer, the shortest
   * first. Another mistake may have spoilt that answer, so for small arms two more are fitted.
   */
  static List<Slip<FiniteProblem>> guesses(List<Attempt<FiniteProblem>> wrong) {
    Stream<Attempt<FiniteProblem>> others =
        Stream.of(wrong.get(0), wrong.get(wrong.size() / 2))
            .filter(row -> row.problem().arm().arm.states() <= SMALL_ARM);
    List<Slip<FiniteProblem>> guesses = new ArrayList<>();
    Stream.concat(
            Stream.of(Collections.max(wrong, Comparator.comparingDouble(Attempt::error))), others)
        .flatMap(row -> fitting(row).stream())
        .distinct()
        .forEach(
            beta ->
                guesses.add(
                    guess(
                        beta.equals(Rational.ONE)
                            ? "average reward"
                            : "beta " + beta.toPlainString(),
                        right -> beta)));
    guesses.add(guess("1 - beta in place of beta", Rational::complement));
    guesses.add(guess("beta squared in place of beta", right -> right.pow(2)));
    return guesses;
  }

  private static Slip<FiniteProblem> guess(String words, UnaryOperator<Rational> used) {
    return Slip.inInput(
        new WordedMistake(
            "wrong-discount",
            "The answers are the indices for " + words + ".",
            "Use the beta of each arm, or give check the --beta that you used."),
        problem ->
            new FiniteProblem(
                problem.arm().under(new Criterion(used.apply(problem.arm().criterion.beta()))),
                problem.state()));
  }

  private static List<Rational> fitting(Attempt<FiniteProblem> row) {
    FiniteProblem problem = row.problem();
    DoubleUnaryOperator excess =
        beta ->
            new SolvedArm(problem.arm().arm, new Criterion(Rational.of(beta)), null)
                    .index(problem.state())
                - row.answer().value();
    double[] excesses = Arrays.stream(SCAN).map(excess).toArray();
    List<Double> roots = new ArrayList<>();
    for (int k = 0; k < SCAN.length; k++) {
      if (Math.abs(excesses[k]) <= row.tolerance() + row.error() / 100) {
        roots.add(SCAN[k]);
      }
      if (k > 0 && excesses[k - 1] * excesses[k] < 0) {
        double low = SCAN[k - 1];
        double high = SCAN[k];
        for (int step = 0; step < HALVINGS; step++) {
          double middle = (low + high) / 2;
          boolean isBelowRoot = excess.applyAsDouble(middle) * excesses[k - 1] > 0;
          low = isBelowRoot ? middle : low;
          high = isBelowRoot ? high : middle;
        }
        roots.add(low);
      }
    }
    // A short decimal near a root is tried first, but only if it gives the answer as well.
    return IntStream.rangeClosed(1, MOST_PLACES)
        .boxed()
        .flatMap(
            places ->
                roots.stream()
                    .map(
                        root ->
                            Rational.of(
                                new BigDecimal(root).setScale(places, RoundingMode.HALF_EVEN))))
        .distinct()
        .filter(
            beta ->
                Math.abs(excess.applyAsDouble(beta.doubleValue()))
                    <= row.tolerance() + row.error() / 100)
        .toList();
  }
}

package org.whittleoracle.conformance.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

  private OtherDiscounts() {}

  /**
   * One guess.
   *
   * @param words the discount, for a reader
   * @param used gives it from the right one
   */
  record Guess(String words, UnaryOperator<Criterion> used) {}

  /** Slips in the use of beta, and the discounts that give the worst answer, the shortest first. */
  static List<Guess> guesses(List<FiniteDiagnoser.Row> rows) {
    List<Guess> guesses = new ArrayList<>();
    rows.stream()
        .filter(FiniteDiagnoser.Row::wrong)
        .max(Comparator.comparingDouble(FiniteDiagnoser.Row::error))
        .ifPresent(worst -> fitting(worst).forEach(beta -> guesses.add(fixed(beta))));
    guesses.add(
        new Guess("1 - beta in place of beta", right -> new Criterion(right.beta().complement())));
    guesses.add(
        new Guess("beta squared in place of beta", right -> new Criterion(right.beta().pow(2))));
    return guesses;
  }

  private static Guess fixed(Rational beta) {
    return new Guess(
        beta.equals(Rational.ONE) ? "average reward" : "beta " + beta.toPlainString(),
        right -> new Criterion(beta));
  }

  private static List<Rational> fitting(FiniteDiagnoser.Row row) {
    DoubleUnaryOperator excess =
        beta -> {
          List<Double> indices =
              FiniteMistake.indices(row.solved().arm(), new Criterion(Rational.of(beta)));
          return indices.isEmpty() ? Double.NaN : indices.get(row.state()) - row.answer().value();
        };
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

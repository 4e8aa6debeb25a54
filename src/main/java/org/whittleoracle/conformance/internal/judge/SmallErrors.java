package org.whittleoracle.conformance.internal.judge;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.whittleoracle.number.Rational;

/**
 * Names the cause of small errors that no mistake in a formula explains. Each cause needs a mark of
 * its own besides the size of the errors, or none is named.
 */
final class SmallErrors {
  /** An error of up to this share of the index is small. */
  static final double SMALL = 0.05;

  /** The share of the answers that a cause must fit. */
  static final double NEARLY_ALL = 0.9;

  /** Some dozens of roundings in single precision, of 6e-8 each. */
  private static final double SINGLE_ERROR = 2e-6;

  /** Answers on a grid this coarse, as a share of the largest, do not get there by chance. */
  private static final double FINEST_GRID = 0x1p-44;

  /** The spacing of single-precision numbers just above 1, which may leave them on a grid too. */
  private static final double SINGLE_GRID = 0x1p-23;

  /** The fewest answers whose last bits, or whose signs, are not alike by chance. */
  private static final int SEVERAL = 3;

  /** The fewest errors whose spread says anything. */
  private static final int MANY = 8;

  /** Errors from rounded inputs average about a third of their bound, and not under this share. */
  private static final double LEAST_USE_OF_BOUND = 0.05;

  /** The most answers that are looked at, since the effect of rounded inputs is slow to find. */
  private static final int MOST = 600;

  /** One wrong answer that is a number. */
  private record Miss(Answer answer, double truth, Problem problem, boolean trivial) {
    double error() {
      return answer.value() - truth;
    }

    double size() {
      return Math.abs(error());
    }
  }

  private final List<Miss> misses;

  private SmallErrors(List<Miss> misses) {
    this.misses = misses;
  }

  /**
   * Returns the cause, if one fits.
   *
   * @param wrong the wrong answers that nothing else explains
   * @param largest the largest error that a tolerance must allow for them to pass
   */
  static <P extends Problem> Optional<Mistake> diagnose(List<Sample<P>> wrong, double largest) {
    // Each answer has the same chance to be looked at, even if it has a stand-in.
    double stride = Math.max(1, Sample.count(wrong, row -> true) / (double) MOST);
    List<Miss> sample = new ArrayList<>();
    long passed = 0;
    for (Sample<P> row : wrong) {
      passed += row.weight;
      while (sample.size() * stride < passed) {
        Attempt<P> attempt = row.attempt;
        sample.add(
            new Miss(attempt.answer(), attempt.truth().value(), attempt.problem(), row.isTrivial));
      }
    }
    SmallErrors errors = new SmallErrors(sample);
    double typical =
        sample.stream().mapToDouble(miss -> Math.abs(miss.truth())).average().orElse(0);
    if (errors.share(miss -> miss.size() <= SMALL * Math.max(Math.abs(miss.truth()), typical))
            < NEARLY_ALL
        || errors.share(Miss::trivial) > 0.5) {
      return Optional.empty();
    }
    String accuracy = " They are accurate to " + Judgement.shortly(largest) + ".";
    String allowance = " " + allowance(passing(largest));
    DoubleSummaryStatistics sizes =
        sample.stream().mapToDouble(miss -> Math.abs(miss.answer().value())).summaryStatistics();
    double step = errors.gridStep();
    boolean halved =
        step >= FINEST_GRID * sizes.getMax()
            && errors.share(miss -> miss.answer().printing() < miss.size() / 100) >= NEARLY_ALL;
    boolean tooCoarse =
        halved && sample.size() >= SEVERAL && step > SINGLE_GRID * Math.max(2 * sizes.getMin(), 1);
    if (errors.areSingle() && !tooCoarse) {
      return Optional.of(
          new WordedMistake(
              "single-precision",
              "The answers are single-precision numbers, with errors to match." + accuracy,
              "Compute in float64." + allowance));
    } else if (!halved && errors.fitRoundedInputs()) {
      return Optional.of(
          new WordedMistake(
              "inputs-rounded",
              "The answers fit inputs that differ from these only beyond their last digit."
                  + accuracy,
              "Write the inputs with all the digits that you computed with." + allowance));
    } else if (halved || errors.areScattered()) {
      return Optional.of(
          new WordedMistake(
              "loose-convergence",
              (halved
                      ? "The answers lie on the grid of a bisection that stopped early."
                      : "The errors are small and scattered, as from an iteration that stopped early.")
                  + accuracy,
              "Bisect and iterate for longer." + allowance));
    }
    return Optional.empty();
  }

  /** The least tolerance of one digit that is clearly above an error. */
  static double passing(double error) {
    return new BigDecimal(error * 1.001)
        .round(new MathContext(1, RoundingMode.CEILING))
        .doubleValue();
  }

  static String allowance(double tolerance) {
    return "If that accuracy is enough, --tolerance "
        + Judgement.shortly(tolerance)
        + " allows for it.";
  }

  private double share(Predicate<Miss> which) {
    return (double) misses.stream().filter(which).count() / misses.size();
  }

  private boolean areSingle() {
    return share(
            miss -> {
              double value = miss.answer().value();
              boolean isFloat =
                  Math.abs((float) value - value) <= miss.answer().printing()
                      || Float.isFinite((float) value)
                          && Rational.of((float) value).doubleValue() == value;
              return isFloat
                  && miss.size()
                      <= SINGLE_ERROR
                          * miss.problem().magnification()
                          * Math.max(Math.abs(miss.truth()), 1);
            })
        >= NEARLY_ALL;
  }

  /**
   * The step of the coarsest grid through 0 that holds every answer, as halving a round range
   * leaves one. Of a few answers, only the powers of two that they share mean anything.
   */
  private double gridStep() {
    List<Rational> answers =
        misses.stream().map(miss -> Rational.ofBinary(miss.answer().value())).toList();
    BigInteger scale =
        answers.stream().map(Rational::denominator).reduce(BigInteger.ONE, BigInteger::max);
    BigInteger shared =
        answers.stream()
            .map(answer -> answer.multiply(Rational.of(scale)).numerator())
            .reduce(BigInteger.ZERO, BigInteger::gcd);
    return Rational.of(answers.size() >= SEVERAL ? shared : BigInteger.ONE, scale).doubleValue();
  }

  private boolean fitRoundedInputs() {
    double[] uses =
        misses.stream()
            .mapToDouble(
                miss -> miss.size() / (miss.problem().inputEffect() + miss.answer().printing()))
            .filter(use -> use <= 1)
            .toArray();
    return uses.length >= NEARLY_ALL * misses.size()
        && Arrays.stream(uses).average().orElse(0) >= LEAST_USE_OF_BOUND;
  }

  /**
   * A search that returns its middle errs both ways. One that returns an end errs one way, evenly
   * up to its last step. A wrong constant or factor does neither.
   */
  private boolean areScattered() {
    double above = share(miss -> miss.error() > 0);
    DoubleSummaryStatistics sizes = misses.stream().mapToDouble(Miss::size).summaryStatistics();
    DoubleSummaryStatistics shares =
        misses.stream()
            .mapToDouble(miss -> miss.size() / Math.abs(miss.truth()))
            .summaryStatistics();
    boolean varied = sizes.getMax() > 2 * sizes.getMin() && shares.getMax() > 2 * shares.getMin();
    boolean bothWays = misses.size() >= SEVERAL && Math.min(above, 1 - above) >= 1 - NEARLY_ALL;
    boolean even =
        misses.size() >= MANY && Math.abs(sizes.getAverage() / sizes.getMax() - 0.5) < 0.15;
    return varied && (bothWays || even);
  }
}

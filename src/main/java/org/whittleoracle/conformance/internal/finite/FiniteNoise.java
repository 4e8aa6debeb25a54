package org.whittleoracle.conformance.internal.finite;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;

/**
 * Takes the rounding of a user's arithmetic out of an arm, so that -0.30000000000000004 is -3/10.
 *
 * <p>The limit as beta goes to 1 is not continuous in the entries. Where two actions are meant to
 * earn the same on average, a difference in the seventeenth digit would choose between them, though
 * it matters at no discount below 1 - 1e-16. The solver takes the entries as written, so the
 * commands say when the noise matters.
 */
public final class FiniteNoise {
  /** A decimal with fewer digits was written on purpose. */
  private static final int NOISY_DIGITS = 16;

  /**
   * The relative error of some hundreds of roundings, or of a subtraction that cancels two digits.
   */
  private static final double NOISE = 1e-13;

  /**
   * With the numerator times the denominator below this, 1 number in 1000 comes as near by chance.
   */
  private static final double SIMPLE = 1e9;

  private FiniteNoise() {}

  /** Returns the arm with each noisy entry replaced by the simple fraction that it stands for. */
  public static FiniteArm removed(FiniteArm arm) {
    return FiniteArm.sparse(
        rows(arm, false), rows(arm, true), rewards(arm, false), rewards(arm, true));
  }

  /**
   * Solves the arm without its noise, if the noise may have decided a tie in a solution for the arm
   * as written. That needs average reward, and some crossing that rounded arithmetic could not
   * find.
   */
  public static Optional<BoundedSolution> solvedWithout(
      FiniteArm arm, Criterion criterion, BoundedSolution written) {
    boolean tied =
        written.crossings().stream()
            .flatMap(List::stream)
            .anyMatch(at -> at.exact().isPresent() || Double.isInfinite(at.value()));
    return criterion.isAverage() && tied && isNoisy(arm)
        ? Optional.of(FiniteSolver.withBounds(removed(arm), criterion))
        : Optional.empty();
  }

  private static boolean isNoisy(FiniteArm arm) {
    return Stream.of(false, true)
        .flatMap(
            played ->
                IntStream.range(0, arm.states())
                    .boxed()
                    .flatMap(
                        state ->
                            Stream.concat(
                                arm.chances(state, played).values().stream(),
                                Stream.of(arm.reward(state, played)))))
        .anyMatch(given -> !entry(given).equals(given));
  }

  private static List<Map<Integer, Rational>> rows(FiniteArm arm, boolean played) {
    List<Map<Integer, Rational>> rows = new ArrayList<>();
    for (int state = 0; state < arm.states(); state++) {
      Map<Integer, Rational> row = new HashMap<>(arm.chances(state, played));
      row.replaceAll((next, chance) -> entry(chance));
      rows.add(row);
    }
    return rows;
  }

  private static List<Rational> rewards(FiniteArm arm, boolean played) {
    return IntStream.range(0, arm.states())
        .mapToObj(state -> entry(arm.reward(state, played)))
        .toList();
  }

  /** Returns the first convergent of a long decimal's continued fraction that is near enough. */
  static Rational entry(Rational given) {
    double size = Math.abs(given.doubleValue());
    if (given.equals(Rational.of(given.round(new MathContext(NOISY_DIGITS - 1))))) {
      return given;
    }
    double[] last = {0, 1};
    double[] next = {1, 0};
    for (double rest = size; next[0] * next[1] <= SIMPLE; rest = 1 / (rest - Math.floor(rest))) {
      if (Math.abs(next[0] / next[1] - size) <= NOISE * size) {
        return Rational.of(given.signum() * (long) next[0], (long) next[1]);
      }
      double[] following = {
        Math.floor(rest) * next[0] + last[0], Math.floor(rest) * next[1] + last[1]
      };
      last = next;
      next = following;
    }
    return given;
  }
}

package org.whittleoracle.solver.finite;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;

/**
 * Takes the rounding of a user's arithmetic out of an arm, so that -0.30000000000000004 is -3/10.
 *
 * <p>The limit as beta goes to 1 is not continuous in the entries. Where two actions are meant to
 * earn the same on average, a difference in the seventeenth digit would choose between them, though
 * it matters at no discount below 1 - 1e-16. An estimate of the limit is therefore made for this
 * arm.
 */
final class IntendedArm {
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

  private IntendedArm() {}

  static FiniteArm of(FiniteArm arm) {
    return FiniteArm.sparse(
        rows(arm.rows[FiniteArm.REST]),
        rows(arm.rows[FiniteArm.PLAY]),
        rewards(arm, FiniteArm.REST),
        rewards(arm, FiniteArm.PLAY));
  }

  private static List<Map<Integer, Rational>> rows(TransitionRow[] rows) {
    List<Map<Integer, Rational>> intended = new ArrayList<>();
    for (TransitionRow row : rows) {
      Rational[] chances = row.fractions();
      Map<Integer, Rational> entries = new HashMap<>();
      for (int k = 0; k < chances.length; k++) {
        entries.put(row.columns[k], entry(chances[k]));
      }
      intended.add(entries);
    }
    return intended;
  }

  private static List<Rational> rewards(FiniteArm arm, int action) {
    return IntStream.range(0, arm.states())
        .mapToObj(state -> entry(arm.exactReward(action, state)))
        .toList();
  }

  /** Returns the first convergent of a long decimal's continued fraction that is near enough. */
  static Rational entry(Rational given) {
    double size = Math.abs(given.doubleValue());
    if (given.equals(Rational.of(given.round(new MathContext(NOISY_DIGITS - 1))))
        || !given.equals(Rational.of(given.doubleValue()))) {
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

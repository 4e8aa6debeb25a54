package org.whittleoracle.solver.finite;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.whittleoracle.number.Rational;

/** Draws small arms of the kinds that break solvers. */
final class HardArms {
  private HardArms() {}

  /** Rewards from 1e-9 to 1e18 in one arm, ties, and absorbing, periodic or nearly split chains. */
  static BruteForce.Data draw(Random random, int mostStates) {
    int n = 1 + random.nextInt(mostStates);
    return harden(random, FiniteSolverProperties.random(random, n, 1 + random.nextInt(4)));
  }

  /** Gives any arm those features, in place. */
  static BruteForce.Data harden(Random random, BruteForce.Data data) {
    int n = data.states();
    int shape = random.nextInt(6);
    int scales = random.nextInt(4);
    for (int action = 0; action < 2; action++) {
      for (int i = 0; i < n; i++) {
        Rational[] row = data.moves()[action][i];
        if (shape == 0 && random.nextInt(3) == 0 || shape == 1 && action == 0) {
          Arrays.fill(row, Rational.ZERO);
          row[shape == 0 || n % 2 == 0 ? i : (i + 1) % n] = Rational.ONE;
        } else if (shape == 2 || shape == 3) {
          Rational leak = shape == 2 ? Rational.of(1, 5) : powerOfTen(-3 - random.nextInt(12));
          Arrays.setAll(row, j -> row[j].multiply(leak.complement()));
          int target = shape == 2 ? 0 : random.nextInt(n);
          row[target] = row[target].add(leak);
        }
        if (scales == 0 || scales == 1 && random.nextInt(2 * n) == 0) {
          data.rewards()[action][i] =
              data.rewards()[action][i].multiply(powerOfTen(random.nextInt(28) - 9));
        }
      }
    }
    if (scales == 2) {
      data.rewards()[random.nextInt(2)][random.nextInt(n)] = powerOfTen(15).negate();
    }
    if (n > 1 && random.nextInt(4) == 0) {
      // A twin of state 0 has the same index, or one that differs in the fifteenth digit.
      for (int action = 0; action < 2; action++) {
        data.moves()[action][1] = data.moves()[action][0].clone();
        data.rewards()[action][1] =
            data.rewards()[action][0].add(powerOfTen(-15).multiply(action * random.nextInt(2)));
      }
    }
    return data;
  }

  /**
   * An arm full of exact ties, as users write them: a few equally likely next states, a few
   * distinct rewards, and sometimes twins, a shared restart, or rests that stay put.
   */
  static BruteForce.Data tied(Random random, int n) {
    int grains = List.of(1, 2, 2, 3, 16).get(random.nextInt(5));
    BruteForce.Data data = FiniteSolverProperties.random(random, n, grains);
    int shape = random.nextInt(5);
    int levels = 2 + random.nextInt(2);
    for (int i = 0; i < n; i++) {
      data.rewards()[1][i] = Rational.of(random.nextInt(levels), levels - 1);
      data.rewards()[0][i] = shape == 0 ? data.rewards()[1][i] : Rational.ZERO;
      if (shape == 1) {
        data.moves()[1][i] = data.moves()[1][0].clone();
      } else if (shape == 2 && i > 0 || shape == 3 && i % 3 == 0) {
        Arrays.fill(data.moves()[0][i], Rational.ZERO);
        data.moves()[0][i][i] = Rational.ONE;
      }
    }
    return data;
  }

  private static Rational powerOfTen(int exponent) {
    return Rational.parse("1e" + exponent);
  }
}

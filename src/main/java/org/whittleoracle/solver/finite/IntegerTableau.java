package org.whittleoracle.solver.finite;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/**
 * The Bellman inequalities of an arm in whole numbers, under fraction-free pivoting.
 *
 * <p>Row i gives a positive multiple of the slack of state i: how much worse the action not taken
 * is. It is linear in the slacks of the actions taken, which are 0, and in the subsidy. Every entry
 * is a minor of the first system, so each division is exact and no fraction needs reducing.
 */
final class IntegerTableau {
  /**
   * The limit on the work, counted as states cubed times bits squared. It is about a quarter of a
   * minute.
   */
  static final double MAX_WORK = 2e13;

  private final int n;

  /** Rest rows, then play rows until those are eliminated. */
  private final BigInteger[][] rows;

  /** The common denominator of the rewards, which scales constants and the subsidy alike. */
  private final BigInteger rewardScale;

  private BigInteger denominator = BigInteger.ONE;

  /**
   * Writes the system for a discount of {@code top / bottom}. If that is 1, the gain takes the
   * place of the value of state 0.
   */
  IntegerTableau(FiniteArm.Fractions arm, BigInteger top, BigInteger bottom) {
    n = arm.rewards()[0].length;
    rewardScale =
        commonDenominator(arm.rewards()[0], commonDenominator(arm.rewards()[1], BigInteger.ONE));
    rows = new BigInteger[2 * n][n + 2];
    for (int action = 0; action < 2; action++) {
      for (int i = 0; i < n; i++) {
        BigInteger[] weights = weights(arm.transitions()[action][i]);
        BigInteger total = Arrays.stream(weights).reduce(BigInteger.ZERO, BigInteger::add);
        BigInteger[] row = rows[action * n + i];
        for (int j = 0; j < n; j++) {
          row[j] =
              (i == j ? bottom.multiply(total) : BigInteger.ZERO)
                  .subtract(top.multiply(weights[j]));
        }
        row[0] = top.equals(bottom) ? total : row[0];
        row[n] = times(arm.rewards()[action][i], rewardScale).multiply(total).negate();
        row[n + 1] = action == 0 ? total.negate() : BigInteger.ZERO;
      }
    }
  }

  private static BigInteger[] weights(Rational[] row) {
    BigInteger common = commonDenominator(row, BigInteger.ONE);
    return Arrays.stream(row).map(entry -> times(entry, common)).toArray(BigInteger[]::new);
  }

  private static BigInteger commonDenominator(Rational[] values, BigInteger start) {
    BigInteger common = start;
    for (Rational value : values) {
      common = common.multiply(value.multiply(Rational.of(common)).denominator());
    }
    return common;
  }

  private static BigInteger times(Rational value, BigInteger multiple) {
    return value.multiply(Rational.of(multiple)).numerator();
  }

  /**
   * Before any pivot, a bound on the bits of every minor: the product of the absolute row sums, of
   * the larger row of each state and two more, with the largest constant taken out.
   */
  int minorBits() {
    int constant = rewardScale.bitLength();
    int largest = 0;
    int bits = 0;
    for (int i = 0; i < n; i++) {
      int state = 0;
      for (BigInteger[] row : new BigInteger[][] {rows[i], rows[n + i]}) {
        BigInteger sum = row[n + 1].abs().add(BigInteger.ONE);
        for (int j = 0; j < n; j++) {
          sum = sum.add(row[j].abs());
        }
        state = Math.max(state, sum.bitLength());
        constant = Math.max(constant, row[n].bitLength());
      }
      bits += state;
      largest = Math.max(largest, state);
    }
    return bits + 2 * largest + constant;
  }

  /** The work of a solution whose numbers have some count of bits. */
  static double work(double bits, int states) {
    return bits * bits * states * states * states;
  }

  /** Before any pivot, refuses a system whose solution would be too much work. */
  void requireWithinLimit() {
    if (work(minorBits(), n) > MAX_WORK) {
      throw new LimitException(
          "exact arithmetic is past its work limit for " + n + " states with this many digits");
    }
  }

  /** Solves for always playing; false if that policy is multichain under average reward. */
  boolean start() {
    requireWithinLimit();
    for (int s = n - 1; s >= 0; s--) {
      int column = s;
      while (rows[n + s][column].signum() == 0) {
        if (column-- == 0) {
          return false;
        }
      }
      for (BigInteger[] row : rows) {
        BigInteger entry = row[s];
        row[s] = row[column];
        row[column] = entry;
      }
      exchange(n + s, s, n + s);
    }
    return true;
  }

  /** Changes the action of a state; false if that makes the policy multichain. */
  boolean change(int state) {
    boolean possible = rows[state][state].signum() != 0;
    if (possible) {
      exchange(state, state, n);
    }
    return possible;
  }

  /** A Jordan exchange of a row with a column, on the first rows. */
  private void exchange(int r, int c, int height) {
    BigInteger[] pivotRow = rows[r];
    BigInteger pivot = pivotRow[c];
    IntStream.range(0, height)
        .parallel()
        .filter(i -> i != r)
        .forEach(
            i -> {
              BigInteger[] row = rows[i];
              for (int j = 0; j < n + 2; j++) {
                if (j != c) {
                  row[j] =
                      row[j]
                          .multiply(pivot)
                          .subtract(row[c].multiply(pivotRow[j]))
                          .divide(denominator);
                }
              }
            });
    Arrays.setAll(pivotRow, j -> j == c ? denominator : pivotRow[j].negate());
    denominator = pivot;
  }

  /** The sign of the change in a state's slack as the subsidy grows. */
  int trend(int state) {
    return rows[state][n + 1].signum() * denominator.signum();
  }

  /** Whether a state's slack is 0 at a subsidy. */
  boolean isTied(int state, Root subsidy) {
    BigInteger slope = rows[state][n + 1].multiply(rewardScale);
    return rows[state][n].multiply(subsidy.bottom()).add(slope.multiply(subsidy.top())).signum()
        == 0;
  }

  /** The subsidy at which a state's slack is 0, if it has a trend. */
  Root root(int state) {
    BigInteger slope = rows[state][n + 1];
    BigInteger sign = BigInteger.valueOf(slope.signum());
    return new Root(rows[state][n].negate().multiply(sign), slope.abs().multiply(rewardScale));
  }

  /** A subsidy as an unreduced fraction with a positive bottom. */
  record Root(BigInteger top, BigInteger bottom) {
    boolean isBefore(Root other) {
      return top.multiply(other.bottom).compareTo(other.top.multiply(bottom)) < 0;
    }

    Rational value() {
      return Rational.of(top, bottom);
    }
  }
}

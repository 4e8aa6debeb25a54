package org.whittleoracle.solver.finite;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.whittleoracle.number.Rational;

/**
 * Solves a discounted arm exactly by the parametric simplex method, one change of action at a time,
 * in a fraction-free tableau. It shares no method with the product, and reaches sizes that {@link
 * BruteForce} cannot.
 *
 * <p>Row i is a positive multiple of how much worse the action not taken in state i is. Its last
 * two entries are the constant and the growth with the subsidy.
 */
final class ReferenceSolver {
  private final int n;
  private final BigInteger[][] rows;
  private BigInteger pivot = BigInteger.ONE;

  private ReferenceSolver(BruteForce.Data data, Rational beta) {
    n = data.states();
    rows = new BigInteger[2 * n][];
    for (int place = 0; place < 2 * n; place++) {
      int action = place / n;
      int state = place % n;
      Rational[] row = new Rational[n + 2];
      for (int j = 0; j < n; j++) {
        row[j] =
            Rational.of(j == state ? 1 : 0).subtract(beta.multiply(data.moves()[action][state][j]));
      }
      row[n] = data.rewards()[action][state].negate();
      row[n + 1] = Rational.of(action - 1);
      Rational scale = Rational.ONE;
      for (Rational entry : row) {
        scale = scale.multiply(Rational.of(entry.multiply(scale).denominator()));
      }
      rows[place] =
          Arrays.stream(row)
              .map(scale::multiply)
              .map(Rational::numerator)
              .toArray(BigInteger[]::new);
    }
    for (int state = n - 1; state >= 0; state--) {
      exchange(n + state, state, n + state);
    }
  }

  /** As {@link BruteForce#crossings} gives them. */
  static List<List<Rational>> crossings(BruteForce.Data data, Rational beta) {
    return new ReferenceSolver(data, beta).follow();
  }

  private List<List<Rational>> follow() {
    List<List<Rational>> all = Stream.<List<Rational>>generate(ArrayList::new).limit(n).toList();
    boolean[] resting = new boolean[n];
    Rational last = null;
    while (true) {
      int first = -1;
      Rational least = null;
      for (int state = 0; state < n; state++) {
        if (rows[state][n + 1].signum() < 0) {
          Rational root = Rational.of(rows[state][n].negate(), rows[state][n + 1]);
          if (least == null || root.isLessThan(least)) {
            first = state;
            least = root;
          }
        }
      }
      if (least == null) {
        return all;
      }
      for (int state = 0; state < n; state++) {
        BigInteger slack =
            rows[state][n]
                .multiply(least.denominator())
                .add(rows[state][n + 1].multiply(least.numerator()));
        boolean rests = resting[state] || slack.signum() == 0;
        if (rests == (all.get(state).size() % 2 == 0)) {
          all.get(state).add(rests ? least : last);
        }
      }
      last = least;
      exchange(first, first, n);
      resting[first] = !resting[first];
    }
  }

  /** A Jordan exchange on the first rows. Every pivot is a principal minor, and so is positive. */
  private void exchange(int r, int c, int height) {
    BigInteger[] own = rows[r];
    BigInteger next = own[c];
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < n + 2 && i != r; j++) {
        if (j != c) {
          rows[i][j] =
              rows[i][j].multiply(next).subtract(rows[i][c].multiply(own[j])).divide(pivot);
        }
      }
    }
    Arrays.setAll(own, j -> j == c ? pivot : own[j].negate());
    pivot = next;
  }
}

package org.whittleoracle.solver.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.whittleoracle.number.Rational;

/** Solves a small discounted arm exactly, by valuing every one of its 2^n policies. */
final class BruteForce {
  /** An arm as plain data: by action (rest, play), then state. */
  record Data(Rational[][][] moves, Rational[][] rewards) {
    FiniteArm arm() {
      return FiniteArm.of(moves[0], moves[1], rewards[0], rewards[1]);
    }

    int states() {
      return rewards[0].length;
    }

    @Override
    public String toString() {
      return Arrays.deepToString(moves) + " " + Arrays.deepToString(rewards);
    }
  }

  /** A policy's value in each state is its constant plus the subsidy times its slope. */
  private record Line(Rational[] constant, Rational[] slope) {
    Rational at(int state, Rational subsidy) {
      return constant[state].add(slope[state].multiply(subsidy));
    }
  }

  private final Data data;
  private final Rational beta;
  private final int n;
  private final List<Line> policies = new ArrayList<>();

  BruteForce(Data data, Rational beta) {
    this.data = data;
    this.beta = beta;
    n = data.states();
    for (int policy = 0; policy < 1 << n; policy++) {
      Rational[][] matrix = new Rational[n][n];
      Rational[] rewards = new Rational[n];
      Rational[] rests = new Rational[n];
      for (int i = 0; i < n; i++) {
        int action = policy >> i & 1;
        for (int j = 0; j < n; j++) {
          matrix[i][j] =
              Rational.of(i == j ? 1 : 0).subtract(beta.multiply(data.moves[action][i][j]));
        }
        rewards[i] = data.rewards[action][i];
        rests[i] = Rational.of(1 - action);
      }
      var solver = new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(matrix)).getSolver();
      policies.add(
          new Line(
              solver.solve(new ArrayFieldVector<>(rewards)).toArray(),
              solver.solve(new ArrayFieldVector<>(rests)).toArray()));
    }
  }

  /** The optimal value of a state. */
  Rational value(int state, Rational subsidy) {
    return policies.stream()
        .map(policy -> policy.at(state, subsidy))
        .reduce(Rational::max)
        .orElseThrow();
  }

  /** The optimal play value less the optimal rest value. */
  Rational advantage(int state, Rational subsidy) {
    Rational sum = data.rewards[1][state].subtract(data.rewards[0][state]).subtract(subsidy);
    for (int j = 0; j < n; j++) {
      Rational change = data.moves[1][state][j].subtract(data.moves[0][state][j]);
      if (change.signum() != 0) {
        sum = sum.add(beta.multiply(change).multiply(value(j, subsidy)));
      }
    }
    return sum;
  }

  /**
   * The corners of the upper envelope of the policies' total values; all else is linear between.
   */
  private TreeSet<Rational> corners() {
    TreeSet<Rational> corners = new TreeSet<>();
    Line current = policies.get(policies.size() - 1);
    while (true) {
      Line next = null;
      Rational first = null;
      for (Line other : policies) {
        Rational steeper = sum(other.slope).subtract(sum(current.slope));
        Rational meet =
            steeper.signum() > 0
                ? sum(current.constant).subtract(sum(other.constant)).divide(steeper)
                : null;
        if (meet != null && (first == null || meet.isLessThan(first))) {
          first = meet;
          next = other;
        }
      }
      if (next == null) {
        return corners;
      }
      corners.add(first);
      current = next;
    }
  }

  private static Rational sum(Rational[] values) {
    return Arrays.stream(values).reduce(Rational.ZERO, Rational::add);
  }

  /** For each state, the subsidies at which resting becomes optimal and stops being so, in turn. */
  List<List<Rational>> crossings() {
    TreeSet<Rational> corners = corners();
    List<List<Rational>> all = new ArrayList<>();
    for (int state = 0; state < n; state++) {
      List<Rational> crossings = new ArrayList<>();
      Rational last = null;
      for (Rational corner : corners) {
        int sign = advantage(state, corner).signum();
        if (sign <= 0 == (crossings.size() % 2 == 0)) {
          // The advantage is linear between corners, and is 0 only at one or all along.
          crossings.add(sign <= 0 ? corner : last);
        }
        last = corner;
      }
      all.add(crossings);
    }
    return all;
  }

  /** Every state's index, or empty if the arm is not indexable. */
  Optional<List<Rational>> indices() {
    TreeSet<Rational> corners = corners();
    List<Rational> indices = new ArrayList<>();
    for (int state = 0; state < n; state++) {
      Rational index = null;
      for (Rational corner : corners) {
        boolean rests = advantage(state, corner).signum() <= 0;
        if (index != null && !rests) {
          return Optional.empty();
        }
        index = index == null && rests ? corner : index;
      }
      indices.add(index);
    }
    return Optional.of(indices);
  }
}

package org.whittleoracle.solver.finite;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.Solution.Index;

/**
 * Follows the optimal policy in doubles as the subsidy grows.
 *
 * <p>Under a fixed policy the advantage of playing in state i is {@code gain[i] - subsidy *
 * work[i]}. The next state to rest is the playing one whose advantage reaches 0 first; if a resting
 * one's rises through 0 before that, the arm is not indexable.
 */
final class DoublePath {
  /** Rounding of one operation, with room for its growth through the elimination. */
  private static final double ROUNDING = 1e-14;

  /** The largest estimated error of an index, relative to the rewards or to the index. */
  private static final double TRUSTED_ERROR = 1e-7;

  /** Up to this many states the residual is checked at every index. */
  private static final int FULLY_CHECKED_STATES = 100;

  /** For larger arms it is checked at this many, evenly spread, since each takes O(n^2) time. */
  private static final int CHECKS = 4;

  private final FiniteArm arm;
  private final AlwaysPlay start;
  private final int n;
  private final double[] gain;
  private final double[] work;
  private final double[] indices;
  private final boolean[] resting;

  /** The state whose column is in each place of the tableau; playing states come first. */
  private final int[] owners;

  /** For each resting state, the lowest bound so far on its advantage, and the subsidy there. */
  private final double[] deepest;

  private final double[] deepestAt;
  private final double rewardScale;

  /** How much the policies so far magnify rounding: the inverse of the smallest pivot. */
  private double magnification = 1;

  /**
   * How strongly an error in the Bellman equation can move the indices found so far, relative to
   * their scale.
   */
  private double leverage;

  private double residual;
  private @Nullable String doubt;

  private DoublePath(FiniteArm arm, AlwaysPlay start) {
    this.arm = arm;
    this.start = start;
    n = arm.states();
    double[][] surpluses = start.surpluses(start.solve(arm.rewards[1]));
    gain = surpluses[1];
    Tableau.subtract(gain, surpluses[0], 1, 0, n);
    work = new double[n];
    Arrays.fill(work, 1);

    indices = new double[n];
    resting = new boolean[n];
    owners = IntStream.range(0, n).toArray();
    deepest = new double[n];
    deepestAt = new double[n];
    rewardScale = Math.max(largest(arm.rewards[0]), largest(arm.rewards[1]));
    for (double pivot : start.pivots) {
      magnification = Math.max(magnification, 1 / Math.abs(pivot));
    }
  }

  static Solution follow(FiniteArm arm, double beta, int block) {
    try {
      return new DoublePath(arm, new AlwaysPlay(arm, beta, block)).run();
    } catch (UndecidedException e) {
      return new Solution.Undecided(String.valueOf(e.getMessage()));
    }
  }

  private Solution run() {
    for (int playing = n; playing > 0; playing--) {
      int place = firstToRest(playing);
      double subsidy = place < 0 ? Double.POSITIVE_INFINITY : crossing(owners[place]);
      Solution witness = witnessBefore(subsidy);
      if (witness != null) {
        return witness;
      } else if (place < 0) {
        throw new UndecidedException(AlwaysPlay.SINGULAR);
      }
      if (isChecked(n, playing - 1)) {
        checkResidual(subsidy);
      }
      int state = owners[place];
      double slip = noise(subsidy) / work[state];
      leverage =
          Math.max(
              leverage,
              magnification / (work[state] * Math.max(scale(subsidy), Double.MIN_NORMAL)));
      // A residual found now may have been there, unchecked, at an earlier index.
      if (slip > TRUSTED_ERROR * scale(subsidy) || residual * leverage > TRUSTED_ERROR) {
        throw new UndecidedException("doubles leave too few digits of the indices");
      }
      indices[state] = subsidy;
      watchTies(subsidy, slip);
      rest(place, playing - 1);
      watchTies(subsidy, slip);
    }
    if (doubt != null) {
      throw new UndecidedException(doubt);
    }
    List<Index> found =
        Arrays.stream(indices).mapToObj(index -> new Index(index, Optional.empty())).toList();
    return new Solution.Indexable(found, residual);
  }

  /** Whether the residual is checked at the index after which some states are left playing. */
  static boolean isChecked(int states, int left) {
    return states <= FULLY_CHECKED_STATES || left % (states / CHECKS + 1) == 0;
  }

  /** A smaller change in an advantage, for a unit of subsidy, may be rounding alone. */
  private double flat() {
    return ROUNDING * magnification;
  }

  private double scale(double subsidy) {
    return rewardScale + Math.abs(subsidy);
  }

  private double crossing(int state) {
    return gain[state] / work[state];
  }

  private double advantage(int state, double subsidy) {
    return gain[state] - subsidy * work[state];
  }

  /** The place of the playing state whose advantage falls to 0 first, or -1 if none falls. */
  private int firstToRest(int playing) {
    int first = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < playing; place++) {
      int state = owners[place];
      if (work[state] > flat() && crossing(state) < least) {
        first = place;
        least = crossing(state);
      }
    }
    return first;
  }

  /** The Sherman-Morrison update for one more resting state. */
  private void rest(int place, int last) {
    int state = owners[place];
    start.tableau.swap(place, last);
    owners[place] = owners[last];
    owners[last] = state;
    double[] column = start.tableau.column(last, n);
    double pivot = 1 + column[state] / start.pivots[state];
    if (pivot < AlwaysPlay.SMALLEST_PIVOT) {
      throw new UndecidedException(AlwaysPlay.SINGULAR);
    }
    magnification = Math.max(magnification, 1 / pivot);
    for (int i = 0; i < n; i++) {
      column[i] /= pivot * start.pivots[state];
    }
    Tableau.subtract(gain, column, gain[state], 0, n);
    Tableau.subtract(work, column, work[state], 0, n);
    start.tableau.update(column, n, start.tableau.row(state, last), last);
    resting[state] = true;
  }

  /** An estimate of the error in an advantage at a subsidy. */
  private double noise(double subsidy) {
    return flat() * scale(subsidy) + magnification * residual;
  }

  /**
   * Records a doubt if some state is near a tie and its advantage is not clearly falling, since its
   * action might then change back. The slip is the error in the subsidy at which the policy
   * changes, and it widens what counts as near.
   */
  private void watchTies(double subsidy, double slip) {
    for (int state = 0; state < n; state++) {
      double advantage = advantage(state, subsidy);
      double error = noise(subsidy) + slip * Math.abs(work[state]);
      if (work[state] <= flat() && Math.abs(advantage) <= error) {
        doubt = nearTie(state, subsidy);
      }
      if (resting[state] && advantage + error < deepest[state]) {
        deepest[state] = advantage + error;
        deepestAt[state] = subsidy;
      }
    }
  }

  /**
   * Looks for a resting state whose advantage clearly turns positive before the next change. While
   * it is the only state where the policy is wrong, playing is strictly better there.
   */
  private @Nullable Solution witnessBefore(double change) {
    int first = -1;
    double from = change;
    double to = change;
    for (int state = 0; state < n; state++) {
      if (resting[state] && work[state] < -flat() && crossing(state) < to) {
        to = Math.max(from, crossing(state));
        first = crossing(state) < from ? state : first;
        from = Math.min(from, crossing(state));
      }
    }
    if (first < 0) {
      return null;
    }
    double width = Math.min(to - from, scale(from));
    checkResidual(from);
    Rational playAt = Rational.of(from);
    if (from + width / 4 < from + width / 2) {
      playAt = ShortWitness.between(Rational.of(from + width / 4), Rational.of(from + width / 2));
    }
    double subsidy = playAt.doubleValue();
    // The argument needs the sign of every advantage, and a subsidy at which resting clearly won.
    for (int state = 0; state < n; state++) {
      if (Math.abs(advantage(state, subsidy)) <= noise(subsidy) || deepest[first] == 0) {
        throw new UndecidedException(nearTie(first, from));
      }
    }
    return new Solution.NotIndexable(first, Rational.of(deepestAt[first]), playAt, residual);
  }

  private static String nearTie(int state, double subsidy) {
    return "state " + state + " is too near a tie at subsidy " + subsidy + " for doubles";
  }

  /**
   * Rebuilds the values of the current policy and puts them into the Bellman equation of the arm as
   * given. They are those of always playing, with each resting state's advantage off its reward.
   */
  private void checkResidual(double subsidy) {
    double[] rewards = arm.rewards[1].clone();
    for (int state = 0; state < n; state++) {
      rewards[state] -= resting[state] ? advantage(state, subsidy) : 0;
    }
    double[][] surpluses = start.surpluses(start.solve(rewards));
    for (int state = 0; state < n; state++) {
      double rest = surpluses[0][state] + subsidy;
      double play = surpluses[1][state];
      double error = Math.abs(play - rest - advantage(state, subsidy));
      residual = Math.max(residual, Math.max(error, Math.abs(Math.max(play, rest))));
    }
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}

package org.whittleoracle.solver.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.DenseChecks.Step;
import org.whittleoracle.solver.finite.PathOutcome.Stopped;

/**
 * Follows the optimal policy of a dense arm in doubles as the subsidy grows, by rank-one updates.
 *
 * <p>Under a fixed policy the advantage of playing in state i is {@code gain[i] - subsidy *
 * work[i]}, and the next state to change is the one where that reaches 0 first. The steps are
 * checked in batches, and shown to an {@link IndexCertificate}.
 */
final class DensePath {
  /** Steps that are checked together: enough for long vectors, and few enough to fit in cache. */
  private static final int BATCH = 1024;

  /** A smaller change in an advantage, for a unit of subsidy, may be rounding alone. */
  private static final double FLAT = 1e-13;

  /**
   * When the rewards in use have shrunk this many times, as when a penalised action has been given
   * up, the rounding of the old ones outweighs them. The path then starts afresh from its policy.
   */
  private static final double MAX_SHRINKING = 1e3;

  /** Each fresh start costs nearly as much as a whole path. */
  private static final int MAX_STARTS = 12;

  private final DenseArm arm;
  private final int n;
  private final int block;
  private final IndexCertificate certificate;

  /** The horizon of every policy, or null to check only samples and estimate the rest. */
  private final @Nullable Rational certifiedHorizon;

  private final double discountHorizon;
  private final double leastScale;
  private final boolean[] resting;
  private int playing;
  private double subsidy = Double.NEGATIVE_INFINITY;

  /** Whether a state has returned to play, so that the very next steps may give a witness. */
  private boolean returned;

  /** The horizon of the last policy that was checked. */
  private Rational horizon = Rational.ONE;

  DensePath(FiniteArm arm, Rational beta, @Nullable Rational certifiedHorizon, int block) {
    this.arm = new DenseArm(arm, beta);
    this.certifiedHorizon = certifiedHorizon;
    this.block = block;
    n = arm.states();
    certificate = new IndexCertificate(n, null, Rational.ZERO);
    discountHorizon = 1 / beta.complement().doubleValue();
    leastScale = Accuracy.of(Accuracy.AIM, arm).unit().doubleValue();
    resting = new boolean[n];
    playing = n;
  }

  PathOutcome follow() {
    try {
      for (int starts = 0; starts < MAX_STARTS; starts++) {
        PathOutcome outcome = new Stretch(new DenseSystem(arm, resting, block)).follow();
        if (outcome != null) {
          return outcome;
        }
      }
      return Stopped.tooFewDigits();
    } catch (UndecidedException singular) {
      return discountHorizon < Double.POSITIVE_INFINITY
          ? Stopped.tooFewDigits()
          : Stopped.multichain();
    }
  }

  /** The part of the path that one elimination serves. */
  private final class Stretch {
    private final DenseSystem system;

    /** The reward of each state under the current policy, without the subsidy. */
    private final double[] earnings;

    private final double[] gain;
    private final double[] work;

    /** The state whose column is in each place of the tableau; playing states come first. */
    private final int[] owners;

    private final List<Step> unchecked = new ArrayList<>();
    private double largestScale = leastScale;

    /** For each state, the sum of its entries, in size, in the columns that have been used. */
    private final double[] sensitivity;

    private int updates;
    private double smallestPivot;

    Stretch(DenseSystem system) {
      this.system = system;
      double[] rests = new double[n];
      Arrays.setAll(rests, i -> resting[i] ? 1 : 0);
      earnings = arm.earnings(resting, 0);
      gain = arm.leadsOfPlaying(system.relativeValues(earnings));
      work = arm.leadsOfPlaying(system.relativeValues(rests));
      for (int i = 0; i < n; i++) {
        gain[i] += arm.rewards[FiniteArm.PLAY][i] - arm.rewards[FiniteArm.REST][i];
        work[i] = 1 - work[i];
      }
      owners = IntStream.range(0, n).toArray();
      sensitivity = new double[n];
      smallestPivot = Arrays.stream(system.pivots).map(Math::abs).min().orElse(1);
    }

    /** Returns the outcome, or null if the path must start afresh from its current policy. */
    @Nullable PathOutcome follow() {
      int end = n;
      for (int place = n - 1; place >= 0; place--) {
        if (resting[place]) {
          swap(place, --end);
        }
      }
      while (playing > 0) {
        int place = firstToChange();
        if (place < 0) {
          return orElse(Stopped.tooFewDigits());
        }
        int state = owners[place];
        double crossing = Math.max(subsidy, gain[state] / work[state]);
        double earned = DoubleArithmetic.largestSize(earnings, n);
        double scale = Math.max(Math.max(earned, Math.abs(crossing)), leastScale);
        if (scale * MAX_SHRINKING < largestScale) {
          return check();
        }
        largestScale = Math.max(largestScale, scale);
        subsidy = crossing;
        double[] advantages = gain.clone();
        DenseLoops.subtract(advantages, work, subsidy, 0, n);
        unchecked.add(new Step(state, subsidy, resting.clone(), advantages, largestScale));
        resting[state] = !resting[state];
        if (!resting[state]) {
          // The tableau no longer has this state's column.
          playing++;
          returned = true;
          return check();
        } else if (!rest(place, --playing)) {
          return check();
        }
        PathOutcome outcome = returned || unchecked.size() == BATCH ? check() : null;
        if (outcome != null) {
          return outcome;
        }
        returned = false;
      }
      PathOutcome outcome = check();
      return outcome == null ? certificate.finish(horizon) : outcome;
    }

    private PathOutcome orElse(PathOutcome stopped) {
      PathOutcome outcome = check();
      return outcome == null ? stopped : outcome;
    }

    /** The place of the state whose lead falls to 0 first, or -1 if none falls. */
    private int firstToChange() {
      int first = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int place = 0; place < n; place++) {
        int state = owners[place];
        if ((place < playing ? work[state] : -work[state]) > FLAT
            && gain[state] / work[state] < least) {
          first = place;
          least = gain[state] / work[state];
        }
      }
      return first;
    }

    private void swap(int a, int b) {
      system.tableau.swap(a, b);
      int state = owners[a];
      owners[a] = owners[b];
      owners[b] = state;
    }

    /** The Sherman-Morrison update for one more resting state; false if its pivot is too small. */
    private boolean rest(int place, int last) {
      swap(place, last);
      int state = owners[last];
      earnings[state] = arm.rewards[FiniteArm.REST][state];
      double[] column = system.tableau.column(last, n);
      double pivot = 1 + column[state] / system.pivots[state];
      if (!(pivot >= DenseSystem.SMALLEST_PIVOT)) {
        return false;
      }
      smallestPivot = Math.min(smallestPivot, pivot);
      double divisor = pivot * system.pivots[state];
      for (int i = 0; i < n; i++) {
        column[i] /= divisor;
        sensitivity[i] += Math.abs(column[i]);
      }
      updates++;
      DenseLoops.subtract(gain, column, gain[state], 0, n);
      DenseLoops.subtract(work, column, work[state], 0, n);
      system.tableau.update(column, n, system.tableau.row(state, last), last);
      return true;
    }

    /** Shows the waiting steps to the certificate, and returns any outcome that they settle. */
    private @Nullable PathOutcome check() {
      List<Step> steps = List.copyOf(unchecked);
      unchecked.clear();
      if (steps.isEmpty()) {
        return null;
      }
      Rational known = certifiedHorizon;
      horizon = known == null ? estimatedHorizon() : known;
      List<Checkpoint<double[]>> checkpoints =
          known == null
              ? DenseChecks.estimated(arm, system, steps)
              : DenseChecks.certified(arm, system, steps);
      for (int k = 0; k < steps.size(); k++) {
        PathOutcome outcome = certificate.reach(checkpoints.get(k), horizon);
        if (outcome != null) {
          return outcome;
        }
        certificate.change(steps.get(k).state());
      }
      return null;
    }

    /** How far an error in the rewards moves an advantage, judged by the columns seen so far. */
    private Rational estimatedHorizon() {
      double rowSum = DoubleArithmetic.largestSize(sensitivity, n) * n / Math.max(updates, 1);
      return DoubleArithmetic.exact(
          Math.ceil(Math.min(discountHorizon, rowSum + 1 / smallestPivot)));
    }
  }
}

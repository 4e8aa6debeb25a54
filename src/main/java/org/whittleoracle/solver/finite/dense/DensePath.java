package org.whittleoracle.solver.finite.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.arithmetic.DenseLoops;
import org.whittleoracle.solver.finite.arithmetic.DoubleArithmetic;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.Checkpoint;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.IndexCertificate;
import org.whittleoracle.solver.finite.dense.DenseChecks.Step;

/**
 * Follows the optimal policy of a dense arm in doubles as the subsidy grows, by rank-one updates.
 *
 * <p>Under a fixed policy the advantage of playing in state i is {@code lead[i] - subsidy *
 * work[i]}, and the next state to change is the one where that reaches 0 first. The steps are shown
 * to an {@link IndexCertificate} in batches. Their rounding is bounded as they go, which costs
 * almost nothing. Where that bound is too loose, each step is checked against the arm.
 */
public final class DensePath {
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

  /**
   * More than the roundings of the chances, the rewards and the first matrix, for each unit of a
   * value.
   */
  private static final int ROUNDINGS_OF_ENTRIES = 128;

  /**
   * A bound on rounding that is a smaller share of the rewards hardly adds to the values that it
   * rests on.
   */
  private static final double SMALL_SHARE = 0x1p-10;

  /**
   * A gap is an error wide on each side, over the slope there. One more leaves room for the change
   * itself.
   */
  private static final int GAP_ERRORS = 3;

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

  public DensePath(ArmData arm, Rational beta, @Nullable Rational certifiedHorizon, int block) {
    this.arm = new DenseArm(arm, beta);
    this.certifiedHorizon = certifiedHorizon;
    this.block = block;
    n = arm.states();
    certificate = new IndexCertificate(List.of(Gap.whole(n)), new boolean[n], null, 0);
    discountHorizon = 1 / beta.complement().doubleValue();
    leastScale = Accuracy.of(Accuracy.AIM, arm).unit().doubleValue();
    resting = new boolean[n];
    playing = n;
  }

  /** Goes as far as it can. A path that only estimates its bounds stops at the first witness. */
  public IndexCertificate follow() {
    try {
      int starts = 1;
      while (new Stretch(new DenseSystem(arm, resting, block)).follow() && starts < MAX_STARTS) {
        starts++;
      }
    } catch (UndecidedException singular) {
      return certificate;
    }
    return certificate;
  }

  /** The part of the path that one elimination serves. */
  private final class Stretch {
    private final DenseSystem system;

    /** The reward of each state under the current policy, without the subsidy. */
    private final double[] earnings;

    private final double[] lead;
    private final double[] work;

    /** The state whose column is in each place of the tableau; playing states come first. */
    private final int[] owners;

    private final List<Step> unchecked = new ArrayList<>();
    private double largestScale = leastScale;

    /** For each state, the sum of its entries, in size, in the columns that have been used. */
    private final double[] sensitivity;

    /**
     * The largest lead and work at the start or in any update, and the flattest advantage at a
     * change.
     */
    private double largestLead;

    private double largestWork;
    private double leastSlope = 1;
    private int updates;
    private double smallestPivot;

    Stretch(DenseSystem system) {
      this.system = system;
      double[] rests = new double[n];
      Arrays.setAll(rests, i -> resting[i] ? 1 : 0);
      earnings = arm.earnings(resting, 0);
      lead = system.leadsOfResting(earnings);
      work = system.leadsOfResting(rests);
      for (int i = 0; i < n; i++) {
        lead[i] = arm.rewards[ArmData.PLAY][i] - arm.rewards[ArmData.REST][i] - lead[i];
        work[i] += 1;
      }
      largestLead = DoubleArithmetic.largestSize(lead, n);
      largestWork = DoubleArithmetic.largestSize(work, n);
      owners = IntStream.range(0, n).toArray();
      sensitivity = new double[n];
      smallestPivot = Arrays.stream(system.pivots).map(Math::abs).min().orElse(1);
    }

    /** Returns true if the path must start afresh from its current policy. */
    boolean follow() {
      int end = n;
      for (int place = n - 1; place >= 0; place--) {
        if (resting[place]) {
          swap(place, --end);
        }
      }
      while (playing > 0) {
        int place = firstToChange();
        if (place < 0) {
          check();
          return false;
        }
        int state = owners[place];
        double crossing = Math.max(subsidy, lead[state] / work[state]);
        double earned = DoubleArithmetic.largestSize(earnings, n);
        double scale = Math.max(Math.max(earned, Math.abs(crossing)), leastScale);
        if (scale * MAX_SHRINKING < largestScale) {
          return check();
        }
        largestScale = Math.max(largestScale, scale);
        subsidy = crossing;
        double[] advantages = lead.clone();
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
        if ((returned || unchecked.size() == BATCH) && !check()) {
          return false;
        }
        returned = false;
      }
      if (check()) {
        certificate.finish(horizon);
      }
      return false;
    }

    /** The place of the state whose lead falls to 0 first, or -1 if none falls. */
    private int firstToChange() {
      int first = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int place = 0; place < n; place++) {
        int state = owners[place];
        if ((place < playing ? work[state] : -work[state]) > FLAT
            && lead[state] / work[state] < least) {
          first = place;
          least = lead[state] / work[state];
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
      earnings[state] = arm.rewards[ArmData.REST][state];
      double[] column = system.tableau.column(last, n);
      double pivot = 1 + column[state] / system.pivots[state];
      if (!(pivot >= DenseSystem.SMALLEST_PIVOT)) {
        return false;
      }
      smallestPivot = Math.min(smallestPivot, pivot);
      double divisor = pivot * system.pivots[state];
      largestLead = Math.max(largestLead, Math.abs(lead[state]));
      largestWork = Math.max(largestWork, Math.abs(work[state]));
      leastSlope = Math.min(leastSlope, work[state] / Math.max(pivot, 1));
      for (int i = 0; i < n; i++) {
        column[i] /= divisor;
        sensitivity[i] += Math.abs(column[i]);
      }
      updates++;
      DenseLoops.subtract(lead, column, lead[state], 0, n);
      DenseLoops.subtract(work, column, work[state], 0, n);
      system.tableau.update(column, n, system.tableau.row(state, last), last);
      return true;
    }

    /** Shows the waiting steps to the certificate, and tells whether to go on. */
    private boolean check() {
      List<Step> steps = List.copyOf(unchecked);
      unchecked.clear();
      if (steps.isEmpty()) {
        return true;
      }
      Rational known = certifiedHorizon;
      horizon = known == null ? estimatedHorizon() : known;
      double bound = known == null ? 0 : roundingBound(steps, known.doubleValue());
      List<Checkpoint<double[]>> checkpoints =
          known == null || isEnough(steps, 2 * bound * (known.doubleValue() + 1))
              ? DenseChecks.sampled(arm, system, steps, bound)
              : DenseChecks.certified(arm, system, steps);
      for (int k = 0; k < steps.size(); k++) {
        certificate.reach(checkpoints.get(k), horizon);
        certificate.change(steps.get(k).state());
      }
      return known != null || !certificate.isRefuted();
    }

    /**
     * Bounds the surpluses of some values, which are never formed, whose advantages are within the
     * same bound of those of the steps. It is the backward error of the two eliminations; see
     * "Rounding on a dense arm" in proofs-notes. It is infinite or NaN if the derivation does not
     * apply.
     */
    private double roundingBound(List<Step> steps, double horizon) {
      double paid = Math.max(Math.abs(steps.get(0).subsidy()), Math.abs(subsidy));
      double reward =
          paid
              + Math.max(
                  DoubleArithmetic.largestSize(arm.rewards[0], n),
                  DoubleArithmetic.largestSize(arm.rewards[1], n));
      double pivot = Arrays.stream(system.pivots).map(Math::abs).reduce(1, Math::min);
      double inLeads =
          (n + 2 * DenseLoops.DEPTH)
              * (1 + DoubleArithmetic.largestSize(sensitivity, n))
              * (largestLead + paid * largestWork);
      double inRows =
          system.tableau.roundings(n) * system.tableau.largestRow() * (7 + 1 / pivot)
              + ROUNDINGS_OF_ENTRIES;
      double share = DoubleArithmetic.UNIT * inRows * (3 + 2 * horizon) / pivot;
      return share < SMALL_SHARE
          ? (1 + 16 * SMALL_SHARE) * (share * reward + DoubleArithmetic.UNIT * inLeads)
              + Double.MIN_NORMAL
          : Double.POSITIVE_INFINITY;
    }

    /**
     * Whether an error in the advantages leaves the gap of each step narrow, and clear of the next.
     */
    private boolean isEnough(List<Step> steps, double error) {
      double width = GAP_ERRORS * error / leastSlope;
      return width < leastScale * Accuracy.AIM.doubleValue()
          && IntStream.range(1, steps.size())
              .allMatch(k -> steps.get(k).subsidy() - steps.get(k - 1).subsidy() > 2 * width);
    }

    /** How far an error in the rewards moves an advantage, judged by the columns seen so far. */
    private Rational estimatedHorizon() {
      double rowSum = DoubleArithmetic.largestSize(sensitivity, n) * n / Math.max(updates, 1);
      return DoubleArithmetic.exact(
          Math.ceil(Math.min(discountHorizon, rowSum + 1 / smallestPivot)));
    }
  }
}

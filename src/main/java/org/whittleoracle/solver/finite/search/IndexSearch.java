package org.whittleoracle.solver.finite.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Accuracy;
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.IndexCertificate;
import org.whittleoracle.solver.finite.bounds.MixingBound;
import org.whittleoracle.solver.finite.dense.DensePath;
import org.whittleoracle.solver.finite.dense.Tableau;
import org.whittleoracle.solver.finite.exact.Budget;
import org.whittleoracle.solver.finite.exact.DiscountNearOne;
import org.whittleoracle.solver.finite.exact.ExactPath;
import org.whittleoracle.solver.finite.sparse.PolicyEquations;
import org.whittleoracle.solver.finite.sparse.SparsePath;

/**
 * Narrows the gaps of an arm until none leaves a doubt, or the work allowed is spent.
 *
 * <p>There is one ladder. Its first rung is a pass over all subsidies in doubles. Each later rung
 * goes over the gaps that are still wide or in doubt, and no others, with more bits. No count of
 * bits settles a true tie, so between rungs those gaps are tried exactly, with work in proportion
 * to that of the last rung. A long path that comes to need far fewer bits goes on from a lower
 * rung.
 */
public final class IndexSearch {
  /** The exact work after a rung that had digits enough, as a multiple of that rung's work. */
  private static final int EXACT_EFFORT = 8;

  /** A rung that adds no more gaps than this has probably met true ties. */
  private static final int FEW_GAPS = 8;

  /** The steps that a run of gaps takes besides its changes: its two ends, and the move to it. */
  private static final int STEPS_OF_A_RUN = 3;

  /**
   * A path whose need for bits rises or falls on the way may take this many times less than is
   * counted.
   */
  private static final int MOST_SAVING = 4;

  /** The most work that is spent on telling apart distinct changes which are all within the aim. */
  private static final double CROWD_WORK = 2 * Workload.BRIEF;

  private final ArmData arm;
  private final int n;
  private final Rational beta;
  private final Workload workload;
  private final Accuracy aim;
  private final boolean rested;

  private List<Gap> gaps;
  private double residual;
  private double spent;

  /** Whether the last rung stopped somewhere for want of digits. */
  private boolean starved;

  /** Whether it stopped somewhere with digits to spare. */
  private boolean lavish;

  public IndexSearch(ArmData arm, Rational beta) {
    this.arm = arm;
    this.beta = beta;
    n = arm.states();
    workload = new Workload(arm);
    aim = Accuracy.of(Accuracy.AIM, arm);
    rested = arm.isRested();
    gaps = List.of(Gap.whole(n));
  }

  /** One pass in doubles, which for a dense arm checks only samples of its steps. */
  public Finding quick() {
    if (workload.isDense()) {
      return quick(densePass(null));
    }
    sparsePass();
    return quick(crossings());
  }

  /** Accepts what a pass in doubles found, or calls the arm undecided. */
  public Finding quick(Crossings found) {
    return conclude(
        found, aim.withShare(Accuracy.QUICK), "in doubles ", "FiniteSolver.solve goes further");
  }

  /** The best answer that the work limits allow. */
  public Finding best() {
    boolean dense = workload.isDense();
    Rational horizon = dense ? MixingBound.horizon(arm, beta) : null;
    if (horizon != null) {
      densePass(horizon);
    }
    // The sparse solver bounds the horizon of each policy, and has no limit on returns to play.
    if (!dense
        || !gaps.get(gaps.size() - 1).to().isFinite() && rungWork(Workload.DOUBLES) <= allowed()) {
      sparsePass();
    }
    if (!gaps.stream().allMatch(this::isSettled)) {
      if (workload.isBrieflyExact(beta)) {
        return exact();
      }
      climb();
    }
    Crossings found = crossings();
    boolean hidesReturns =
        !found.isRefuted() && !found.doubts().isEmpty() && beta.equals(Rational.ONE);
    if (hidesReturns
        && n <= ArmData.MAX_EXACT_STATES
        && workload.hasFewDigits(DiscountNearOne.of(workload.integers()))) {
      return exact();
    }
    return conclude(
        found, aim.withShare(Accuracy.LEAST_USEFUL), "within the work limit ", advice(beta));
  }

  /**
   * The answer in fractions.
   *
   * @throws LimitException if that would be too much work
   */
  public Finding exact() {
    workload.requireFewDigits(beta);
    Budget budget = new Budget(Double.POSITIVE_INFINITY);
    keep(ExactPath.whole(workload.integers(), beta, budget).gaps);
    Crossings found = new Crossings(n, gaps, 0);
    if (found.isRefuted() || found.doubts().isEmpty()) {
      return new Finding(found, found.witness(), Optional.empty());
    }
    Rational nearOne = DiscountNearOne.of(workload.integers());
    if (!workload.hasFewDigits(nearOne)) {
      return new Finding(found, Optional.empty(), Optional.empty());
    }
    Crossings near = ExactPath.whole(workload.integers(), nearOne, budget);
    if (!near.isRefuted()) {
      return new Finding(
          new Crossings(n, gaps.stream().map(Gap::withoutDoubt).toList(), 0),
          Optional.empty(),
          Optional.empty());
    }
    Optional<Crossings.Witness> lasting = DiscountNearOne.lastingWitness(near);
    return new Finding(
        found,
        lasting,
        near.witness()
            .filter(moving -> lasting.isEmpty())
            .map(
                moving ->
                    "the arm is not indexable for any beta near 1, but the subsidies that show it at state "
                        + moving.state()
                        + " move with beta; solve with a beta below 1"));
  }

  private Crossings densePass(@Nullable Rational horizon) {
    IndexCertificate certificate = new DensePath(arm, beta, horizon, Tableau.BLOCK).follow();
    residual = certificate.residual();
    keep(certificate.gaps());
    return crossings();
  }

  private void sparsePass() {
    if (rungWork(Workload.DOUBLES) > Workload.LONGEST) {
      throw new LimitException(
          n + " states with this many links between them are past the work limit");
    }
    rung(Workload.DOUBLES, Double.POSITIVE_INFINITY);
  }

  private void climb() {
    double effort = starved ? 0 : Workload.BRIEF / 2;
    int bits = Workload.FIRST_BITS;
    while (!gaps.stream().allMatch(this::isSettled)) {
      if (spent > allowed() || rungWork(bits) > allowed() * (starved || lavish ? MOST_SAVING : 1)) {
        settle(Double.POSITIVE_INFINITY);
        return;
      }
      settle(effort);
      int before = gaps.size();
      double work = rung(bits, allowed() - spent);
      spent += work;
      // While bits are still telling changes apart, they are the cheaper way.
      boolean bitsHelp = starved || lavish || gaps.size() > before + FEW_GAPS;
      effort = bitsHelp ? 0 : Math.max(EXACT_EFFORT * work, 2 * effort);
      bits = lavish && !starved ? bits - spareBits(bits) : Workload.moreBits(bits);
    }
  }

  /** The bits that are worth giving up if the rest of a path can do without them. */
  private static int spareBits(int bits) {
    return bits > 2 * Workload.FIRST_BITS ? bits / 5 : 0;
  }

  /** Less work is allowed once there is an answer, whose ties alone are left to settle. */
  private double allowed() {
    Crossings found = crossings();
    return found.isRefuted() || found.obstacle(aim).isEmpty() ? Workload.MODEST : Workload.LONG;
  }

  /** Goes over the unsettled gaps in one precision, and returns the work that this took. */
  private double rung(int bits, double allowed) {
    starved = false;
    lavish = false;
    if (gaps.stream().allMatch(this::isSettled)) {
      return 0;
    }
    PolicyEquations<?> equations = workload.equations(bits, beta);
    double mostSteps = allowed / (workload.path(bits, 1) - workload.path(bits, 0));
    boolean mayLeap = spent + rungWork(bits) > CROWD_WORK;
    double[] steps = {0};
    refine(
        (run, resting) -> {
          IndexCertificate certificate =
              new IndexCertificate(
                  run, resting, bits == Workload.DOUBLES ? null : aim, spareBits(bits));
          steps[0] +=
              STEPS_OF_A_RUN
                  + new SparsePath<>(equations, certificate)
                      .follow(resting, mayLeap, mostSteps - steps[0]);
          lavish |= certificate.isLavish();
          starved |= certificate.isStarved();
          residual = Math.max(residual, certificate.residual());
          return certificate.gaps();
        });
    return workload.path(bits, steps[0]);
  }

  private double rungWork(int bits) {
    return workload.path(
        bits,
        gaps.stream()
            .filter(gap -> !isSettled(gap))
            .mapToInt(gap -> gap.changes().size() + 1)
            .sum());
  }

  /** Goes over the unsettled gaps exactly, unless some work is sure to be too little. */
  private void settle(double effort) {
    double work = Math.min(effort, allowed() - spent);
    if (work >= workload.leastExact() * gaps.stream().filter(gap -> !isSettled(gap)).count()) {
      Budget budget = new Budget(work);
      refine(
          (run, resting) ->
              budget.left() > 0
                  ? ExactPath.settle(workload.integers(), beta, run, resting, budget)
                  : run);
      spent += work - budget.left();
    }
  }

  /** Replaces each run of unsettled gaps by what a method makes of it and the policy before it. */
  private void refine(BiFunction<List<Gap>, boolean[], List<Gap>> method) {
    List<Gap> refined = new ArrayList<>();
    boolean[] resting = new boolean[n];
    for (int start = 0, end = 0; start < gaps.size(); start = end) {
      while (end < gaps.size() && !isSettled(gaps.get(end))) {
        end++;
      }
      List<Gap> run = gaps.subList(start, end == start ? ++end : end);
      refined.addAll(isSettled(run.get(0)) ? run : method.apply(run, resting));
      run.forEach(gap -> gap.cross(resting));
    }
    keep(refined);
  }

  /** No state of a rested arm changes twice, so none of its gaps leaves a doubt. */
  private void keep(List<Gap> found) {
    gaps = rested ? found.stream().map(Gap::withoutDoubt).toList() : found;
  }

  private boolean isSettled(Gap gap) {
    return gap.isExact()
        || (gap.doubt() == Gap.Doubt.NONE || gap.doubt() == Gap.Doubt.CROWD) && gap.meets(aim);
  }

  private Crossings crossings() {
    return new Crossings(n, gaps, residual);
  }

  private Finding conclude(Crossings found, Accuracy least, String how, String advice) {
    Optional<Gap> obstacle = found.isRefuted() ? Optional.empty() : found.obstacle(least);
    Optional<String> reason =
        obstacle.isEmpty()
            ? Optional.empty()
            : Optional.of(how + describe(obstacle.get(), least) + "; " + advice);
    return new Finding(found, found.witness(), reason);
  }

  private String describe(Gap gap, Accuracy least) {
    String place =
        gap.from().isFinite() ? " from the subsidy " + gap.from().value().floatValue() : "";
    if (gap.meets(least)) {
      return "some state is too near a tie" + place;
    }
    return (beta.equals(Rational.ONE)
            ? "a policy is multichain or tied, or too few digits are left,"
            : "too few digits are left")
        + place
        + (place.isEmpty() ? " from the start" : " on");
  }

  /**
   * What makes an undecided arm less work. A discount removes multichain policies and most ties.
   */
  static String advice(Rational beta) {
    return beta.equals(Rational.ONE)
        ? "a beta below 1, such as 0.9999, takes far less work"
        : "fewer states, or fewer digits in beta and the chances, take less work";
  }
}

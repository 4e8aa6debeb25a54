package org.whittleoracle.solver.finite;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.PathOutcome.Found;
import org.whittleoracle.solver.finite.PathOutcome.Obstacle;
import org.whittleoracle.solver.finite.PathOutcome.Refuted;
import org.whittleoracle.solver.finite.PathOutcome.Stopped;

/** Tries the ways of finding an arm's indices, cheapest first, until one is good enough. */
final class IndexSearch {
  /** The most work on a tie under average reward, in attempts of the first precision. */
  private static final int TIE_EFFORT = 4;

  private final FiniteArm arm;
  private final Criterion criterion;
  private final Rational beta;
  private final boolean average;
  private final Workload workload;
  private final Accuracy aim;

  IndexSearch(FiniteArm arm, Criterion criterion) {
    this.arm = arm;
    this.criterion = criterion;
    beta = criterion.beta();
    average = beta.equals(Rational.ONE);
    workload = new Workload(arm);
    aim = Accuracy.of(Accuracy.AIM, arm);
  }

  /** One pass in doubles, which for a dense arm checks only samples of its steps. */
  Solution quick() {
    return quick(
        workload.isDense()
            ? new DensePath(arm, beta, null, Tableau.BLOCK).follow()
            : sparseInDoubles(),
        aim);
  }

  /** Accepts the outcome of a pass in doubles, or calls the arm undecided. */
  static Solution quick(PathOutcome outcome, Accuracy aim) {
    if (outcome instanceof Refuted refuted) {
      return refuted.witness();
    } else if (outcome instanceof Found found && found.meets(aim.withShare(Accuracy.QUICK))) {
      return BoundedSolution.indexable(
          found.estimates().stream().map(Rational::doubleValue).toList(), found.residual());
    }
    return new Solution.Undecided(
        "in doubles " + reason(outcome) + "; FiniteSolver.solve goes further");
  }

  /** The best answer that the work limits allow. */
  BoundedSolution best() {
    PathOutcome first = certifiedInDoubles();
    boolean enough = isEnough(first);
    if (enough && !(first instanceof Found found && !found.ties().isEmpty())) {
      return certified(first);
    } else if (ExactPath.isBrief(arm, criterion)) {
      return BoundedSolution.of(ExactPath.follow(arm.fractions(), criterion), Evidence.EXACT);
    } else if (enough) {
      // More digits may tell the tied states apart.
      PathOutcome finer =
          workload.path(Workload.FIRST_BITS) <= Workload.BRIEF
              ? sparse(Workload.FIRST_BITS, aim)
              : first;
      return certified(isEnough(finer) ? finer : first);
    }
    PathOutcome precise = withMoreDigits(first);
    return isEnough(precise) ? certified(precise) : lastResort(first, reason(precise));
  }

  private PathOutcome certifiedInDoubles() {
    if (!workload.isDense()) {
      return sparseInDoubles();
    }
    Rational horizon = MixingBound.horizon(arm, beta);
    if (horizon != null) {
      return new DensePath(arm, beta, horizon, Tableau.BLOCK).follow();
    }
    // The sparse solver bounds the horizon of each policy, where no bound serves them all.
    return workload.path(Workload.DOUBLES) <= Workload.LONG
        ? sparseInDoubles()
        : new Stopped(Obstacle.PRECISION, "no bound was found on how slowly the arm mixes");
  }

  private PathOutcome sparseInDoubles() {
    if (workload.path(Workload.DOUBLES) > Workload.LONGEST) {
      throw new LimitException(
          arm.states() + " states with this many links between them are past the work limit");
    }
    return sparse(Workload.DOUBLES, null);
  }

  private PathOutcome sparse(int bits, @Nullable Accuracy required) {
    IndexCertificate certificate = new IndexCertificate(arm.states(), required, Rational.ZERO);
    return new SparsePath<>(workload.equations(bits, beta), certificate, null).follow();
  }

  /** Raises the precision for as long as that may help and the work allows. */
  private PathOutcome withMoreDigits(PathOutcome first) {
    PathOutcome outcome = first;
    double allowed = Workload.LONG;
    double spentOnTies = 0;
    for (int bits = Workload.FIRST_BITS;
        workload.path(bits) <= allowed;
        bits = Workload.moreBits(bits)) {
      outcome = sparse(bits, aim);
      if (!(outcome instanceof Stopped stopped) || stopped.obstacle() == Obstacle.MULTICHAIN) {
        break;
      }
      // Under average reward a tie is usually exact, and only the limit can break it.
      if (average && stopped.obstacle() != Obstacle.PRECISION) {
        spentOnTies += workload.path(bits);
        allowed =
            Math.min(Workload.BRIEF / 2, TIE_EFFORT * workload.path(Workload.FIRST_BITS))
                - spentOnTies;
      } else {
        allowed = Workload.LONG;
      }
    }
    return outcome;
  }

  /** Tries an estimate of the limit, slow fractions, wide bounds and an estimate in doubles. */
  private BoundedSolution lastResort(PathOutcome first, String obstacle) {
    String reason = obstacle;
    if (average) {
      try {
        return BoundedSolution.of(
            VanishingDiscount.limit(arm, IndexLimit::new), Evidence.ESTIMATED);
      } catch (UndecidedException unseen) {
        reason = String.valueOf(unseen.getMessage());
      }
    }
    if (ExactPath.isWithinLimit(arm, criterion)) {
      return BoundedSolution.of(ExactPath.follow(arm.fractions(), criterion), Evidence.EXACT);
    } else if (first instanceof Found found && found.meets(aim.withShare(Accuracy.LEAST_USEFUL))) {
      return certified(found);
    }
    Solution estimate = average && workload.isDense() ? quick() : null;
    if (estimate == null || estimate instanceof Solution.Undecided) {
      estimate = new Solution.Undecided(reason + "; " + advice(average));
    }
    return BoundedSolution.of(estimate, Evidence.ESTIMATED);
  }

  /** What a user can try when an arm is undecided. */
  static String advice(boolean average) {
    return average
        ? "try a beta below 1, such as 0.9999, or fewer states"
        : "try a slightly different or smaller beta, rewards nearer in size, or fewer states";
  }

  private boolean isEnough(PathOutcome outcome) {
    return outcome instanceof Refuted || outcome instanceof Found found && found.meets(aim);
  }

  private BoundedSolution certified(PathOutcome outcome) {
    return outcome instanceof Refuted refuted
        ? BoundedSolution.of(refuted.witness(), Evidence.CERTIFIED)
        : BoundedSolution.certified((Found) outcome, aim);
  }

  private static String reason(PathOutcome outcome) {
    return (outcome instanceof Stopped stopped ? stopped : Stopped.tooFewDigits()).reason();
  }
}

package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.Judgement.Failure;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.ArmFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.solver.dispatch.CertifiedSolver;
import org.whittleoracle.solver.dispatch.Method;
import org.whittleoracle.solver.dispatch.Solvers;

/** Judges answers one at a time. For the rows of a file it needs constant memory. */
public final class Judge {
  /**
   * Plain double arithmetic meets this at everyday parameters; cancellation near beta 1 does not.
   */
  public static final double DEFAULT_TOLERANCE = 1e-11;

  private static final int WORST_SHOWN = 5;

  /** Whether the cases are ours, simplest first, so that the first failure is the simplest. */
  private final boolean probing;

  private final Diagnoser diagnoser = new Diagnoser();
  private final List<Failure> worst = new ArrayList<>();
  private final List<Case> failed = new ArrayList<>();
  private final List<Case> passed = new ArrayList<>();
  private @Nullable Failure simplest;
  private long rows;
  private long wrong;
  private long undecided;
  private long dualSpeed;

  /** Starts judging either our own cases, simplest first, or a user's rows. */
  public Judge(boolean probing) {
    this.probing = probing;
  }

  /** Words a fixed tolerance. */
  public static String describe(double tolerance) {
    return "a tolerance of " + Judgement.shortly(tolerance);
  }

  /** Judges the answer to one of our own cases. */
  public void add(Case c, String text, double answer, double tolerance) {
    add(0, c, ArmFamily.RESET, text, answer, tolerance);
  }

  /** Judges one answer, which is NaN if the text given is not a number. */
  public void add(
      long line, Case c, ArmFamily family, String text, double answer, double tolerance) {
    rows++;
    Method method = Solvers.usualMethod(family);
    WhittleIndex index = method == Method.CLOSED ? WhittleIndex.of(c.arm(), c.criterion()) : null;
    Interval truth;
    boolean settled = true;
    boolean tooWide = false;
    if (index != null) {
      double value = index.at(c.belief());
      truth = new Interval(value - WhittleIndex.ACCURACY, value + WhittleIndex.ACCURACY);
    } else {
      CertifiedSolver.IndexBounds found =
          Solvers.of(c.arm(), family, c.criterion(), method).index(c.belief());
      truth = found.interval();
      settled = !found.isContradicted();
      tooWide = truth.width() > Math.max(tolerance, found.promisedWidth());
      dualSpeed++;
    }
    boolean inside = answer >= truth.lower() - tolerance && answer <= truth.upper() + tolerance;
    if (Double.isFinite(answer) && !settled || inside && tooWide) {
      undecided++;
    } else if (!inside) {
      fail(new Failure(line, c, family, text, answer, truth.midpoint()));
      if (index != null && Double.isFinite(answer)) {
        diagnoser.add(c, index, answer, tolerance);
      }
    }
    if (probing) {
      (inside ? passed : failed).add(c);
    }
  }

  private void fail(Failure failure) {
    wrong++;
    if (probing && simplest == null) {
      simplest = failure;
    }
    if (worst.size() < WORST_SHOWN || failure.error() > worst.get(WORST_SHOWN - 1).error()) {
      worst.add(failure);
      worst.sort(Comparator.comparingDouble(Failure::error).reversed());
      worst.subList(Math.min(WORST_SHOWN, worst.size()), worst.size()).clear();
    }
  }

  /** Returns the judgement, given in words the precision at which answers were compared. */
  public Judgement finish(String precision) {
    if (rows == 0) {
      throw new InputException("no case is left to check");
    }
    String caveat =
        dualSpeed == 0
            ? ""
            : " (dual-speed rows: within 1e-6, and indexability tested, not proved)";
    return new Judgement(
        rows,
        wrong,
        undecided,
        precision + caveat,
        List.copyOf(worst),
        Optional.ofNullable(simplest),
        failed.isEmpty() ? "" : FailureRegion.describe(failed, passed),
        diagnoser.diagnoses());
  }
}

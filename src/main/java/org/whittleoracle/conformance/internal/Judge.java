package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.whittleoracle.audit.CaseFlags;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.ArmFamily;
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

  /** Where answers come from. All but a file answer our own cases, the simplest first. */
  public enum Origin {
    FILE,
    PROGRAM,
    FORMULA
  }

  private final Origin origin;
  private final Tally tally = new Tally();
  private final Diagnoser diagnoser;
  private final List<Case> failed = new ArrayList<>();
  private final List<Case> passed = new ArrayList<>();
  private long dualSpeed;

  /** Starts with no answers. */
  public Judge(Origin origin) {
    this.origin = origin;
    diagnoser = new Diagnoser(origin);
  }

  /** Words a fixed tolerance. */
  public static String describe(double tolerance) {
    return "a tolerance of " + Judgement.shortly(tolerance);
  }

  /** Judges the answer to one of our own cases. */
  public void add(Case c, Answer answer, double tolerance) {
    add(0, () -> CaseFlags.of(c), c, ArmFamily.RESET, answer, tolerance);
  }

  /**
   * Judges one answer.
   *
   * @param line its line in a file, or 0
   * @param where the same in words
   */
  public void add(
      long line, Supplier<String> where, Case c, ArmFamily family, Answer given, double tolerance) {
    double answer = given.value();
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
      tally.undecided();
    } else if (inside) {
      tally.right(answer, truth.midpoint());
    } else {
      tally.wrong(
          given,
          truth.midpoint(),
          () ->
              new Judgement.Place(
                  line == 0 ? Map.of() : Map.of("line", line),
                  where.get(),
                  "./whittle index " + CaseFlags.of(c, family),
                  family.resets() ? 13 : 6));
      diagnoser.add(c, index, given, tolerance);
    }
    diagnoser.passOver(answer);
    if (origin != Origin.FILE) {
      (inside ? passed : failed).add(c);
    }
  }

  /**
   * Returns the judgement.
   *
   * @param precision in words, how near an answer had to be
   * @param rounded whether the digits printed set that
   */
  public Judgement finish(String precision, boolean rounded) {
    String caveat =
        dualSpeed == 0
            ? ""
            : " (dual-speed rows: within 1e-6, and indexability tested, not proved)";
    return tally.finish(
        precision + caveat,
        rounded,
        failed.isEmpty() ? Optional.empty() : Optional.of(FailureRegion.describe(failed, passed)),
        diagnoser.findings(tally.largestError()),
        List.of());
  }
}

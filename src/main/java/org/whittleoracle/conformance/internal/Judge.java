package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.whittleoracle.family.Description;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.UndecidedException;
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
  private final List<HiddenCase> failed = new ArrayList<>();
  private final List<HiddenCase> passed = new ArrayList<>();
  private boolean anyNoisy;
  private boolean anyScaled;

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
  public void add(HiddenCase c, Answer answer, Allowance allowance) {
    add(0, () -> Description.flags(c), c, answer, allowance);
  }

  /**
   * What is known of an index.
   *
   * @param value the index, or the middle of its bounds
   * @param radius how far from that it can be
   * @param settled whether an answer outside that range is certainly wrong
   * @param promisedWidth the widest range that may let an answer pass
   */
  private record Truth(double value, double radius, boolean settled, double promisedWidth) {
    private static final Truth UNKNOWN = new Truth(Double.NaN, 0, false, 0);

    static Truth of(HiddenCase c, RevealingIndex index) {
      double value = index.at(c.belief());
      double radius =
          c.arm().asPaperArm().isPresent()
              ? WhittleIndex.ACCURACY
              : RevealingIndex.ACCURACY * scale(c, value);
      return new Truth(value, radius, true, Double.POSITIVE_INFINITY);
    }

    static Truth bySolver(HiddenCase c) {
      try {
        CertifiedSolver.IndexBounds found =
            Solvers.of(c.arm(), c.criterion(), Method.DP).index(c.belief());
        Interval bounds = found.interval();
        return new Truth(
            bounds.midpoint(),
            bounds.width() / 2,
            found.certified() && !found.isContradicted(),
            found.promisedWidth());
      } catch (UndecidedException open) {
        return UNKNOWN;
      }
    }
  }

  private static double scale(HiddenCase c, double index) {
    double largest = Math.max(1, c.arm().largestReward().doubleValue());
    return Double.isFinite(index) ? Math.max(largest, Math.abs(index)) : largest;
  }

  /**
   * Judges one answer.
   *
   * @param line its line in a file, or 0
   * @param where the same in words
   */
  public void add(
      long line, Supplier<String> where, HiddenCase c, Answer given, Allowance allowance) {
    double answer = given.value();
    RevealingIndex index = c.arm().isRevealing() ? RevealingIndex.of(c.arm(), c.criterion()) : null;
    Truth truth = index == null ? Truth.bySolver(c) : Truth.of(c, index);
    double scale = scale(c, truth.value());
    double tolerance = allowance.at(scale);
    anyNoisy |= index == null;
    anyScaled |= scale > 1 && allowance.scaled() > 0;
    boolean inside =
        answer == truth.value() || Math.abs(answer - truth.value()) <= truth.radius() + tolerance;
    boolean tooWide = 2 * truth.radius() > Math.max(tolerance, truth.promisedWidth());
    boolean open = !truth.settled() && (!Double.isNaN(answer) || Double.isNaN(truth.value()));
    if (open || inside && tooWide) {
      tally.undecided();
    } else if (inside) {
      tally.right(answer, truth.value());
    } else {
      int places = (index == null ? 6 : 13) - (int) Math.ceil(Math.log10(scale));
      tally.wrong(
          given,
          truth.value(),
          () ->
              new Judgement.Place(
                  line == 0 ? Map.of() : Map.of("line", line),
                  where.get(),
                  "./whittle index " + Description.flags(c),
                  places));
      diagnoser.addWrong(c, index, given, tolerance);
    }
    diagnoser.addAny(c, answer, truth.value(), !inside);
    if (origin != Origin.FILE && !open) {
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
        (anyScaled && !rounded ? ", times the size of any index or reward above 1" : "")
            + (anyNoisy
                ? " (rows with no closed form: within 1e-6, and indexability tested, not proved)"
                : "");
    return tally.finish(
        precision + caveat,
        rounded,
        failed.isEmpty() ? Optional.empty() : Optional.of(FailureRegion.describe(failed, passed)),
        diagnoser.findings(tally.largestError()),
        List.of());
  }
}

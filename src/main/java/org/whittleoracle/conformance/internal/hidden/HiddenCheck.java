package org.whittleoracle.conformance.internal.hidden;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.whittleoracle.conformance.internal.judge.Allowance;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Attempt;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.conformance.internal.judge.Mistake;
import org.whittleoracle.conformance.internal.judge.Slip;
import org.whittleoracle.conformance.internal.judge.Subject;
import org.whittleoracle.conformance.internal.judge.Truth;
import org.whittleoracle.family.Description;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.dispatch.CertifiedSolver;
import org.whittleoracle.solver.dispatch.Method;
import org.whittleoracle.solver.dispatch.Solvers;

/** Puts the answers for hidden arms before the judge, each with what is known of its index. */
public final class HiddenCheck {
  /** Where answers come from. All but a file answer our own cases, the simplest first. */
  public enum Origin {
    FILE,
    PROGRAM,
    FORMULA
  }

  private record Code(Way way, List<Slip<HiddenProblem>> slips) implements Subject<HiddenProblem> {
    @Override
    public Optional<Mistake> mark(List<Attempt<HiddenProblem>> wrong) {
      return ChainCut.find(wrong);
    }
  }

  private final Origin origin;
  private final Judge<HiddenProblem> judge;
  private final List<HiddenCase> failed = new ArrayList<>();
  private final List<HiddenCase> passed = new ArrayList<>();
  private boolean anyNoisy;
  private boolean anyScaled;

  /** Starts with no answers. */
  public HiddenCheck(Origin origin) {
    this.origin = origin;
    judge =
        new Judge<>(
            new Code(
                origin == Origin.FORMULA ? Subject.Way.FORMULA : Subject.Way.PROGRAM,
                Stream.of(HiddenMistake.values()).flatMap(m -> m.slips().stream()).toList()));
  }

  /** Judges the answer to one of our own cases. */
  public void add(HiddenCase c, Answer answer, Allowance allowance) {
    add(0, () -> Description.flags(c), c, answer, allowance);
  }

  /**
   * Judges one answer.
   *
   * @param line its line in a file, or 0
   * @param where the same in words
   */
  public void add(
      long line, Supplier<String> where, HiddenCase c, Answer answer, Allowance allowance) {
    HiddenProblem problem = new HiddenProblem(c, origin == Origin.FILE);
    Truth truth = problem.hasClosedForm() ? byFormula(c, problem.index()) : bySolver(c);
    double scale = scale(c, truth.value());
    anyNoisy |= !problem.hasClosedForm();
    anyScaled |= scale > 1 && allowance.scaled() > 0;
    Supplier<Judgement.Place> place =
        () ->
            new Judgement.Place(
                line == 0 ? Map.of() : Map.of("line", line),
                where.get(),
                "./whittle index " + Description.flags(c),
                (problem.hasClosedForm() ? 13 : 6) - (int) Math.ceil(Math.log10(scale)));
    Attempt<HiddenProblem> attempt =
        new Attempt<>(problem, answer, truth, allowance.at(scale), place);
    judge.add(List.of(attempt));
    if (origin != Origin.FILE && attempt.verdict() != Truth.Verdict.UNDECIDED) {
      (attempt.isWrong() ? failed : passed).add(c);
    }
  }

  private static Truth byFormula(HiddenCase c, double index) {
    double radius =
        c.arm().asPaperArm().isPresent()
            ? WhittleIndex.ACCURACY
            : RevealingIndex.ACCURACY * scale(c, index);
    return new Truth(index, index - radius, index + radius, true, Double.POSITIVE_INFINITY);
  }

  private static Truth bySolver(HiddenCase c) {
    try {
      CertifiedSolver.IndexBounds found =
          Solvers.of(c.arm(), c.criterion(), Method.DP).index(c.belief());
      Interval bounds = found.interval();
      return new Truth(
          bounds.midpoint(),
          bounds.lower(),
          bounds.upper(),
          found.certified() && !found.isContradicted(),
          found.promisedWidth());
    } catch (UndecidedException open) {
      return Truth.UNKNOWN;
    }
  }

  private static double scale(HiddenCase c, double index) {
    double largest = Math.max(1, c.arm().largestReward().doubleValue());
    return Double.isFinite(index) ? Math.max(largest, Math.abs(index)) : largest;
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
    return judge.finish(
        precision + caveat,
        rounded,
        failed.isEmpty() ? Optional.empty() : Optional.of(FailureRegion.describe(failed, passed)));
  }
}

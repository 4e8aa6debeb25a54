package org.whittleoracle.conformance;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.whittleoracle.conformance.internal.hidden.CaseInputs;
import org.whittleoracle.conformance.internal.hidden.HiddenCheck;
import org.whittleoracle.conformance.internal.hidden.Probes;
import org.whittleoracle.conformance.internal.judge.Allowance;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;

/**
 * Checks an implementation of the Whittle index from its own tests.
 *
 * <pre>{@code
 * Conformance.standard()
 *     .where(in -> in.type() == ArmType.B && in.isBase() && in.rho0() <= in.rho1())
 *     .check(in -> in.rho1() + (1 - in.beta()) * (in.rho0() - in.rho1()) * in.belief())
 *     .assertPassed();
 * }</pre>
 *
 * <p>The cases and the report are those of {@code whittle check --exec}: some thousands of cases
 * over both types, both models, both criteria, both orders of the rewards and the edges. An
 * instance is immutable.
 */
public final class Conformance {
  private final boolean hard;
  private final boolean oscillating;
  private final Predicate<Inputs> filter;
  private final double tolerance;

  private Conformance(
      boolean hard, boolean oscillating, Predicate<Inputs> filter, double tolerance) {
    this.hard = hard;
    this.oscillating = oscillating;
    this.filter = filter;
    this.tolerance = tolerance;
  }

  /** Returns the standard cases, with a tolerance of 1e-11, which plain double arithmetic meets. */
  public static Conformance standard() {
    return new Conformance(false, false, inputs -> true, Judge.DEFAULT_TOLERANCE);
  }

  /** Adds cases with {@code 1 - beta} and rates down to 1e-12, where plain formulas lose digits. */
  public Conformance withHardCases() {
    return new Conformance(true, oscillating, filter, tolerance);
  }

  /**
   * Adds arms with {@code p01 + p10} above 1, whose beliefs oscillate. The paper leaves them out.
   */
  public Conformance withOscillatingArms() {
    return new Conformance(hard, true, filter, tolerance);
  }

  /**
   * Keeps only the cases that an implementation claims to serve.
   *
   * @param served true for each case to keep; it narrows any earlier choice
   */
  public Conformance where(Predicate<Inputs> served) {
    Require.present("served", served);
    return new Conformance(hard, oscillating, filter.and(served), tolerance);
  }

  /**
   * Sets the largest absolute error that passes.
   *
   * @throws InputException unless it is finite and not negative
   */
  public Conformance tolerance(double largestError) {
    return new Conformance(
        hard, oscillating, filter, Require.notNegative("tolerance", largestError));
  }

  /**
   * Runs an implementation on the cases. NaN, or a runtime exception, is a wrong answer.
   *
   * @param index gives the Whittle index of a case
   * @throws InputException if no case is left to try
   */
  public Report check(ToDoubleFunction<Inputs> index) {
    Require.present("index", index);
    List<Case> cases =
        Stream.concat(
                Probes.cases(hard).stream(),
                oscillating ? Probes.oscillating().stream() : Stream.<Case>empty())
            .filter(c -> filter.test(CaseInputs.of(c)))
            .toList();
    HiddenCheck judge = new HiddenCheck(HiddenCheck.Origin.PROGRAM);
    for (Case c : cases) {
      judge.add(
          HiddenCase.of(c),
          Answer.from(() -> index.applyAsDouble(CaseInputs.of(c))),
          Allowance.of(tolerance));
    }
    return new Report(judge.finish(Judge.describe(tolerance), false));
  }
}

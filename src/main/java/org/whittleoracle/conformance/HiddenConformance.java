package org.whittleoracle.conformance;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.whittleoracle.conformance.internal.hidden.CaseInputs;
import org.whittleoracle.conformance.internal.hidden.CaseScope;
import org.whittleoracle.conformance.internal.hidden.HiddenCheck;
import org.whittleoracle.conformance.internal.hidden.Question;
import org.whittleoracle.conformance.internal.judge.Allowance;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.family.Families;
import org.whittleoracle.family.Family;
import org.whittleoracle.family.Given;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * Checks an implementation of the index for channels, collapsing bandits or any other family of
 * two-state hidden arms, from its own tests.
 *
 * <pre>{@code
 * HiddenConformance.of("channel")
 *     .where(in -> in.beta() < 1)
 *     .check(in -> myIndex(in.p01(), 1 - in.p10(), 1 - in.belief(), in.beta()))
 *     .assertPassed();
 * }</pre>
 *
 * <p>The cases and the report are those of {@code whittle check --exec --type}. If any arm has no
 * closed form, only 100 cases are tried, and each true index is known to about 1e-6. An instance is
 * immutable.
 */
public final class HiddenConformance {
  private final Family family;
  private final boolean hard;
  private final Given pinned;
  private final Optional<Criterion> criterion;
  private final Predicate<HiddenInputs> filter;
  private final Allowance allowance;

  private HiddenConformance(
      Family family,
      boolean hard,
      Given pinned,
      Optional<Criterion> criterion,
      Predicate<HiddenInputs> filter,
      Allowance allowance) {
    this.family = family;
    this.hard = hard;
    this.pinned = pinned;
    this.criterion = criterion;
    this.filter = filter;
    this.allowance = allowance;
  }

  /**
   * Returns the standard cases of a family, with a tolerance of 1e-11 times the size of any index
   * or reward above 1.
   *
   * @param type a value of the command line's {@code --type}, such as "channel" or "hidden"
   */
  public static HiddenConformance of(String type) {
    return new HiddenConformance(
        Families.named(Require.present("type", type)),
        false,
        new Given(Map.of()),
        Optional.empty(),
        inputs -> true,
        Allowance.USUAL);
  }

  /** Adds cases with rates down to 1e-12, where plain formulas lose digits. */
  public HiddenConformance withHardCases() {
    return new HiddenConformance(family, true, pinned, criterion, filter, allowance);
  }

  /**
   * Gives a number the same value in every case.
   *
   * @param name "beta", or a parameter of the family by the name of its flag, such as "rho1". With
   *     "epsilon", the arms of type A or B are dual-speed arms
   */
  public HiddenConformance with(String name, Number value) {
    Rational number = Require.exact("value", value);
    if (Require.present("name", name).equals("beta")) {
      return new HiddenConformance(
          family, hard, pinned, Optional.of(new Criterion(number)), filter, allowance);
    }
    Parameter parameter =
        family.takes().stream()
            .filter(known -> known.toString().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "name: must be beta or one of " + family.takes() + ", got '" + name + "'"));
    return new HiddenConformance(
        family, hard, pinned.with(Map.of(parameter, number)), criterion, filter, allowance);
  }

  /**
   * Keeps only the cases that an implementation claims to serve.
   *
   * @param served true for each case to keep; it narrows any earlier choice
   */
  public HiddenConformance where(Predicate<HiddenInputs> served) {
    return new HiddenConformance(
        family, hard, pinned, criterion, filter.and(Require.present("served", served)), allowance);
  }

  /**
   * Sets the largest absolute error that passes.
   *
   * @throws InputException unless it is finite and not negative
   */
  public HiddenConformance tolerance(double largestError) {
    return new HiddenConformance(
        family,
        hard,
        pinned,
        criterion,
        filter,
        Allowance.of(Require.notNegative("tolerance", largestError)));
  }

  /**
   * Runs an implementation on the cases. NaN, or a runtime exception, is a wrong answer.
   *
   * @param index gives the Whittle index of a case
   * @throws InputException if no case is left to try
   */
  public Report check(ToDoubleFunction<HiddenInputs> index) {
    Require.present("index", index);
    CaseScope scope =
        new CaseScope(
            Optional.of(family),
            Optional.empty(),
            false,
            false,
            hard,
            pinned,
            criterion,
            Optional.empty());
    HiddenCheck judge = new HiddenCheck(HiddenCheck.Origin.PROGRAM);
    for (Question question : scope.questions()) {
      HiddenInputs inputs = CaseInputs.of(question.c());
      if (filter.test(inputs)) {
        judge.add(question.c(), Answer.from(() -> index.applyAsDouble(inputs)), allowance);
      }
    }
    return new Report(judge.finish(Judge.describe(allowance.at(1)), false));
  }
}

package org.whittleoracle.conformance.internal.hidden;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.formula.Side;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;

/** Describes where the failures lie among the cases tried, by a few conditions that all meet. */
final class FailureRegion {
  /** A condition is worth stating if it rules out this share of the passing cases that are left. */
  private static final double TELLING = 0.2;

  private static final int MAX_CONDITIONS = 4;

  private static final List<Parameter> OF_THE_PAPER =
      List.of(Parameter.RHO0, Parameter.RHO1, Parameter.P01, Parameter.P10);

  private record Condition(String text, Predicate<HiddenCase> test) {}

  private FailureRegion() {}

  static String describe(List<HiddenCase> failed, List<HiddenCase> passed) {
    List<Condition> shared =
        conditions(failed).stream()
            .filter(condition -> failed.stream().allMatch(condition.test()))
            .toList();
    List<String> chosen = new ArrayList<>();
    List<HiddenCase> left = passed;
    while (chosen.size() < MAX_CONDITIONS && !left.isEmpty()) {
      Condition best = null;
      List<HiddenCase> fewest = left;
      for (Condition condition : shared) {
        List<HiddenCase> inside = left.stream().filter(condition.test()).toList();
        if (inside.size() < fewest.size()) {
          best = condition;
          fewest = inside;
        }
      }
      if (best == null || fewest.size() > (1 - TELLING) * left.size()) {
        break;
      }
      chosen.add(best.text());
      left = fewest;
    }
    String where = chosen.isEmpty() ? "throughout" : "only where " + String.join(" and ", chosen);
    return where
        + " ("
        + failed.size()
        + " of the "
        + (failed.size() + left.size())
        + " cases there)";
  }

  private static List<Condition> conditions(List<HiddenCase> failed) {
    List<Condition> all = new ArrayList<>();
    boolean paper = failed.stream().allMatch(c -> c.asPaperCase().isPresent());
    if (paper) {
      either(all, "the type is A", "the type is B", c -> c.arm().play01().signum() == 0);
      either(
          all,
          "the arm is base",
          "the arm is two-way",
          c -> c.arm().asPaperArm().filter(PaperFamily::isBase).isPresent());
    } else {
      either(all, "p01 + p10 > 1", "p01 + p10 <= 1", c -> c.arm().memory().signum() < 0);
      either(
          all,
          "the arm has a closed form",
          "the arm has no closed form",
          c -> c.arm().isRevealing());
      all.add(new Condition("the higher beliefs play", c -> plays(c, Side.ABOVE)));
      all.add(new Condition("the lower beliefs play", c -> plays(c, Side.BELOW)));
    }
    either(all, "reward is average", "beta < 1", c -> c.criterion().isAverage());
    either(all, "rho0 > rho1", "rho0 <= rho1", c -> c.arm().rho1().isLessThan(c.arm().rho0()));
    all.add(new Condition("belief > p10 / (p01 + p10)", c -> drift(c) < 0));
    all.add(new Condition("belief < p10 / (p01 + p10)", c -> drift(c) > 0));
    all.add(new Condition("the belief is at the fixed point", c -> drift(c) == 0));
    all.add(new Condition("rho0 differs from rho1", c -> !c.arm().rho0().equals(c.arm().rho1())));
    range(all, failed, "belief", c -> c.belief().value());
    range(all, failed, "beta", c -> c.criterion().beta());
    for (Parameter parameter : paper ? OF_THE_PAPER : Parameter.OF_EVERY_ARM) {
      range(all, failed, parameter.toString(), c -> parameter.of(c.arm()));
    }
    return all;
  }

  private static boolean plays(HiddenCase c, Side side) {
    return c.arm().isRevealing() && RevealingForm.precise(c.arm(), c.criterion()).side() == side;
  }

  private static int drift(HiddenCase c) {
    return c.arm().afterRest(c.belief()).value().compareTo(c.belief().value());
  }

  private static void either(
      List<Condition> all, String yes, String no, Predicate<HiddenCase> test) {
    all.add(new Condition(yes, test));
    all.add(new Condition(no, test.negate()));
  }

  private static void range(
      List<Condition> all,
      List<HiddenCase> failed,
      String name,
      Function<HiddenCase, Rational> field) {
    Rational least = failed.stream().map(field).reduce(Rational::min).orElseThrow();
    Rational most = failed.stream().map(field).reduce(Rational::max).orElseThrow();
    all.add(
        new Condition(
            name + " >= " + least.toPlainString(), c -> !field.apply(c).isLessThan(least)));
    all.add(
        new Condition(name + " <= " + most.toPlainString(), c -> !most.isLessThan(field.apply(c))));
  }
}

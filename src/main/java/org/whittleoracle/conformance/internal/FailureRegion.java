package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;

/** Describes where the failures lie among the cases tried, by a few conditions that all meet. */
final class FailureRegion {
  /** A condition is worth stating if it rules out this share of the passing cases that are left. */
  private static final double TELLING = 0.2;

  private static final int MAX_CONDITIONS = 4;

  private record Condition(String text, Predicate<Case> test) {}

  private FailureRegion() {}

  static String describe(List<Case> failed, List<Case> passed) {
    List<Condition> shared =
        conditions(failed).stream()
            .filter(condition -> failed.stream().allMatch(condition.test()))
            .toList();
    List<String> chosen = new ArrayList<>();
    List<Case> left = passed;
    while (chosen.size() < MAX_CONDITIONS && !left.isEmpty()) {
      Condition best = null;
      List<Case> fewest = left;
      for (Condition condition : shared) {
        List<Case> inside = left.stream().filter(condition.test()).toList();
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

  private static List<Condition> conditions(List<Case> failed) {
    List<Condition> all = new ArrayList<>();
    either(all, "the type is A", "the type is B", c -> c.arm().type() == ArmType.A);
    either(all, "the arm is base", "the arm is two-way", c -> PaperFamily.isBase(c.arm()));
    either(all, "reward is average", "beta < 1", c -> c.criterion().isAverage());
    either(all, "rho0 > rho1", "rho0 <= rho1", c -> c.arm().rho1().isLessThan(c.arm().rho0()));
    all.add(new Condition("belief > p10 / (p01 + p10)", c -> drift(c) < 0));
    all.add(new Condition("belief < p10 / (p01 + p10)", c -> drift(c) > 0));
    all.add(new Condition("the belief is at the fixed point", c -> drift(c) == 0));
    all.add(new Condition("rho0 differs from rho1", c -> !c.arm().rho0().equals(c.arm().rho1())));
    range(all, failed, "belief", c -> c.belief().value());
    range(all, failed, "beta", c -> c.criterion().beta());
    range(all, failed, "rho0", c -> c.arm().rho0());
    range(all, failed, "rho1", c -> c.arm().rho1());
    range(all, failed, "p01", c -> c.arm().p01());
    range(all, failed, "p10", c -> c.arm().p10());
    return all;
  }

  private static int drift(Case c) {
    return c.arm().afterRest(c.belief()).value().compareTo(c.belief().value());
  }

  private static void either(List<Condition> all, String yes, String no, Predicate<Case> test) {
    all.add(new Condition(yes, test));
    all.add(new Condition(no, test.negate()));
  }

  private static void range(
      List<Condition> all, List<Case> failed, String name, Function<Case, Rational> field) {
    Rational least = failed.stream().map(field).reduce(Rational.ONE, Rational::min);
    Rational most = failed.stream().map(field).reduce(Rational.ZERO, Rational::max);
    all.add(
        new Condition(
            name + " >= " + least.toPlainString(), c -> !field.apply(c).isLessThan(least)));
    all.add(
        new Condition(name + " <= " + most.toPlainString(), c -> !most.isLessThan(field.apply(c))));
  }
}

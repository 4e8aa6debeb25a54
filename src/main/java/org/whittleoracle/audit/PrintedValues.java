package org.whittleoracle.audit;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.apache.commons.math3.FieldElement;
import org.apache.commons.math3.util.Decimal64;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;

/**
 * Evaluates the {@link Printed} formulas on one case with {@code rho0 <= rho1}, taking the branch
 * that the paper takes. They are given the true threshold, and the true wait where they use one.
 */
public final class PrintedValues {
  private final Case c;
  private final PaperFamily family;
  private final Rational x;
  private final ClosedForm form;
  private final Printed<Rational> printed;

  /** Prepares a case. */
  public PrintedValues(Case c) {
    this.c = c;
    family = PaperFamily.of(c);
    x = c.belief().value();
    form = ClosedForm.exact(c.arm(), c.criterion());
    printed = Printed.of(c, Function.identity());
  }

  Rational index() {
    return index(c, printed, Function.identity());
  }

  /** Returns the printed index in doubles, for a chart; the rewards may come in either order. */
  public static double roughIndex(Case c) {
    Function<Rational, Decimal64> field = value -> new Decimal64(value.doubleValue());
    return index(c, Printed.of(c, field), field).doubleValue();
  }

  private static <T extends FieldElement<T>> T index(
      Case c, Printed<T> printed, Function<Rational, T> field) {
    // The wait depends on the rates alone; rewards in order keep the states as they are named.
    Arm ordered = new Arm(ArmType.A, Rational.ZERO, Rational.ONE, c.arm().p01(), c.arm().p10());
    OptionalLong wait = ClosedForm.exact(ordered, c.criterion()).waitSteps(Belief.ONE, c.belief());
    T belief = field.apply(c.belief().value());
    return c.arm().type() == ArmType.A && wait.isEmpty()
        ? printed.indexABelow(belief)
        : printed.index(
            PaperFamily.of(c), belief, printed.waitOf(field.apply(Rational.ONE), wait.orElse(0)));
  }

  /** For type A, with the undefined q read as p. */
  Rational lowestSubsidy() {
    return family.type() == ArmType.A
        ? printed.lowestSubsidyA(c.arm().p01())
        : printed.lowestSubsidyB();
  }

  /** The logarithm formula for the wait from a belief, at or above a case's, to below it. */
  public static double logWait(Case c, Belief from) {
    double next = c.arm().afterRest(from).value().doubleValue();
    return Printed.logWait(
        PaperFamily.of(c).twoWay(),
        from.value().doubleValue(),
        next,
        c.belief().value().doubleValue());
  }

  /** The play value, for a discount and a subsidy between the lowest and the highest. */
  Rational play(Rational subsidy) {
    return printed.playValue(x, afterPlay(subsidy));
  }

  private Rational afterPlay(Rational subsidy) {
    OptionalLong cycle = form.waitSteps(c.arm().afterPlay(), form.threshold(subsidy));
    if (cycle.isEmpty()) {
      return forEver(subsidy);
    }
    return family.type() == ArmType.B
        ? forEver(c.arm().rho1())
        : printed.resetValueA(subsidy, printed.waitOf(Rational.ONE, cycle.getAsLong()));
  }

  private Rational forEver(Rational reward) {
    return reward.divide(c.criterion().beta().complement());
  }

  /**
   * A printed rest value.
   *
   * @param claim the id of the claim that the formula belongs to
   * @param value what it gives
   */
  public record Rest(String claim, Rational value) {}

  /** Returns the printed rest value; empty where the paper gives none. */
  public Optional<Rest> rest(Rational subsidy) {
    if (family.average()
        || subsidy.isLessThan(form.lowestSubsidy())
        || !subsidy.isLessThan(form.highestSubsidy())) {
      return Optional.empty();
    }
    Belief threshold = form.threshold(subsidy);
    boolean low = threshold.value().isLessThan(c.arm().fixedPoint(threshold).value());
    boolean playsNow = x.isLessThan(threshold.value());
    boolean playsNext = c.arm().afterRest(c.belief()).value().isLessThan(threshold.value());
    Rational never = forEver(subsidy);
    OptionalLong wait = form.waitSteps(c.belief(), threshold);
    Rational byWait =
        wait.isEmpty()
            ? never
            : printed.restValueByWait(
                subsidy, printed.waitOf(x, wait.getAsLong()), afterPlay(subsidy));
    Rational thenRests = printed.restValueByOnePlay(subsidy, x, subsidy);
    if (family.type() == ArmType.A) {
      return Optional.of(
          low
              ? new Rest("rest-value-a-low-threshold", playsNext ? thenRests : never)
              : new Rest(family.twoWay() ? "rest-value-a-two-way" : "rest-value-a", byWait));
    } else if (!family.twoWay()) {
      return Optional.of(
          new Rest("rest-value-b", playsNext ? printed.restValueB(subsidy, x) : never));
    } else if (low) {
      Rational thenPlays = printed.restValueByOnePlay(subsidy, x, c.arm().rho1());
      return Optional.of(new Rest("rest-value-b-low-threshold", playsNow ? thenPlays : never));
    }
    Rational above = x.equals(threshold.value()) ? never : thenRests;
    return Optional.of(new Rest("rest-value-b-two-way", playsNow ? byWait : above));
  }
}

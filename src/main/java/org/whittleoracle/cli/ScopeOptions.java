package org.whittleoracle.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.audit.Family;
import org.whittleoracle.conformance.internal.Probes;
import org.whittleoracle.io.CaseReader;
import org.whittleoracle.io.Column;
import org.whittleoracle.io.Row;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import picocli.CommandLine.Option;

/** The flags that choose the cases put to a program or a formula. */
final class ScopeOptions {
  enum Model {
    BASE,
    TWO_WAY,
    OSCILLATING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Model of(Arm arm) {
      return arm.oscillates() ? OSCILLATING : Family.isBase(arm) ? BASE : TWO_WAY;
    }
  }

  @Option(
      names = "--model",
      paramLabel = "base|two-way|oscillating",
      description =
          "Only that model; oscillating arms, with p01 + p10 above 1, are tried only if named. A formula is taken as base unless it names p01, p10 or q.")
  private @Nullable Model model;

  @Option(names = "--discounted", description = "Only beta below 1. The default for a formula.")
  private boolean discounted;

  @Option(names = "--ordered", description = "Only rho0 <= rho1. Always so for a formula.")
  private boolean ordered;

  @Option(names = "--hard", description = "Add cases with 1 - beta and rates down to 1e-12.")
  private boolean hard;

  void requireUnused() {
    if (model != null || discounted || ordered || hard) {
      throw new InputException(
          "--model, --discounted, --ordered and --hard go with --exec or --formula");
    }
  }

  List<Case> forProgram(Map<Column, String> flags) {
    return cases(flags, model, discounted, ordered);
  }

  List<Case> forFormula(Map<Column, String> flags, boolean namesTwoWayRates) {
    Row.of(flags).required(Column.TYPE);
    Model chosen =
        model != null ? model : namesTwoWayRates || givesTwoWay(flags) ? Model.TWO_WAY : Model.BASE;
    return cases(flags, chosen, !flags.containsKey(Column.BETA), true);
  }

  private static boolean givesTwoWay(Map<Column, String> flags) {
    return flags.containsKey(Column.P01)
        || flags.containsKey(Column.P10)
        || flags.containsKey(Column.Q);
  }

  private List<Case> cases(
      Map<Column, String> flags, @Nullable Model only, boolean belowOne, boolean inOrder) {
    Row row = Row.of(flags);
    if (!CaseReader.epsilon(row).isZero()) {
      throw new InputException(
          "epsilon: dual-speed arms can be checked from a FILE, not by --exec or --formula");
    }
    Predicate<Case> wanted =
        c ->
            (only == null ? !c.arm().oscillates() : Model.of(c.arm()) == only)
                && !(belowOne && c.criterion().isAverage())
                && !(inOrder && c.arm().rho1().isLessThan(c.arm().rho0()));
    List<Case> cases =
        Probes.simplestFirst(
            (only == Model.OSCILLATING ? Probes.oscillating() : Probes.cases(hard))
                .stream()
                    .filter(
                        c ->
                            !row.has(Column.TYPE)
                                || c.arm().type() == CaseReader.type(row.text(Column.TYPE)))
                    .map(c -> pinned(c, row))
                    .filter(wanted));
    if (cases.isEmpty()) {
      throw new InputException(
          "the flags leave no case to check; p01 + p10 above 1 needs --model oscillating");
    }
    return cases;
  }

  /** The case with each number that a flag gives put in place of its own. */
  private static Case pinned(Case c, Row flags) {
    Arm arm = c.arm();
    Family family = Family.of(c);
    Rational p = number(flags, Column.P, family.twoWay() ? arm.p01() : arm.p01().add(arm.p10()));
    Arm rated =
        family.arm(
            number(flags, Column.RHO0, arm.rho0()),
            number(flags, Column.RHO1, arm.rho1()),
            p,
            arm.p10());
    Rational p10 = number(flags, Column.P10, number(flags, Column.Q, rated.p10()));
    return new Case(
        new Arm(
            arm.type(), rated.rho0(), rated.rho1(), number(flags, Column.P01, rated.p01()), p10),
        new Criterion(number(flags, Column.BETA, c.criterion().beta())),
        new Belief(number(flags, Column.BELIEF, c.belief().value())));
  }

  private static Rational number(Row flags, Column column, Rational otherwise) {
    return flags.has(column) ? flags.number(column) : otherwise;
  }
}

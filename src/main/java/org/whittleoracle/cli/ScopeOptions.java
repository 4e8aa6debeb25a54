package org.whittleoracle.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.CaseScope;
import org.whittleoracle.conformance.internal.CaseScope.Model;
import org.whittleoracle.conformance.internal.FiniteProbes;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.ArmFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import picocli.CommandLine.Option;

/** The flags that choose the cases put to a program or a formula. */
final class ScopeOptions {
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

  @Option(
      names = "--hard",
      description =
          "Add cases with 1 - beta and rates down to 1e-12, or finite arms with beta 0.999 or a huge penalty.")
  private boolean hard;

  void requireUnused() {
    if (model != null || discounted || ordered || hard) {
      throw new InputException(
          "--model, --discounted, --ordered and --hard go with --exec or --formula");
    }
  }

  FiniteProbes forFiniteArms(@Nullable Integer states, CriterionOptions criterion) {
    if (model != null || ordered) {
      throw new InputException("--model and --ordered do not apply to finite arms");
    }
    return new FiniteProbes(
        states == null ? OptionalInt.empty() : OptionalInt.of(states), criterion.given(), hard);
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
    ArmFamily family = CaseReader.family(row);
    if (!family.resets()) {
      throw new InputException(
          family.field()
              + ": dual-speed arms can be checked from a FILE, not by --exec or --formula");
    }
    Map<String, Rational> pinned = new HashMap<>();
    flags.keySet().stream()
        .filter(column -> column != Column.TYPE && row.has(column))
        .forEach(column -> pinned.put(column.label(), row.number(column)));
    Optional<ArmType> type =
        row.has(Column.TYPE)
            ? Optional.of(CaseReader.type(row.text(Column.TYPE)))
            : Optional.empty();
    return new CaseScope(type, Optional.ofNullable(only), belowOne, inOrder, hard, pinned).cases();
  }
}

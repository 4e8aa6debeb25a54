package org.whittleoracle.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.finite.FiniteProbes;
import org.whittleoracle.conformance.internal.hidden.CaseScope;
import org.whittleoracle.conformance.internal.hidden.CaseScope.Model;
import org.whittleoracle.conformance.internal.hidden.Question;
import org.whittleoracle.family.GeneralType;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import picocli.CommandLine.Option;

/** The flags that choose the cases put to a program or a formula. */
final class ScopeOptions {
  @Option(
      names = "--model",
      paramLabel = "base|two-way|oscillating",
      description =
          "Only that model. Oscillating arms, with p01 + p10 above 1, are tried for types A and B only if named. A formula for those is taken as base unless it names p01, p10 or q.")
  private @Nullable Model model;

  @Option(names = "--discounted", description = "Only beta below 1. The default for a formula.")
  private boolean discounted;

  @Option(
      names = "--ordered",
      description = "Only rho0 <= rho1. Always so for a formula of type A or B.")
  private boolean ordered;

  @Option(
      names = "--hard",
      description =
          "Add cases with 1 - beta and rates down to 1e-12, or finite arms with beta 0.999 or a huge penalty.")
  private boolean hard;

  @Option(
      names = "--state-rewards",
      description =
          "With --finite, each state earns the same under both actions. --rewards fixes what.")
  private boolean stateRewards;

  void requireUnused() {
    requireNoStateRewards();
    if (model != null || discounted || ordered || hard) {
      throw new InputException(
          "--model, --discounted, --ordered and --hard go with --exec or --formula");
    }
  }

  private void requireNoStateRewards() {
    if (stateRewards) {
      throw new InputException("--state-rewards goes with --exec and --finite");
    }
  }

  FiniteProbes forFiniteArms(
      @Nullable Integer states, CriterionOptions criterion, List<Rational> rewards) {
    if (model != null || ordered) {
      throw new InputException("--model and --ordered do not apply to finite arms");
    }
    return new FiniteProbes(
        states == null ? OptionalInt.empty() : OptionalInt.of(states),
        criterion.given(),
        hard,
        stateRewards,
        rewards);
  }

  List<Question> forProgram(Map<Column, String> flags) {
    return cases(flags, model, discounted, ordered);
  }

  List<Question> forFormula(Map<Column, String> flags, boolean namesTwoWayRates) {
    if (CaseReader.family(Row.of(flags)) instanceof GeneralType) {
      return cases(flags, model, !flags.containsKey(Column.BETA), ordered);
    }
    Model chosen =
        model != null ? model : namesTwoWayRates || givesTwoWay(flags) ? Model.TWO_WAY : Model.BASE;
    return cases(flags, chosen, !flags.containsKey(Column.BETA), true);
  }

  private static boolean givesTwoWay(Map<Column, String> flags) {
    return flags.containsKey(Column.P01)
        || flags.containsKey(Column.P10)
        || flags.containsKey(Column.Q);
  }

  private List<Question> cases(
      Map<Column, String> flags, @Nullable Model only, boolean belowOne, boolean inOrder) {
    requireNoStateRewards();
    Row row = Row.of(flags);
    Optional<Function<HiddenArm, Belief>> belief =
        CaseReader.BELIEFS.stream().anyMatch(row::has)
            ? Optional.of(arm -> new CaseReader(warning -> {}).belief(row, arm))
            : Optional.empty();
    return new CaseScope(
            row.has(Column.TYPE) ? Optional.of(CaseReader.family(row)) : Optional.empty(),
            Optional.ofNullable(only),
            belowOne,
            inOrder,
            hard,
            CaseReader.given(row),
            row.has(Column.BETA)
                ? Optional.of(new Criterion(row.number(Column.BETA)))
                : Optional.empty(),
            belief)
        .questions();
  }
}

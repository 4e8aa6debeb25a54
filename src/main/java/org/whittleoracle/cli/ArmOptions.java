package org.whittleoracle.cli;

import java.util.EnumMap;
import java.util.Map;
import org.whittleoracle.io.Column;
import picocli.CommandLine.Option;

/** The flags that give an arm and its belief, or fill the columns that a file lacks. */
final class ArmOptions {
  private final Map<Column, String> flags = new EnumMap<>(Column.class);

  @Option(
      names = "--type",
      paramLabel = "A|B",
      description = "A play resets the belief to 1 (A) or to 0 (B).")
  void type(String text) {
    flags.put(Column.TYPE, text);
  }

  @Option(
      names = "--rho0",
      paramLabel = "X",
      description = "Chance of a like in state 0. Numbers are exact as typed: 0.1, 1/3, 1e-9.")
  void rho0(String text) {
    flags.put(Column.RHO0, text);
  }

  @Option(names = "--rho1", paramLabel = "X", description = "Chance of a like in state 1.")
  void rho1(String text) {
    flags.put(Column.RHO1, text);
  }

  @Option(
      names = "--p",
      paramLabel = "X",
      description = "Base model: the rate from 0 to 1 (type A) or from 1 to 0 (type B).")
  void p(String text) {
    flags.put(Column.P, text);
  }

  @Option(
      names = "--q",
      paramLabel = "X",
      description = "With --p, the paper's two-way notation: p is p01 and q is p10.")
  void q(String text) {
    flags.put(Column.Q, text);
  }

  @Option(
      names = "--p01",
      paramLabel = "X",
      description = "Two-way model: the rate from state 0 to 1 at rest.")
  void p01(String text) {
    flags.put(Column.P01, text);
  }

  @Option(
      names = "--p10",
      paramLabel = "X",
      description = "Two-way model: the rate from state 1 to 0 at rest.")
  void p10(String text) {
    flags.put(Column.P10, text);
  }

  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description = "Dual-speed model: the chance that a play does not reset.")
  void epsilon(String text) {
    flags.put(Column.EPSILON, text);
  }

  @Option(names = "--belief", paramLabel = "X", description = "The probability of state 0.")
  void belief(String text) {
    flags.put(Column.BELIEF, text);
  }

  /** Returns the flags given, with some more. */
  Map<Column, String> with(Map<Column, String> more) {
    Map<Column, String> all = new EnumMap<>(flags);
    all.putAll(more);
    return all;
  }
}

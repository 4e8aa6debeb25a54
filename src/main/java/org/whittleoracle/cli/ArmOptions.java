package org.whittleoracle.cli;

import java.util.EnumMap;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Column;
import picocli.CommandLine.Option;

/** The flags that give an arm and its belief, or fill the columns that a file lacks. */
final class ArmOptions {
  @Option(
      names = "--type",
      paramLabel = "A|B",
      description = "A play resets the belief to 1 (A) or to 0 (B).")
  private @Nullable String type;

  @Option(
      names = "--rho0",
      paramLabel = "X",
      description = "Chance of a like in state 0. Numbers are exact as typed: 0.1, 1/3, 1e-9.")
  private @Nullable String rho0;

  @Option(names = "--rho1", paramLabel = "X", description = "Chance of a like in state 1.")
  private @Nullable String rho1;

  @Option(
      names = "--p",
      paramLabel = "X",
      description = "Base model: the rate from 0 to 1 (type A) or from 1 to 0 (type B).")
  private @Nullable String p;

  @Option(
      names = "--q",
      paramLabel = "X",
      description = "With --p, the paper's two-way notation: p is p01 and q is p10.")
  private @Nullable String q;

  @Option(
      names = "--p01",
      paramLabel = "X",
      description = "Two-way model: the rate from state 0 to 1 at rest.")
  private @Nullable String p01;

  @Option(
      names = "--p10",
      paramLabel = "X",
      description = "Two-way model: the rate from state 1 to 0 at rest.")
  private @Nullable String p10;

  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description = "Dual-speed model: the chance that a play does not reset.")
  private @Nullable String epsilon;

  @Option(
      names = "--belief",
      paramLabel = "X",
      description =
          "The probability of state 0. For index and value, also a sweep such as 0:1:0.05.")
  private @Nullable String belief;

  /** Returns the flags given, with some more. */
  Map<Column, String> with(Map<Column, String> more) {
    Map<Column, String> all = new EnumMap<>(Column.class);
    all.putAll(more);
    put(all, Column.TYPE, type);
    put(all, Column.RHO0, rho0);
    put(all, Column.RHO1, rho1);
    put(all, Column.P, p);
    put(all, Column.Q, q);
    put(all, Column.P01, p01);
    put(all, Column.P10, p10);
    put(all, Column.EPSILON, epsilon);
    put(all, Column.BELIEF, belief);
    return all;
  }

  private static void put(Map<Column, String> flags, Column column, @Nullable String text) {
    if (text != null) {
      flags.put(column, text);
    }
  }
}

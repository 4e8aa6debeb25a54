package org.whittleoracle.cli;

import java.util.EnumMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.family.Families;
import org.whittleoracle.family.Family;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.number.InputException;
import picocli.CommandLine.Option;

/** The flags that give an arm and its belief, or fill the columns that a file lacks. */
final class ArmOptions {
  /** The values of the flag for the type, for its help. */
  static final class Types implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Families.ALL.stream().map(Family::name).iterator();
    }
  }

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      completionCandidates = Types.class,
      description =
          "One of: ${COMPLETION-CANDIDATES}. A play resets the belief to 1 (A) or to 0 (B); docs/hidden-arms.md describes the others.")
  private @Nullable String type;

  @Option(
      names = "--rho0",
      paramLabel = "X",
      description =
          "Reward of a play, or chance of a like, in state 0. Numbers are exact as typed: 0.1, 1/3, 1e-9.")
  private @Nullable String rho0;

  @Option(names = "--rho1", paramLabel = "X", description = "The same in state 1.")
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
      description = "The chance that a rest moves state 0 to state 1.")
  private @Nullable String p01;

  @Option(
      names = "--p10",
      paramLabel = "X",
      description = "The chance that a rest moves state 1 to state 0.")
  private @Nullable String p10;

  @Option(
      names = "--play01",
      paramLabel = "X",
      description = "The chance that a play moves state 0 to state 1.")
  private @Nullable String play01;

  @Option(
      names = "--play10",
      paramLabel = "X",
      description = "The chance that a play moves state 1 to state 0.")
  private @Nullable String play10;

  @Option(names = "--rest0", paramLabel = "X", description = "Reward of a rest in state 0.")
  private @Nullable String rest0;

  @Option(names = "--rest1", paramLabel = "X", description = "Reward of a rest in state 1.")
  private @Nullable String rest1;

  @Option(
      names = "--signal0",
      paramLabel = "X",
      description =
          "The chance that a play in state 0 shows a yes. Signals of 0 and 1 reveal the state.")
  private @Nullable String signal0;

  @Option(names = "--signal1", paramLabel = "X", description = "The same in state 1.")
  private @Nullable String signal1;

  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description = "Dual-speed model: the chance that a play does not reset.")
  private @Nullable String epsilon;

  @Option(
      names = "--belief",
      paramLabel = "X",
      description =
          "The probability of state 0, NOT of state 1: for that, give --belief1. For index and value, also a sweep such as 0:1:0.05.")
  private @Nullable String belief;

  @Option(
      names = "--belief1",
      paramLabel = "X",
      description =
          "The probability of state 1, the good state of a channel, in place of --belief.")
  private @Nullable String belief1;

  @Option(
      names = "--seen",
      paramLabel = "S",
      description = "In place of a belief: the state, 0 or 1, that the last play saw.")
  private @Nullable String seen;

  @Option(
      names = "--rests",
      paramLabel = "K",
      description = "With --seen: the rests since that play. Each of these may be a sweep too.")
  private @Nullable String rests;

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
    put(all, Column.PLAY01, play01);
    put(all, Column.PLAY10, play10);
    put(all, Column.REST0, rest0);
    put(all, Column.REST1, rest1);
    put(all, Column.SIGNAL0, signal0);
    put(all, Column.SIGNAL1, signal1);
    put(all, Column.BELIEF1, belief1);
    put(all, Column.SEEN, seen);
    put(all, Column.RESTS, rests);
    boolean history = seen != null || rests != null;
    if (Stream.of(belief != null, belief1 != null, history).filter(given -> given).count() > 1) {
      throw new InputException(
          "belief: give only one of --belief, --belief1, and --seen with --rests");
    }
    return all;
  }

  private static void put(Map<Column, String> flags, Column column, @Nullable String text) {
    if (text != null) {
      flags.put(column, text);
    }
  }
}

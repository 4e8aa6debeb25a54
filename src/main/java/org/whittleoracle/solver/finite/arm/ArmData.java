package org.whittleoracle.solver.finite.arm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;

/** The rows and rewards of an arm, which have been checked and must not be changed. */
public final class ArmData {
  public static final int REST = 0;
  public static final int PLAY = 1;

  /** The most states that may all be linked with each other. */
  public static final int MAX_FULL_STATES = 5000;

  /** The most states of an arm that is solved in fractions throughout. */
  public static final int MAX_EXACT_STATES = 60;

  /** By action, then state. */
  public final TransitionRow[][] rows;

  /** By action, then state. */
  public final double[][] rewards;

  /** The rewards as given, or null if each double stands for its shortest decimal. */
  private final Rational @Nullable [][] rewardFractions;

  public ArmData(TransitionRow[][] rows, double[][] rewards, Rational @Nullable [][] fractions) {
    this.rows = rows;
    this.rewards = rewards;
    rewardFractions = fractions;
  }

  public int states() {
    return rewards[PLAY].length;
  }

  public Rational exactReward(int action, int state) {
    return rewardFractions == null
        ? Rational.of(rewards[action][state])
        : rewardFractions[action][state];
  }

  /** How many entries the rows of both actions hold. */
  public long entries() {
    return Arrays.stream(rows).flatMap(Arrays::stream).mapToLong(row -> row.columns.length).sum();
  }

  /** Whether no rest moves the state. By Gittins's theorem such an arm is always indexable. */
  public boolean isRested() {
    return IntStream.range(0, states())
        .allMatch(state -> Arrays.equals(rows[REST][state].columns, new int[] {state}));
  }
}

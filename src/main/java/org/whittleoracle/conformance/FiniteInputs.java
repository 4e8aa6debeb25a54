package org.whittleoracle.conformance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.solver.finite.FiniteArm;

/**
 * One finite arm in doubles, as handed to an implementation under test. States are numbered from 0,
 * and each call returns a new array.
 */
public final class FiniteInputs {
  private final FiniteArm arm;
  private final Criterion criterion;

  FiniteInputs(FiniteArm arm, Criterion criterion) {
    this.arm = arm;
    this.criterion = criterion;
  }

  /** Returns the number of states. */
  public int states() {
    return arm.states();
  }

  /** Returns the chances under a rest, by state and then next state. */
  public double[][] p0() {
    return chances(false);
  }

  /** Returns the chances under a play, by state and then next state. */
  public double[][] p1() {
    return chances(true);
  }

  /** Returns the reward of a rest in each state, without any subsidy. */
  public double[] r0() {
    return rewards(false);
  }

  /** Returns the reward of a play in each state. */
  public double[] r1() {
    return rewards(true);
  }

  /** Returns the discount factor; 1 means average reward. */
  public double beta() {
    return criterion.beta().doubleValue();
  }

  /** Returns the arm and its discount as JSON, which {@code whittle solve} reads. */
  @Override
  @SuppressWarnings("purity") // What it calls only reads, and fills new arrays.
  public String toString() {
    return String.format(
        "{\"P0\": %s, \"P1\": %s, \"R0\": %s, \"R1\": %s, \"beta\": %s}",
        Arrays.deepToString(p0()),
        Arrays.deepToString(p1()),
        Arrays.toString(r0()),
        Arrays.toString(r1()),
        beta());
  }

  private double[][] chances(boolean played) {
    double[][] chances = new double[states()][states()];
    for (int state = 0; state < chances.length; state++) {
      double[] row = chances[state];
      arm.chances(state, played).forEach((next, chance) -> row[next] = chance.doubleValue());
    }
    return chances;
  }

  private double[] rewards(boolean played) {
    return IntStream.range(0, states())
        .mapToDouble(state -> arm.reward(state, played).doubleValue())
        .toArray();
  }
}

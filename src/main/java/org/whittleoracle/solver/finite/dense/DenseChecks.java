package org.whittleoracle.solver.finite.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.DenseLoops;
import org.whittleoracle.solver.finite.arithmetic.DoubleArithmetic;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Checkpoint;

/** Checks the steps of a {@link DensePath} against the arm as given, many at a time. */
final class DenseChecks {
  /** The states that one task takes. */
  private static final int TASK = 32;

  /** How many steps of a batch an estimate checks, evenly spread and ending with the last. */
  private static final int SAMPLES = 4;

  private static final DoubleArithmetic MATH = new DoubleArithmetic();

  private DenseChecks() {}

  /**
   * A policy at the subsidy where it ends.
   *
   * @param state the state that changes there
   * @param subsidy the subsidy
   * @param resting the states in which the policy rests
   * @param advantages the advantages of playing, as the path has them
   * @param scale the largest reward or subsidy that has gone into those
   */
  record Step(int state, double subsidy, boolean[] resting, double[] advantages, double scale) {}

  /**
   * Checks every step. The values of a step are those of the system's policy when each state that
   * has since come to rest has its advantage taken off its reward.
   */
  static List<Checkpoint<double[]>> certified(DenseArm arm, DenseSystem system, List<Step> steps) {
    int n = arm.states;
    int count = steps.size();
    double[][] rewards = new double[count][];
    DenseLoops.tasks(count, n)
        .forEach(k -> rewards[k] = equivalentRewards(arm, system, steps.get(k)));
    double[][] values = system.solveAll(rewards);
    double[] sizes = new double[count];
    for (double[] row : values) {
      for (int k = 0; k < count; k++) {
        sizes[k] = Math.max(sizes[k], Math.abs(row[k]));
      }
    }
    double[][] negatedGains = {new double[count]};
    DenseLoops.subtractProduct(negatedGains, new double[][] {system.meanRow}, values, 0, n);

    double[][] advantages = new double[count][n];
    double[][] surpluses = rewards; // The rewards are no longer needed, so their room is reused.
    DenseLoops.tasks((n + TASK - 1) / TASK, n)
        .forEach(
            task -> {
              int from = task * TASK;
              int to = Math.min(from + TASK, n);
              double[][] rest = actionValues(arm, ArmData.REST, from, to, values);
              double[][] play = actionValues(arm, ArmData.PLAY, from, to, values);
              for (int k = 0; k < count; k++) {
                Step step = steps.get(k);
                for (int i = from; i < to; i++) {
                  double paid = rest[i - from][k] + step.subsidy();
                  advantages[k][i] = play[i - from][k] - paid;
                  surpluses[k][i] =
                      (step.resting()[i] ? paid : play[i - from][k])
                          - values[i][k]
                          + negatedGains[0][k];
                }
              }
            });
    return IntStream.range(0, count)
        .mapToObj(
            k -> {
              Rational subsidy = DoubleArithmetic.exact(steps.get(k).subsidy());
              return new Checkpoint<>(
                  MATH,
                  subsidy,
                  advantages[k],
                  MATH.largest(surpluses[k], n),
                  rounding(n, DoubleArithmetic.exact(sizes[k]), subsidy));
            })
        .toList();
  }

  /** A term of the sum over next states goes through one addition for each pass, and a few more. */
  private static Rational rounding(int states, Rational size, Rational subsidy) {
    return MATH.rounding(states / DenseLoops.DEPTH + 2 * DenseLoops.DEPTH, size)
        .add(MATH.rounding(Checkpoint.OTHER_ROUNDINGS, size.multiply(3).add(subsidy.abs())));
  }

  private static double[] equivalentRewards(DenseArm arm, DenseSystem system, Step step) {
    double[] rewards = arm.earnings(system.resting, step.subsidy());
    for (int i = 0; i < rewards.length; i++) {
      rewards[i] -= step.resting()[i] == system.resting[i] ? 0 : step.advantages()[i];
    }
    return rewards;
  }

  /** For a range of states and every step, the reward of an action and the value that follows. */
  private static double[][] actionValues(
      DenseArm arm, int action, int from, int to, double[][] values) {
    double[][] sums = new double[to - from][values[0].length];
    double[][] weights = Arrays.stream(arm.weights[action], from, to).toArray(double[][]::new);
    DenseLoops.subtractProduct(sums, weights, values, 0, arm.states);
    for (int i = from; i < to; i++) {
      double[] sum = sums[i - from];
      double reward = arm.rewards[action][i];
      double scale = arm.scales[action][i];
      for (int k = 0; k < sum.length; k++) {
        sum[k] = reward - scale * sum[k];
      }
    }
    return sums;
  }

  /**
   * Checks a few steps, and assumes that the others are no worse in proportion to their scales.
   *
   * @param floor the least rounding to allow for. Unless that is a true bound, bounds from these
   *     checkpoints are estimates.
   */
  static List<Checkpoint<double[]>> sampled(
      DenseArm arm, DenseSystem system, List<Step> steps, double floor) {
    List<Step> samples =
        IntStream.rangeClosed(1, SAMPLES)
            .map(k -> (steps.size() - 1) * k / SAMPLES)
            .distinct()
            .mapToObj(steps::get)
            .toList();
    List<Checkpoint<double[]>> checked = certified(arm, system, samples);
    double slack = Checkpoint.RELATIVE_SLACK.doubleValue();
    double residual = 0;
    double noise = 0;
    for (int k = 0; k < samples.size(); k++) {
      Step step = samples.get(k);
      double[] advantages = checked.get(k).advantages();
      double drift = 0;
      for (int i = 0; i < arm.states; i++) {
        double apart = Math.abs(advantages[i] - step.advantages()[i]);
        drift = Math.max(drift, apart - slack * Math.abs(advantages[i]));
      }
      residual = Math.max(residual, checked.get(k).residual().doubleValue() / step.scale());
      noise = Math.max(noise, (checked.get(k).rounding().doubleValue() + drift) / step.scale());
    }
    List<Checkpoint<double[]>> checkpoints = new ArrayList<>();
    for (Step step : steps) {
      checkpoints.add(
          new Checkpoint<>(
              MATH,
              DoubleArithmetic.exact(step.subsidy()),
              step.advantages(),
              DoubleArithmetic.exact(residual * step.scale()),
              DoubleArithmetic.exact(Math.max(noise * step.scale(), floor))));
    }
    return checkpoints;
  }
}

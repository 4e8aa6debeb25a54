package org.whittleoracle.solver.finite;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/** The dense random arms of the benchmarks. */
final class RandomArms {
  private RandomArms() {}

  static FiniteArm dense(int states) {
    Random random = new Random(1);
    return FiniteArm.of(
        matrix(random, states),
        matrix(random, states),
        random.doubles(states).toArray(),
        random.doubles(states).toArray());
  }

  private static double[][] matrix(Random random, int states) {
    return Stream.generate(() -> random.doubles(states).toArray())
        .limit(states)
        .map(RandomArms::normalised)
        .toArray(double[][]::new);
  }

  private static double[] normalised(double[] row) {
    double sum = Arrays.stream(row).sum();
    return Arrays.stream(row).map(entry -> entry / sum).toArray();
  }
}

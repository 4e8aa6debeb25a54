package org.whittleoracle.solver.finite;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All indices of a dense random arm, with the indexability test, against unblocked updates. */
@State(Scope.Benchmark)
public class FiniteBenchmark {
  private static final double BETA = 0.9;

  @Param({"1000", "2000"})
  public int states;

  private FiniteArm arm;

  @Setup
  public void draw() {
    Random random = new Random(1);
    arm =
        FiniteArm.of(
            matrix(random),
            matrix(random),
            random.doubles(states).toArray(),
            random.doubles(states).toArray());
  }

  private double[][] matrix(Random random) {
    return Stream.generate(() -> random.doubles(states).toArray())
        .limit(states)
        .map(FiniteBenchmark::normalised)
        .toArray(double[][]::new);
  }

  private static double[] normalised(double[] row) {
    double sum = Arrays.stream(row).sum();
    return Arrays.stream(row).map(entry -> entry / sum).toArray();
  }

  @Benchmark
  public Solution.Indexable path() {
    return (Solution.Indexable) DoublePath.follow(arm, BETA, Tableau.BLOCK);
  }

  @Benchmark
  public Solution.Indexable baseline() {
    return (Solution.Indexable) DoublePath.follow(arm, BETA, 1);
  }
}

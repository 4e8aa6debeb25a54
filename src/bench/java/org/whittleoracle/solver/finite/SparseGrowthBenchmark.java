package org.whittleoracle.solver.finite;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.testing.TextbookArms;

/** The ratio is how the time of a certified Bernoulli arm grows from 496 states to 4,950. */
@State(Scope.Benchmark)
public class SparseGrowthBenchmark {
  private static final Criterion CRITERION = Criterion.discounted(0.9);

  private final FiniteArm small = TextbookArms.bernoulli(31);
  private final FiniteArm large = TextbookArms.bernoulli(99);

  @Benchmark
  public BoundedSolution path() {
    return FiniteSolver.withBounds(small, CRITERION);
  }

  @Benchmark
  public BoundedSolution baseline() {
    return FiniteSolver.withBounds(large, CRITERION);
  }
}

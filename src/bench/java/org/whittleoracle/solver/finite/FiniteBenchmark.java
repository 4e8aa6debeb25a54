package org.whittleoracle.solver.finite;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.solver.finite.dense.DensePath;

/** All indices of a dense random arm in doubles, against the same with unblocked updates. */
@State(Scope.Benchmark)
public class FiniteBenchmark {
  private static final Criterion CRITERION = Criterion.discounted(0.9);

  @Param({"1000", "2000"})
  public int states;

  private FiniteArm arm;

  @Setup
  public void draw() {
    arm = RandomArms.dense(states);
  }

  @Benchmark
  public Solution.Indexable path() {
    return (Solution.Indexable) FiniteSolver.inDoubles(arm, CRITERION);
  }

  @Benchmark
  public double baseline() {
    return new DensePath(arm.data, CRITERION.beta(), null, 1).follow().residual();
  }
}

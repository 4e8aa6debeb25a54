package org.whittleoracle.solver.finite;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;

/** The ratio is what certified bounds on a dense random arm cost, over the pass in doubles. */
@State(Scope.Benchmark)
public class FiniteBoundsBenchmark {
  @Param({"1000", "2000"})
  public int states;

  @Param({"0.9", "1"})
  public String beta;

  private FiniteArm arm;
  private Criterion criterion;

  @Setup
  public void draw() {
    arm = RandomArms.dense(states);
    criterion = new Criterion(Rational.parse(beta));
  }

  @Benchmark
  public Solution.Indexable path() {
    return (Solution.Indexable) FiniteSolver.inDoubles(arm, criterion);
  }

  @Benchmark
  public BoundedSolution baseline() {
    BoundedSolution found = FiniteSolver.withBounds(arm, criterion);
    if (found.evidence() != Evidence.CERTIFIED || found.isWide()) {
      throw new IllegalStateException("the bounds miss their aim");
    }
    return found;
  }
}

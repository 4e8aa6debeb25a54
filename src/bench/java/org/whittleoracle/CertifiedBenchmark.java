package org.whittleoracle;

import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.textbook.ValueIteration;

/** A certified index at the paper's rates, preparation included, against value iteration. */
@State(Scope.Benchmark)
@OperationsPerInvocation(CertifiedBenchmark.CASES)
public class CertifiedBenchmark {
  static final int CASES = 50;

  private final Random random = new Random(1);
  private final List<Case> cases =
      Experiments.RANDOM.get(1).draw(0).stream()
          .map(
              item ->
                  new Case(
                      item.arm(), Experiments.BETA, Belief.of(random.nextInt(1, 1000) / 1000.0)))
          .toList();

  @Benchmark
  public double path() {
    return cases.stream()
        .mapToDouble(c -> Solver.of(c.arm(), c.criterion()).index(c.belief()).midpoint())
        .sum();
  }

  @Benchmark
  public double baseline() {
    return cases.stream()
        .mapToDouble(
            c ->
                new ValueIteration(c, ValueIteration.USUAL_EFFORT).index().orElseThrow().midpoint())
        .sum();
  }
}

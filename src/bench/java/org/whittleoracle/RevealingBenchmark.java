package org.whittleoracle;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;

/** The double index of a prepared revealing arm, against that of a type A arm. */
@State(Scope.Benchmark)
@OperationsPerInvocation(IndexBenchmark.CALLS)
public class RevealingBenchmark {
  private final double[] beliefs = new Random(1).doubles(IndexBenchmark.CALLS).toArray();

  /** The rate of a rest. Waits are about as long as its reciprocal. */
  @Param({"0.1", "1e-12"})
  public double rate;

  @Param({"0.99", "1"})
  public double beta;

  private RevealingIndex collapsing;
  private WhittleIndex typeA;

  /** Most beliefs of this arm need both of its waits, which is the most work. */
  @Setup
  public void prepare() {
    HiddenArm arm = HiddenArm.collapsing(rate / 10, rate, 0.9, 0.05);
    collapsing = RevealingIndex.of(arm, Criterion.discounted(beta));
    typeA = WhittleIndex.of(Arm.typeA(0.2, 0.8, rate), Criterion.discounted(beta));
  }

  @Benchmark
  public double path() {
    double sum = 0;
    for (double x : beliefs) {
      sum += collapsing.at(x);
    }
    return sum;
  }

  @Benchmark
  public double baseline() {
    double sum = 0;
    for (double x : beliefs) {
      sum += typeA.at(x);
    }
    return sum;
  }
}

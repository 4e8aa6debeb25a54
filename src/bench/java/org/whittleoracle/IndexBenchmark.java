package org.whittleoracle;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Criterion;

/** The double index of a prepared type A arm, against the paper's formula typed plainly. */
@State(Scope.Benchmark)
@OperationsPerInvocation(IndexBenchmark.CALLS)
public class IndexBenchmark {
  static final int CALLS = 1024;

  private final double[] beliefs = new Random(1).doubles(CALLS).toArray();

  // Not final, so that the compiler cannot fold them into the baseline.
  private double rho0 = 0.2;
  private double rho1 = 0.8;
  private double p = 0.15;
  private double beta = 0.99;
  private final WhittleIndex index =
      WhittleIndex.of(Arm.typeA(rho0, rho1, p), Criterion.discounted(beta));

  @Benchmark
  public double path() {
    double sum = 0;
    for (double x : beliefs) {
      sum += index.at(x);
    }
    return sum;
  }

  @Benchmark
  public double baseline() {
    double sum = 0;
    for (double x : beliefs) {
      double k = Math.floor(Math.log(x) / Math.log(1 - p)) + 1;
      double last = Math.pow(beta, k + 1);
      sum +=
          rho1
              + (rho0 - rho1)
                  * (last * Math.pow(1 - p, k)
                      + (1 - last) / (1 - beta) * (1 - beta * (1 - p)) * x);
    }
    return sum;
  }
}

package org.whittleoracle;

import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.whittleoracle.verification.Verification;

/** The work of verify on two threads, against one. */
@State(Scope.Benchmark)
public class VerifyBenchmark {
  private static final int CASES = 6000;
  private static final int UNTIMED_RUNS = 30;

  private final ForkJoinPool two = new ForkJoinPool(2);
  private final ForkJoinPool one = new ForkJoinPool(1);

  /** Until the optimising compiler has finished, it takes the second core for itself. */
  @Setup
  public void letTheCompilerFinish() {
    for (int run = 0; run < UNTIMED_RUNS; run++) {
      path();
    }
  }

  @Benchmark
  public Object path() {
    return two.submit(() -> Verification.standard().run(CASES, 1, () -> {})).join();
  }

  @Benchmark
  public Object baseline() {
    return one.submit(() -> Verification.standard().run(CASES, 1, () -> {})).join();
  }
}

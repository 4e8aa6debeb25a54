package org.whittleoracle;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs each benchmark's methods "path" and "baseline", and ends with a table of their ratios. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws RunnerException {
    List<RunResult> results =
        List.copyOf(
            new Runner(
                    new OptionsBuilder()
                        .include(args[0])
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MICROSECONDS)
                        .forks(1)
                        .warmupIterations(4)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(6)
                        .measurementTime(TimeValue.seconds(1))
                        .jvmArgs("-Xmx1g")
                        .shouldFailOnError(true)
                        .build())
                .run());
    Map<String, Result<?>> baselines = new HashMap<>();
    results.stream()
        .filter(result -> result.getParams().getBenchmark().endsWith("baseline"))
        .forEach(result -> baselines.put(name(result), result.getPrimaryResult()));
    System.out.printf(
        "%n%-24s %16s %16s %8s%n", "benchmark", "path (us)", "baseline (us)", "ratio");
    for (RunResult result : results) {
      Result<?> baseline = baselines.get(name(result));
      if (baseline != null && result.getParams().getBenchmark().endsWith("path")) {
        double path = result.getPrimaryResult().getScore();
        System.out.printf(
            Locale.ROOT,
            "%-24s %16.4f %16.4f %8.2f%n",
            name(result),
            path,
            baseline.getScore(),
            baseline.getScore() / path);
      }
    }
  }

  private static String name(RunResult result) {
    StringBuilder name =
        new StringBuilder(
            result.getParams().getBenchmark().replaceAll(".*\\.(\\w+)Benchmark\\..*", "$1"));
    result
        .getParams()
        .getParamsKeys()
        .forEach(key -> name.append(' ').append(result.getParams().getParam(key)));
    return name.toString();
  }
}

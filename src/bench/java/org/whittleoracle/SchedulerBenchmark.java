package org.whittleoracle;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.playlist.FullScan;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Scheduler;

/** A Whittle step among a million random type A arms, against a full scan. */
public class SchedulerBenchmark {
  private static final int UNTIMED_STEPS = 1000;

  /** With no type B arm to hold the lead, the leader changes at every step. */
  private static List<Item> catalogue() {
    return new Experiments.RandomSetting(1_000_000, 0, Experiments.BETA).draw(0);
  }

  @State(Scope.Benchmark)
  public static class Kinetic {
    final Scheduler scheduler = Scheduler.of(catalogue(), Policy.WHITTLE, Experiments.BETA);

    /** The first few steps may prepare every arm, and take seconds. They are not timed. */
    @Setup
    public void passTheFirstSteps() {
      for (int step = 0; step < UNTIMED_STEPS; step++) {
        scheduler.next();
      }
    }
  }

  @State(Scope.Benchmark)
  public static class Scanning {
    final FullScan scan = new FullScan(catalogue(), Experiments.BETA);
  }

  @Benchmark
  public int path(Kinetic state) {
    return state.scheduler.next();
  }

  @Benchmark
  public int baseline(Scanning state) {
    return state.scan.next();
  }
}

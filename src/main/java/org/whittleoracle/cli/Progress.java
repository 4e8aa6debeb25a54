package org.whittleoracle.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Progress on the error stream: on a terminal a bar, which is wiped when done. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLIS = 100;
  private static final Duration SILENCE = Duration.ofSeconds(5);

  private final Console console;
  private final @Nullable ProgressBar bar;

  private final String task;
  private final long steps;
  private final boolean speaksIfPiped;
  private long done;
  private long lastWord = System.nanoTime();

  Progress(Console console, String task, long steps) {
    this(console, task, steps, false);
  }

  /** For work that the input can make long: without a terminal it prints a line now and then. */
  static Progress evenIfPiped(Console console, String task, long steps) {
    return new Progress(console, task, steps, true);
  }

  private Progress(Console console, String task, long steps, boolean speaksIfPiped) {
    this.console = console;
    this.task = task;
    this.steps = steps;
    this.speaksIfPiped = speaksIfPiped;
    bar =
        console.terminal && steps > 1
            ? new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(
                    new DelegatingProgressBarConsumer(
                        line -> console.err.print("\r" + line), WIDTH))
                .build()
            : null;
  }

  /** Counts one step; safe from any thread. */
  void step() {
    if (bar != null) {
      bar.step();
    } else if (speaksIfPiped) {
      countAloud();
    }
  }

  private synchronized void countAloud() {
    if (++done < steps && System.nanoTime() - lastWord > SILENCE.toNanos()) {
      lastWord = System.nanoTime();
      console.say(task + ": " + done + " of " + steps + " (" + 100 * done / steps + "%)");
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      console.err.print("\r" + " ".repeat(WIDTH) + "\r");
    }
  }
}

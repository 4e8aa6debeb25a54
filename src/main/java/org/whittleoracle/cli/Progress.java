package org.whittleoracle.cli;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A progress bar on the error stream, drawn only on a terminal and wiped when done. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLIS = 100;

  private final Console console;
  private final @Nullable ProgressBar bar;

  Progress(Console console, String task, long steps) {
    this.console = console;
    bar =
        console.terminal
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

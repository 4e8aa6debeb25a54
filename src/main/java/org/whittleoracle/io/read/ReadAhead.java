package org.whittleoracle.io.read;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.InputException;

/**
 * Parses rows on a second thread, a batch ahead of the caller. Rows and errors keep their order.
 */
final class ReadAhead implements Lines {
  /** The size of a batch, counted in cells plus characters: a thousand or two usual rows. */
  private static final int BATCH_SIZE = 1 << 16;

  private record Batch(Deque<Line> rows, boolean last, @Nullable InputException failure) {}

  private final Lines lines;
  private Batch batch = new Batch(new ArrayDeque<>(), false, null);
  private @Nullable ForkJoinTask<Batch> coming;

  ReadAhead(Lines lines) {
    this.lines = lines;
  }

  @Override
  public @Nullable Line next() {
    if (batch.rows.isEmpty() && !batch.last) {
      batch = coming == null ? parse() : coming.join();
      coming = batch.last ? null : ForkJoinPool.commonPool().submit(this::parse);
    }
    if (batch.rows.isEmpty() && batch.failure != null) {
      throw batch.failure;
    }
    return batch.rows.poll();
  }

  private Batch parse() {
    Deque<Line> rows = new ArrayDeque<>();
    try {
      long size = 0;
      for (Line line; size < BATCH_SIZE && (line = lines.next()) != null; rows.add(line)) {
        for (Cell cell : line.cells()) {
          size += cell.text().length() + 1;
        }
      }
      return new Batch(rows, size < BATCH_SIZE, null);
    } catch (InputException failure) {
      return new Batch(rows, true, failure);
    }
  }

  @Override
  public void close() {
    if (coming != null) {
      coming.quietlyJoin();
    }
    lines.close();
  }
}

package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Parses a file on a second thread, a little ahead of the caller. Rows and errors keep their order.
 */
final class ReadAhead {
  /** The size of a batch, counted in cells plus characters: a few hundred usual rows. */
  private static final int BATCH_SIZE = 1 << 16;

  private static final int BATCHES_AHEAD = 4;

  private record Parsed(long line, List<String> cells) {}

  private record Batch(List<Parsed> rows, boolean last, @Nullable Throwable failure) {}

  private final BlockingQueue<Batch> queue = new ArrayBlockingQueue<>(BATCHES_AHEAD);
  private List<Parsed> rows = new ArrayList<>();
  private long size;

  private ReadAhead() {}

  static void read(Records records, Records.Visitor visitor) throws IOException {
    ReadAhead ahead = new ReadAhead();
    Thread parser = new Thread(() -> ahead.parse(records), "read-ahead");
    parser.setDaemon(true);
    parser.start();
    try {
      Batch batch;
      do {
        batch = ahead.queue.take();
        batch.rows().forEach(row -> visitor.row(row.line(), row.cells()));
      } while (!batch.last());
      if (batch.failure() instanceof IOException e) {
        throw e;
      } else if (batch.failure() instanceof RuntimeException e) {
        throw e;
      } else if (batch.failure() instanceof Error e) {
        throw e;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      parser.interrupt();
    }
  }

  private void parse(Records records) {
    Throwable failure = null;
    try {
      records.read(this::add);
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
    send(true, failure);
  }

  private void add(long line, List<String> cells) {
    rows.add(new Parsed(line, cells));
    for (String cell : cells) {
      size += cell.length() + 1;
    }
    if (size > BATCH_SIZE && !send(false, null)) {
      throw new CancellationException();
    }
  }

  /** False if the caller has stopped listening. */
  private boolean send(boolean last, @Nullable Throwable failure) {
    try {
      queue.put(new Batch(rows, last, failure));
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return false;
    }
    rows = new ArrayList<>();
    size = 0;
    return true;
  }
}

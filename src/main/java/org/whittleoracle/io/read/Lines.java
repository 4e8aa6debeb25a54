package org.whittleoracle.io.read;

import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The rows of a file, which a caller takes one at a time. Any failure is an input error. */
public interface Lines extends AutoCloseable {
  /** Longer rows are refused, so that a stray quote cannot pull a whole file into memory. */
  int MAX_LENGTH = 1 << 20;

  /**
   * One row.
   *
   * @param number its place, as {@link Source#place} takes it
   * @param cells its cells
   */
  record Line(long number, List<Cell> cells) {}

  /** Returns the next row, or null at the end. */
  @Nullable Line next();

  @Override
  void close();
}

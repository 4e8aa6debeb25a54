package org.whittleoracle.io.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.TemporaryFiles;

/** Bytes that wait in memory, or in a temporary file once there are many. */
final class HeldBytes extends OutputStream {
  private static final int MEMORY_BYTES = 1 << 20;

  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private OutputStream current = memory;
  private @Nullable Path file;

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    if (file == null && memory.size() + count > MEMORY_BYTES) {
      Path overflow = TemporaryFiles.create();
      file = overflow;
      current = Files.newOutputStream(overflow, StandardOpenOption.WRITE);
    }
    current.write(bytes, from, count);
  }

  @Override
  public void close() throws IOException {
    current.close();
  }

  /** Sends on all the bytes. */
  void copyTo(OutputStream target) throws IOException {
    memory.writeTo(target);
    if (file != null) {
      Files.copy(file, target);
    }
  }

  void discard() {
    if (file != null) {
      TemporaryFiles.delete(file);
    }
  }
}

package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.function.IOSupplier;

/** Temporary files that are deleted however the program ends, short of being killed outright. */
public final class TemporaryFiles {
  private static final Set<Path> LIVE = new HashSet<>();
  private static final AtomicBoolean ENDING = new AtomicBoolean();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::deleteAll));
  }

  private TemporaryFiles() {}

  /** Creates an empty file in the temporary directory, which only this user can read. */
  public static Path create() throws IOException {
    return track(() -> Files.createTempFile("whittle", null));
  }

  /** Creates an empty file in some directory, with the permissions of any new file. */
  public static Path createIn(Path directory) throws IOException {
    return track(
        () -> Files.createFile(directory.resolve(".whittle-" + UUID.randomUUID() + ".tmp")));
  }

  /** A file made while the program is ending would be left behind, so none is. */
  private static synchronized Path track(IOSupplier<Path> creation) throws IOException {
    if (ENDING.get()) {
      throw new InterruptedIOException("interrupted");
    }
    Path path = creation.get();
    LIVE.add(path);
    return path;
  }

  /** Deletes a file if it is still there. One that another process holds open may stay. */
  public static synchronized void delete(Path path) {
    path.toFile().delete();
    LIVE.remove(path);
  }

  private static synchronized void deleteAll() {
    ENDING.set(true);
    List.copyOf(LIVE).forEach(TemporaryFiles::delete);
  }
}
